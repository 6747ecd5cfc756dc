"""A document's boxes, and content that must stay inside them."""

from collections.abc import Sequence

from layout_engine.draw.scene import Box


def box_of(sides: Sequence[float]) -> Box:
    return sides[0], sides[1], sides[2], sides[3]


def fit(size: tuple[float, float], box: Box) -> float:
    """The factor that keeps content of a size inside the box: 1 in this program's own layouts."""
    return min(1.0, (box[2] - box[0]) / size[0], (box[3] - box[1]) / size[1])
