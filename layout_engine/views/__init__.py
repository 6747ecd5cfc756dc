"""The ways to draw a dataset: the `View` protocol, the registry, and a package for each."""
