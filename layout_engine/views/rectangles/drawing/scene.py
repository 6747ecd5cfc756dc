"""One frame of a rectangle layout as marks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from layout_engine.document.focus import whole_size
from layout_engine.draw.colours import value_colours
from layout_engine.draw.geometry import hull
from layout_engine.draw.grounds import grounds, ranks
from layout_engine.draw.scene import Box, Mark, Point, Scene, SetPaint, Shape, Show, Text, rectangle
from layout_engine.model.dataset import Dataset, frame_of, group_of
from layout_engine.model.errors import InputError
from layout_engine.views.amounts import Amounts, Gains
from layout_engine.views.rectangles.cards.content import Content, Contents
from layout_engine.views.rectangles.document import RectangleDocument, RectangleFrame, SetRecord
from layout_engine.views.rectangles.drawing.blanks import blank_marks
from layout_engine.views.rectangles.drawing.boxes import box_of
from layout_engine.views.rectangles.drawing.cards import CardPainter
from layout_engine.views.rectangles.drawing.trace import frame_at
from layout_engine.views.rectangles.verify import faults

_BORDER_WIDTH = 1.4
_LINK_OPACITY = 0.55
_TRACE_ROUNDING = 0.2  # units by which a gap may shrink, as the trace keeps one decimal


def scene(document: RectangleDocument, index: int, show: Show) -> Scene:
    """`show` may hold "tint_empty", the overlays "zones" and "depth", and a "step" of the trace,
    and "since": see `Gains`."""
    frame = document["frames"][index]
    if (step := show.get("step")) is not None:
        frame = _frame_at_step(document, frame, step)
    parts = frame["parts"]
    copies: dict[str, list[SetRecord]] = {}  # a split set has one in each of its parts
    for drawn in (drawn for part in parts for drawn in part["sets"]):
        copies.setdefault(drawn["name"], []).append(drawn)
    boxes = [box_of(drawn["box"]) for part in parts for drawn in part["sets"]]
    amounts, marks = Amounts.of(document), list[Mark]()
    outlines = [shape for each in copies.values() for shape in _outlines(each)]
    order = ranks(document)
    outlines.sort(key=lambda outline: order[outline.sets[0]])
    if show.get("depth") and boxes:  # tints would falsify its shading
        from layout_engine.overlap.drawing.overlay import depth_marks, legend_box

        marks += depth_marks(boxes)
        boxes.append(legend_box(boxes))
    else:
        marks += grounds(outlines)
        marks += () if show.get("tint_empty") else blank_marks(frame, amounts)
    marks += [link for each in copies.values() for link in _links(each)] + outlines
    if show.get("zones") and boxes:
        from layout_engine.views.rectangles.drawing.zone_overlay import zone_overlay

        overlay = zone_overlay(frame, hull(boxes), amounts, hatched=bool(show.get("depth")))
        marks += overlay.marks
        boxes.append(overlay.box)
    contents, gains = Contents(document), Gains.of(document, index, show)
    whole, counts = whole_size(document, index), document.get("cards") == "counts"
    painter = CardPainter(
        {name: [box_of(drawn["box"]) for drawn in each] for name, each in copies.items()},
        document["pictures"],
        value_colours(document.get("by_values", ())),
        frame.get("values", {}).get(document.get("colour_by", ""), {}),
    )
    for card in (card for part in parts for card in part["groups"]):
        group, sets = group_of(card), tuple(card["sets"])
        content, hint = (
            contents.card(card, gains.of_group(group)),
            amounts.group_hint(group, sets, whole),
        )
        marks += painter.marks(group, sets, box_of(card["box"]), content, hint)
    totals = frame_of(frame).whole().set_magnitudes() if counts else {}
    for name, each in copies.items():
        total = totals.get(name)
        for number, drawn in enumerate(each):
            marks += _label(
                drawn, number, contents.label(drawn, total), amounts.set_hint(name, total)
            )
    return Scene(hull(boxes), tuple(marks))


def _frame_at_step(
    document: RectangleDocument, frame: RectangleFrame, step: object
) -> RectangleFrame:
    """The trace is no part of what was verified, and may come from a file, so it is checked now."""
    if isinstance(step, int) and (earlier := frame_at(frame, step)) is not None:
        gap = document["gap"] - _TRACE_ROUNDING
        alone: RectangleDocument = {**document, "gap": gap, "frames": [earlier]}
        alone.pop("area_per_element", None)  # the trace is too coarse for that
        if not any(faults(alone, Dataset.as_drawn(alone))):
            return earlier
    raise InputError(f"The trace has no valid layout at step {step!r}. Choose another step.")


def _outlines(copies: Sequence[SetRecord]) -> Iterator[Shape]:
    for number, drawn in enumerate(copies):
        name = drawn["name"]
        yield Shape(
            key=f"set:{number}:{name}",
            role="set",
            sets=(name,),
            rings=rectangle(box_of(drawn["box"])),
            stroke=SetPaint(name),
            stroke_width=_BORDER_WIDTH,
            dashed=len(copies) > 1,
        )


def _label(drawn: SetRecord, number: int, content: Content, hint: str) -> Iterator[Mark]:
    """The set's name in its colour, on an unpainted tab to point at."""
    name, rings = drawn["name"], rectangle(box_of(drawn["label"]))
    yield Shape(key=f"tab:{number}:{name}", role="label", sets=(name,), hint=hint, rings=rings)
    for line, word in enumerate(content.words):
        is_total = word.kind == "total"
        yield Text(
            key=f"{word.kind}:{number}{f'.{line}' if line and not is_total else ''}:{name}",
            role="count" if is_total else "label",
            sets=(name,),
            hint=hint,
            text=word.text,
            x=word.x,
            y=word.y,
            size=word.size,
            bold=not is_total,
            anchor=word.anchor,
            colour=SetPaint(name, "ink"),
        )


def _links(copies: Sequence[SetRecord]) -> Iterator[Shape]:
    for number, (one, other) in enumerate(pairwise(copies)):
        name = one["name"]
        yield Shape(
            key=f"link:{number}:{name}",
            role="link",
            sets=(name,),
            opacity=_LINK_OPACITY,
            rings=(_shortest_line(box_of(one["box"]), box_of(other["box"])),),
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
