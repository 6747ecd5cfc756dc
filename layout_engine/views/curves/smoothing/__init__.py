"""From routed contours to smooth curves."""
