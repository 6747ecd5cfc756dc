"""One frame of a rectangle layout as marks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from layout_engine.draw.geometry import hull
from layout_engine.draw.scene import Box, Mark, Point, Scene, SetPaint, Shape, Show, Text, rectangle
from layout_engine.model.dataset import Dataset, frame_of
from layout_engine.model.errors import InputError
from layout_engine.model.wording import counted
from layout_engine.views.rectangles.cards.content import Contents
from layout_engine.views.rectangles.document import RectangleDocument, RectangleFrame, SetRecord
from layout_engine.views.rectangles.drawing.blanks import blank_marks
from layout_engine.views.rectangles.drawing.boxes import box_of
from layout_engine.views.rectangles.drawing.counts import count_marks
from layout_engine.views.rectangles.drawing.names import name_marks
from layout_engine.views.rectangles.drawing.trace import frame_at
from layout_engine.views.rectangles.verify import faults

_BORDER_WIDTH = 1.6
_LINK_OPACITY = 0.55
_TOTAL_OPACITY = 0.85
_TRACE_ROUNDING = 0.2  # units by which a gap may shrink, as the trace keeps one decimal


def scene(document: RectangleDocument, index: int, show: Show) -> Scene:
    """`show` may hold "tint_empty", the overlays "zones" and "depth", and a "step" of the trace."""
    frame = document["frames"][index]
    if (step := show.get("step")) is not None:
        frame = _frame_at_step(document, frame, step)
    parts = frame["parts"]
    copies: dict[str, list[SetRecord]] = {}  # a split set has one in each of its parts
    for drawn in (drawn for part in parts for drawn in part["sets"]):
        copies.setdefault(drawn["name"], []).append(drawn)
    boxes = [box_of(drawn["box"]) for part in parts for drawn in part["sets"]]
    marks: list[Mark] = [link for each in copies.values() for link in _links(each)]
    outlines = [shape for each in copies.values() for shape in _outlines(each)]
    if show.get("depth") and boxes:
        from layout_engine.overlap.drawing.overlay import depth_marks, legend_box

        marks += depth_marks(boxes)
        boxes.append(legend_box(boxes))
        outlines = [replace(shape, fill=None) for shape in outlines]  # tints would falsify it
    marks += sorted(outlines, key=_area, reverse=True)
    if not (show.get("tint_empty") or show.get("depth")):
        marks += blank_marks(frame, _BORDER_WIDTH / 2)
    if show.get("zones") and boxes:
        from layout_engine.views.rectangles.drawing.zone_overlay import zone_overlay

        overlay = zone_overlay(frame, hull(boxes), hatched=bool(show.get("depth")))
        marks += overlay.marks
        boxes.append(overlay.box)
    whole, counts = frame_of(frame).whole(), document.get("cards") == "counts"
    elements = document["focus"]["frames"].get(whole.timestamp) if "focus" in document else None
    size = whole.size if elements is None else elements["elements"]
    contents = Contents(document)
    for group in (group for part in parts for group in part["groups"]):
        content = contents.card(group)
        marks += (
            count_marks(group, content, size) if counts else name_marks(group, content, document)
        )
    totals = whole.set_magnitudes() if counts else {}
    marks += [mark for each in copies.values() for mark in _labels(each, contents, totals)]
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
            fill=SetPaint(name, "tint"),
            stroke=SetPaint(name),
            stroke_width=_BORDER_WIDTH,
            dashed=len(copies) > 1,
        )


def _labels(
    copies: Sequence[SetRecord], contents: Contents, totals: Mapping[str, float]
) -> Iterator[Mark]:
    for number, drawn in enumerate(copies):
        name, box = drawn["name"], box_of(drawn["label"])
        total = totals.get(name)
        hint = name if total is None else f"{name}: {counted(round(total), 'element')}"
        yield Shape(
            key=f"tab:{number}:{name}",
            role="label",
            sets=(name,),
            hint=hint,
            rings=rectangle(box),
            fill=SetPaint(name),
            stroke=SetPaint(name),
            stroke_width=_BORDER_WIDTH,
        )
        for line, word in enumerate(contents.label(drawn, total).words):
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
                colour=SetPaint(name, "contrast"),
                opacity=_TOTAL_OPACITY if is_total else 1,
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


def _area(shape: Shape) -> float:
    (x0, y0), _, (x1, y1), _ = shape.rings[0]
    return (x1 - x0) * (y1 - y0)
