"""What a run writes into its diagrams, and how much room that takes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from layout_engine.draw.labels import Label, set_labels
from layout_engine.draw.scene import Point
from layout_engine.draw.text import LABEL_HEIGHT, LINE_HEIGHT, PADDING, TEXT_SIZE, text_width
from layout_engine.model.dataset import Dataset, Frame, Picture
from layout_engine.model.options import Options
from layout_engine.views.amounts import Amounts
from layout_engine.views.curves import names
from layout_engine.views.curves.document import CurveDocument
from layout_engine.views.curves.names import Block

# Lengths are diagram units.
WIDEST_LABEL, _WIDEST_COMPACT = 220, 84
_COMPACT_TRIM = 3  # off a tab's width and height
_WIDEST_SHARE = "< 1 %"

Blocks = Mapping[frozenset[str], Block]  # by zone


@dataclass(frozen=True, slots=True)
class Tabs:
    """What is written on the sets' tabs. Only compact ones wrap."""

    labels: Mapping[str, Label]
    trim: float = 0

    @classmethod
    def regular(cls, sets: Sequence[str]) -> Tabs:
        return cls(set_labels(sets, WIDEST_LABEL, 1))

    @classmethod
    def of(cls, document: CurveDocument) -> Tabs:
        if document.get("compact"):
            return cls(set_labels(document["sets"], _WIDEST_COMPACT), _COMPACT_TRIM)
        return cls.regular(document["sets"])

    def size(self, name: str, total_width: float = 0) -> Point:
        label = self.labels[name]
        width = label.width + 2 * PADDING + (PADDING + total_width if total_width else 0)
        return width - self.trim, LABEL_HEIGHT + (len(label.lines) - 1) * LINE_HEIGHT - self.trim


@dataclass(frozen=True, slots=True)
class Lettering:
    """With counts, all zones get the same room, so that no area hints at a size."""

    tabs: Mapping[str, Point]  # each set's, the same at every timestamp
    count: Block | None
    all_names: bool
    pictures: Mapping[str, Picture]

    @classmethod
    def of(cls, data: Dataset, options: Options) -> Lettering:
        amounts, count = Amounts(data.noun, data.weight_column, data.unit), None
        totals: dict[str, float] = {}  # the width of each set's widest
        if options.cards == "counts":
            for frame in data.frames:
                for name, total in frame.whole().set_magnitudes().items():
                    width = text_width(amounts.number(total), TEXT_SIZE)
                    totals[name] = max(width, totals.get(name, 0))
            count = _count_block({amounts.gain(g.magnitude) for f in data.frames for g in f.groups})
        regular = Tabs.regular(data.sets)
        tabs = {name: regular.size(name, totals.get(name, 0)) for name in data.sets}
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


def _count_block(numbers: set[str]) -> Block:
    """For a number, with its gain or its share underneath."""
    width = max(text_width(text, TEXT_SIZE, bold=True) for text in (*numbers, _WIDEST_SHARE))
    x, y = width / 2, LINE_HEIGHT
    return Block(0, ((0.0, 0.0),), np.array([[-x, -y, x, y]]), (x * math.sqrt(2), y * math.sqrt(2)))
