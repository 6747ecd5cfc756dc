"""Which groups can share a diagram, and how a frame is split if not all can."""
