"""A scene's marks as JSON. Lists of names and pictures recur, so marks point into tables."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypedDict

from layout_engine.draw.scene import Dot, Image, Mark, Paint, Scene, Shape, Text
from layout_engine.draw.text import text_width

_DECIMALS = 2

PaintData = str | list[str] | None
MarkData = dict[str, object]  # `Mark` in assets/viewer/host/types.d.ts


class SceneData(TypedDict):
    box: list[float]
    marks: list[MarkData]


class TablesData(TypedDict):
    lists: list[tuple[str, ...]]
    pictures: list[str]


@dataclass(slots=True)
class Tables:
    """Unless they are `named`, they hold the names that are drawn, but not those in cards."""

    named: bool = True
    lists: dict[tuple[str, ...], int] = field(default_factory=dict)
    pictures: dict[str, int] = field(default_factory=dict)

    def names(self, names: Iterable[str]) -> int:
        return self.lists.setdefault(tuple(names), len(self.lists))

    def picture(self, uri: str) -> int:
        return self.pictures.setdefault(uri, len(self.pictures))

    def to_dict(self) -> TablesData:
        return {"lists": list(self.lists), "pictures": list(self.pictures)}


def scene_marks(scene: Scene, tables: Tables) -> SceneData:
    marks = [_mark(mark, tables) for mark in scene.marks]
    return {"box": _rounded(scene.box), "marks": marks}


def _mark(mark: Mark, tables: Tables) -> MarkData:
    """The mark's fields, without those that are empty or false."""
    named = tables.named or mark.role == "element"
    fields = {
        "key": mark.key,
        "role": mark.role,
        "sets": tables.names(mark.sets) if mark.sets else None,
        "elements": tables.names(mark.elements) if mark.elements and named else None,
        "hint": mark.hint or None,
        "opacity": None if mark.opacity == 1 else mark.opacity,
        **_geometry(mark, tables),
    }
    return {name: v for name, v in fields.items() if v is not None and v is not False}


def _geometry(mark: Mark, tables: Tables) -> MarkData:
    match mark:
        case Shape():
            return {
                "kind": "shape",
                "rings": [[_rounded(point) for point in ring] for ring in mark.rings if ring],
                "open": not mark.closed,
                "fill": paint_data(mark.fill),
                "stroke": paint_data(mark.stroke),
                "weight": mark.stroke_width,
                "dashed": mark.dashed,
            }
        case Text():
            return {
                "kind": "text",
                "text": mark.text,
                "at": _rounded((mark.x, mark.y)),
                "size": mark.size,
                "width": round(text_width(mark.text, mark.size, mark.bold), _DECIMALS),
                "fill": paint_data(mark.colour),
                "anchor": mark.anchor,
                "bold": mark.bold,
                "detail": mark.detail,
                "angle": mark.angle or None,
            }
        case Dot():
            at = _rounded((mark.x, mark.y))
            return {"kind": "dot", "at": at, "radius": mark.radius, "fill": paint_data(mark.fill)}
        case Image():
            return {"kind": "image", "box": _rounded(mark.box), "uri": tables.picture(mark.uri)}
    raise TypeError(f"{type(mark).__name__} is not a kind of mark that can be drawn")


def paint_data(paint: Paint | None) -> PaintData:
    return paint if paint is None or isinstance(paint, str) else [paint.name, paint.use]


def _rounded(values: Iterable[float]) -> list[float]:
    return [round(float(value), _DECIMALS) for value in values]
