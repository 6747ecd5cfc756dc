"""What the Timeline tab draws and selections are taken from: assets/timeline/types.d.ts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TypedDict, cast

from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document, FocusRecord
from layout_engine.draw.scene import Paint, Scene
from layout_engine.export.browser.marks import MarkData, Tables, scene_marks
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.views.focusing import Focused, focused
from layout_engine.views.registry import Request
from layout_engine.views.timeline.counting import all_groups
from layout_engine.views.timeline.document import RowKind, RowRecord, TimelineRecord
from layout_engine.views.timeline.drawing.axis import Axis
from layout_engine.views.timeline.drawing.chart import Band, Label
from layout_engine.views.timeline.drawing.compose import chart, reading
from layout_engine.views.timeline.options import TimelineOptions
from layout_engine.views.timeline.rows import by_change, timeline
from layout_engine.views.timeline.view import Timeline
from layout_engine.views.watch import Watch

_MOST_STRETCH = 16  # the browser zooms no further, so it needs no label that shows only beyond
_DECIMALS = 2
# The user's own choices hold in the tab. What `fit` and `max_groups` leave out, it has room for.
_OF_CONTENT = ("sets", "elements", "merge", "max_sets")
_OF_TIME = ("timestamp", "timestamps", "since", "until", "max_timestamps")
_OF_ROWS = ("rows", "max_rows")

Packed = list[object]  # the fields of a Band or a Label, in their order


class HistoryData(TypedDict):
    sets: list[str]
    timestamps: list[str]
    elements: list[str]  # those that changed most first; none in data that has only counts
    combinations: list[list[int]]  # of sets
    frames: list[list[tuple[int, list[int]]]]  # each group's combination and elements


class ChartData(TypedDict):
    subjects: list[RowRecord]
    rows: list[tuple[float, float]]
    width: float
    side: float
    header: float
    overhang: float
    marks: list[MarkData]
    lists: list[tuple[str, ...]]
    bands: list[Packed]
    numbers: list[Packed]
    labels: list[Packed]
    rooms: list[float]
    notes: list[str]


class TimelineData(TypedDict):
    history: HistoryData
    colours: dict[str, str]
    timestamps: list[str]  # those of the charts
    totals: list[int]
    pitch: float
    ticks: list[Packed]
    charts: dict[RowKind, ChartData]  # the browser makes that of elements
    ofElements: str  # how to read that one
    rows: RowKind
    maxRows: int
    focus: str


def timeline_data(document: Document) -> TimelineData:
    """For the exported page of a document of any view."""
    data = Dataset.from_dict(document)
    try:
        options = TimelineOptions.among({k: document["options"].get(k) for k in _OF_ROWS})
    except InputError:  # a saved file's options may be another program's
        options = TimelineOptions()
    return _data(data, data, document["colours"], options, document.get("focus"))


def timeline_keywords(keywords: Mapping[str, object]) -> dict[str, object]:
    """The keywords of `layout` that give the Timeline tab of a run with these."""
    kept = {name: keywords.get(name) for name in (*_OF_CONTENT, *_OF_TIME, *_OF_ROWS)}
    return {**kept, "view": Timeline.name}


def run_timeline_data(data: Dataset, keywords: Mapping[str, object]) -> TimelineData:
    """For a run with these keywords, which need not have a layout yet."""

    def focus_on(asked: Mapping[str, object]) -> Focused:
        request = Request.of(timeline_keywords(asked))
        return focused(data, request.focus, request.view, request.options, Watch())

    shown = whole = focus_on(keywords)
    if len(shown.data.frames) < len(data.frames):  # a selection may name any timestamp
        content = {name: keywords.get(name) for name in ("elements", "merge")}
        whole = focus_on({**content, "sets": shown.data.sets})
    options = TimelineOptions.among({name: keywords.get(name) for name in _OF_ROWS})
    return _data(shown.data, whole.data, shown.colours, options, shown.record)


def _data(
    data: Dataset,
    whole: Dataset,
    colours: dict[str, str],
    options: TimelineOptions,
    focus: FocusRecord | None,
) -> TimelineData:
    axis = Axis(data.timestamps)
    kinds: tuple[RowKind, ...] = ("groups", "sets")
    frames = [{"timestamp": timestamp} for timestamp in data.timestamps]  # none omits a group here
    return {
        "history": _history(whole),
        "colours": colours,
        "timestamps": list(data.timestamps),
        "totals": [frame.size for frame in data.frames],
        "pitch": axis.pitch,
        "ticks": _labels(axis.ticks()),
        "charts": {kind: _chart(timeline(data, kind, options.max_rows), data) for kind in kinds},
        "ofElements": reading("elements", data),
        "rows": options.rows,
        "maxRows": options.max_rows,
        "focus": focus_line(cast(Document, {"frames": frames, "focus": focus})),
    }


def _history(data: Dataset) -> HistoryData:
    elements = [] if data.only_counts else by_change(data)
    element_index = {name: i for i, name in enumerate(elements)}
    set_index = {name: i for i, name in enumerate(data.sets)}
    combinations: dict[frozenset[str], int] = {}
    frames = [
        [
            (
                combinations.setdefault(group.sets, len(combinations)),
                [element_index[name] for name in group.elements],
            )
            for group in all_groups(frame)
        ]
        for frame in data.frames
    ]
    return {
        "sets": list(data.sets),
        "timestamps": list(data.timestamps),
        "elements": elements,
        "combinations": [sorted(set_index[name] for name in sets) for sets in combinations],
        "frames": frames,
    }


def _chart(record: TimelineRecord, data: Dataset) -> ChartData:
    drawn, tables = chart(record, data), Tables()
    side, body = drawn.side, drawn.body
    return {
        "subjects": record["rows"],
        "rows": [(row.top, row.height) for row in body.rows],
        "width": body.width,
        "side": side.width,
        "header": side.header,
        "overhang": side.overhang,
        "marks": scene_marks(Scene((0, 0, 0, 0), tuple(side.marks)), tables)["marks"],
        "lists": list(tables.lists),
        "bands": [_band(band) for band in body.bands],
        "numbers": _labels(body.numbers),
        "labels": _labels(body.labels),
        "rooms": [round(room, _DECIMALS) for room in body.rooms],
        "notes": list(drawn.notes),
    }


def _band(band: Band) -> Packed:
    lengths = (round(length, _DECIMALS) for length in band[1:6])
    return [band.kind, *lengths, _paint(band.paint), *band[7:]]


def _labels(labels: Iterable[Label]) -> list[Packed]:
    return [
        [text, *(round(value, _DECIMALS) for value in (x, y, size, stretch)), _paint(paint), anchor]
        for text, x, y, size, stretch, paint, anchor in labels
        if stretch <= _MOST_STRETCH
    ]


def _paint(paint: Paint) -> str | list[str]:
    return paint if isinstance(paint, str) else [paint.name, paint.use]
