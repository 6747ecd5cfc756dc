"""What a diagram cannot show, written under it: elements in no set, empty sets, why it is split."""

from __future__ import annotations

from collections.abc import Sequence

from layout_engine.document.types import Document
from layout_engine.draw.scene import MUTED, Dot, Scene, SetPaint, Text
from layout_engine.draw.text import shorten, text_width
from layout_engine.export.paragraphs import NOTE_SIZE, SPACE, Flow
from layout_engine.views.registry import VIEWS

# Lengths are diagram units.
_SWATCH_RADIUS = 4
_WIDEST_NAME = 240
MOST_NAMES = 40  # in one list


def notes(
    document: Document, index: int, diagram: Scene, width: float, most_names: int = MOST_NAMES
) -> Scene:
    """A frame's notes, from the origin down."""
    frame, flow = document["frames"][index], Flow(width)
    drawn = {e for mark in diagram.marks if mark.role == "element" for e in mark.elements}
    outside = tuple(element for element in frame["outside"] if element not in drawn)
    if count := len(outside) + frame.get("outside_count", 0):
        flow.write(flow.note("note:outside", _outside_heading(document)))
        if outside and document.get("cards") != "counts":
            _names(flow, outside, most_names)
        else:
            flow.write(_more(f"{count:,}", outside))
        flow.end_paragraph()
    if frame["empty_sets"]:
        _empty_sets(flow, frame["empty_sets"], most_names)
    if len(frame["empty_sets"]) == len(document["sets"]):
        flow.paragraph("note:why", "No element is in a set.")
    else:
        flow.paragraph("note:why", VIEWS[document["view"]].remark(document, index))
    return flow.scene()


def _outside_heading(document: Document) -> str:
    """Where sets are left out, an element outside the drawn ones may well be in one of those."""
    focus = document.get("focus")
    some = focus is not None and focus["sets"]["shown"] < focus["sets"]["total"]
    return "In none of these sets:" if some else "In no set:"


def _names(flow: Flow, elements: Sequence[str], most: int) -> None:
    for number, element in enumerate(elements[:most], 1):
        text = shorten(element, NOTE_SIZE, _WIDEST_NAME)
        width = text_width(text, NOTE_SIZE)
        name = Text(
            key=f"element:{element}",
            role="element",
            elements=(element,),
            hint=element,
            text=text,
            x=0,
            y=0,
            size=NOTE_SIZE,
        )
        # The comma is a mark of its own, as the name may travel into a set during playback.
        comma = [flow.note(f"note:comma:{element}", ",", width)] if number < len(elements) else []
        flow.put(width + text_width(",", NOTE_SIZE), name, *comma)
    if hidden := tuple(elements[most:]):
        flow.write(_more(f"+ {len(hidden):,} more", hidden))


def _more(text: str, elements: tuple[str, ...]) -> Text:
    return Text(
        key="more:outside",
        role="more" if elements else "note",
        elements=elements,
        text=text,
        x=0,
        y=0,
        size=NOTE_SIZE,
        colour=MUTED,
    )


def _empty_sets(flow: Flow, names: Sequence[str], most: int) -> None:
    flow.write(flow.note("note:empty", "Empty set:" if len(names) == 1 else "Empty sets:"))
    indent = 3 * _SWATCH_RADIUS
    for name in names[:most]:
        text = shorten(name, NOTE_SIZE, _WIDEST_NAME)
        swatch = Dot(
            key=f"swatch:{name}",
            role="note",
            x=_SWATCH_RADIUS,
            y=0,
            radius=_SWATCH_RADIUS,
            fill=SetPaint(name),
        )
        label = Text(
            key=f"empty:{name}", role="note", hint=name, text=text, x=indent, y=0, size=NOTE_SIZE
        )
        flow.put(indent + text_width(text, NOTE_SIZE) + SPACE, swatch, label)
    if hidden := names[most:]:
        flow.write(flow.note("note:empty-more", f"+ {len(hidden):,} more"))
    flow.end_paragraph()
