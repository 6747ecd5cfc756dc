"""The cards and labels that a layout can have, from the fullest to the barest."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from layout_engine.draw.labels import WIDEST_LABEL
from layout_engine.views.rectangles.cards import COMPACT, REGULAR
from layout_engine.views.rectangles.cards.counts import area_per_element
from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.packing.repacker import Repacker, has_names

# The area of the largest card, in that of its digits: where areas can still be compared by eye,
# and where they are at least not all alike.
FAIR_AREA, LEAST_AREA = 8.0, 2.0


class Rungs:
    def __init__(self, repacker: Repacker) -> None:
        document, self._data = repacker.document, repacker.data
        self._drawn = replace(
            self._data, frames=tuple(self._data.frames[t] for t in repacker.drawn)
        )
        self._names = replace(Sizing.as_in(document), counts=None, widest_label=WIDEST_LABEL)
        self._has_names, self._is_busy = has_names(document), repacker.mentions.is_busy
        self.may_count = not self._has_names or document["options"].get("cards") != "names"
        self.full_scale = area_per_element(self._drawn)
        if not document.get("compact"):
            self.full_scale = document.get("area_per_element", self.full_scale)

    def full(self) -> Iterator[Sizing]:
        """The layout's own kind of cards: as they are, and with narrow gaps."""
        own = self._names if self._has_names else self.counts(self.full_scale)
        yield from (own.spaced(REGULAR), own.spaced(COMPACT))

    def counts(self, scale: float, totals: bool = True) -> Sizing:
        sizing = self._counting
        assert sizing.counts is not None
        counts = replace(sizing.counts, scale=scale)
        few_gains = self._is_busy and scale < self.full_scale
        return replace(
            sizing, counts=counts, totals=sizing.totals if totals else {}, few_gains=few_gains
        )

    def last(self) -> Sizing:
        if self.may_count:
            return self.counts(self.scale_for(LEAST_AREA), totals=False)
        return self._names.spaced(COMPACT)

    @property
    def fair_scale(self) -> float:
        return self.scale_for(FAIR_AREA)

    def scale_for(self, digit_areas: float) -> float:
        """At which the largest card has so many times the area that its digits need."""
        counts = self._counting.counts
        assert counts is not None
        largest = max(group.magnitude for frame in self._drawn.frames for group in frame.groups)
        width, height = counts.least_size(largest, 0, (), stacked=False)
        return min(self.full_scale, digit_areas * width * height / (largest or 1))

    @cached_property
    def _counting(self) -> Sizing:
        return self._names.spaced(COMPACT).counting(self._data, self.full_scale)
