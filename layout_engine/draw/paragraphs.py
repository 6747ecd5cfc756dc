"""Lines of text that flow into a given width."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from layout_engine.draw.geometry import moved
from layout_engine.draw.scene import INK, MUTED, Dot, Mark, Paint, Scene, Text
from layout_engine.draw.text import TEXT_SIZE, shorten, text_width

# Lengths are diagram units.
SWATCH = 4  # half the side of a sample of colour
SPACE = 6  # between the items of a list
_LEADING = 1.25  # of the size
_PARAGRAPH_GAP = 3


@dataclass(slots=True)
class Flow:
    """Sets marks from left to right, in lines of a given width."""

    width: float
    size: float = TEXT_SIZE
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
        self.put(text.x + text_width(text.text, self.size, text.bold), text)

    def note(self, key: str, text: str, x: float = 0.0, colour: Paint = MUTED) -> Text:
        return Text(key=key, role="note", text=text, x=x, y=0, size=self.size, colour=colour)

    def paragraph(
        self,
        key: str,
        sentence: str,
        *bullet: Mark,
        colour: Paint = MUTED,
        most_lines: int | None = None,
        bold: bool = False,
    ) -> None:
        """The first line has the key itself. An empty sentence takes no room."""
        indent = self.size if bullet else 0.0
        lines = wrapped(sentence, self.size, self.width - indent, most_lines, bold)
        for number, line in enumerate(lines):
            text = self.note(f"{key}:{number}" if number else key, line, indent, colour)
            self.put(self.width, replace(text, bold=bold), *(() if number else bullet))
        if lines:
            self.end_paragraph()

    def sentences(self, key: str, text: str) -> None:
        """A paragraph whose lines end between its sentences, if that takes no more of them."""
        lines: list[str] = []
        for sentence in filter(None, re.split(r"(?<=\.) ", text.strip())):
            if lines and text_width(f"{lines[-1]} {sentence}", self.size) <= self.width:
                lines[-1] += f" {sentence}"
            else:
                lines += wrapped(sentence, self.size, self.width)
        if not lines or len(lines) > len(wrapped(text, self.size, self.width)):
            self.paragraph(key, text)
            return
        for number, line in enumerate(lines):
            self.put(self.width, self.note(f"{key}:{number}" if number else key, line))
        self.end_paragraph()

    def run_on(self, key: str, sentence: str) -> None:
        """End the paragraph with a sentence: on this line if it fits, or else from the next."""
        if self.x + text_width(sentence, self.size) > self.width:
            self.paragraph(key, sentence)
        else:
            self.write(self.note(key, sentence))
            self.end_paragraph()

    def key(self, key: str, title: str, entries: Sequence[tuple[str, Paint]], most: int) -> None:
        """A paragraph of names, each after a dot of its colour."""
        if title:
            self.write(self.note(key, shorten(f"{title}:", self.size, self.width)))
        indent = 2 * SWATCH + SPACE / 2
        for number, (name, paint) in enumerate(entries[:most]):
            own, text = f"{key}:{number}", shorten(name, self.size, self.width - indent)
            dot = Dot(key=f"{own}:swatch", role="note", x=SWATCH, y=0, radius=SWATCH, fill=paint)
            self.put(indent + text_width(text, self.size), dot, self.note(own, text, indent, INK))
            self.x += SPACE / 2
        if hidden := len(entries[most:]):
            self.write(self.note(f"{key}:more", f"+ {hidden:,} more"))
        self.end_paragraph()

    def end_paragraph(self) -> None:
        self.x, self.y = 0.0, self.y + self.leading * self.size + _PARAGRAPH_GAP

    def scene(self) -> Scene:
        return Scene((0, 0, self.width, self.y), tuple(self.marks))


def wrapped(
    sentence: str, size: float, width: float, most_lines: int | None = None, bold: bool = False
) -> list[str]:
    lines: list[str] = []
    # A number stays on one line with its percent sign.
    for word in sentence.replace(" %", "\0%").split():
        word = word.replace("\0%", " %")
        if lines and text_width(f"{lines[-1]} {word}", size, bold) <= width:
            lines[-1] += f" {word}"
        else:
            lines += _broken(word, size, width, bold)
    if most_lines is not None and len(lines) > most_lines:
        lines[most_lines - 1 :] = [shorten(" ".join(lines[most_lines - 1 :]), size, width, bold)]
    return lines


def _broken(word: str, size: float, width: float, bold: bool) -> Iterator[str]:
    """A word in pieces that fit the width, as an address or Chinese may need."""
    start, used = 0, 0.0
    for end, letter in enumerate(word):
        advance = text_width(letter, size, bold)
        if used and used + advance > width:
            yield word[start:end]
            start, used = end, 0.0
        used += advance
    yield word[start:]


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
