"""Sides that a source does not state outright: those of sizes, and those past the antimeridian."""

from __future__ import annotations

from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from layout_engine.overlap.rectangles import Floats

_ROUNDING_ULPS = 4  # by which a sum may miss a side that was itself computed in binary
_TURN = 360.0  # degrees


def far_sides(near: Floats, sizes: Floats, stated: Floats) -> Floats:
    """`near + sizes` along one axis, so that boxes that were meant to touch do.

    In binary, 0.1 + 0.2 exceeds 0.3. The sum is taken in decimal, and moved to one of the
    `stated` sides if only rounding parts them.
    """
    pairs = zip(near.tolist(), sizes.tolist(), strict=True)
    far = np.array([float(Decimal(repr(side)) + Decimal(repr(size))) for side, size in pairs])
    rounding = _ROUNDING_ULPS * np.spacing(np.maximum(abs(near), abs(far)))
    sides = np.unique(stated)
    nearest = sides[np.searchsorted(sides, far - rounding).clip(max=len(sides) - 1)]
    return np.where((abs(nearest - far) <= rounding) & (nearest != near), nearest, far)


def crosses_antimeridian(boxes: Floats) -> NDArray[np.bool_]:
    """Of boxes of longitudes with x0 <= x1: those whose shorter way round passes the map's edge."""
    return (boxes[:, 2] - boxes[:, 0] > _TURN / 2) & (boxes[:, 2] - boxes[:, 0] < _TURN)


def unwrapped(boxes: Floats, crossing: NDArray[np.bool_]) -> Floats | None:
    """The boxes on a map that is cut at a meridian which none covers; None if there is none."""
    boxes = boxes.copy()
    boxes[crossing, 0], boxes[crossing, 2] = boxes[crossing, 2], _turned(boxes[crossing, 0])
    order = np.argsort(boxes[:, 0])
    wests, easts = boxes[order, 0], boxes[order, 2]
    covered_to = np.maximum.accumulate(np.r_[easts.max() - _TURN, easts[:-1]])
    gaps = wests - covered_to
    if gaps.max() < 0:
        return None
    beyond = boxes[:, 0] < wests[gaps.argmax()]
    for side in (0, 2):
        boxes[beyond, side] = _turned(boxes[beyond, side])
    return boxes


def cut(boxes: Floats, crossing: NDArray[np.bool_]) -> Floats:
    """Each crossing box up to the map's edge, and after all boxes the pieces beyond that edge."""
    edge = _TURN if boxes[:, 2].max() > _TURN / 2 else _TURN / 2
    boxes, pieces = boxes.copy(), boxes[crossing]
    boxes[crossing, 0], boxes[crossing, 2] = pieces[:, 2], edge
    pieces[:, 2] = pieces[:, 0]
    pieces[:, 0] = edge - _TURN
    return np.concatenate([boxes, pieces])


def _turned(longitudes: Floats) -> Floats:
    return np.array([float(Decimal(repr(x)) + Decimal(_TURN)) for x in longitudes.tolist()])
