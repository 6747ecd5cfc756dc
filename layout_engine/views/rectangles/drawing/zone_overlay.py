"""Shading for the places that show a combination of sets which no element has."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from layout_engine.draw.geometry import hull
from layout_engine.draw.scene import INK, MUTED, Box, Mark, Scene, Shape, Text, rectangle
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.views.amounts import Amounts
from layout_engine.views.rectangles.document import (
    RectangleFrame,
)
from layout_engine.views.rectangles.drawing.blanks import empty_pieces

UNWANTED_COLOUR = "#e11d48"
_OPACITY = 0.4
_PITCH = 9  # units between lines of hatching, along an axis
_MOST_LINES = 1000  # across a whole diagram
_SIZE = TEXT_SIZE  # units: of the legend's text and swatch, and its distance from the diagram


def zone_overlay(frame: RectangleFrame, diagram: Box, amounts: Amounts, hatched: bool) -> Scene:
    """The shading, and a legend under the diagram's box. Hatching leaves other shading readable."""
    pitch = max(_PITCH, int(diagram[2] - diagram[0] + diagram[3] - diagram[1]) // _MOST_LINES)
    shade = partial(_hatching, pitch=pitch) if hatched else _tint
    marks: list[Mark] = [
        replace(
            shade(f"zone:{number}", piece.cells),
            hint=amounts.empty_hint(piece.sets),
        )
        for number, piece in enumerate(empty_pieces(frame))
    ]
    words = "Unwanted zone: no element has just these sets" if marks else "No unwanted zones"
    left, top = diagram[0], diagram[3] + _SIZE
    x, bottom = left + 1.5 * _SIZE, top + _SIZE
    marks += [
        replace(shade("zone-swatch", [(left, top, left + _SIZE, bottom)]), role="note"),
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


def _tint(key: str, cells: Sequence[Box]) -> Shape:
    rings = tuple(ring for cell in cells for ring in rectangle(cell))
    return Shape(key=key, role="overlay", opacity=_OPACITY, rings=rings, fill=UNWANTED_COLOUR)


def _hatching(key: str, cells: Sequence[Box], pitch: int) -> Shape:
    """The lines x + y = c, which run on from cell to cell."""
    lines = tuple(
        ((max(x0, c - y1), min(y1, c - x0)), (min(x1, c - y0), max(y0, c - x1)))
        for x0, y0, x1, y1 in cells
        for c in range(math.ceil((x0 + y0) / pitch) * pitch, math.ceil(x1 + y1), pitch)
    )
    return Shape(key=key, role="overlay", opacity=_OPACITY, rings=lines, closed=False, stroke=INK)
