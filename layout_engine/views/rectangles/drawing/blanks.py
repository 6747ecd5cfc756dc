"""Colour means that someone lives there: the zones that no element has are covered in white."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator

import shapely

from layout_engine.draw.scene import Shape
from layout_engine.model.wording import listed
from layout_engine.views.rectangles.document import RectangleFrame
from layout_engine.views.rectangles.drawing.names import MOST_SETS_IN_HINT
from layout_engine.views.rectangles.drawing.zones import Piece, pieces

_PAPER = "#ffffff"


def empty_pieces(frame: RectangleFrame) -> Iterator[Piece]:
    for part in frame["parts"]:
        found = pieces(part, frame, frame.get("omitted", ()))
        yield from (piece for piece in found if piece.kind == "unwanted")


def blank_marks(frame: RectangleFrame, inset: float) -> Iterator[Shape]:
    """They keep `inset` from the sets' borders, which stay whole."""
    numbers: Counter[tuple[str, ...]] = Counter()
    for piece in empty_pieces(frame):
        region = shapely.union_all(shapely.box(*zip(*piece.cells, strict=True)))
        inner = region.buffer(-inset, join_style="mitre")
        rings = shapely.get_rings(shapely.get_parts(inner))
        numbers[piece.sets] += 1
        if len(rings):
            yield Shape(
                key=f"blank:{numbers[piece.sets]}:{json.dumps(piece.sets, ensure_ascii=False)}",
                role="blank",
                sets=piece.sets,
                hint=f"No element is in {listed(piece.sets, MOST_SETS_IN_HINT)} only",
                rings=tuple(tuple(ring.coords[:-1]) for ring in rings),
                fill=_PAPER,
            )
