"""The panels beside the diagram."""
