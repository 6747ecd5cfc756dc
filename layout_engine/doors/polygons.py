"""The polygon view's own types and energies."""

from layout_engine.views.polygons.document import FrameStatistics, PolygonDocument
from layout_engine.views.polygons.drawing.colouring import ATTRIBUTE, attribute_names
from layout_engine.views.polygons.energies.weights import ENERGIES, resolve

__all__ = [
    "ATTRIBUTE",
    "ENERGIES",
    "FrameStatistics",
    "PolygonDocument",
    "attribute_names",
    "resolve",
]
