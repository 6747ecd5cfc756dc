"""Which part of a dataset is drawn, when not all of it can be."""
