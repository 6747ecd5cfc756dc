"""Scenes as the JSON that the viewer in assets/viewer draws."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import NamedTuple, NotRequired

from layout_engine.answers.key_frames import MOST_IN_OVERVIEW, key_indices
from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document
from layout_engine.draw.fonts import font_of, using
from layout_engine.draw.scene import Scene, Show
from layout_engine.draw.style import Style
from layout_engine.export.browser.facts import Facts, facts_of
from layout_engine.export.browser.levels import (
    FEW_NAMES,
    MOST_NAMES,
    LevelData,
    drawable,
    level_data,
)
from layout_engine.export.browser.marks import PackedScene, Tables, TablesData, packed_scene
from layout_engine.export.browser.steps import Sentence, SetEvent, caption, events
from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.model.description import describe
from layout_engine.model.news import news
from layout_engine.views.registry import VIEWS

MOST_NAMED = 5000  # elements; a browser that can ask a server is not sent more names
_MOST_PACKED_AT_ONCE = 16  # frames; the levels of more would keep the first diagram waiting
_MOST_NEWS = 3  # sentences


class GroupData(NamedTuple):
    """`Group` in assets/viewer/host/types.d.ts. Its sets and elements are in `lists`."""

    sets: int
    elements: int
    size: int
    omitted: bool
    weight: float | None
    by: list[float]


class FrameData(LevelData):
    """`Frame` in assets/viewer/host/types.d.ts, at its richest level of detail."""

    timestamp: NotRequired[str]
    groups: NotRequired[list[GroupData]]
    total: NotRequired[int]
    elsewhere: NotRequired[int]
    panel: NotRequired[bool]
    missing: NotRequired[dict[str, list[str]]]
    news: NotRequired[list[str]]
    caption: NotRequired[list[Sentence]]  # of a key frame, since the key frame before
    events: NotRequired[list[SetEvent]]  # since the frame before, where names are not sent
    focus: NotRequired[str]
    description: NotRequired[str]


class SeriesData(TablesData):
    colours: dict[str, str]
    frames: list[FrameData]
    next: int | None
    legends: NotRequired[list[str]]  # for each level of detail
    smaller: NotRequired[list[list[LevelData]]]  # for each frame; in the last piece
    facts: NotRequired[Facts]  # in the first piece
    picture: NotRequired[PackedScene]  # of a view that has one for all frames
    remote: NotRequired[bool]  # the names are left on the server


def series_data(
    document: Document,
    show: Show | None = None,
    first: int = 0,
    most_marks: float = math.inf,
    *,
    served: bool = False,
) -> SeriesData:
    """The frames from `first` on, until they hold `most_marks`. `next` is where to go on.

    The smaller levels of detail come last: of a long series or a draft, as a piece of their own.
    """
    data, view, show = Dataset.as_drawn(document), VIEWS[document["view"]], show or {}
    count, nameless = len(data.frames), document.get("names_left_out", False)
    remote = served and (nameless or data.element_count > MOST_NAMED)
    tables = Tables(named=not (remote or nameless))
    keys = key_indices(data, MOST_IN_OVERVIEW) if view.plays else []
    series: SeriesData = {
        "colours": document["colours"],
        "frames": [],
        "next": None,
        **tables.to_dict(),
    }
    marks, index, full = 0, first, drawable(document)
    with using(font_of(document)):
        while index < count and marks < most_marks:
            scene = level_data(full, index, show, tables, MOST_NAMES)
            series["frames"].append(_frame(scene, document, data, index, keys, tables))
            marks, index = marks + len(scene["rows"]), index + 1
        short = first == 0 and index == count <= _MOST_PACKED_AT_ONCE
        if most_marks == math.inf or first == count or (short and not document.get("unfinished")):
            # A step of the search is one of the full layout.
            levels = view.levels(full) if show.get("step") is None else [full]
            series["smaller"] = [
                [level_data(level, i, show, tables, FEW_NAMES) for level in levels[1:]]
                for i in range(count)
            ]
        else:
            levels, series["next"] = [full], index
        series["legends"] = [view.legend(level, show) for level in levels]
        if first == 0:
            series["facts"] = facts_of(document, data, keys)
            if (picture := view.picture(document, show)) is not None:
                series["picture"] = packed_scene(picture, tables)
    return {**series, **tables.to_dict(), "remote": remote}


def scene_data(scene: Scene, colours: Mapping[str, str]) -> SeriesData:
    """One scene, as a series of one frame. Like a series, it goes without too many names."""
    tables = Tables(
        named=sum(len(m.elements) for m in scene.marks if m.role == "group") <= MOST_NAMED
    )
    frame: FrameData = {**packed_scene(scene, tables)}
    return {"colours": dict(colours), "frames": [frame], "next": None, **tables.to_dict()}


def style_data(style: Style) -> dict[str, object]:
    return {**asdict(style), "colours": dict(style.colours)}


def _frame(
    scene: LevelData,
    document: Document,
    data: Dataset,
    index: int,
    keys: Sequence[int],
    tables: Tables,
) -> FrameData:
    frame = data.frames[index]
    whole = document["focus"]["frames"].get(frame.timestamp) if "focus" in document else None
    record: FrameData = {
        **scene,
        "timestamp": frame.timestamp,
        "groups": _groups(data, frame, tables),
        "total": whole["elements"] if whole else frame.whole().size,
        "elsewhere": whole["only_in_other_sets"] if whole else 0,
        "panel": bool(data.panels),
        "news": [n.sentence for n in news(data, index - 1, index, _MOST_NEWS)] if index else [],
        "focus": focus_line(document, index),
        "description": describe(data, index),
    }
    if index in keys[1:]:
        record["caption"] = caption(data, keys[keys.index(index) - 1], index)
    if tables.named:
        record["missing"] = {name: list(names) for name, names in frame.missing.items()}
    elif index:
        record["events"] = events(data, index - 1, index)
    return record


def _groups(data: Dataset, frame: Frame, tables: Tables) -> list[GroupData]:
    def record(group: Group, omitted: bool = False) -> GroupData:
        parts = group.by_weight if data.weighted else group.by
        return GroupData(
            tables.names(data.ordered(group.sets)),
            tables.names(group.elements if tables.named else ()),
            group.size,
            omitted,
            group.weight,
            [parts.get(value, 0) for value in data.by_values],
        )

    omitted = (record(group, omitted=True) for group in frame.omitted)
    return [*map(record, frame.groups), *omitted, record(frame.outside_group)]
