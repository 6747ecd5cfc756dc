"""What a browser gets: the scripts of the viewer, its data, and the page that holds both."""
