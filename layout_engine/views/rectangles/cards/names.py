"""Cards that list names: their sizes, and where their content goes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from layout_engine.draw.text import (
    LINE_HEIGHT,
    NAME_SIZE,
    PADDING,
    shorten,
    text_width,
)
from layout_engine.model.dataset import Picture
from layout_engine.views.rectangles.cards import Card, Cell

# All lengths are diagram units: pixels at a zoom of 100 %.
MARGIN = 3  # above and below a card's content
GUTTER = 12  # between columns
DOT_RADIUS = 3
DOT_PITCH = 9
WIDEST_NAME = 260  # longer names end in an ellipsis
MOST_NAMES = 24  # in one card, unless all names are wanted
NAMES_OF_LARGE_GROUP = 14  # with its two lines of numbers, these fill four columns
MOST_COLUMNS = 4
LEAST_DOTS_IN_ROW = 8  # a card widens for this many dots; further ones wrap


def card(
    elements: Sequence[str],
    sets: int,
    columns: int,
    pictures: Mapping[str, Picture],
    all_names: bool = False,
) -> Card:
    """Fill the columns from top to bottom, with a dot for each of the `sets` underneath."""
    entries = _entries(elements, all_names)
    rows = math.ceil(len(entries) / columns)
    cells = []
    x, bottom = float(PADDING), 0.0
    for first in range(0, len(entries), rows):
        y, width = float(MARGIN), 0.0
        for element, text in entries[first : first + rows]:
            box = None
            if element is not None and (picture := pictures.get(element)):
                box = (x, y + MARGIN, x + picture.width, y + MARGIN + picture.height)
                y, width = box[3], max(width, picture.width)
            cells.append(Cell(element, text, (x, y + LINE_HEIGHT / 2), box))
            y, width = y + LINE_HEIGHT, max(width, text_width(text, NAME_SIZE))
        x, bottom = x + width + GUTTER, max(bottom, y)
    inner = max(x - GUTTER - PADDING, min(sets, LEAST_DOTS_IN_ROW) * DOT_PITCH)
    per_row = int(inner // DOT_PITCH)
    dots = tuple(
        (PADDING + DOT_RADIUS + i % per_row * DOT_PITCH, bottom + (i // per_row + 0.5) * DOT_PITCH)
        for i in range(sets)
    )
    height = bottom + math.ceil(sets / per_row) * DOT_PITCH + MARGIN
    return Card(columns, _even(inner) + 2 * PADDING, _even(height), tuple(cells), dots)


def card_choices(
    elements: Sequence[str], sets: int, pictures: Mapping[str, Picture], all_names: bool = False
) -> list[Card]:
    """The shapes that a solver may give a group, narrowest first."""
    lines = len(_entries(elements, all_names))
    least_rows = 1 if any(e in pictures for e in elements[:MOST_NAMES]) else 2
    most = max(1, min(MOST_COLUMNS, lines // least_rows))
    cards: list[Card] = []
    for columns in range(1, most + 1):
        choice = card(elements, sets, columns, pictures, all_names)
        if not cards or choice.height < cards[-1].height:
            cards.append(choice)
    return cards


def _entries(elements: Sequence[str], all_names: bool) -> list[tuple[str | None, str]]:
    shown = (
        elements if all_names or len(elements) <= MOST_NAMES else elements[:NAMES_OF_LARGE_GROUP]
    )
    entries: list[tuple[str | None, str]] = [(e, shorten(e, NAME_SIZE, WIDEST_NAME)) for e in shown]
    if hidden := len(elements) - len(shown):
        # As one line, this would be wider than most names, and widen the whole diagram.
        entries += (None, f"+ {hidden:,} more,"), (None, f"{len(elements):,} in all")
    return entries


def _even(length: float) -> int:
    """Rounded up so that a card's centre is a whole number of units from its sides."""
    return 2 * math.ceil(length / 2)
