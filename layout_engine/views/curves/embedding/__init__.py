"""From zones to a plane graph, and contours through it."""
