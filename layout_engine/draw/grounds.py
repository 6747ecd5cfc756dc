"""Sets' tints and borders, so layered that fills stay light however many sets overlap."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from layout_engine.draw.scene import SetPaint, Shape
from layout_engine.draw.style import WHITE
from layout_engine.model.dataset import frame_of
from layout_engine.model.records import HoldsDataset

# Each set dims the tints under it to the rest, so that all together are at most 1 / 0.7 of one.
_VEIL_OPACITY = 0.7
_MOST_SAMPLES = 8  # frames


def ranks(document: HoldsDataset) -> dict[str, int]:
    """The sets in the order of their grounds: from the usually largest, the same in all frames."""
    frames = document["frames"]
    sizes = [frame_of(f).whole().set_sizes() for f in frames[:: -(-len(frames) // _MOST_SAMPLES)]]

    def usual(name: str) -> float:
        return fmean([each[name] for each in sizes if each.get(name)] or [0])

    return {name: i for i, name in enumerate(sorted(document["sets"], key=usual, reverse=True))}


def grounds(outlines: Sequence[Shape]) -> Iterator[Shape]:
    """What lies under the sets' outlines. Where they overlap, the hue of the last prevails."""
    for outline in outlines:
        ground = replace(outline, role="ground", stroke=None, dashed=False, hint="")
        name = outline.key.removeprefix("set:")
        yield replace(ground, key=f"veil:{name}", fill=WHITE, opacity=_VEIL_OPACITY)
        yield replace(ground, key=f"tint:{name}", fill=SetPaint(outline.sets[0], "tint"))
