"""The author's notes: beside their diagram or under it, each with a line to what it is about."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from layout_engine.document.types import Note
from layout_engine.draw.geometry import extent, grown, hull, moved, sides
from layout_engine.draw.paragraphs import Flow
from layout_engine.draw.scene import INK, Box, Dot, Mark, Scene, Shape, Text
from layout_engine.export.emphasis import tag_box
from layout_engine.export.leaders import leader

# Diagram units
SIDE_WIDTH = 190  # that notes beside a diagram like to have, with their distance from it
_NARROWEST, _WIDEST = 110, 300  # of a note's text
_DISTANCE, _INSET = 12, 4  # from the diagram and from other notes; from a note's rule to its text
_LINE_WIDTH, _TIP_RADIUS = 0.8, 2.0
_TIPS_ON_CURVE = 40


@dataclass(frozen=True, slots=True)
class _Callout:
    text: Scene  # in its place
    rule: Box  # a line along the text's side that faces the diagram
    goals: Sequence[Box]


@dataclass(frozen=True, slots=True)
class Callouts:
    """Notes in their places round a diagram, in its coordinates."""

    diagram: Scene
    placed: Sequence[_Callout]

    @classmethod
    def of(cls, notes: Sequence[Note], diagram: Scene, width: float) -> Callouts:
        """They stay within the width from the diagram's left side."""
        subjects = [_subject(note, diagram) for note in notes]
        spare = width - sides(diagram.box)[0] - _DISTANCE - _INSET
        if spare >= _NARROWEST:
            return cls(diagram, list(_beside(subjects, diagram.box, min(spare, _WIDEST))))
        return cls(diagram, list(_under(subjects, diagram.box, width)))

    @property
    def box(self) -> Box:
        """Of the diagram with its notes."""
        return hull([self.diagram.box, *(callout.text.box for callout in self.placed)])

    def marks(self) -> list[Mark]:
        marks: list[Mark] = []
        for number, callout in enumerate(self.placed):
            x0, y0, x1, y1 = callout.rule
            marks += [moved(mark, 0, 0, f"story:{number}:") for mark in callout.text.marks]
            marks.append(_line(f"story:{number}:rule", ((x0, y0), (x1, y1))))
        for number, callout in enumerate(self.placed):
            if callout.goals:
                obstacles = (*self.diagram.marks, *marks)
                way = leader(callout.rule, callout.goals, obstacles, grown(self.box, _INSET))
                (x, y), key = way[-1], f"story:{number}"
                tip = Dot(key=f"{key}:tip", role="note", x=x, y=y, radius=_TIP_RADIUS)
                marks += [_line(f"{key}:leader", way), tip]
        return marks


@dataclass(frozen=True, slots=True)
class _Subject:
    words: str
    goals: Sequence[Box]
    middle: tuple[float, float]

    def text(self, width: float) -> Scene:
        flow = Flow(width)
        flow.paragraph("text", self.words, colour=INK)
        return Scene((0, 0, max(extent(m)[2] for m in flow.marks), flow.y), tuple(flow.marks))


def _subject(note: Note, diagram: Scene) -> _Subject:
    """A line goes to an element's name or else its group, or to a set's border.

    Unless it ends at the name or the border, the note says whom it is about.
    """
    about, words = note.get("about"), note["text"]
    marks = diagram.marks if about is not None else ()
    outlines = [mark for mark in marks if mark.role == "set" and about in mark.sets]
    own = [mark for mark in marks if about in mark.elements]
    names = [
        grown(tag_box(mark), 1) for mark in own if mark.role == "element" and isinstance(mark, Text)
    ]
    goals = [box for mark in outlines for box in _on_outline(mark)] or names
    if not goals and about is not None:
        words = words if about in words else f"{about}: {words}"
        goals = [_of_group(mark, diagram) for mark in own[:1]]
    x0, y0, x1, y1 = hull(goals or [diagram.box[:2] * 2])
    return _Subject(words, goals, ((x0 + x1) / 2, (y0 + y1) / 2))


def _on_outline(mark: Mark) -> list[Box]:
    if not isinstance(mark, Shape) or [len(ring) for ring in mark.rings] == [4]:
        return [extent(mark)]
    points = [point for ring in mark.rings for point in ring]
    return [(*point, *point) for point in points[:: 1 + len(points) // _TIPS_ON_CURVE]]


def _of_group(mark: Mark, diagram: Scene) -> Box:
    """A zone of curves is not painted, so the line goes to what is written in it."""
    if isinstance(mark, Shape) and mark.fill is None:
        inside = (m for m in diagram.marks if isinstance(m, Text) and m.sets == mark.sets)
        mark = next((text for text in inside if text.role != "label"), mark)
    return extent(mark)


def _beside(subjects: Sequence[_Subject], diagram: Box, width: float) -> Iterator[_Callout]:
    """Each is level with its subject, as far as the others allow."""
    ordered = sorted(subjects, key=lambda subject: subject.middle[1])
    texts = [subject.text(width) for subject in ordered]
    x, top = diagram[2] + _DISTANCE, diagram[1]
    needed = sum(text.box[3] + _DISTANCE for text in texts) - _DISTANCE
    for subject, text in zip(ordered, texts, strict=True):
        height = text.box[3]
        top = max(top, min(subject.middle[1] - height / 2, diagram[3] - needed))
        yield _Callout(_at(text, x + _INSET, top), (x, top, x, top + height), subject.goals)
        top, needed = top + height + _DISTANCE, needed - height - _DISTANCE


def _under(subjects: Sequence[_Subject], diagram: Box, width: float) -> Iterator[_Callout]:
    """In rows, each below its subject as far as the others allow."""
    in_row = max(1, int((width + _DISTANCE) // (_NARROWEST + _DISTANCE)))
    top = diagram[3] + _DISTANCE
    for first in range(0, len(subjects), in_row):
        row = sorted(subjects[first : first + in_row], key=lambda subject: subject.middle[0])
        share = (width + _DISTANCE) / len(row)
        texts = [subject.text(share - _DISTANCE) for subject in row]
        for column, (subject, text) in enumerate(zip(row, texts, strict=True)):
            left, wide = diagram[0] + column * share, text.box[2]
            x = max(left, min(subject.middle[0] - wide / 2, left + share - _DISTANCE - wide))
            yield _Callout(_at(text, x, top + _INSET / 2), (x, top, x + wide, top), subject.goals)
        top += max(text.box[3] for text in texts) + _DISTANCE


def _at(text: Scene, x: float, y: float) -> Scene:
    marks = tuple(moved(mark, x, y) for mark in text.marks)
    return replace(text, box=(x, y, x + text.box[2], y + text.box[3]), marks=marks)


def _line(key: str, points: Sequence[tuple[float, float]]) -> Shape:
    line = Shape(key=key, role="note", rings=(tuple(points),), closed=False, stroke=INK)
    return replace(line, stroke_width=_LINE_WIDTH)
