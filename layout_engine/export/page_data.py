"""Scenes as the JSON that the viewer in assets/viewer draws.

Lists of names recur in many marks, so marks point into one table of them, `lists`.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from layout_engine.document.types import Document
from layout_engine.draw.scene import Dot, Image, Mark, Paint, Scene, Shape, Text
from layout_engine.draw.style import Style
from layout_engine.draw.text import text_width
from layout_engine.export.sheet import frame_scene
from layout_engine.model.changes import changes
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.records import Json
from layout_engine.model.wording import counted, listed

_DECIMALS = 2
_HIGHLIGHTS = {"element_highlight": "#ffd60a", "set_highlight": "#e6007e"}
_MOST_NEWS = 8  # sentences that playback shows at a timestamp
_MOST_NAMES_IN_NEWS = 4


@dataclass(slots=True)
class _Tables:
    lists: dict[tuple[str, ...], int] = field(default_factory=dict)
    pictures: dict[str, int] = field(default_factory=dict)

    def names(self, names: Iterable[str]) -> int:
        return self.lists.setdefault(tuple(names), len(self.lists))

    def picture(self, uri: str) -> int:
        return self.pictures.setdefault(uri, len(self.pictures))

    def to_dict(self) -> Json:
        return {"lists": list(self.lists), "pictures": list(self.pictures)}


def series_data(
    document: Document,
    show: Mapping[str, Any] | None = None,
    first: int = 0,
    most_marks: float = math.inf,
) -> Json:
    """The frames from `first` on, until they hold `most_marks`. `next` is where to go on."""
    data, tables = Dataset.from_dict(document), _Tables()
    # The viewer writes the titles itself, at a size that suits the tab.
    untitled: Document = {
        **document,
        "frames": [{**frame, "timestamp": ""} for frame in document["frames"]],
    }
    frames, marks, index = [], 0, first
    while index < len(data.frames) and marks < most_marks:
        scene = frame_scene(untitled, index, show)
        frames.append(_scene(scene, tables) | _facts(data, index, tables))
        marks, index = marks + len(scene.marks), index + 1
    return {
        "colours": document["colours"],
        "frames": frames,
        "next": index if index < len(data.frames) else None,
        **tables.to_dict(),
    }


def scene_data(scene: Scene, colours: Mapping[str, str]) -> Json:
    """One scene, as a series of one frame."""
    tables = _Tables()
    return {"colours": dict(colours), "frames": [_scene(scene, tables)], **tables.to_dict()}


def style_data(style: Style) -> Json:
    """The style, with the colours that only the viewer needs."""
    return {**asdict(style), "colours": dict(style.colours), **_HIGHLIGHTS}


def _facts(data: Dataset, index: int, tables: _Tables) -> Json:
    frame = data.frames[index]
    groups = [(data.ordered(group.sets), group.elements) for group in frame.groups]
    return {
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


def _scene(scene: Scene, tables: _Tables) -> Json:
    marks = [_mark(mark, tables) for mark in scene.marks]
    return {"box": _rounded(scene.box), "marks": marks}


def _mark(mark: Mark, tables: _Tables) -> Json:
    """The mark's fields, without those that are empty or false."""
    fields = {
        "key": mark.key,
        "role": mark.role,
        "sets": tables.names(mark.sets),
        "elements": tables.names(mark.elements),
        "hint": mark.hint or None,
        "opacity": None if mark.opacity == 1 else mark.opacity,
        **_geometry(mark, tables),
    }
    return {name: v for name, v in fields.items() if v is not None and v is not False}


def _geometry(mark: Mark, tables: _Tables) -> Json:
    match mark:
        case Shape():
            return {
                "kind": "shape",
                "rings": [[_rounded(point) for point in ring] for ring in mark.rings if ring],
                "open": not mark.closed,
                "fill": _paint(mark.fill),
                "stroke": _paint(mark.stroke),
                "weight": mark.stroke_width,
                "dashed": mark.dashed,
            }
        case Text():
            return {
                "kind": "text",
                "text": mark.text,
                "at": _rounded((mark.x, mark.y)),
                "size": mark.size,
                "width": round(text_width(mark.text, mark.size), _DECIMALS),
                "fill": _paint(mark.colour),
                "anchor": mark.anchor,
                "detail": mark.detail,
            }
        case Dot():
            at = _rounded((mark.x, mark.y))
            return {"kind": "dot", "at": at, "radius": mark.radius, "fill": _paint(mark.fill)}
        case Image():
            return {"kind": "image", "box": _rounded(mark.box), "uri": tables.picture(mark.uri)}
    raise TypeError(f"{type(mark).__name__} is not a kind of mark that can be drawn")


def _paint(paint: Paint | None) -> str | list[str] | None:
    return paint if paint is None or isinstance(paint, str) else [paint.name, paint.use]


def _rounded(values: Iterable[float]) -> list[float]:
    return [round(float(value), _DECIMALS) for value in values]
