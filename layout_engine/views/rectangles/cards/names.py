"""Cards that list names: their sizes, and where their content goes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from layout_engine.draw.text import TEXT_SIZE, shorten, text_width
from layout_engine.model.dataset import Picture
from layout_engine.views.rectangles.cards import REGULAR, Card, Cell, Spacing

# All lengths are diagram units: pixels at a zoom of 100 %.
PICTURE_MARGIN = 3  # above a picture
DOT_RADIUS = 3
DOT_PITCH = 9
WIDEST_NAME = 260  # longer names end in an ellipsis
MOST_NAMES = 24  # in one card, unless all names are wanted
NAMES_OF_LARGE_GROUP = 14  # with its two lines of numbers, these fill four columns
MOST_COLUMNS = 4
LEAST_DOTS_IN_ROW = 8  # a card widens for this many dots; further ones wrap

_Entry = tuple[str | None, str, float]  # an element, its text, and the width of that


@dataclass(frozen=True, slots=True)
class NameCards:
    spacing: Spacing = REGULAR
    pictures: Mapping[str, Picture] = field(default_factory=dict)
    all_names: bool = False
    marked: bool = False  # each name follows a dot for its value of `colour_by`
    kept: frozenset[str] = frozenset()  # those who are named even in a list that is cut short

    def card(self, elements: Sequence[str], sets: int, columns: int) -> Card:
        """Fill the columns from top to bottom, with a dot for each of the `sets` underneath."""
        return self._card(self._entries(elements), sets, columns)

    def choices(self, elements: Sequence[str], sets: int) -> list[Card]:
        """The shapes that a solver may give a group, narrowest first."""
        entries = self._entries(elements)
        least_rows = 1 if any(element in self.pictures for element, _, _ in entries) else 2
        cards: list[Card] = []
        for columns in range(1, max(1, min(MOST_COLUMNS, len(entries) // least_rows)) + 1):
            choice = self._card(entries, sets, columns)
            if not cards or choice.height < cards[-1].height:
                cards.append(choice)
        return cards

    def _card(self, entries: Sequence[_Entry], sets: int, columns: int) -> Card:
        spacing, rows = self.spacing, math.ceil(len(entries) / columns)
        cells = []
        x, bottom = spacing.padding, 0.0
        for first in range(0, len(entries), rows):
            y, width = spacing.margin, 0.0
            for element, text, length in entries[first : first + rows]:
                box, indent = None, DOT_PITCH if self.marked and element is not None else 0
                if element is not None and (picture := self.pictures.get(element)):
                    top = y + PICTURE_MARGIN
                    box = (x, top, x + picture.width, top + picture.height)
                    y, width = box[3], max(width, picture.width)
                cells.append(Cell(element, text, (x + indent, y + spacing.line / 2), box))
                y, width = y + spacing.line, max(width, indent + length)
            x, bottom = x + width + spacing.gutter, max(bottom, y)
        count = sets if spacing.dots else 0
        inner = max(x - spacing.gutter - spacing.padding, min(count, LEAST_DOTS_IN_ROW) * DOT_PITCH)
        per_row, left = max(1, int(inner // DOT_PITCH)), spacing.padding + DOT_RADIUS
        dots = tuple(
            (left + i % per_row * DOT_PITCH, bottom + (i // per_row + 0.5) * DOT_PITCH)
            for i in range(count)
        )
        height = bottom + math.ceil(count / per_row) * DOT_PITCH + spacing.margin
        return Card(columns, _even(inner + 2 * spacing.padding), _even(height), tuple(cells), dots)

    def _entries(self, elements: Sequence[str]) -> list[_Entry]:
        shown = elements
        if not self.all_names and len(elements) > MOST_NAMES:
            kept = [element for element in elements if element in self.kept] if self.kept else []
            others = [e for e in elements[:NAMES_OF_LARGE_GROUP] if e not in self.kept]
            shown = [*kept, *others][: max(NAMES_OF_LARGE_GROUP, min(len(kept), MOST_NAMES))]
        entries: list[tuple[str | None, str]] = [(element, name_text(element)) for element in shown]
        if hidden := len(elements) - len(shown):
            # As one line, this would be wider than most names, and widen the whole diagram.
            entries += (None, f"+ {hidden:,} more,"), (None, f"{len(elements):,} in all")
        return [(element, text, text_width(text, TEXT_SIZE)) for element, text in entries]


def name_text(element: str) -> str:
    return shorten(element, TEXT_SIZE, WIDEST_NAME)


def _even(length: float) -> int:
    """Rounded up so that a card's centre is a whole number of units from its sides."""
    return 2 * math.ceil(length / 2)
