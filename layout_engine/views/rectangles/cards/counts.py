"""Cards whose area is proportional to the number of their elements, or to their weight."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.records import GroupRecord
from layout_engine.views.amounts import Amounts
from layout_engine.views.rectangles.cards import REGULAR, Card, Spacing
from layout_engine.views.rectangles.cards.names import name_text
from layout_engine.views.rectangles.document import CardRecord, RectangleDocument

GAIN_SPACE = 3  # units between a number and the gain beside it
LEAST_BAR = 5  # the height of the bar that `colour_by` divides
AREA_TOLERANCE = 0.01  # as a share of a card's area
_AREA_OF_FULLEST_FRAME = 150_000  # square units, of all its cards
_MOST_AREA_PER_ELEMENT = 900  # so that a handful of elements does not fill a page
_ASPECTS = (0.45, 0.7, 1.0, 1.5, 2.2, 3.3)  # width / height
_WIDEST_PLAIN_WEIGHT = 9999  # a greater one is written shorter


@dataclass(frozen=True, slots=True)
class CountCards:
    scale: float  # square units for an element, or for a unit of weight
    amounts: Amounts
    spacing: Spacing = REGULAR
    divided: bool = False  # by `colour_by`, in a bar

    def gain_width(self, most: float) -> float:
        """Enough for any gain or loss up to this."""
        changes = (most, min(most, _WIDEST_PLAIN_WEIGHT))
        return max(text_width(self.amounts.gain(change), TEXT_SIZE) for change in changes)

    def least_size(
        self, magnitude: float, gain_width: float, named: Sequence[str], stacked: bool
    ) -> tuple[int, int]:
        """The number has its gain beside it or, if `stacked`, under it. Names follow."""
        number = text_width(self.amounts.number(magnitude), TEXT_SIZE)
        widths = [number, gain_width] if stacked else [number + GAIN_SPACE + gain_width]
        widths = widths if gain_width else [number]
        widths += (text_width(name_text(name), TEXT_SIZE) for name in named)
        height = len(widths) * self.spacing.line + 2 * self.spacing.margin
        width = max(widths) + 2 * self.spacing.padding
        return math.ceil(width), math.ceil(height) + LEAST_BAR * self.divided

    def choices(
        self, magnitude: float, gain_width: float = 0, named: Sequence[str] = ()
    ) -> list[Card]:
        """The shapes that a solver may give a group, narrowest first. All have the magnitude's
        area, unless that cannot hold what they show."""
        area = magnitude * self.scale
        sizes = {self.least_size(magnitude, gain_width, named, s) for s in (False, True)}
        if not (held := [(w, h) for w, h in sizes if w * h <= area]):
            return [Card(1, w, h) for w, h in sorted(sizes)]
        widths = set()
        for ideal in (math.sqrt(area * aspect) for aspect in _ASPECTS):
            nearest = sorted(min(area / h, max(w, ideal)) for w, h in held)
            widths.add(min(nearest, key=lambda width: abs(width - ideal)))
        return [Card(1, width, area / width) for width in sorted(widths)]


def area_per_element(data: Dataset) -> float:
    """The one scale of all frames. With weights, it is for a unit of them."""
    elements = max(sum(group.size for group in frame.groups) for frame in data.frames)
    fullest = max(sum(group.magnitude for group in frame.groups) for frame in data.frames)
    return min(_AREA_OF_FULLEST_FRAME, _MOST_AREA_PER_ELEMENT * max(1, elements)) / (fullest or 1)


def magnitude_of(group: GroupRecord) -> float:
    return group.get("weight", group.get("count", len(group["elements"])))


def greatest_changes(frames: Sequence[Frame]) -> dict[frozenset[str], float]:
    """By how much each combination's magnitude differs between any two frames."""
    tables = [{g.sets: g.magnitude for g in (*f.groups, *f.omitted)} for f in frames]
    combinations = {sets for table in tables for sets in table}
    series = {sets: [table.get(sets, 0) for table in tables] for sets in combinations}
    return {sets: max(values) - min(values) for sets, values in series.items()}


def enlarged(document: RectangleDocument) -> float | None:
    """The greatest magnitude whose card is larger than its share, to hold what it shows."""
    if (scale := document.get("area_per_element")) is None:
        return None
    groups = (g for frame in document["frames"] for part in frame["parts"] for g in part["groups"])
    cards = ((card_area(group), magnitude_of(group)) for group in groups)
    return max((n for area, n in cards if area > n * scale * (1 + AREA_TOLERANCE)), default=None)


def card_area(group: CardRecord) -> float:
    x0, y0, x1, y1 = group["box"]
    return (x1 - x0) * (y1 - y0)
