"""Each form of table becomes a dataset, once its reading is chosen."""
