"""Curved Euler diagrams: SPEULER's rings, and the embedding of a planar dual.

Inside this package a zone is a bit mask of the curves that enclose it, and 0 is the outside.
"""
