"""The compiled steps of the search, which work on one part at a time."""
