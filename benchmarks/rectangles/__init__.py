"""The rectangle engine on its own, and beside the MIP that it replaces."""
