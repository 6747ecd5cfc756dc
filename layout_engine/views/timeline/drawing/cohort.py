"""The share that some elements have of each band of a chart."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.timeline.counting import all_groups, tally
from layout_engine.views.timeline.document import TimelineRecord
from layout_engine.views.timeline.drawing.axis import Axis
from layout_engine.views.timeline.drawing.chart import Band, Body, Label
from layout_engine.views.timeline.drawing.streams import bar_numbers

SELECTED, SELECTED_STAY = "#f59f00", "#ffd37a"
_THINNEST = 1.2
NOTE = "The numbers count the highlighted elements."


def elements_of(data: Dataset, names: Collection[str]) -> set[str]:
    """The named elements, and all that are ever in a named set."""
    wanted = set(names)
    groups = (group for frame in data.frames for group in all_groups(frame))
    return {e for g in groups for e in g.elements if e in wanted or not wanted.isdisjoint(g.sets)}


def shares(
    body: Body, record: TimelineRecord, data: Dataset, chosen: Collection[str]
) -> tuple[list[Band], list[Label]]:
    """The chosen elements' parts of the bands, and the numbers to write in place of the totals."""
    kind, rows = record.get("of", "groups"), record["rows"]
    frames = tuple(
        Frame.of(f.timestamp, {e: s for e, s in f.whole().memberships().items() if e in chosen})
        for f in data.frames
    )
    theirs = tally(replace(data, frames=frames), kind, rows)
    counts = theirs["counts"]
    flows = {(f["step"], f["from"], f["to"]): f["count"] for f in theirs["flows"]}
    parts = []
    for band in body.bands:
        if band.kind in ("bar", "length") and band.source is not None:
            number = counts[band.at][band.source]
        else:
            number = flows.get((band.at, band.source, band.target), 0)
        if number:
            parts.append(_part(band, number / band.number))
    if len(counts) == 1:
        pairs = zip(body.numbers, counts[0], strict=True)
        return parts, [n._replace(text=f"{c:,} of {n.text}") if c else n for n, c in pairs]
    bars = [band for band in parts if band.kind == "bar"]
    return parts, bar_numbers(bars, counts, Axis(data.timestamps), body.rooms)


def _part(band: Band, share: float) -> Band:
    if band.kind == "length":
        return band._replace(x1=min(band.x1, max(_THINNEST, band.x1 * share)), paint=SELECTED)
    thickness = min(band.thickness, max(_THINNEST, band.thickness * share))
    drop = band.thickness - thickness
    paint = {"move": band.paint, "stay": SELECTED_STAY}.get(band.kind, SELECTED)
    y0, y1 = band.y0 + drop, band.y1 + drop
    return band._replace(y0=y0, y1=y1, thickness=thickness, paint=paint, opacity=1.0)
