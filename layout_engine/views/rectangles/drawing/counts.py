"""A count card as marks: its number, on a blend of its sets' colours, with a stripe for each."""

from __future__ import annotations

import json
from collections.abc import Iterator

from layout_engine.draw.scene import Mark, SetPaint, Shape, Text, rectangle
from layout_engine.draw.text import text_width
from layout_engine.model.dataset import group_of
from layout_engine.model.wording import counted, listed, percent
from layout_engine.views.rectangles.cards.counts import LEAST_DIGITS_SIZE
from layout_engine.views.rectangles.document import CardRecord
from layout_engine.views.rectangles.drawing.boxes import box_of
from layout_engine.views.rectangles.drawing.names import MOST_SETS_IN_HINT

_FILL, _BORDER, _BORDER_WIDTH = "#ffffff", "#8793a0", 0.8
_WASH_OPACITY = 0.34  # of the card's colour, which its sets share
# Diagram units
_GREATEST_DIGITS_SIZE, _SHARE_SIZE = 40, 12
_THINNEST_STRIPE, _THICKEST_STRIPE = 3, 7
_HEIGHT_FOR_SHARE = 52
# Of the card's height or width
_DIGITS_HEIGHT, _DIGITS_WIDTH, _STRIPE_HEIGHT = 0.3, 0.66, 0.07


def count_marks(group: CardRecord, whole: int) -> Iterator[Mark]:
    """`whole` is the number of elements at the timestamp."""
    sets, count, box = tuple(group["sets"]), group_of(group).size, box_of(group["box"])
    name, digits, share = json.dumps(sets, ensure_ascii=False), f"{count:,}", percent(count, whole)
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
    x0, y0, x1, y1 = box
    width, height = x1 - x0, y1 - y0
    stripe = min(_THICKEST_STRIPE, max(_THINNEST_STRIPE, _STRIPE_HEIGHT * height))
    for member_of in sets:
        yield Shape(
            key=f"wash:{name}:{member_of}",
            role="overlay",
            sets=sets,
            opacity=_WASH_OPACITY / len(sets),
            rings=rectangle(box),
            fill=SetPaint(member_of),
        )
    for i, member_of in enumerate(sets):
        left, right = (x0 + width * k / len(sets) for k in (i, i + 1))
        yield Shape(
            key=f"dot:{name}:{member_of}",
            role="dot",
            sets=(member_of,),
            hint=member_of,
            rings=rectangle((left, y1 - stripe, right, y1)),
            fill=SetPaint(member_of),
        )
    size = min(_DIGITS_HEIGHT * height, _DIGITS_WIDTH * width / text_width(digits, 1))
    size = min(_GREATEST_DIGITS_SIZE, max(LEAST_DIGITS_SIZE, size))
    x, y = (x0 + x1) / 2, (y0 + y1 - stripe) / 2
    roomy = height >= _HEIGHT_FOR_SHARE and text_width(share, _SHARE_SIZE) <= _DIGITS_WIDTH * width
    if roomy and count < whole:
        y -= _SHARE_SIZE * 0.6
        yield Text(
            key=f"share:{name}",
            role="count",
            sets=sets,
            hint=hint,
            text=share,
            x=x,
            y=y + (size + _SHARE_SIZE) * 0.6,
            size=_SHARE_SIZE,
            anchor="middle",
        )
    yield Text(
        key=f"count:{name}",
        role="count",
        sets=sets,
        hint=hint,
        text=digits,
        x=x,
        y=y,
        size=size,
        anchor="middle",
    )
