"""What a diagram cannot show, written under it: elements in no set, empty sets, why it is split."""

from __future__ import annotations

from collections.abc import Sequence

from layout_engine.document.types import Document
from layout_engine.draw.labels import set_labels
from layout_engine.draw.paragraphs import Flow
from layout_engine.draw.scene import MUTED, Scene, SetPaint, Text
from layout_engine.draw.text import TEXT_SIZE, shorten, text_width
from layout_engine.model.wording import ELEMENT, no_set, singular, weighed
from layout_engine.views.registry import VIEWS

# Lengths are diagram units.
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
        focus = document.get("focus")
        others = bool(document.get("other_sets")) or bool(
            focus and focus["sets"]["shown"] < focus["sets"]["total"]
        )
        flow.write(flow.note("note:outside", f"{no_set(others)}:"))
        if outside and document.get("cards") != "counts":
            _names(flow, outside, most_names)
        else:
            weight, unit = frame.get("outside_weight"), document.get("unit", "")
            worth = "" if weight is None else f" ({weighed(weight, unit)})"
            flow.write(_more(f"{count:,}{worth}", outside))
        flow.end_paragraph()
    if frame["empty_sets"]:
        labels = set_labels(document["sets"], min(_WIDEST_NAME, 0.9 * width), 1, bold=False)
        entries = [(labels[name].text, SetPaint(name)) for name in frame["empty_sets"]]
        flow.key("note:empty", "Empty sets" if entries[1:] else "Empty set", entries, most_names)
    if len(frame["empty_sets"]) == len(document["sets"]):
        flow.paragraph("note:why", f"No {singular(document.get('noun', ELEMENT))} is in a set.")
    else:
        flow.paragraph("note:why", VIEWS[document["view"]].remark(document, index))
    return flow.scene()


def _names(flow: Flow, elements: Sequence[str], most: int) -> None:
    for number, element in enumerate(elements[:most], 1):
        text = shorten(element, TEXT_SIZE, min(_WIDEST_NAME, 0.9 * flow.width))
        width = text_width(text, TEXT_SIZE)
        name = Text(
            key=f"element:{element}",
            role="element",
            elements=(element,),
            hint=element,
            text=text,
            x=0,
            y=0,
            size=TEXT_SIZE,
        )
        # The comma is a mark of its own, as the name may travel into a set during playback.
        comma = [flow.note(f"note:comma:{element}", ",", width)] if number < len(elements) else []
        flow.put(width + text_width(",", TEXT_SIZE), name, *comma)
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
        size=TEXT_SIZE,
        colour=MUTED,
    )
