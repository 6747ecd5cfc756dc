"""One frame of a rectangle layout as marks."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from layout_engine.draw.geometry import hull, shifted
from layout_engine.draw.scene import (
    INK,
    MUTED,
    Box,
    Dot,
    Image,
    Mark,
    Point,
    Scene,
    SetPaint,
    Shape,
    Show,
    Text,
    rectangle,
)
from layout_engine.draw.text import LABEL_SIZE, NAME_SIZE, PADDING
from layout_engine.model.dataset import Dataset, Picture
from layout_engine.model.errors import InputError
from layout_engine.model.records import PictureRecord
from layout_engine.model.wording import counted, listed
from layout_engine.views.rectangles import cards
from layout_engine.views.rectangles.document import (
    CardRecord,
    RectangleDocument,
    RectangleFrame,
    SetRecord,
)
from layout_engine.views.rectangles.drawing.trace import frame_at
from layout_engine.views.rectangles.verify import faults

_BORDER_WIDTH = 1.6
_CARD_FILL, _CARD_BORDER, _CARD_BORDER_WIDTH = "#ffffff", "#b8c0c8", 0.6
_LINK_OPACITY = 0.55
_MOST_SETS_IN_HINT = 12
_TRACE_ROUNDING = 0.2  # units by which a gap may shrink, as the trace keeps one decimal


def scene(document: RectangleDocument, index: int, show: Show) -> Scene:
    """`show` may hold "zones" and "depth" (overlays) and "step" (a place in the frame's trace)."""
    frame = document["frames"][index]
    if (step := show.get("step")) is not None:
        frame = _frame_at_step(document, frame, step)
    parts = frame["parts"]
    copies: dict[str, list[SetRecord]] = {}  # a split set has one in each of its parts
    for drawn in (drawn for part in parts for drawn in part["sets"]):
        copies.setdefault(drawn["name"], []).append(drawn)
    boxes = [_box(drawn["box"]) for part in parts for drawn in part["sets"]]
    marks: list[Mark] = [link for each in copies.values() for link in _links(each)]
    outlines = [shape for each in copies.values() for shape in _outlines(each)]
    if show.get("depth") and boxes:
        from layout_engine.overlap.drawing.overlay import depth_marks, legend_box

        marks += depth_marks(boxes)
        boxes.append(legend_box(boxes))
        outlines = [replace(shape, fill=None) for shape in outlines]  # tints would falsify it
    marks += sorted(outlines, key=_area, reverse=True)
    if show.get("zones") and boxes:
        from layout_engine.views.rectangles.drawing.zone_overlay import zone_overlay

        overlay = zone_overlay(frame, hull(boxes), hatched=bool(show.get("depth")))
        marks += overlay.marks
        boxes.append(overlay.box)
    for group in (group for part in parts for group in part["groups"]):
        marks += _card(group, document["pictures"])
    marks += [mark for each in copies.values() for mark in _labels(each)]
    return Scene(hull(boxes), tuple(marks))


def _frame_at_step(
    document: RectangleDocument, frame: RectangleFrame, step: object
) -> RectangleFrame:
    """The trace is no part of what was verified, and may come from a file, so it is checked now."""
    if isinstance(step, int) and (earlier := frame_at(frame, step)) is not None:
        gap = document["gap"] - _TRACE_ROUNDING
        alone: RectangleDocument = {**document, "gap": gap, "frames": [earlier]}
        if not any(faults(alone, Dataset.from_dict(alone))):
            return earlier
    raise InputError(f"The trace has no valid layout at step {step!r}. Choose another step.")


def _outlines(copies: Sequence[SetRecord]) -> Iterator[Shape]:
    for number, drawn in enumerate(copies):
        name = drawn["name"]
        yield Shape(
            key=f"set:{number}:{name}",
            role="set",
            sets=(name,),
            rings=rectangle(_box(drawn["box"])),
            fill=SetPaint(name, "tint"),
            stroke=SetPaint(name),
            stroke_width=_BORDER_WIDTH,
            dashed=len(copies) > 1,
        )


def _labels(copies: Sequence[SetRecord]) -> Iterator[Mark]:
    for number, drawn in enumerate(copies):
        name, box = drawn["name"], _box(drawn["label"])
        text = cards.label_text(name)
        scale = _fit(cards.label_size(name), box)
        yield Shape(
            key=f"tab:{number}:{name}",
            role="label",
            sets=(name,),
            hint=name,
            rings=rectangle(box),
            fill=SetPaint(name),
            stroke=SetPaint(name),
            stroke_width=_BORDER_WIDTH,
        )
        yield Text(
            key=f"label:{number}:{name}",
            role="label",
            sets=(name,),
            hint=name,
            text=text,
            x=box[0] + PADDING * scale,
            y=(box[1] + box[3]) / 2,
            size=LABEL_SIZE * scale,
            colour=SetPaint(name, "contrast"),
        )


def _links(copies: Sequence[SetRecord]) -> Iterator[Shape]:
    for number, (one, other) in enumerate(pairwise(copies)):
        name = one["name"]
        yield Shape(
            key=f"link:{number}:{name}",
            role="link",
            sets=(name,),
            opacity=_LINK_OPACITY,
            rings=(_shortest_line(_box(one["box"]), _box(other["box"])),),
            closed=False,
            stroke=SetPaint(name),
            stroke_width=_BORDER_WIDTH,
        )


def _shortest_line(a: Box, b: Box) -> tuple[Point, Point]:
    """From one box to another. Along an axis on which they overlap, it keeps to the middle."""

    def ends(axis: int) -> tuple[float, float]:
        middle = (max(a[axis], b[axis]) + min(a[axis + 2], b[axis + 2])) / 2
        return min(max(middle, a[axis]), a[axis + 2]), min(max(middle, b[axis]), b[axis + 2])

    (ax, bx), (ay, by) = ends(0), ends(1)
    return (ax, ay), (bx, by)


def _card(group: CardRecord, pictures: Mapping[str, PictureRecord]) -> Iterator[Mark]:
    sets, elements, box = tuple(group["sets"]), tuple(group["elements"]), _box(group["box"])
    name = json.dumps(sets, ensure_ascii=False)
    own = {e: Picture(**pictures[e]) for e in elements[: cards.MOST_NAMES] if e in pictures}
    if "columns" in group:
        card = cards.card(elements, len(sets), group["columns"], own)
    else:  # another program made the layout, with sizes of its own
        choices = cards.card_choices(elements, len(sets), own)
        card = max(choices, key=lambda choice: _fit((choice.width, choice.height), box))
    scale = _fit((card.width, card.height), box)
    yield Shape(
        key=f"group:{name}",
        role="group",
        sets=sets,
        elements=elements,
        hint=f"{counted(len(elements), 'element')} in {listed(sets, _MOST_SETS_IN_HINT)} only",
        rings=rectangle(box),
        fill=_CARD_FILL,
        stroke=_CARD_BORDER,
        stroke_width=_CARD_BORDER_WIDTH,
    )
    for cell in card.cells:
        element = cell.element
        hint = "" if element is None else element
        if element is not None and cell.picture is not None:
            hint = own[element].tooltip or element
            yield Image(
                key=f"picture:{element}",
                role="element",
                sets=sets,
                elements=(element,),
                hint=hint,
                box=shifted(_box([side * scale for side in cell.picture]), box[0], box[1]),
                uri=own[element].uri,
            )
        yield Text(
            key=f"more:{name}" if element is None else f"element:{element}",
            role="more" if element is None else "element",
            sets=sets,
            elements=elements[len(card.cells) - 1 :] if element is None else (element,),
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
            radius=cards.DOT_RADIUS * scale,
            fill=SetPaint(member_of),
        )


def _fit(size: tuple[float, float], box: Box) -> float:
    """The factor that keeps content of a size inside the box: 1 in this program's own layouts."""
    return min(1.0, (box[2] - box[0]) / size[0], (box[3] - box[1]) / size[1])


def _area(shape: Shape) -> float:
    (x0, y0), _, (x1, y1), _ = shape.rings[0]
    return (x1 - x0) * (y1 - y0)


def _box(sides: Sequence[float]) -> Box:
    return sides[0], sides[1], sides[2], sides[3]
