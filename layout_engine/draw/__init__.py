"""A layout becomes a scene of plain shapes and text; a scene becomes a figure or a file."""
