"""Depth, computed by a sweep line or on a grid."""
