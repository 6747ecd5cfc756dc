"""A solved timeline, packed again with other cards in the same arrangement. It needs no kernel."""
