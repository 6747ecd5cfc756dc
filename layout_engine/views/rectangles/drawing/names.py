"""A card of names as marks."""

from __future__ import annotations

import json
from collections.abc import Iterator

from layout_engine.draw.scene import INK, MUTED, Dot, Image, Mark, SetPaint, Shape, Text, rectangle
from layout_engine.model.wording import counted, listed
from layout_engine.views.rectangles.cards.content import Content
from layout_engine.views.rectangles.document import CardRecord, RectangleDocument
from layout_engine.views.rectangles.drawing.boxes import box_of

_FILL, _BORDER, _BORDER_WIDTH = "#ffffff", "#b8c0c8", 0.6
MOST_SETS_IN_HINT = 12


def name_marks(group: CardRecord, content: Content, document: RectangleDocument) -> Iterator[Mark]:
    sets, elements, box = tuple(group["sets"]), tuple(group["elements"]), box_of(group["box"])
    name = json.dumps(sets, ensure_ascii=False)
    described = f"{counted(len(elements), 'element')} in {listed(sets, MOST_SETS_IN_HINT)} only"
    yield Shape(
        key=f"group:{name}",
        role="group",
        sets=sets,
        elements=elements,
        hint=described,
        rings=rectangle(box),
        fill=_FILL,
        stroke=_BORDER,
        stroke_width=_BORDER_WIDTH,
    )
    named = {word.element for word in content.words}
    for word in content.words:
        element = word.element
        hint, key = element or "", f"element:{element}"
        meant: tuple[str, ...] = () if element is None else (element,)
        if word.kind == "all":
            key, hint = f"more:total:{name}", described
        elif word.kind == "more":
            key, meant = f"more:{name}", tuple(e for e in elements if e not in named)
        if element is not None and word.picture is not None:
            picture = document["pictures"][element]
            hint = picture.get("tooltip") or element
            yield Image(
                key=f"picture:{element}",
                role="element",
                sets=sets,
                elements=meant,
                hint=hint,
                box=word.picture,
                uri=picture["uri"],
            )
        yield Text(
            key=key,
            role="more" if element is None else "element",
            sets=sets,
            elements=meant,
            hint=hint,
            text=word.text,
            x=word.x,
            y=word.y,
            size=word.size,
            colour=MUTED if element is None else INK,
        )
    for member_of, (x, y) in zip(sets, content.dots, strict=False):
        yield Dot(
            key=f"dot:{name}:{member_of}",
            role="dot",
            sets=(member_of,),
            hint=member_of,
            x=x,
            y=y,
            radius=content.dot_radius,
            fill=SetPaint(member_of),
        )
