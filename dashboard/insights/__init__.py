"""What the page asks about a run's data: its findings and charts, and the names of its elements."""
