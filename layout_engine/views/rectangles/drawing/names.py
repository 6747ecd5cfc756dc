"""A card of names as marks."""

from __future__ import annotations

import json
from collections.abc import Iterator

from layout_engine.draw.geometry import shifted
from layout_engine.draw.scene import INK, MUTED, Dot, Image, Mark, SetPaint, Shape, Text, rectangle
from layout_engine.draw.text import NAME_SIZE
from layout_engine.model.dataset import Picture
from layout_engine.model.wording import counted, listed
from layout_engine.views.rectangles.cards import names
from layout_engine.views.rectangles.document import CardRecord, RectangleDocument
from layout_engine.views.rectangles.drawing.boxes import box_of, fit

_FILL, _BORDER, _BORDER_WIDTH = "#ffffff", "#b8c0c8", 0.6
MOST_SETS_IN_HINT = 12


def name_marks(group: CardRecord, document: RectangleDocument) -> Iterator[Mark]:
    sets, elements, box = tuple(group["sets"]), tuple(group["elements"]), box_of(group["box"])
    name = json.dumps(sets, ensure_ascii=False)
    pictures, all_names = document["pictures"], document.get("all_names", False)
    shown = elements if all_names else elements[: names.MOST_NAMES]
    own = {e: Picture(**pictures[e]) for e in shown if e in pictures}
    if "columns" in group:
        card = names.card(elements, len(sets), group["columns"], own, all_names)
    else:  # another program made the layout, with sizes of its own
        choices = names.card_choices(elements, len(sets), own, all_names)
        card = max(choices, key=lambda choice: fit((choice.width, choice.height), box))
    scale = fit((card.width, card.height), box)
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
    for i, cell in enumerate(card.cells):
        element = cell.element
        hint = "" if element is None else element
        key, meant = f"element:{element}", elements[i : i + 1]
        if element is None and cell is card.cells[-1]:
            key, meant, hint = f"more:total:{name}", (), described
        elif element is None:
            key, meant = f"more:{name}", elements[i:]
        if element is not None and cell.picture is not None:
            hint = own[element].tooltip or element
            yield Image(
                key=f"picture:{element}",
                role="element",
                sets=sets,
                elements=(element,),
                hint=hint,
                box=shifted(box_of([side * scale for side in cell.picture]), box[0], box[1]),
                uri=own[element].uri,
            )
        yield Text(
            key=key,
            role="more" if element is None else "element",
            sets=sets,
            elements=meant,
            hint=hint,
            text=cell.text,
            x=box[0] + cell.text_at[0] * scale,
            y=box[1] + cell.text_at[1] * scale,
            size=NAME_SIZE * scale,
            colour=MUTED if element is None else INK,
        )
    for member_of, (x, y) in zip(sets, card.dots, strict=True):
        yield Dot(
            key=f"dot:{name}:{member_of}",
            role="dot",
            sets=(member_of,),
            hint=member_of,
            x=box[0] + x * scale,
            y=box[1] + y * scale,
            radius=names.DOT_RADIUS * scale,
            fill=SetPaint(member_of),
        )
