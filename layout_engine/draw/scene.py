"""A picture as plain shapes and text, in diagram units with y growing downward.

A scene names sets instead of their colours, so one scene serves every choice of colours.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # x0, y0, x1, y1
Show = Mapping[str, bool | int | str | None]  # the overlays and stages to draw
Role = Literal[
    "ground",  # a set's tint, and the veil that dims those under it
    "set",  # a set's outline
    "blank",  # covers the tints of a zone where no element lives
    "label",  # a set's name, and the tab behind it
    "group",  # a group's card
    "element",  # an element's name, picture or vertex
    "more",  # "+ 831 more": stands for the elements that are not shown
    "count",  # the number of a group's elements, or their share
    "dot",  # one membership of a group
    "link",  # joins the pieces of a split set
    "overlay",  # shading of zones or depths
    "note",  # titles, legends and anything else that does not react
]

INK = "#1f2933"
MUTED = "#5c6670"
FAINT = "#c3cad1"


@dataclass(frozen=True, slots=True)
class SetPaint:
    """A set's colour: solid, a light see-through tint, dark enough to write in on white ("ink"),
    or black or white to write on it."""

    name: str
    use: Literal["solid", "tint", "ink", "contrast"] = "solid"


Paint = SetPaint | str  # a str is "#rrggbb"


@dataclass(frozen=True, slots=True, kw_only=True)
class Mark:
    """What all marks have.

    `key` is unique in a scene, and the same in every frame for the same thing: playback moves
    marks with equal keys and fades the rest. `sets` and `elements` say what the mark stands for,
    for highlighting; an element's mark lists the element's sets. `hint` is its tooltip.
    """

    key: str
    role: Role
    sets: tuple[str, ...] = ()
    elements: tuple[str, ...] = ()
    hint: str = ""
    opacity: float = 1.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Shape(Mark):
    """Rings filled even-odd, or open lines."""

    rings: tuple[tuple[Point, ...], ...]
    closed: bool = True
    fill: Paint | None = None
    stroke: Paint | None = None
    stroke_width: float = 1.0
    dashed: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Text(Mark):
    """One line of plain text, centred vertically on y. `detail` text shows only when zoomed in."""

    text: str
    x: float
    y: float
    size: float
    colour: Paint = INK
    anchor: Literal["start", "middle", "end"] = "start"
    detail: bool = False
    bold: bool = False
    angle: float = 0.0  # degrees anticlockwise about (x, y)


@dataclass(frozen=True, slots=True, kw_only=True)
class Dot(Mark):
    x: float
    y: float
    radius: float
    fill: Paint = INK


@dataclass(frozen=True, slots=True, kw_only=True)
class Image(Mark):
    box: Box
    uri: str


@dataclass(frozen=True, slots=True)
class Scene:
    """Marks from back to front, and a box that holds them all."""

    box: Box
    marks: tuple[Mark, ...]
    text_scale: float = 1.0  # of a diagram that is lettered to be seen from afar; notes follow it


def rectangle(box: Box) -> tuple[tuple[Point, ...], ...]:
    """The `rings` of a box."""
    x0, y0, x1, y1 = box
    return (((x0, y0), (x1, y0), (x1, y1), (x0, y1)),)
