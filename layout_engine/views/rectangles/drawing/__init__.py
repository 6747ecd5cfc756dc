"""A rectangle layout as marks."""
