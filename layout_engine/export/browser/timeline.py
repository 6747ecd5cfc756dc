"""What the Timeline tab draws and selections are taken from: assets/timeline/types.d.ts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NotRequired, TypedDict

import numpy as np

from layout_engine.answers.turnover import set_sizes
from layout_engine.document.focus import left_out
from layout_engine.document.types import Document, FocusRecord
from layout_engine.draw.scene import Paint, Scene
from layout_engine.export.browser.directory import Directory
from layout_engine.export.browser.marks import MarkData, Tables, scene_marks
from layout_engine.model.dataset import Dataset
from layout_engine.views.focusing import Focused, focused
from layout_engine.views.registry import Request
from layout_engine.views.timeline.document import RowKind, RowRecord, TimelineRecord
from layout_engine.views.timeline.drawing.axis import Axis
from layout_engine.views.timeline.drawing.chart import BACK_TO_FRONT, Band, Label
from layout_engine.views.timeline.drawing.compose import chart, reading
from layout_engine.views.timeline.drawing.naming import set_names
from layout_engine.views.timeline.options import OF_ROWS, TimelineOptions
from layout_engine.views.timeline.rows import by_change, timeline
from layout_engine.views.timeline.view import Timeline
from layout_engine.views.watch import Watch

# Beyond either, the app's page gets no names and asks the server.
_MOST_ELEMENTS, _MOST_ENTRIES = 5000, 150_000
_MOST_MINOR = 12_000  # ribbons that show on demand, the largest first
_MOST_STRETCH = 16  # the browser zooms no further, so it needs no label that shows only beyond
_DECIMALS = 2
# The user's own choices hold in the tab. What `fit` and `max_groups` leave out, it has room for.
_OF_ELEMENTS = ("elements", "merge", "weighted", "colour_by")
_OF_CONTENT = (*_OF_ELEMENTS, "sets", "max_sets", "panels")
_OF_TIME = ("timestamp", "timestamps", "since", "until", "max_timestamps")
_CHARTED: tuple[RowKind, ...] = ("groups", "intersections", "sets")

Packed = list[object]  # the fields of a Band or a Label, in their order
PaintData = str | list[str]


class HistoryData(TypedDict):
    """The last four are empty if the page has to ask for names, or if the data has only counts."""

    sets: list[str]
    timestamps: list[str]
    sizes: list[list[int]]  # by timestamp and set
    population: int  # of named elements
    elements: list[str]  # those that changed most first
    combinations: list[list[int]]  # of sets
    frames: list[list[tuple[int, list[int]]]]  # each group's combination and elements
    weights: NotRequired[list[list[list[float]]]]  # of those elements


class ChartData(TypedDict):
    subjects: list[RowRecord]
    rows: list[tuple[float, float]]
    width: float
    side: float
    margin: float
    header: float
    overhang: float
    marks: list[MarkData]
    lists: list[tuple[str, ...]]
    kinds: list[str]
    paints: list[PaintData]
    bands: list[Packed]
    numbers: list[Packed]
    labels: list[Packed]
    rooms: list[float]
    notes: list[str]
    keys: list[tuple[str, PaintData]]


class TimelineData(TypedDict):
    history: HistoryData
    colours: dict[str, str]
    names: dict[str, str]  # what the sets are called in the picture
    noun: str
    unit: str
    timestamps: list[str]  # those of the charts
    totals: list[int]
    amounts: list[float]  # the same, or their weights
    pitch: float
    ticks: list[Packed]
    charts: dict[RowKind, ChartData]  # the browser makes that of elements
    ofElements: str  # how to read that one
    rows: RowKind
    maxRows: int
    order: str  # empty for a list of rows
    focus: str


def timeline_data(document: Document) -> TimelineData:
    """For the exported page of a document of any view, which has no server to ask."""
    data, options = Dataset.from_dict(document), TimelineOptions.saved(document["options"])
    return _data(data, _history(data), document["colours"], options, document.get("focus"))


def timeline_keywords(keywords: Mapping[str, object]) -> dict[str, object]:
    """The keywords of `layout` that give the Timeline tab of a run with these."""
    kept = {name: keywords.get(name) for name in (*_OF_CONTENT, *_OF_TIME, *OF_ROWS)}
    return {**kept, "view": Timeline.name}


class TabData:
    """What the tabs of a run with these keywords tell of. The run need not have a layout yet."""

    def __init__(self, data: Dataset, keywords: Mapping[str, object]) -> None:
        self._data, self._keywords = data, keywords
        self.shown = self._focused(keywords)

    def _focused(self, keywords: Mapping[str, object]) -> Focused:
        request = Request.of(timeline_keywords(keywords))
        return focused(self._data, request.focus, request.view, request.options, Watch())

    @cached_property
    def directory(self) -> Directory:
        """It has all timestamps, as a selection may name any."""
        shown = self.shown.named
        if shown.panels or len(shown.frames) == len(self._data.frames):
            return Directory(shown)
        content = {name: self._keywords.get(name) for name in _OF_ELEMENTS}
        return Directory(self._focused({**content, "sets": shown.sets}).named)

    def timeline(self, keywords: Mapping[str, object]) -> TimelineData:
        """The keywords choose its rows."""
        shown, whole = self.shown, self.directory.data
        entries = sum(int(sizes.sum()) for sizes in whole.history.sizes)
        named = whole.element_count <= _MOST_ELEMENTS and entries <= _MOST_ENTRIES
        options = TimelineOptions.of_rows(keywords)
        return _data(
            shown.named, _history(whole, named=named), shown.colours, options, shown.record
        )


def run_timeline_data(data: Dataset, keywords: Mapping[str, object]) -> TimelineData:
    return TabData(data, keywords).timeline(keywords)


def _data(
    data: Dataset,
    history: HistoryData,
    colours: dict[str, str],
    options: TimelineOptions,
    focus: FocusRecord | None,
) -> TimelineData:
    axis = Axis(data.timestamps)
    return {
        "history": history,
        "colours": colours,
        "names": dict(set_names(data)),
        "noun": data.noun,
        "unit": data.unit,
        "timestamps": list(data.timestamps),
        "totals": [frame.size for frame in data.frames],
        "amounts": [frame.magnitude for frame in data.frames],
        "pitch": axis.pitch,
        "ticks": _labels(axis.ticks()),
        "charts": {of: _chart(timeline(data, replace(options, rows=of)), data) for of in _CHARTED},
        "ofElements": reading("elements", data),
        "rows": options.rows,
        "maxRows": options.max_rows,
        "order": options.order if isinstance(options.order, str) else "",
        "focus": left_out(data, focus),
    }


def _history(data: Dataset, *, named: bool = True) -> HistoryData:
    history: HistoryData = {
        "sets": list(data.sets),
        "timestamps": list(data.timestamps),
        "sizes": set_sizes(data).astype(int).tolist(),
        "population": 0 if data.only_counts else data.element_count,
        "elements": [],
        "combinations": [],
        "frames": [],
    }
    if data.only_counts or not named:
        return history
    arrays, ranked = data.history, by_change(data)
    number = np.zeros(len(arrays.names), int)
    number[ranked] = np.arange(len(ranked))
    index = {name: i for i, name in enumerate(data.sets)}
    history["elements"] = arrays.named(ranked)
    history["combinations"] = [sorted(index[name] for name in sets) for sets in arrays.combinations]
    for snapshot, kinds, sizes in zip(arrays.snapshots, arrays.kinds, arrays.sizes, strict=True):
        ends = np.cumsum(sizes)
        members = (each.tolist() for each in np.split(number[snapshot.elements], ends)[:-1])
        history["frames"].append(list(zip(kinds.tolist(), members, strict=True)))
        if data.weighted and snapshot.weights is not None:
            weights = [each.tolist() for each in np.split(snapshot.weights, ends)[:-1]]
            history.setdefault("weights", []).append(weights)
    return history


def _chart(record: TimelineRecord, data: Dataset) -> ChartData:
    drawn, tables = chart(record, data), Tables()
    side, body = drawn.side, drawn.body
    paints = {paint: i for i, paint in enumerate(dict.fromkeys(band.paint for band in body.bands))}
    minor = sorted((band for band in body.bands if band.kind == "minor"), key=lambda b: -b.amount)
    bands = [*(band for band in body.bands if band.kind != "minor"), *minor[:_MOST_MINOR]]
    return {
        "subjects": record["rows"],
        "rows": [(row.top, row.height) for row in body.rows],
        "width": body.width,
        "side": side.width,
        "margin": side.margin,
        "header": side.header,
        "overhang": side.overhang,
        "marks": scene_marks(Scene((0, 0, 0, 0), tuple(side.marks)), tables)["marks"],
        "lists": list(tables.lists),
        "kinds": list(BACK_TO_FRONT),
        "paints": list(map(_paint, paints)),
        "bands": [_band(band, paints) for band in bands],
        "numbers": _labels(body.numbers),
        "labels": _labels(body.labels),
        "rooms": list(map(_short, body.rooms)),
        "notes": [drawn.reading, *drawn.notes],
        "keys": [(name, _paint(paint)) for name, paint in drawn.keys],
    }


def _band(band: Band, paints: Mapping[Paint, int]) -> Packed:
    lengths = (_short(length, 1) for length in band[1:6])
    weight = None if band.weight is None else float(f"{band.weight:.6g}")
    looks = _short(band.opacity), weight, _short(band.taper)
    return [BACK_TO_FRONT.index(band.kind), *lengths, paints[band.paint], *band[7:11], *looks]


def _labels(labels: Iterable[Label]) -> list[Packed]:
    return [
        [text, _short(x), _short(y), _short(stretch), _paint(paint), anchor, ribbon]
        for text, x, y, stretch, paint, anchor, ribbon in labels
        if stretch <= _MOST_STRETCH
    ]


def _short(value: float, decimals: int = _DECIMALS) -> float:
    rounded = round(float(value), decimals)
    return int(rounded) if rounded.is_integer() else rounded


def _paint(paint: Paint) -> PaintData:
    return paint if isinstance(paint, str) else [paint.name, paint.use]
