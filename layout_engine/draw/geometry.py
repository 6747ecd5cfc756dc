"""Joining, growing and moving boxes and marks."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from layout_engine.draw.scene import Box, Dot, Image, Mark, Shape, Text


def hull(boxes: Iterable[Box]) -> Box:
    """The least box that holds all the boxes; a point at the origin if there are none."""
    x0, y0, x1, y1 = zip(*(list(boxes) or [(0.0, 0.0, 0.0, 0.0)]), strict=True)
    return min(x0), min(y0), max(x1), max(y1)


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def shifted(box: Box, dx: float, dy: float) -> Box:
    return box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy


def moved(mark: Mark, dx: float, dy: float, prefix: str = "") -> Mark:
    """The mark in another place. The prefix keeps its key unique there."""
    key = prefix + mark.key
    match mark:
        case Shape():
            rings = tuple(tuple((x + dx, y + dy) for x, y in ring) for ring in mark.rings)
            return replace(mark, key=key, rings=rings)
        case Text() | Dot():
            return replace(mark, key=key, x=mark.x + dx, y=mark.y + dy)
        case Image():
            return replace(mark, key=key, box=shifted(mark.box, dx, dy))
    raise TypeError(f"{type(mark).__name__} is not a kind of mark that has a place")
