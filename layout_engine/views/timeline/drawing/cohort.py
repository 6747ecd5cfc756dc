"""The share that some elements have of each band of a chart, and the way of one through it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator

from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import percent
from layout_engine.views.timeline.counting import tally
from layout_engine.views.timeline.document import TimelineRecord
from layout_engine.views.timeline.drawing.axis import Axis
from layout_engine.views.timeline.drawing.chart import (
    Band,
    Body,
    Label,
    amount_of,
    amounts,
    written,
)
from layout_engine.views.timeline.drawing.lengths import SEPARATOR
from layout_engine.views.timeline.drawing.streams import bar_numbers

SELECTED, SELECTED_STAY = "#f59f00", "#ffd37a"
_THINNEST = 1.2
_MOST_MINOR = 150  # ribbons of a selection that come out of their stubs


def shares(
    body: Body, record: TimelineRecord, data: Dataset, chosen: Collection[str]
) -> tuple[list[Band], list[Label]]:
    """The chosen elements' parts of the bands, and the numbers to write in place of the totals."""
    parts = [_part(band, *held) for band, held in _held(body, record, data, chosen)]
    if sum(part.kind == "minor" for part in parts) > _MOST_MINOR:
        parts = [part for part in parts if part.kind != "minor"]
    if len(data.frames) > 1:
        bars = [band for band in parts if band.kind == "bar"]
        moved = {part[7:10]: written(part.amount, data) for part in parts if part.kind == "move"}
        on_ribbons = (
            label._replace(text=label.text.replace(label.text.strip("→ "), moved[label.ribbon]))
            for label in body.numbers
            if label.ribbon and label.ribbon in moved
        )
        axis = Axis(data.timestamps, body.width)
        return parts, [*bar_numbers(bars, data, axis, body.rooms), *on_ribbons]
    numbers = list(body.numbers)
    for part in parts:
        row = part.source or 0
        whole, name = body.bands[row].amount, numbers[row].text.partition(SEPARATOR)[1:]
        share = percent(part.amount, whole)
        text = f"{written(part.amount, data)} of {written(whole, data)} ({share})"
        numbers[row] = numbers[row]._replace(text="".join([text, *name]))
    return parts, numbers


def bars_of(body: Body, record: TimelineRecord, data: Dataset, element: str) -> list[Band]:
    """The bars that count an element, in the order in which a line joins them."""
    held = (band for band, _ in _held(body, record, data, [element]))
    bars = [band for band in held if band.kind in ("bar", "length")]
    return bars if record.get("of") == "groups" else sorted(bars, key=lambda bar: bar.source or 0)


def _held(
    body: Body, record: TimelineRecord, data: Dataset, chosen: Collection[str]
) -> Iterator[tuple[Band, tuple[int, float]]]:
    """Each band that holds some of the chosen, with their count and their amount."""
    only = data.restricted(data.history.mask(chosen))
    theirs = tally(only, record.get("of", "groups"), record["rows"])
    flows = {(f["step"], f["from"], f["to"]): (f["count"], amount_of(f)) for f in theirs["flows"]}
    stubs: dict[tuple[int, int | None, int | None], tuple[int, float]] = defaultdict(lambda: (0, 0))
    for band in body.bands:  # minor ribbons come before their stubs
        key, held = (band.at, band.source, band.target), (0, 0.0)
        if band.kind in ("bar", "length") and band.source is not None:
            held = theirs["counts"][band.at][band.source], amounts(theirs)[band.at][band.source]
        elif band.kind in ("out", "in"):
            held = stubs[key]
        elif band.kind not in ("part", "break"):
            held = flows.get(key, held)
        if band.kind == "minor":
            for stub in ((band.at, band.source, None), (band.at, None, band.target)):
                stubs[stub] = stubs[stub][0] + held[0], stubs[stub][1] + held[1]
        if held[0]:
            yield band, held


def _part(band: Band, number: int, amount: float) -> Band:
    share = amount / band.amount if band.amount else 1.0
    part = band._replace(number=number, weight=None if band.weight is None else amount, opacity=1.0)
    if band.kind == "length":
        return part._replace(x1=min(band.x1, max(_THINNEST, band.x1 * share)), paint=SELECTED)
    thickness = min(band.thickness, max(_THINNEST, band.thickness * share))
    drop = band.thickness - thickness
    paint = {"move": band.paint, "minor": band.paint, "stay": SELECTED_STAY}.get(
        band.kind, SELECTED
    )
    y0, y1 = band.y0 + drop, band.y1 + drop * band.taper
    return part._replace(y0=y0, y1=y1, thickness=thickness, paint=paint)
