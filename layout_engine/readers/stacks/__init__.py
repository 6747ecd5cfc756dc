"""Several files or sheets are read as one source."""
