"""What every other room works on: datasets, changes, options and errors."""
