"""What a run writes into its diagrams, and how much room that takes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from layout_engine.draw.scene import Point
from layout_engine.draw.text import LABEL_HEIGHT, LABEL_SIZE, PADDING, shorten, text_width
from layout_engine.model.dataset import Dataset, Frame, Picture
from layout_engine.model.options import Options
from layout_engine.views.curves import names
from layout_engine.views.curves.names import Block

# Lengths are diagram units.
WIDEST_LABEL = 220
TOTAL_SIZE = 12  # of the number of members that a label may carry
COUNT_SIZE, SHARE_SIZE = 17, 11
COUNT_HEIGHT = 32  # of a number with its share underneath
_WIDEST_SHARE = "< 1 %"

Blocks = Mapping[frozenset[str], Block]  # by zone


def label_text(name: str) -> str:
    return shorten(name, LABEL_SIZE, WIDEST_LABEL)


def tab_size(text: str, total: int | None = None) -> Point:
    width = text_width(text, LABEL_SIZE) + 2 * PADDING
    if total is not None:
        width += PADDING + text_width(f"{total:,}", TOTAL_SIZE)
    return width, LABEL_HEIGHT


@dataclass(frozen=True, slots=True)
class Lettering:
    """With counts, all zones get the same room, so that no area hints at a size."""

    tabs: Mapping[str, Point]  # each set's, the same at every timestamp
    count: Block | None
    all_names: bool
    pictures: Mapping[str, Picture]

    @classmethod
    def of(cls, data: Dataset, options: Options) -> Lettering:
        totals: Counter[str] = Counter()
        count = None
        if options.cards == "counts":
            for frame in data.frames:
                totals |= frame.whole().set_sizes()
            count = _count_block(max((g.size for f in data.frames for g in f.groups), default=0))
        tabs = {name: tab_size(label_text(name), totals.get(name)) for name in data.sets}
        return cls(tabs, count, options.all_names, data.pictures)

    def blocks(self, frames: Sequence[Frame], plain: bool) -> list[Blocks]:
        """What is written in each frame's zones. `plain` text has fewer names, but is quick."""
        if self.count is not None:
            return [{group.sets: self.count for group in frame.groups} for frame in frames]
        if plain and not self.pictures:
            block = names.plain_blocks([group for frame in frames for group in frame.groups])
            return [{group.sets: block(group.size) for group in frame.groups} for frame in frames]
        limits = (f.size if self.all_names else names.line_limit(f.groups) for f in frames)
        return [
            {
                group.sets: names.block(group.elements, limit, self.pictures)
                for group in frame.groups
            }
            for frame, limit in zip(frames, limits, strict=True)
        ]


def room_for(texts: Sequence[Blocks]) -> Blocks:
    """Every zone of some frames, with room for what any of them writes there."""
    found: dict[frozenset[str], dict[int, Block]] = {}
    for text in texts:
        for zone, block in text.items():
            found.setdefault(zone, {})[id(block)] = block
    return {zone: names.holding(list(blocks.values())) for zone, blocks in found.items()}


def _count_block(greatest: int) -> Block:
    width = max(text_width(f"{greatest:,}", COUNT_SIZE), text_width(_WIDEST_SHARE, SHARE_SIZE))
    x, y = width / 2, COUNT_HEIGHT / 2
    return Block(0, ((0.0, 0.0),), np.array([[-x, -y, x, y]]), (x * math.sqrt(2), y * math.sqrt(2)))
