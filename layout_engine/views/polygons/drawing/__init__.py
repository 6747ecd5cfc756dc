"""A polygon layout as marks."""
