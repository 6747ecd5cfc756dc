"""Computing runs: a background callback takes one from the store and gives it to an engine."""
