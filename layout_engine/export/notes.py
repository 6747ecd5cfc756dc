"""What a diagram cannot show, written under it: elements in no set, empty sets, why it is split."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from layout_engine.document.types import FrameHeader
from layout_engine.draw.geometry import moved
from layout_engine.draw.scene import MUTED, Dot, Mark, Scene, SetPaint, Text
from layout_engine.draw.text import shorten, text_width

# Lengths are diagram units.
_SIZE = 12
_LINE_HEIGHT = 18
_PARAGRAPH_GAP = 4
_SPACE = 6  # between the items of a list
_SWATCH_RADIUS = 4
_WIDEST_NAME = 240
_MOST_NAMES = 40  # in one list


@dataclass(slots=True)
class _Flow:
    """Sets marks from left to right, in lines of a given width."""

    width: float
    marks: list[Mark] = field(default_factory=list)
    x: float = 0.0
    y: float = 0.0

    def put(self, width: float, *marks: Mark) -> None:
        """Place marks, given relative to the left end of a line's middle, on one line."""
        if self.x and self.x + width > self.width:
            self.x, self.y = 0.0, self.y + _LINE_HEIGHT
        self.marks += [moved(mark, self.x, self.y + _LINE_HEIGHT / 2) for mark in marks]
        self.x += width + _SPACE

    def write(self, text: Text) -> None:
        self.put(text.x + text_width(text.text, _SIZE), text)

    def end_paragraph(self) -> None:
        self.x, self.y = 0.0, self.y + _LINE_HEIGHT + _PARAGRAPH_GAP


def notes(frame: FrameHeader, remark: str, width: float, drawn: Collection[str]) -> Scene:
    """A frame's notes, from the origin down. `drawn` are the elements that its diagram shows."""
    flow = _Flow(width)
    if outside := [element for element in frame["outside"] if element not in drawn]:
        _outside(flow, outside)
    if frame["empty_sets"]:
        _empty_sets(flow, frame["empty_sets"])
    if remark:
        for number, line in enumerate(_wrapped(remark, width)):
            flow.put(width, _note(f"why:{number}", line))
        flow.end_paragraph()
    return Scene((0, 0, width, flow.y), tuple(flow.marks))


def _outside(flow: _Flow, elements: Sequence[str]) -> None:
    flow.write(_note("outside", "In no set:"))
    shown, hidden = elements[:_MOST_NAMES], tuple(elements[_MOST_NAMES:])
    for number, element in enumerate(shown, 1):
        text = shorten(element, _SIZE, _WIDEST_NAME)
        width = text_width(text, _SIZE)
        name = Text(
            key=f"element:{element}",
            role="element",
            elements=(element,),
            hint=element,
            text=text,
            x=0,
            y=0,
            size=_SIZE,
        )
        # The comma is a mark of its own, as the name may travel into a set during playback.
        comma = [_note(f"comma:{element}", ",", width)] if number < len(elements) else []
        flow.put(width + text_width(",", _SIZE), name, *comma)
    if hidden:
        flow.write(
            Text(
                key="more:outside",
                role="more",
                elements=hidden,
                text=f"+ {len(hidden):,} more",
                x=0,
                y=0,
                size=_SIZE,
                colour=MUTED,
            )
        )
    flow.end_paragraph()


def _empty_sets(flow: _Flow, names: Sequence[str]) -> None:
    flow.write(_note("empty", "Empty set:" if len(names) == 1 else "Empty sets:"))
    indent = 3 * _SWATCH_RADIUS
    for name in names[:_MOST_NAMES]:
        text = shorten(name, _SIZE, _WIDEST_NAME)
        swatch = Dot(
            key=f"swatch:{name}",
            role="note",
            x=_SWATCH_RADIUS,
            y=0,
            radius=_SWATCH_RADIUS,
            fill=SetPaint(name),
        )
        label = Text(
            key=f"empty:{name}", role="note", hint=name, text=text, x=indent, y=0, size=_SIZE
        )
        flow.put(indent + text_width(text, _SIZE) + _SPACE, swatch, label)
    if hidden := names[_MOST_NAMES:]:
        flow.write(_note("empty-more", f"+ {len(hidden):,} more"))
    flow.end_paragraph()


def _wrapped(sentence: str, width: float) -> list[str]:
    lines: list[str] = []
    for word in sentence.split():
        if lines and text_width(f"{lines[-1]} {word}", _SIZE) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(shorten(word, _SIZE, width))
    return lines


def _note(key: str, text: str, x: float = 0.0) -> Text:
    return Text(key=f"note:{key}", role="note", text=text, x=x, y=0, size=_SIZE, colour=MUTED)
