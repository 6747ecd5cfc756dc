"""Colour means that someone lives there: the zones that no element has are covered in white."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator

import shapely

from layout_engine.draw.scene import Shape
from layout_engine.draw.style import WHITE
from layout_engine.views.amounts import Amounts
from layout_engine.views.rectangles.document import RectangleFrame
from layout_engine.views.rectangles.drawing.zones import Piece, pieces


def empty_pieces(frame: RectangleFrame) -> Iterator[Piece]:
    for part in frame["parts"]:
        found = pieces(part, frame, frame.get("omitted", ()))
        yield from (piece for piece in found if piece.kind == "unwanted")


def blank_marks(frame: RectangleFrame, amounts: Amounts) -> Iterator[Shape]:
    numbers: Counter[tuple[str, ...]] = Counter()
    for piece in empty_pieces(frame):
        region = shapely.union_all(shapely.box(*zip(*piece.cells, strict=True)))
        rings = shapely.get_rings(shapely.get_parts(shapely.simplify(region, 0)))
        numbers[piece.sets] += 1
        if len(rings):
            yield Shape(
                key=f"blank:{numbers[piece.sets]}:{json.dumps(piece.sets, ensure_ascii=False)}",
                role="blank",
                sets=piece.sets,
                hint=amounts.empty_hint(piece.sets),
                rings=tuple(tuple(ring.coords[:-1]) for ring in rings),
                fill=WHITE,
            )
