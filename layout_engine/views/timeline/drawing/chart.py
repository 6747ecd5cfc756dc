"""A timeline's picture, worked out once for files and for the browser.

The origin is the top left of the body, where time runs. The rows' names lie left of it, and the
timestamps and the sets' names above. The browser stretches the body sideways to fill its window.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from layout_engine.draw.scene import INK, Mark, Paint

# Lengths are diagram units, which are pixels on a screen.
NAME_SIZE, TICK_SIZE, COUNT_SIZE = 12, 12, 10
TICKS_HEIGHT = 26
MARGIN = 10  # left and right of the rows' names; the first column's labels may reach into it
STRIPE, BAR, STAY, QUIET = "#f5f7f9", "#a9b4c0", "#dbe1e7", "#55606b"
LEFT_ONLY, GATHERED, TURNOVER = "#39434d", "#a3acb7", "#7c8896"

BandKind = Literal[
    "bar",  # a row's count at a timestamp, as its thickness
    "length",  # the same as its length, where there is one timestamp
    "stay",
    "move",
    "appear",  # or in rows of sets, join
    "vanish",  # or leave
    "spell",  # an element's unbroken time in a set
]


class Band(NamedTuple):
    """A strip whose top edge runs from (x0, y0) to (x1, y1). A flow begins at `at`."""

    kind: BandKind
    x0: float
    y0: float
    x1: float
    y1: float
    thickness: float
    paint: Paint
    at: int  # a timestamp's index
    source: int | None  # rows
    target: int | None
    number: int  # of elements; in a spell, of timestamps
    opacity: float = 1.0


class Label(NamedTuple):
    """A text in the body or above it. It has room once the body is stretched `stretch` times."""

    text: str
    x: float
    y: float
    size: float = COUNT_SIZE
    stretch: float = 0.0
    paint: Paint = INK
    anchor: Literal["start", "middle", "end"] = "middle"


class Row(NamedTuple):
    top: float
    height: float

    @property
    def middle(self) -> float:
        return self.top + self.height / 2


@dataclass(frozen=True, slots=True)
class Side:
    """The names of the rows. `overhang` is how far slanted names reach over the body."""

    marks: Sequence[Mark]
    width: float
    header: float = TICKS_HEIGHT
    overhang: float = 0.0
    note: str = ""  # what the names leave out


@dataclass(frozen=True, slots=True)
class Body:
    """`numbers` are the labels that give counts, and `rooms` the stretch that a column's need."""

    width: float
    rows: Sequence[Row]
    bands: Sequence[Band]
    numbers: Sequence[Label]
    labels: Sequence[Label]
    rooms: Sequence[float] = ()

    @property
    def height(self) -> float:
        return sum(row.height for row in self.rows)


@dataclass(frozen=True, slots=True)
class Chart:
    side: Side
    body: Body
    notes: Sequence[str]  # how to read it, and what it gathers


def stacked(heights: Sequence[float]) -> list[Row]:
    rows, top = [], 0.0
    for height in heights:
        rows.append(Row(top, height))
        top += height
    return rows
