"""A group's card as marks: its names, or its number on a wash of colour."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from layout_engine.draw.geometry import grown, hull
from layout_engine.draw.scene import (
    INK,
    MUTED,
    Box,
    Dot,
    Image,
    Mark,
    SetPaint,
    Shape,
    Text,
    rectangle,
)
from layout_engine.draw.style import WHITE
from layout_engine.model.dataset import Group
from layout_engine.model.records import PictureRecord
from layout_engine.views.amounts import divided
from layout_engine.views.rectangles.cards.content import Content, Word

_BORDER, _BORDER_WIDTH = "#c3cad1", 0.6  # of a card of names
_THICKEST_BAR = 6  # units, of the full colours along the foot of a card that `colour_by` divides
_NEUTRAL = "#dce1e7"  # of a count card in an overlap
_WASH_OPACITY = 0.24


@dataclass(frozen=True, slots=True)
class CardPainter:
    """Paints the cards of one frame."""

    boxes: Mapping[str, Sequence[Box]]  # of each set
    pictures: Mapping[str, PictureRecord]
    colours: Mapping[str, str]  # of the values of `colour_by`
    values: Mapping[str, str | float]  # each element's

    def marks(
        self, group: Group, sets: tuple[str, ...], box: Box, content: Content, hint: str
    ) -> Iterator[Mark]:
        name = json.dumps(sets, ensure_ascii=False)
        card = Shape(key=f"group:{name}", role="group", sets=sets, rings=rectangle(box), fill=WHITE)
        card = replace(card, elements=group.elements, hint=hint)
        if not any(word.kind == "count" for word in content.words):
            # In a compact diagram, a card would be one box too many between those of the sets.
            framed = replace(card, stroke=_BORDER, stroke_width=_BORDER_WIDTH)
            yield framed if content.dots else replace(card, fill=None)
        elif content.bar is not None:
            left, top, right, bottom = content.bar
            bar = left, max(top, bottom - _THICKEST_BAR), right, bottom
            yield card
            for share in divided(group, sets, box, self.colours):
                yield replace(share, key=f"wash:{share.key}", opacity=_WASH_OPACITY)
            yield from divided(group, sets, bar, self.colours)
        elif (innermost := self._innermost(sets, box)) is None:
            yield replace(card, fill=_NEUTRAL)
        else:
            wash = Shape(key=f"wash:{name}", role="overlay", sets=sets, rings=card.rings)
            yield from (card, replace(wash, fill=SetPaint(innermost), opacity=_WASH_OPACITY))
        for word in content.words:
            yield from self._written(word, card, content)
        for member_of, (x, y) in zip(sets, content.dots, strict=False):
            dot = Dot(
                key=f"dot:{name}:{member_of}", role="dot", x=x, y=y, radius=content.dot_radius
            )
            yield replace(dot, sets=(member_of,), hint=member_of, fill=SetPaint(member_of))

    def _innermost(self, sets: tuple[str, ...], card: Box) -> str | None:
        """The set that lies within all the others. In an overlap, no one colour would be true."""
        around = {n: b for n in sets for b in self.boxes[n] if hull([b, grown(card, -1)]) == b}
        boxes = around.values()
        return next(
            (n for n, own in around.items() if all(hull([b, own]) == b for b in boxes)), None
        )

    def _written(self, word: Word, card: Shape, content: Content) -> Iterator[Mark]:
        name = card.key.removeprefix("group:")
        text = Text(
            key=f"{word.kind}:{name}",
            role="count",
            sets=card.sets,
            hint=card.hint,
            text=word.text,
            x=word.x,
            y=word.y,
            size=word.size,
            anchor=word.anchor,
            bold=word.kind == "count",
            colour=INK if word.kind in ("name", "count") else MUTED,
        )
        if word.element is not None:
            yield from self._name(word.element, word, text, content.dot_radius)
        elif word.kind == "more":
            named = {each.element for each in content.words}
            hidden = tuple(element for element in card.elements if element not in named)
            yield replace(text, role="more", elements=hidden, hint="")
        elif word.kind == "all":
            yield replace(text, key=f"more:total:{name}", role="more")
        else:
            yield text

    def _name(self, element: str, word: Word, text: Text, radius: float) -> Iterator[Mark]:
        hint, sets = element, text.sets
        if word.picture is not None:
            picture = self.pictures[element]
            hint = picture.get("tooltip") or element
            image = Image(
                key=f"picture:{element}", role="element", box=word.picture, uri=picture["uri"]
            )
            yield replace(image, sets=sets, elements=(element,), hint=hint)
        yield replace(
            text, key=f"element:{element}", role="element", elements=(element,), hint=hint
        )
        if word.mark is not None and (value := str(self.values.get(element))) in self.colours:
            (x, y), fill = word.mark, self.colours[value]
            dot = Dot(key=f"value:{element}", role="overlay", x=x, y=y, radius=radius, fill=fill)
            yield replace(dot, sets=sets, hint=value)
