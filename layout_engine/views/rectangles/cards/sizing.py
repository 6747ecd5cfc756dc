"""Which cards and labels a layout has: of names, or of counts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from layout_engine.model.dataset import Dataset, Group, Picture
from layout_engine.model.options import Options
from layout_engine.views.rectangles.cards import Card, label_size
from layout_engine.views.rectangles.cards.counts import area_per_element, count_cards
from layout_engine.views.rectangles.cards.names import card_choices


@dataclass(frozen=True, slots=True)
class Sizing:
    """With an `area_per_element`, cards show counts, and labels have room for their totals."""

    pictures: Mapping[str, Picture] = field(default_factory=dict)
    all_names: bool = False
    area_per_element: float | None = None
    greatest_totals: Mapping[str, int] = field(default_factory=dict)

    @classmethod
    def of(cls, data: Dataset, options: Options) -> Sizing:
        if options.cards == "names":
            return cls(data.pictures, options.all_names)
        totals: Counter[str] = Counter()
        for frame in data.frames:
            totals |= frame.whole().set_sizes()
        return cls(area_per_element=area_per_element(data), greatest_totals=totals)

    def cards(self, group: Group) -> list[Card]:
        if self.area_per_element is None:
            return card_choices(group.elements, len(group.sets), self.pictures, self.all_names)
        return count_cards(group.size, self.area_per_element)

    def label(self, name: str) -> tuple[int, int]:
        """The same in every frame."""
        return label_size(name, self.greatest_totals.get(name))
