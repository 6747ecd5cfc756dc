"""Lines of text that flow into a given width."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from layout_engine.draw.geometry import moved
from layout_engine.draw.scene import MUTED, Mark, Paint, Scene, Text
from layout_engine.draw.text import shorten, text_width

# Lengths are diagram units.
NOTE_SIZE = 12
SPACE = 6  # between the items of a list
_LEADING = 1.5  # of the size
_PARAGRAPH_GAP = 4


@dataclass(slots=True)
class Flow:
    """Sets marks from left to right, in lines of a given width."""

    width: float
    size: float = NOTE_SIZE
    leading: float = _LEADING
    marks: list[Mark] = field(default_factory=list)
    x: float = 0.0
    y: float = 0.0

    def put(self, width: float, *marks: Mark) -> None:
        """Place marks, given relative to the left end of a line's middle, on one line."""
        if self.x and self.x + width > self.width:
            self.x, self.y = 0.0, self.y + self.leading * self.size
        self.marks += [moved(mark, self.x, self.y + self.leading * self.size / 2) for mark in marks]
        self.x += width + SPACE

    def write(self, text: Text) -> None:
        self.put(text.x + text_width(text.text, self.size), text)

    def note(self, key: str, text: str, x: float = 0.0, colour: Paint = MUTED) -> Text:
        return Text(key=key, role="note", text=text, x=x, y=0, size=self.size, colour=colour)

    def paragraph(
        self,
        key: str,
        sentence: str,
        *bullet: Mark,
        colour: Paint = MUTED,
        most_lines: int | None = None,
    ) -> None:
        """The first line has the key itself. An empty sentence takes no room."""
        indent = 1.3 * self.size if bullet else 0.0
        lines = wrapped(sentence, self.size, self.width - indent, most_lines)
        for number, line in enumerate(lines):
            text = self.note(f"{key}:{number}" if number else key, line, indent, colour)
            self.put(self.width, text, *(() if number else bullet))
        if lines:
            self.end_paragraph()

    def end_paragraph(self) -> None:
        self.x, self.y = 0.0, self.y + self.leading * self.size + _PARAGRAPH_GAP

    def scene(self) -> Scene:
        return Scene((0, 0, self.width, self.y), tuple(self.marks))


def wrapped(sentence: str, size: float, width: float, most_lines: int | None = None) -> list[str]:
    lines: list[str] = []
    # A number stays on one line with its percent sign.
    for word in sentence.replace(" %", "\0%").split():
        word = word.replace("\0%", " %")
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    if most_lines is not None and len(lines) > most_lines:
        lines[most_lines - 1 :] = [" ".join(lines[most_lines - 1 :])]
    return [shorten(line, size, width) for line in lines]


def stacked(blocks: Iterable[Scene], gap: float = 0.0) -> Scene:
    """Scenes that start at the origin, one under the other. Empty ones take no room."""
    marks: list[Mark] = []
    width, y = 0.0, 0.0
    for block in blocks:
        if block.marks:
            y += gap if marks else 0
            marks += [moved(mark, 0, y) for mark in block.marks]
            width, y = max(width, block.box[2]), y + block.box[3]
    return Scene((0, 0, width, y), tuple(marks))
