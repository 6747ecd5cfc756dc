"""A polygon layout for another room: the same points, lettered to be seen from another distance."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from layout_engine.draw.geometry import hull, sides
from layout_engine.views.packing import Needs, Packing, Size
from layout_engine.views.polygons.document import PolygonDocument
from layout_engine.views.polygons.drawing.captions import UNNAMED
from layout_engine.views.polygons.drawing.legend import shown_sides
from layout_engine.views.polygons.drawing.scene import scene
from layout_engine.views.polygons.sides import points_of

# Lengths are units of the lettering, in which text has its usual size.
_LEVEL_SIDES = (400, 230)  # the longer side of the points at each smaller level
_LEAST_SPACING = 6.0  # between most vertices and their nearest, for their dots to stay apart
_NAMES_BEYOND = (
    50  # how far names are first taken to reach beyond the points, on all sides together
)
_NEAREST = 0.6  # distance: from nearer, no more names would find room
_WORTH_A_LEVEL = 1.2  # times the distance of the level before
_TALLEST = 1.5  # height / width of a room whose height is free
_TRIES = 5
_SAFETY = 1.02


def packed(
    document: PolygonDocument, rooms: Sequence[Size], needs: Needs
) -> Packing[PolygonDocument]:
    indices = range(len(document["frames"])) if needs.frames is None else needs.frames
    if all(room.width == math.inf == room.height for room in rooms):
        return Packing(document, 0, _drawn(document, indices)[0])
    bare, farthest = _spread(document, indices)
    shaped = [Size(room.width, min(room.height, _TALLEST * room.width)) for room in rooms]
    inner = [Size(*(max(1.0, side - _NAMES_BEYOND) for side in room)) for room in shaped]
    index = min(range(len(rooms)), key=lambda k: round(max(1.0, _excess(inner[k], bare)), 1))
    distance = max(_NEAREST, _excess(inner[index], bare))
    for attempt in range(_TRIES):
        distance = farthest if attempt + 1 == _TRIES else min(farthest, distance)
        result: PolygonDocument = {**document, "distance": distance}
        size, unnamed = _drawn(result, indices)
        if (excess := _excess(rooms[index], size)) <= 1 or distance == farthest:
            break
        distance *= excess * _SAFETY
    gave_way = ("the words that found no room were left out",) * unnamed
    return Packing(result, index if excess <= 1 else None, size, gave_way)


def levels(document: PolygonDocument) -> list[PolygonDocument]:
    bare, farthest = _spread(document, range(len(document["frames"])))
    found, before = [document], 1.0
    for distance in (min(farthest, max(bare) / side) for side in _LEVEL_SIDES):
        if distance > _WORTH_A_LEVEL * before:
            found.append({**document, "distance": distance})
            before = distance
    return found


def _spread(document: PolygonDocument, indices: Sequence[int]) -> tuple[Size, float]:
    """The size of the plane of these frames' points, and from how far they can be told apart."""
    shown = shown_sides(document, {})
    clouds = [
        np.unique(list(points.values()), axis=0)
        for index in indices
        for name in shown
        if (points := points_of(document["frames"][index], name))
    ]
    width, height = np.ptp(np.vstack(clouds), axis=0).tolist() if clouds else (0.0, 0.0)
    spacings = (np.median(KDTree(c).query(c, 2)[0][:, 1]) for c in clouds if len(c) > 1)
    farthest = max(1.0, float(min(spacings, default=0.0)) / _LEAST_SPACING)
    return Size(len(shown) * width, height), farthest


def _drawn(document: PolygonDocument, indices: Sequence[int]) -> tuple[Size, bool]:
    """The size of the frames' pictures, and whether words found no room in them."""
    scenes = [each for index in indices if (each := scene(document, index, {})).marks]
    scale = max((each.text_scale for each in scenes), default=1.0)
    unnamed = any(UNNAMED in mark.key for each in scenes for mark in each.marks)
    return Size(*(side / scale for side in sides(hull(each.box for each in scenes)))), unnamed


def _excess(room: Size, size: Size) -> float:
    return max(size.width / room.width, size.height / room.height)
