"""Scenes as the JSON that the viewer in assets/viewer draws."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import asdict
from typing import NotRequired

from layout_engine.document.types import Document
from layout_engine.draw.scene import Scene, Show
from layout_engine.draw.style import Style
from layout_engine.export.browser.marks import SceneData, Tables, TablesData, scene_marks
from layout_engine.export.sheet import frame_scene
from layout_engine.model.changes import changes
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.wording import counted, listed

_HIGHLIGHTS = {"element_highlight": "#ffd60a", "set_highlight": "#e6007e"}
_MOST_NEWS = 8  # sentences that playback shows at a timestamp
_MOST_NAMES_IN_NEWS = 4


class FrameData(SceneData):
    timestamp: NotRequired[str]
    groups: NotRequired[list[list[int]]]  # the sets and the elements of each, in `lists`
    news: NotRequired[list[str]]


class SeriesData(TablesData):
    colours: dict[str, str]
    frames: list[FrameData]
    next: int | None


def series_data(
    document: Document, show: Show | None = None, first: int = 0, most_marks: float = math.inf
) -> SeriesData:
    """The frames from `first` on, until they hold `most_marks`. `next` is where to go on."""
    data, tables = Dataset.from_dict(document), Tables()
    # The viewer writes the titles itself, at a size that suits the tab.
    untitled: Document = {
        **document,
        "frames": [{**frame, "timestamp": ""} for frame in document["frames"]],
    }
    frames, marks, index = [], 0, first
    while index < len(data.frames) and marks < most_marks:
        scene = frame_scene(untitled, index, show)
        frames.append(_frame(scene, data, index, tables))
        marks, index = marks + len(scene.marks), index + 1
    return {
        "colours": document["colours"],
        "frames": frames,
        "next": index if index < len(data.frames) else None,
        **tables.to_dict(),
    }


def scene_data(scene: Scene, colours: Mapping[str, str]) -> SeriesData:
    """One scene, as a series of one frame."""
    tables = Tables()
    frame: FrameData = {**scene_marks(scene, tables)}
    return {"colours": dict(colours), "frames": [frame], "next": None, **tables.to_dict()}


def style_data(style: Style) -> dict[str, object]:
    """The style, with the colours that only the viewer needs."""
    return {**asdict(style), "colours": dict(style.colours), **_HIGHLIGHTS}


def _frame(scene: Scene, data: Dataset, index: int, tables: Tables) -> FrameData:
    frame = data.frames[index]
    groups = [(data.ordered(group.sets), group.elements) for group in frame.groups]
    return {
        **scene_marks(scene, tables),
        "timestamp": frame.timestamp,
        "groups": [[tables.names(s), tables.names(e)] for s, e in [*groups, ([], frame.outside)]],
        "news": _news(data.frames[index - 1], frame) if index else [],
    }


def _news(before: Frame, after: Frame) -> list[str]:
    """Sentences such as "Finland and Sweden joined NATO", those about most elements first."""
    alike: dict[str, list[str]] = {}
    for change in changes(before, after):
        what = (
            f"{change.kind} {change.sets[0]}" if change.kind in ("joined", "left") else change.kind
        )
        alike.setdefault(what, []).append(change.element)
    ranked = sorted(alike.items(), key=lambda item: -len(item[1]))
    lines = [f"{listed(who, _MOST_NAMES_IN_NEWS)} {what}" for what, who in ranked[:_MOST_NEWS]]
    if untold := sum(len(who) for _, who in ranked[_MOST_NEWS:]):
        lines.append(f"and {counted(untold, 'other change')}")
    return lines or [f"No change since {before.timestamp}"]
