"""A layout as a GIF or an MP4 that morphs from one timestamp to the next."""
