"""A scene's marks as JSON. Lists of names and pictures recur, so marks point into tables."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NotRequired, TypedDict

from layout_engine.draw.scene import Dot, Image, Mark, Paint, Scene, Shape, Text, rectangle
from layout_engine.draw.text import text_width

_DECIMALS = 2
_OWN_FIELDS = ("hint", "rings", "box", "at", "width", "text")  # the rest recurs in every frame

PaintData = str | tuple[str, str] | None
MarkData = dict[str, object]  # `Mark` in assets/viewer/host/types.d.ts


Row = list[object]  # the index of a mark's look and of its hint, and then its place and its words


class PackedScene(TypedDict):
    box: list[float]
    rows: list[Row]


class SceneData(TypedDict):
    box: list[float]
    marks: list[MarkData]


class TablesData(TypedDict):
    lists: list[tuple[str, ...]]
    pictures: list[str]
    looks: NotRequired[list[MarkData]]
    hints: NotRequired[list[str]]


@dataclass(slots=True)
class Tables:
    """Unless they are `named`, they hold the names that are drawn, but not those in cards."""

    named: bool = True
    lists: dict[tuple[str, ...], int] = field(default_factory=dict)
    pictures: dict[str, int] = field(default_factory=dict)
    looks: dict[tuple[object, ...], tuple[int, MarkData]] = field(default_factory=dict)
    hints: dict[str, int] = field(default_factory=dict)

    def names(self, names: Iterable[str]) -> int:
        return self.lists.setdefault(tuple(names), len(self.lists))

    def picture(self, uri: str) -> int:
        return self.pictures.setdefault(uri, len(self.pictures))

    def to_dict(self) -> TablesData:
        tables: TablesData = {"lists": list(self.lists), "pictures": list(self.pictures)}
        if self.looks:
            tables["looks"] = [look for _, look in self.looks.values()]
            tables["hints"] = list(self.hints)
        return tables


def scene_marks(scene: Scene, tables: Tables) -> SceneData:
    marks = [_mark(mark, tables) for mark in scene.marks]
    return {"box": _rounded(scene.box), "marks": marks}


def packed_scene(scene: Scene, tables: Tables) -> PackedScene:
    """A sixth of the size, for the many scenes of a series. assets/viewer/series.js unpacks it."""
    return {"box": _rounded(scene.box), "rows": [_row(mark, tables) for mark in scene.marks]}


def _row(mark: Mark, tables: Tables) -> Row:
    look = _mark(mark, tables)
    own = {name: look.pop(name, None) for name in _OWN_FIELDS}
    number, _ = tables.looks.setdefault(tuple(look.items()), (len(tables.looks), look))
    start = number, tables.hints.setdefault(mark.hint, len(tables.hints))
    if isinstance(mark, Text | Dot):
        words = (own["width"], mark.text) if isinstance(mark, Text) else ()
        return [*start, *_short((mark.x, mark.y)), *words]
    if isinstance(mark, Shape) and mark.rings and len(corners := mark.rings[0]) == 4:
        box = (*corners[0], *corners[2])
        if mark.rings == rectangle(box):
            return [*start, *_short(box)]
    return [*start, own["rings"] or own["box"] or []]


def _short(values: Iterable[float]) -> list[float]:
    """Whole numbers go without their ".0"."""
    return [int(value) if value.is_integer() else value for value in _rounded(values)]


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
    return paint if paint is None or isinstance(paint, str) else (paint.name, paint.use)


def _rounded(values: Iterable[float]) -> list[float]:
    return [round(float(value), _DECIMALS) for value in values]
