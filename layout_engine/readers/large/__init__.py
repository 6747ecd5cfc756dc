"""What millions of rows need: PyArrow to read them, a sample to guess on, and word of progress."""
