"""Scenes and rows of cells as the bytes of files."""
