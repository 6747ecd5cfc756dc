"""Which cards and labels a layout has: of names, or of counts."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from layout_engine.draw.fonts import Font, current_font
from layout_engine.draw.labels import WIDEST_LABEL, Label, set_labels
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.model.dataset import Dataset, Group, Picture
from layout_engine.model.options import Options
from layout_engine.views.amounts import Amounts
from layout_engine.views.rectangles.cards import COMPACT, REGULAR, Card, Spacing
from layout_engine.views.rectangles.cards.counts import (
    CountCards,
    area_per_element,
    greatest_changes,
)
from layout_engine.views.rectangles.cards.names import NameCards
from layout_engine.views.rectangles.document import Lettering, RectangleDocument

WRAPS = (WIDEST_LABEL, 130, 95, 70)  # widths of a label's lines: about 32, 18, 13 and 9 letters
TOTAL_SPACE = 5  # units before the total in a label
_WIDEST_UNWRAPPED = 420  # of a label in a document that does not say


@dataclass(frozen=True, slots=True)
class Sizing:
    """With `counts`, cards show numbers and have room for a gain, and labels for a total."""

    sets: tuple[str, ...]
    names: NameCards = field(default_factory=NameCards)
    counts: CountCards | None = None
    widest_label: float | None = WIDEST_LABEL  # of a line; None does not wrap
    totals: Mapping[str, float] = field(default_factory=dict)  # each set's widest, in units
    changes: Mapping[frozenset[str], float] = field(default_factory=dict)  # each group's greatest
    few_gains: bool = False  # see `Lettering`

    @classmethod
    def of(cls, data: Dataset, options: Options) -> Sizing:
        names = NameCards(REGULAR, data.pictures, options.all_names, bool(data.colour_by))
        sizing = cls(data.sets, names)
        return sizing if options.cards == "names" else sizing.counting(data, area_per_element(data))

    @classmethod
    def as_in(cls, document: RectangleDocument) -> Sizing:
        """That of a document, as yet without room for totals and gains: see `counting`."""
        spacing, marked = COMPACT if document.get("compact") else REGULAR, "colour_by" in document
        pictures = {name: Picture(**picture) for name, picture in document["pictures"].items()}
        names = NameCards(spacing, pictures, document.get("all_names", False), marked)
        counts = None
        if document.get("cards") == "counts":
            amounts = Amounts.of(document)
            counts = CountCards(document.get("area_per_element", 1), amounts, spacing, marked)
        return cls(tuple(document["sets"]), names, counts, document.get("widest_label"))

    def counting(self, data: Dataset, scale: float) -> Sizing:
        """With count cards, and room for all the data's totals and gains."""
        amounts = Amounts(data.noun, data.weight_column, data.unit)
        counts = CountCards(scale, amounts, self.spacing, bool(data.colour_by))
        totals: dict[str, float] = {}
        for frame in data.frames:
            for name, total in frame.whole().set_magnitudes().items():
                totals[name] = max(
                    totals.get(name, 0), text_width(amounts.number(total), TEXT_SIZE)
                )
        changes = {} if data.panels else greatest_changes(data.frames)
        return replace(self, counts=counts, totals=totals, changes=changes)

    def spaced(self, spacing: Spacing) -> Sizing:
        counts = self.counts and replace(self.counts, spacing=spacing)
        return replace(self, names=replace(self.names, spacing=spacing), counts=counts)

    @property
    def spacing(self) -> Spacing:
        return self.names.spacing

    def cards(
        self, group: Group, change: float | None = None, named: Sequence[str] = ()
    ) -> list[Card]:
        """A count has room for the `change`, or else for any. `named` are named in any card."""
        if self.counts is None:
            return replace(self.names, kept=frozenset(named)).choices(
                group.elements, len(group.sets)
            )
        if change is None:
            gain = self.counts.gain_width(self.changes.get(group.sets, 0))
        else:
            gain = text_width(self.counts.amounts.gain(change), TEXT_SIZE)
        return self.counts.choices(group.magnitude, gain, named)

    def labels(self) -> Mapping[str, Label]:
        if self.widest_label is None:
            return set_labels(self.sets, _WIDEST_UNWRAPPED, 1)
        return _wrapped(self.sets, self.widest_label, current_font())

    def label(self, name: str) -> tuple[int, int]:
        """The same in every frame. A total follows the last line."""
        label, spacing = self.labels()[name], self.spacing
        width = label.width
        if name in self.totals:
            last = text_width(label.lines[-1], TEXT_SIZE, bold=True)
            width = max(width, last + TOTAL_SPACE + self.totals[name])
        height = len(label.lines) * spacing.line + 2 * spacing.margin
        return math.ceil(width + 2 * spacing.padding), math.ceil(height)

    def lettering(self) -> Lettering:
        """What a document must say, for `as_in` to give this again."""
        record: Lettering = {"gap": self.spacing.gap}
        if self.widest_label is not None:
            record["widest_label"] = self.widest_label
        if self.spacing == COMPACT:
            record["compact"] = True
        if self.counts is not None:
            record["area_per_element"] = self.counts.scale
            if self.few_gains:
                record["few_gains"] = True
            if not self.totals:
                record["totals"] = False
        if self.names.all_names:
            record["all_names"] = True
        return record


@lru_cache(maxsize=32)
def _wrapped(sets: tuple[str, ...], widest: float, _font: Font) -> dict[str, Label]:
    """A label stays wider where a narrower one would break or lose a word."""

    def words(label: Label) -> list[str]:
        return re.findall(r"[^\s_/-]+", label.text)

    labels = dict(set_labels(sets))
    for width in (width for width in WRAPS[1:] if width >= widest):
        narrower = set_labels(sets, width).items()
        labels |= {name: label for name, label in narrower if words(label) == words(labels[name])}
    return labels
