"""A document's boxes."""

from collections.abc import Sequence

from layout_engine.draw.scene import Box


def box_of(sides: Sequence[float]) -> Box:
    return sides[0], sides[1], sides[2], sides[3]
