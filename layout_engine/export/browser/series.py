"""Scenes as the JSON that the viewer in assets/viewer draws."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import asdict
from typing import NotRequired, TypedDict

from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document
from layout_engine.draw.annotations import Note, notes_of
from layout_engine.draw.fonts import font_of, using
from layout_engine.draw.labels import short_names
from layout_engine.draw.scene import Scene, Show
from layout_engine.draw.style import Style
from layout_engine.export.browser.levels import level_scene
from layout_engine.export.browser.marks import SceneData, Tables, TablesData, scene_marks
from layout_engine.model.changes import news
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.description import describe
from layout_engine.model.focus.key_frames import key_indices
from layout_engine.views.registry import VIEWS

WORDS = ("title", "subtitle", "source")
_MOST_IN_OVERVIEW = 12  # timestamps
_NO_PICTURE = Scene((0, 0, 0, 0), ())

GroupData = tuple[int, int, int, bool]  # its sets and elements in `lists`, its size, if omitted


class LevelData(SceneData):
    counted: NotRequired[bool]


class FrameData(LevelData):
    """`Frame` in assets/viewer/host/types.d.ts, at its richest level of detail."""

    smaller: NotRequired[list[LevelData]]
    timestamp: NotRequired[str]
    groups: NotRequired[list[GroupData]]
    total: NotRequired[int]
    elsewhere: NotRequired[int]
    news: NotRequired[list[str]]
    focus: NotRequired[str]
    description: NotRequired[str]


class Facts(TypedDict):
    """What is said of all frames together."""

    keys: list[int]  # the frames that the Overview shows
    legends: list[str]  # for each level of detail
    notes: list[Note]
    words: dict[str, str]  # those of `WORDS` that the layout has
    noun: str
    labels: dict[str, str]  # what the sets are called on the picture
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
    frames: list[FrameData] = []
    marks, index, show = 0, first, show or {}
    with using(font_of(document)):
        # A step of the search is one of the full layout.
        levels = view.levels(document) if show.get("step") is None else [document]
        while index < len(data.frames) and marks < most_marks:
            scenes = [_level(level, index, show, tables) for level in levels]
            frames.append(
                {**_frame(scenes[0], document, data, index, tables), "smaller": scenes[1:]}
            )
            marks, index = marks + sum(len(scene["marks"]) for scene in scenes), index + 1
        picture = view.picture(document, show) if first == 0 else None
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
            "legends": [view.legend(level, show) for level in levels],
            "notes": notes_of(document),
            "words": {k: str(v) for k, v in document.get("style", {}).items() if k in WORDS and v},
            "noun": data.noun,
            "labels": dict(short_names(data.sets)),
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
    return {**asdict(style), "colours": dict(style.colours)}


def _level(level: Document, index: int, show: Show, tables: Tables) -> LevelData:
    scene = level_scene(level, index, show) if VIEWS[level["view"]].plays else _NO_PICTURE
    return {**scene_marks(scene, tables), "counted": level.get("cards") == "counts"}


def _frame(
    scene: LevelData, document: Document, data: Dataset, index: int, tables: Tables
) -> FrameData:
    frame = data.frames[index]
    whole = document["focus"]["frames"].get(frame.timestamp) if "focus" in document else None
    return {
        **scene,
        "timestamp": frame.timestamp,
        "groups": _groups(data, frame, tables),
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
