"""Readings of a table are proposed and judged, and then one is taken or the user is asked."""
