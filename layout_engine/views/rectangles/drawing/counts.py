"""A count card as marks: its number, on a blend of its sets' colours."""

from __future__ import annotations

import json
from collections.abc import Iterator

from layout_engine.draw.scene import Mark, SetPaint, Shape, Text, rectangle
from layout_engine.model.dataset import group_of
from layout_engine.model.wording import counted, listed, percent
from layout_engine.views.rectangles.cards.content import Content
from layout_engine.views.rectangles.document import CardRecord
from layout_engine.views.rectangles.drawing.boxes import box_of
from layout_engine.views.rectangles.drawing.names import MOST_SETS_IN_HINT

_FILL, _BORDER, _BORDER_WIDTH = "#ffffff", "#8793a0", 0.8
_WASH_OPACITY = 0.34  # of the card's colour, which its sets share


def count_marks(group: CardRecord, content: Content, whole: int) -> Iterator[Mark]:
    """`whole` is the number of elements at the timestamp."""
    sets, count, box = tuple(group["sets"]), group_of(group).size, box_of(group["box"])
    name, share = json.dumps(sets, ensure_ascii=False), percent(count, whole)
    hint = f"{counted(count, 'element')} ({share}) in {listed(sets, MOST_SETS_IN_HINT)} only"
    yield Shape(
        key=f"group:{name}",
        role="group",
        sets=sets,
        elements=tuple(group["elements"]),
        hint=hint,
        rings=rectangle(box),
        fill=_FILL,
        stroke=_BORDER,
        stroke_width=_BORDER_WIDTH,
    )
    for member_of in sets:
        yield Shape(
            key=f"wash:{name}:{member_of}",
            role="overlay",
            sets=sets,
            opacity=_WASH_OPACITY / len(sets),
            rings=rectangle(box),
            fill=SetPaint(member_of),
        )
    for word in content.words:
        yield Text(
            key=f"element:{word.element}" if word.element else f"{word.kind}:{name}",
            role="element" if word.element else "count",
            sets=sets,
            elements=(word.element,) if word.element else (),
            hint=word.element or hint,
            text=word.text,
            x=word.x,
            y=word.y,
            size=word.size,
            anchor=word.anchor,
        )
