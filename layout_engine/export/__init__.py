"""A layout document as a picture, a page, a figure or a table."""
