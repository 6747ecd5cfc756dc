"""A timeline's picture, worked out once for files and for the browser.

The origin is the top left of the body, where time runs. The rows' names lie left of it, and the
timestamps and the sets' names above. The browser stretches the body sideways to fill its window.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from layout_engine.draw.scene import INK, Mark, Paint
from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import weighed
from layout_engine.views.timeline.document import FlowRecord, TimelineRecord

# Lengths are diagram units. All text has the smallest size of type.
TICKS_HEIGHT = 32
MARGIN = 12  # left and right of the rows' names; the first column's labels may reach into it
LINE, DIGITS = 12.5, 11  # the height of a line of numbers, and the least of a bar that holds one
THINNEST = 1.0
STRIPE, BAR, STAY, QUIET = "#f6f8fa", "#b4bec9", "#e1e6eb", "#55606b"
LEFT_ONLY, GATHERED, TURNOVER, STUB = "#39434d", "#a3acb7", "#8f9aa6", "#7c8896"

BandKind = Literal[
    "bar",  # a row's amount at a timestamp, as its thickness
    "length",  # the same as its length, where there is one timestamp
    "stay",
    "move",
    "minor",  # a move that shows only on demand
    "out",  # the stub of the minor moves that leave a bar,
    "in",  # and of those that enter it
    "appear",  # or in rows of sets, join
    "vanish",  # or leave
    "spell",  # an element's unbroken time in a set
    "part",  # of a bar or a move: one value of `colour_by`
    "break",  # across a bar that is not to scale
]
BACK_TO_FRONT = (
    *("stay", "appear", "vanish", "out", "in", "minor", "move"),
    *("bar", "length", "spell", "part", "break"),
)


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
    weight: float | None = None
    taper: float = 1.0  # its thickness at x1, over that at x0

    @property
    def amount(self) -> float:
        return self.number if self.weight is None else self.weight


class Label(NamedTuple):
    """A text in the body or above it. It has room once the body is stretched `stretch` times."""

    text: str
    x: float
    y: float
    stretch: float = 0.0
    paint: Paint = INK
    anchor: Literal["start", "middle", "end"] = "middle"
    ribbon: tuple[int, int | None, int | None] | None = None  # the step and the rows that it counts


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
    notes: Sequence[str] = ()  # what the names leave out
    margin: float = MARGIN


@dataclass(frozen=True, slots=True)
class Body:
    """`numbers` are the labels that give amounts, and `rooms` the stretch that a column's need."""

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
    reading: str  # how to read it
    notes: Sequence[str]  # what it gathers or leaves out
    keys: Sequence[tuple[str, Paint]]  # the colours that the names of the rows do not explain


def stacked(heights: Sequence[float]) -> list[Row]:
    rows, top = [], 0.0
    for height in heights:
        rows.append(Row(top, height))
        top += height
    return rows


def amounts(record: TimelineRecord) -> Sequence[Sequence[float]]:
    """What the bars stand for: weights if there are any, else counts."""
    return record.get("weights", record["counts"])


def amount_of(flow: FlowRecord) -> float:
    return flow.get("weight", flow["count"])


def written(amount: float, data: Dataset) -> str:
    return weighed(amount, data.unit, bare=True) if data.weighted else f"{amount:,.0f}"


def oversized(record: TimelineRecord) -> set[int]:
    """The rows of those in no set and of the rest, if they would take the scale from the others."""
    peaks = [max(sizes) for sizes in zip(*amounts(record), strict=True)]
    loose = {i for i, row in enumerate(record["rows"]) if not row.get("sets")}
    largest = max((peak for i, peak in enumerate(peaks) if i not in loose), default=0)
    return {i for i in loose if 0 < largest < peaks[i]}


def divided(band: Band, parts: Sequence[float], paints: Sequence[Paint]) -> list[Band]:
    """The band's parts, from its top or, in a length, from its left."""
    found, before, whole = [], 0.0, sum(parts)
    for part, paint in zip(parts, paints, strict=False):
        if not part:
            continue
        start, share = before / whole, part / whole
        own = (
            band._replace(number=round(part)) if band.weight is None else band._replace(weight=part)
        )
        piece = own._replace(kind="part", paint=paint)
        if band.kind == "length":
            piece = piece._replace(x0=band.x1 * start, x1=band.x1 * (start + share))
        else:
            y0, y1 = (
                band.y0 + band.thickness * start,
                band.y1 + band.thickness * band.taper * start,
            )
            piece = piece._replace(y0=y0, y1=y1, thickness=band.thickness * share)
        found.append(piece)
        before += part
    return found
