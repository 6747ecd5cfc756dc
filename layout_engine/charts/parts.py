"""What all charts are made of: their subject, their words, and panels side by side."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from layout_engine.answers.findings.finding import Evidence
from layout_engine.draw.colours import value_colours
from layout_engine.draw.geometry import moved
from layout_engine.draw.labels import set_labels
from layout_engine.draw.paragraphs import Flow, stacked
from layout_engine.draw.scene import (
    INK,
    Box,
    Dot,
    Mark,
    Paint,
    Point,
    Scene,
    Shape,
    Text,
    rectangle,
)
from layout_engine.draw.text import TEXT_SIZE, shorten, text_width
from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import counted, plural

# Blue and brown stay apart for readers who lack a kind of cone, and neither says good or bad.
MORE, LESS, GRID = "#1d5a96", "#a85a1f", "#e3e7eb"
# Diagram units
LINE, GAP = 16, 10
_GUTTERS = (30, 18)  # between panels: across and down
_SWATCH = 14  # a dot and the gap after it
_MOST_KEYS = 12


@dataclass(frozen=True, slots=True)
class Subject:
    """The data, and if it is split, that of each value of the column."""

    data: Dataset
    parts: Mapping[str, Dataset]
    column: str = ""
    at: int | None = None  # the index of the timestamp that is asked for

    @property
    def period(self) -> str:
        return Evidence(self.data).period

    @property
    def many(self) -> str:
        return plural(self.data.noun)

    @property
    def colours(self) -> dict[str, str]:
        return value_colours(list(self.parts))

    def names(self, widest: float, *, bold: bool = False) -> dict[str, str]:
        """Each set's name, on one line."""
        labels = set_labels(self.data.sets, widest, 1, bold=bold)
        return {name: label.text for name, label in labels.items()}


@dataclass(frozen=True, slots=True)
class Plot:
    """A chart whose figures are counted. `draw` takes a width and the most height."""

    title: str
    subtitle: str
    note: str
    draw: Callable[[float, float], Scene]
    panelled: bool = False  # it gains by a wide room


def text(
    key: str,
    words: str,
    at: Point,
    colour: Paint = INK,
    anchor: Literal["start", "middle", "end"] = "start",
) -> Text:
    x, y = at
    return Text(
        key=key, role="note", text=words, x=x, y=y, size=TEXT_SIZE, colour=colour, anchor=anchor
    )


def width_of(words: str) -> float:
    return text_width(words, TEXT_SIZE)


def line(key: str, points: Sequence[Point], colour: Paint, width: float = 1.0) -> Shape:
    rings = (tuple(points),)
    return Shape(key=key, role="note", rings=rings, closed=False, stroke=colour, stroke_width=width)


def block(key: str, box: Box, fill: Paint, hint: str = "") -> Shape:
    return Shape(key=key, role="note", rings=rectangle(box), fill=fill, hint=hint)


def heading(name: str, paint: Paint | None, room: float) -> tuple[list[Mark], float]:
    """A panel's name in its first line, and where that ends."""
    x = 0 if paint is None else _SWATCH
    words = shorten(name, TEXT_SIZE, room - x, bold=True)
    marks: list[Mark] = [replace(text("name", words, (x, LINE / 2)), bold=True)]
    if paint is not None:
        marks.append(Dot(key="swatch", role="note", x=4.5, y=LINE / 2, radius=4.5, fill=paint))
    return marks, x + text_width(words, TEXT_SIZE, bold=True)


def key(title: str, entries: Sequence[tuple[str, Paint]], width: float) -> Scene:
    flow = Flow(width)
    flow.key("key", title, entries, _MOST_KEYS)
    return flow.scene()


def remark(sentence: str, width: float) -> Scene:
    flow = Flow(width)
    flow.paragraph("remark", sentence)
    return flow.scene()


def left_out(shown: int, every: int, which: str) -> str:
    if shown >= every:
        return ""
    return f"Shown: the {shown} of {counted(every, 'set')} {which}. The table has all."


def columns_for(panels: int, width: float, narrowest: float) -> tuple[int, float]:
    """As many as fit, less those that would not save a row; and the width of each."""
    most = max(1, min(panels, int((width + _GUTTERS[0]) // (narrowest + _GUTTERS[0]))))
    columns = math.ceil(panels / math.ceil(panels / most))
    return columns, (width - _GUTTERS[0] * (columns - 1)) / columns


def panel_height(panels: int, columns: int, room: float) -> float:
    rows = math.ceil(panels / columns)
    return (room - _GUTTERS[1] * (rows - 1)) / rows


def grid(panels: Sequence[Scene], columns: int) -> Scene:
    rows = []
    for first in range(0, len(panels), columns):
        row, x = panels[first : first + columns], 0.0
        marks: list[Mark] = []
        for number, panel in enumerate(row, first):
            marks += [moved(mark, x, 0, f"{number}/") for mark in panel.marks]
            x += panel.box[2] + _GUTTERS[0]
        height = max(panel.box[3] for panel in row)
        rows.append(Scene((0, 0, x - _GUTTERS[0], height), tuple(marks)))
    return stacked(rows, _GUTTERS[1])


def whole(width: float, *blocks: Scene) -> Scene:
    scene = stacked(blocks, GAP)
    return Scene((0, 0, max(width, round(scene.box[2], 3)), scene.box[3]), scene.marks)


def rest(height: float, *blocks: Scene) -> float:
    """The height that these leave."""
    return height - sum(each.box[3] + GAP for each in blocks if each.marks)


def fitting(
    draw: Callable[[int], Scene], most: int, least: int, room: tuple[float, float]
) -> Scene:
    """The chart with as many sets as the room holds."""
    for count in range(most, least, -1):
        if (scene := draw(count)).box[2] <= room[0] and scene.box[3] <= room[1] + 1e-6:
            return scene
    return draw(min(most, least))
