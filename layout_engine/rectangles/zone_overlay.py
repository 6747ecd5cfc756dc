"""Shading for the places that show a combination of sets which no element has."""

from __future__ import annotations

from layout_engine.draw.geometry import hull
from layout_engine.draw.scene import MUTED, Box, Mark, Scene, Shape, Text, rectangle
from layout_engine.draw.wording import listed
from layout_engine.rectangles.zones import pieces
from layout_engine.text import text_width
from layout_engine.views import Json

UNWANTED_COLOUR = "#e11d48"
_OPACITY = 0.4
_MOST_SETS_IN_HINT = 12
_SIZE = 12  # units: of the legend's text and swatch, and its distance from the diagram


def zone_overlay(frame: Json, diagram: Box) -> Scene:
    """The shading, and a legend under the diagram's box."""
    found = (piece for part in frame["parts"] for piece in pieces(part, frame))
    marks: list[Mark] = [
        Shape(
            key=f"zone:{number}",
            role="overlay",
            hint=f"No element is in {listed(piece.sets, _MOST_SETS_IN_HINT)} only",
            opacity=_OPACITY,
            rings=tuple(ring for cell in piece.cells for ring in rectangle(cell)),
            fill=UNWANTED_COLOUR,
        )
        for number, piece in enumerate(piece for piece in found if piece.kind == "unwanted")
    ]
    words = "Unwanted zone: no element has just these sets" if marks else "No unwanted zones"
    left, top = diagram[0], diagram[3] + _SIZE
    x, bottom = left + 1.5 * _SIZE, top + _SIZE
    swatch = rectangle((left, top, left + _SIZE, bottom))
    marks += [
        Shape(key="zone-swatch", role="note", opacity=_OPACITY, rings=swatch, fill=UNWANTED_COLOUR),
        Text(
            key="zone-legend",
            role="note",
            text=words,
            x=x,
            y=top + _SIZE / 2,
            size=_SIZE,
            colour=MUTED,
        ),
    ]
    return Scene(hull([diagram, (left, top, x + text_width(words, _SIZE), bottom)]), tuple(marks))
