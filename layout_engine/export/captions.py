"""The words round the diagrams of one export, and the emphasis within them.

Sheets, pages and movies arrange these pieces, each in its own way.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document
from layout_engine.draw.scene import FAINT, INK, Dot, Mark, Scene, Shape, Show, rectangle
from layout_engine.draw.text import text_width
from layout_engine.export.emphasis import (
    CHANGE_COLOURS,
    ELEMENT_HIGHLIGHT,
    GAIN,
    LOSS,
    SET_HIGHLIGHT,
    Highlight,
    Step,
    emphasised,
    tag_box,
    tint,
)
from layout_engine.export.notes import MOST_NAMES, notes
from layout_engine.export.options import ExportOptions
from layout_engine.export.paragraphs import SPACE, Flow, stacked
from layout_engine.model.changes import changes, moves, news
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.wording import counted, listed
from layout_engine.views.protocol import AnyView
from layout_engine.views.registry import VIEWS

# Lengths are diagram units.
TITLE_SIZE, _LONG_TITLE_SIZE, _TITLE_LEADING, _MOST_TITLE_LINES = 28, 20, 1.2, 3
_NEWS_SIZE, _NEWS_LEADING, _MOST_LINES = 14, 1.3, 4
_TAG_WORDS = {
    "joined": "joined a set",
    "left": "left one",
    "moved": "did both",
    "appeared": "is new",
}
_SWATCH = 5  # half its side
MOST_NEWS = 3  # sentences
_MOST_NAMED = 12  # elements in a move; more are only counted
_MOST_FOLLOWED = 6  # names that are written out
_FEW = 3  # highlighted elements, each of which is worth a sentence


@dataclass(frozen=True, slots=True)
class Panel:
    """A frame in an export. Its changes are told since the frame `before`, if there is one."""

    index: int
    before: int | None
    diagram: Scene


def title(text: str, width: float) -> Scene:
    size = TITLE_SIZE if text_width(text, TITLE_SIZE) <= width else _LONG_TITLE_SIZE
    flow = Flow(width, size, _TITLE_LEADING)
    flow.paragraph("title", text, colour=INK, most_lines=_MOST_TITLE_LINES)
    return flow.scene()


class Captions:
    """Blocks of text start at the origin, and are as wide as they are told."""

    def __init__(self, document: Document, options: ExportOptions) -> None:
        self.document, self.options = document, options
        self.view: AnyView = VIEWS[document["view"]]
        self.data = Dataset.as_drawn(document)
        self.highlight = Highlight.within(options.highlight, document, self.data)

    def panel(self, index: int, before: int | None) -> Panel:
        diagram = self.view.scene(self.document, index, self.options.show)
        return Panel(index, before if self.options.tells_changes else None, diagram)

    def panels(self, indices: Sequence[int]) -> list[Panel]:
        """Each follows the one before it, and the first its neighbour in the layout."""
        befores = [indices[0] - 1 if indices[0] else None, *indices]
        return list(map(self.panel, indices, befores))

    def picture(self) -> Scene | None:
        """The one picture of a view that does not play. It draws the highlight itself."""
        chosen = {"highlight": "\n".join(self.highlight.names), "timestamp": self.options.timestamp}
        show: Show = {**self.options.show, **{key: v for key, v in chosen.items() if v}}
        return self.view.picture(self.document, show)

    def step(self, panel: Panel) -> Step:
        return Step() if panel.before is None else Step.between(*self._ends(panel))

    def diagram(self, panel: Panel) -> Scene:
        return emphasised(panel.diagram, self.highlight, self.step(panel))

    def title(self, panel: Panel, width: float) -> Scene:
        return title(self.data.timestamps[panel.index], width)

    def news(self, panel: Panel, width: float, most: int = MOST_NEWS) -> Scene:
        """What changed. The swatch before a sentence explains the colour of its movers' tags."""
        flow = Flow(width, _NEWS_SIZE, _NEWS_LEADING)
        if panel.before is None:
            return flow.scene()
        before, after = self._ends(panel)
        lines = self._news(before, after, most)
        if lines[0][1] and (panel.index - panel.before > 1 or self.options.timestamp is not None):
            flow.paragraph("news:since", f"Since {before.timestamp}:", most_lines=2)
        for number, (line, colour) in enumerate(lines):
            key = f"news:{number}"
            if colour is None:
                flow.paragraph(key, line, most_lines=2)
            else:
                dot = Dot(key=f"{key}:dot", role="note", x=_SWATCH, y=0, radius=4, fill=colour)
                flow.paragraph(key, line, dot, colour=INK, most_lines=_MOST_LINES)
        return flow.scene()

    def notes(self, panel: Panel, width: float, most_names: int = MOST_NAMES) -> Scene:
        listed_notes = notes(self.document, panel.index, panel.diagram, width, most_names)
        named = {
            element
            for mark in (*panel.diagram.marks, *listed_notes.marks)
            if mark.role == "element"
            for element in mark.elements
        }
        flow = Flow(width)
        for number, line in enumerate(self._whereabouts(self.data.frames[panel.index], named)):
            key = f"followed:{number}"
            flow.paragraph(key, line, _swatch(key, ELEMENT_HIGHLIGHT), colour=INK, most_lines=3)
        return stacked([flow.scene(), emphasised(listed_notes, self.highlight, self.step(panel))])

    def footer(self, indices: Sequence[int], width: float, remark: str = "") -> Scene:
        """What is left out of these frames, how to read them, and what is highlighted."""
        flow = Flow(width)
        frames = [self.document["frames"][i] for i in indices]
        line = focus_line({**self.document, "frames": frames})
        flow.paragraph("note:focus", line and f"{line}.", colour=INK)
        flow.paragraph("note:remark", remark, colour=INK)
        flow.paragraph("note:legend", self._legend)
        if self._marks_changes and self.document.get("cards") != "counts":
            _tag_legend(flow)
        for noun, chosen, colour in (
            ("element", self.highlight.elements, ELEMENT_HIGHLIGHT),
            ("set", self.highlight.sets, SET_HIGHLIGHT),
        ):
            if names := [name for name in self.highlight.names if name in chosen]:
                words = f"Highlighted: {_told(names, noun)}"
                swatch = [_swatch(noun, colour)] if self.view.plays else []
                flow.paragraph(f"note:{noun}s", words, *swatch, most_lines=_MOST_LINES)
        if absent := _told(self.highlight.absent, "name"):
            words = f"Not highlighted, as this layout leaves them out: {absent}"
            flow.paragraph("note:absent", words, most_lines=3)
        return flow.scene()

    @property
    def _marks_changes(self) -> bool:
        return self.options.tells_changes and self.view.plays and len(self.data.frames) > 1

    @cached_property
    def _legend(self) -> str:
        legend = self.view.legend(self.document, self.options.show)
        if self._marks_changes and self.document.get("cards") == "counts":
            return f"{legend} A badge gives a group's gain or loss."
        return legend

    def _ends(self, panel: Panel) -> tuple[Frame, Frame]:
        return self.data.frames[panel.before or 0], self.data.frames[panel.index]

    def _news(self, before: Frame, after: Frame, most: int) -> list[tuple[str, str | None]]:
        """Sentences with their colours. What the user follows is told first."""
        if not (gathered := moves(before, after)):
            colours = [GAIN if c.kind == "grew" else LOSS for c in changes(before, after)[:most]]
            return list(zip_longest(news(before, after, most), colours))
        elements, sets = self.highlight.elements, self.highlight.sets
        elements = elements if len(elements) <= _FEW else frozenset()
        gathered.sort(
            key=lambda m: elements.isdisjoint(m.elements) and sets.isdisjoint(m.left + m.joined)
        )
        lines: list[tuple[str, str | None]] = []
        for number, move in enumerate(gathered[: most + (len(gathered) == most + 1)]):
            names = tuple(sorted(move.elements, key=lambda name: name not in elements))
            most_named = _MOST_NAMED if number < most else 1  # a last move is as short as its count
            if len(names) > most_named and names[0] not in elements:
                names = (counted(len(names), "element"),)
            lines.append((replace(move, elements=names).sentence(), CHANGE_COLOURS[move.kind]))
        untold = sum(len(move.elements) for move in gathered[len(lines) :])
        return [*lines, (f"and {counted(untold, 'other change')}", None)] if untold else lines

    def _whereabouts(self, frame: Frame, named: set[str]) -> Iterator[str]:
        """Where the highlighted elements are, if the picture does not name them."""
        chosen = self.highlight.elements
        omitted = {e for group in frame.omitted for e in chosen.intersection(group.elements)}
        if len(chosen) > _FEW:
            if omitted:
                yield f"Highlighted, but in groups that are not drawn: {len(omitted):,}"
            return
        places = frame.whole().memberships() if chosen else {}
        for element in sorted(chosen - named):
            if element not in places:
                yield f"{element} is not in the data at this time"
            else:
                sets = listed(self.data.ordered(places[element])) or "none of these sets"
                hidden = ", a group that is not drawn" if element in omitted else ""
                yield f"{element} is in {sets}{hidden}"


def rule(key: str, width: float) -> Scene:
    """A line across a cell, which shows how far a frame's parts may reach."""
    line = Shape(key=key, role="note", rings=(((0, 0), (width, 0)),), closed=False, stroke=FAINT)
    return Scene((0, 0, width, 2), (line,))


def _tag_legend(flow: Flow) -> None:
    for kind, words in _TAG_WORDS.items():
        text = flow.note(f"note:{kind}", words, SPACE / 3)
        tag = rectangle(tag_box(text))
        behind = Shape(
            key=f"{text.key}:swatch", role="note", rings=tag, fill=tint(CHANGE_COLOURS[kind])
        )
        flow.put(tag_box(text)[2], behind, replace(text, colour=INK))
    flow.end_paragraph()


def _told(names: Sequence[str], noun: str) -> str:
    return listed(names) if len(names) <= _MOST_FOLLOWED else counted(len(names), noun)


def _swatch(key: str, colour: str) -> Mark:
    square = rectangle((0, -_SWATCH, 2 * _SWATCH, _SWATCH))
    return Shape(key=f"{key}:swatch", role="note", rings=square, fill=colour)
