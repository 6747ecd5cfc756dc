"""How the polygon layout is minimised."""
