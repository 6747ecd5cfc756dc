"""What stands where in the cards and labels of a document. Painting them is another's job.

Boxes that were sized in another font, or by another program, may be too small for their content.
It is then scaled down.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from layout_engine.draw.scene import Box, Point
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.views.rectangles.cards.counts import (
    GAIN_SPACE,
    LEAST_BAR,
    CountCards,
    magnitude_of,
)
from layout_engine.views.rectangles.cards.names import DOT_PITCH, DOT_RADIUS, name_text
from layout_engine.views.rectangles.cards.sizing import TOTAL_SPACE, Sizing
from layout_engine.views.rectangles.document import CardRecord, RectangleDocument, SetRecord

_BAR_SHARE = 0.25  # of a card's height, where its words leave that much
_SPARE_DIGITS = 16  # units: two of them
_ROUNDING = 0.06  # units by which a box may have shrunk in a document or its trace


@dataclass(frozen=True, slots=True)
class Word:
    """A line of text. A list that is cut short ends in "more" and "all"."""

    kind: Literal["label", "total", "name", "more", "all", "count", "gain"]
    text: str
    x: float
    y: float  # the middle of the line
    size: float
    anchor: Literal["start", "middle", "end"] = "start"
    element: str | None = None
    picture: Box | None = None  # above a name
    mark: Point | None = None  # the middle of the dot for its value of `colour_by`


@dataclass(frozen=True, slots=True)
class Content:
    words: tuple[Word, ...]
    dots: tuple[Point, ...] = ()  # one for each of the group's sets, or none
    dot_radius: float = DOT_RADIUS
    bar: Box | None = None  # to be divided by `colour_by`


class Contents:
    """To be made and used in the document's font."""

    def __init__(self, document: RectangleDocument) -> None:
        self._sizing = Sizing.as_in(document)
        self._has_totals = document.get("totals", True)

    def label(self, drawn: SetRecord, total: float | None = None) -> Content:
        """The total is left out where labels have no room for one."""
        sizing, name, (x0, y0, _, y1) = self._sizing, drawn["name"], drawn["label"]
        lines, spacing = sizing.labels()[name].lines, sizing.spacing
        text = ""
        if total is not None and sizing.counts and self._has_totals:
            text = sizing.counts.amounts.number(total)
            sizing = replace(sizing, totals={name: text_width(text, TEXT_SIZE)})
        scale = _fit(sizing.label(name), drawn["label"])
        ys = _lines((y0 + y1) / 2, len(lines), spacing.line * scale)
        padding, size = spacing.padding * scale, TEXT_SIZE * scale
        words = [Word("label", t, x0 + padding, y, size) for t, y in zip(lines, ys, strict=True)]
        if text:
            x = x0 + padding + text_width(lines[-1], size, bold=True) + TOTAL_SPACE * scale
            words.append(Word("total", text, x, ys[-1], size))
        return Content(tuple(words))

    def card(self, group: CardRecord, change: float | None = None) -> Content:
        """With a `change`, a count has a "gain" if its card has room. That of 0 is empty, and
        keeps a place for the gain since any other timestamp."""
        counts = self._sizing.counts
        return self._names(group) if counts is None else self._count(group, counts, change)

    def _names(self, group: CardRecord) -> Content:
        elements, sets, box = group["elements"], len(group["sets"]), group["box"]
        names = replace(self._sizing.names, kept=frozenset(group.get("named", ())))
        if "columns" in group:
            card = names.card(elements, sets, group["columns"])
        else:
            card = max(names.choices(elements, sets), key=lambda c: _fit((c.width, c.height), box))
        scale = _fit((card.width, card.height), box)

        def placed(x: float, y: float) -> Point:
            return box[0] + x * scale, box[1] + y * scale

        def words() -> Iterator[Word]:
            for cell in card.cells:
                (x, y), picture = cell.text_at, cell.picture
                word = Word("name", cell.text, *placed(x, y), TEXT_SIZE * scale)
                if cell.element is None:
                    yield replace(word, kind="all" if cell is card.cells[-1] else "more")
                    continue
                yield replace(
                    word,
                    element=cell.element,
                    picture=picture and (*placed(*picture[:2]), *placed(*picture[2:])),
                    mark=placed(x - DOT_PITCH + DOT_RADIUS, y) if names.marked else None,
                )

        return Content(tuple(words()), tuple(placed(*d) for d in card.dots), DOT_RADIUS * scale)

    def _count(self, group: CardRecord, counts: CountCards, change: float | None) -> Content:
        magnitude, named, box = magnitude_of(group), group.get("named", []), group["box"]
        gain, (x0, y0, x1, y1) = counts.amounts.gain(change or 0), box
        slots = [text_width(gain, TEXT_SIZE)] if gain else []
        if change == 0:
            slots = [counts.gain_width(magnitude), counts.gain_width(1)]
        for slot, stacked in ((s, under) for s in (*slots, 0) for under in (False, True)):
            least = counts.least_size(magnitude, slot, named, stacked)
            if (scale := _fit(least, box)) == 1:
                break
        bar = max(LEAST_BAR * scale, min(_BAR_SHARE * (y1 - y0), y1 - y0 - least[1]))
        bottom, x, size = y1 - bar * counts.divided, (x0 + x1) / 2, TEXT_SIZE * scale
        rows = 1 + (stacked and slot > 0) + len(named)
        ys = _lines((y0 + bottom) / 2, rows, counts.spacing.line * scale)
        number = Word("count", counts.amounts.number(magnitude), x, ys[0], size, "middle")
        words = [number]
        if slot and stacked:
            words.append(Word("gain", gain, x, ys[1], size, "middle"))
        elif slot:
            spare = x1 - x0 - least[0]
            if y1 - y0 < least[1] + 1 and 0 < spare < _SPARE_DIGITS:
                slot += spare  # it was kept for a greater gain
            words = [replace(number, x=x - (GAIN_SPACE + slot) / 2)]
            start = words[0].x + text_width(number.text, size) / 2 + GAIN_SPACE
            words.append(Word("gain", gain, start, ys[0], size))
        for name, y in zip(named, ys[rows - len(named) :], strict=True):
            words.append(Word("name", name_text(name), x, y, size, "middle", name))
        return Content(tuple(words), bar=(x0, bottom, x1, y1) if counts.divided else None)


def _fit(size: tuple[float, float], box: Sequence[float]) -> float:
    """The factor that keeps content of a size inside the box."""
    width, height = box[2] - box[0] + 2 * _ROUNDING, box[3] - box[1] + 2 * _ROUNDING
    return min(1.0, width / size[0], height / size[1])


def _lines(middle: float, count: int, pitch: float) -> list[float]:
    return [middle + (k - (count - 1) / 2) * pitch for k in range(count)]
