"""Scenes as the JSON that the viewer in assets/viewer draws."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import asdict
from typing import NotRequired, TypedDict

from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document
from layout_engine.draw.scene import Scene, Show
from layout_engine.draw.style import Style
from layout_engine.export.browser.marks import SceneData, Tables, TablesData, scene_marks
from layout_engine.export.sheet import frame_scene
from layout_engine.model.changes import news
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.description import describe
from layout_engine.model.focus.key_frames import key_indices
from layout_engine.views.registry import VIEWS

_HIGHLIGHTS = {"element_highlight": "#ffd60a", "set_highlight": "#e6007e"}
_MOST_IN_OVERVIEW = 12  # timestamps
_NO_PICTURE = Scene((0, 0, 0, 0), ())

GroupData = tuple[int, int, int, bool]  # its sets and elements in `lists`, its size, if omitted


class FrameData(SceneData):
    """`Frame` in assets/viewer/host/types.d.ts."""

    timestamp: NotRequired[str]
    groups: NotRequired[list[GroupData]]
    counted: NotRequired[bool]
    total: NotRequired[int]
    elsewhere: NotRequired[int]
    news: NotRequired[list[str]]
    focus: NotRequired[str]
    description: NotRequired[str]


class Facts(TypedDict):
    """What is said of all frames together."""

    keys: list[int]  # the frames that the Overview shows
    legend: str
    focus: str
    description: str


class SeriesData(TablesData):
    colours: dict[str, str]
    frames: list[FrameData]
    next: int | None
    facts: NotRequired[Facts]  # in the first piece
    picture: NotRequired[SceneData]  # of a view that has one for all frames


def series_data(
    document: Document, show: Show | None = None, first: int = 0, most_marks: float = math.inf
) -> SeriesData:
    """The frames from `first` on, until they hold `most_marks`. `next` is where to go on."""
    data, view, tables = Dataset.as_drawn(document), VIEWS[document["view"]], Tables()
    # The viewer writes the titles itself, at a size that suits the tab.
    untitled: Document = {
        **document,
        "frames": [{**frame, "timestamp": ""} for frame in document["frames"]],
    }
    frames, marks, index = [], 0, first
    while index < len(data.frames) and marks < most_marks:
        scene = frame_scene(untitled, index, show) if view.plays else _NO_PICTURE
        frames.append(_frame(scene, document, data, index, tables))
        marks, index = marks + len(scene.marks), index + 1
    picture = view.picture(document, show or {}) if first == 0 else None
    picture_data = None if picture is None else scene_marks(picture, tables)
    series: SeriesData = {
        "colours": document["colours"],
        "frames": frames,
        "next": index if index < len(data.frames) else None,
        **tables.to_dict(),
    }
    if picture_data is not None:
        series["picture"] = picture_data
    if first == 0:
        series["facts"] = {
            "keys": key_indices(data.frames, _MOST_IN_OVERVIEW) if view.plays else [],
            "legend": view.legend(document, show or {}),
            "focus": focus_line(document),
            "description": describe(data),
        }
    return series


def scene_data(scene: Scene, colours: Mapping[str, str]) -> SeriesData:
    """One scene, as a series of one frame."""
    tables = Tables()
    frame: FrameData = {**scene_marks(scene, tables)}
    return {"colours": dict(colours), "frames": [frame], "next": None, **tables.to_dict()}


def style_data(style: Style) -> dict[str, object]:
    """The style, with the colours that only the viewer needs."""
    return {**asdict(style), "colours": dict(style.colours), **_HIGHLIGHTS}


def _frame(
    scene: Scene, document: Document, data: Dataset, index: int, tables: Tables
) -> FrameData:
    frame = data.frames[index]
    whole = document["focus"]["frames"].get(frame.timestamp) if "focus" in document else None
    return {
        **scene_marks(scene, tables),
        "timestamp": frame.timestamp,
        "groups": _groups(data, frame, tables),
        "counted": document.get("cards") == "counts",
        "total": whole["elements"] if whole else frame.whole().size,
        "elsewhere": whole["only_in_other_sets"] if whole else 0,
        "news": news(data.frames[index - 1], frame) if index else [],
        "focus": focus_line(document, index),
        "description": describe(data, index),
    }


def _groups(data: Dataset, frame: Frame, tables: Tables) -> list[GroupData]:
    inside = [
        (tables.names(data.ordered(group.sets)), tables.names(group.elements), group.size, omitted)
        for groups, omitted in ((frame.groups, False), (frame.omitted, True))
        for group in groups
    ]
    return [*inside, (tables.names(()), tables.names(frame.outside), frame.outside_size, False)]
