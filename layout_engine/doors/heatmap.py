"""The overlap map itself. Importing this loads its kernels."""

from layout_engine.overlap import HeatMap
from layout_engine.overlap.export import FORMATS, Choices, render
from layout_engine.overlap.sweep.grid import Grid

__all__ = ["FORMATS", "Choices", "Grid", "HeatMap", "render"]
