"""Pictures of elements."""
