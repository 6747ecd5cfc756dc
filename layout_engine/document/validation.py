"""The shape that a saved layout must have. Further keys are allowed everywhere."""

from __future__ import annotations

import reprlib
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from layout_engine.views.registry import Json

_FARTHEST = 1e9  # diagram units from the origin

Coordinate = Annotated[float, Field(ge=-_FARTHEST, le=_FARTHEST)]
Length = Annotated[float, Field(gt=0, le=_FARTHEST)]
Point = Annotated[list[Coordinate], Field(min_length=2, max_length=2)]
Box = Annotated[list[Coordinate], Field(min_length=4, max_length=4)]
Names = Annotated[list[str], Field(min_length=1)]


class _Object(BaseModel):
    model_config = ConfigDict(strict=True, allow_inf_nan=False, defer_build=True)


class _Group(_Object):
    sets: Names
    elements: Names


class _Card(_Group):
    box: Box
    columns: Annotated[int, Field(ge=1)] = 1


class _Set(_Object):
    name: str
    box: Box
    label: Box


class _Part(_Object):
    sets: Annotated[list[_Set], Field(min_length=1)]
    groups: list[_Card]


class _Split(_Object):
    reason: str = ""
    conflict: list[list[str]] = []


class _Picture(_Object):
    model_config = ConfigDict(extra="forbid")

    uri: str
    width: Length
    height: Length
    tooltip: str = ""


class _Frame(_Object):
    timestamp: str
    outside: list[str] = []
    empty_sets: list[str] = []
    groups: list[_Group] = []
    statistics: dict[str, Any] = {}


class _RectangleFrame(_Frame):
    parts: list[_Part]
    split: _Split | None = None


class _CurveFrame(_Frame):
    curves: dict[str, list[Annotated[list[Point], Field(min_length=3)]]]
    points: dict[str, Point]
    remedies: list[str] = []


class _PolygonFrame(_Frame):
    vertices: dict[str, Point]
    dual_vertices: dict[str, Point] = {}


class _Document(_Object):
    name: str = ""
    form: str = ""
    notices: list[str] = []
    sets: list[str] = []
    colours: dict[str, str] = {}
    pictures: dict[str, _Picture] = {}
    element_attributes: dict[str, dict[str, str | float | bool]] = {}
    set_attributes: dict[str, dict[str, str | float | bool]] = {}
    options: dict[str, Any] = {}
    statistics: dict[str, Any] = {}


class _Rectangles(_Document):
    gap: Length
    frames: Annotated[list[_RectangleFrame], Field(min_length=1)]


class _Curves(_Document):
    frames: Annotated[list[_CurveFrame], Field(min_length=1)]


class _Polygons(_Document):
    frames: Annotated[list[_PolygonFrame], Field(min_length=1)]


_SHAPES: dict[str, type[_Document]] = {
    "rectangles": _Rectangles,
    "curves": _Curves,
    "dual": _Curves,
    "polygons": _Polygons,
}


def shape_fault(document: Json) -> str | None:
    """The first place where a document of a known view has the wrong shape, in words."""
    try:
        _SHAPES[document["view"]].model_validate(document)
    except ValidationError as error:
        first = error.errors()[0]
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in first["loc"])
        place = "".join(steps).removeprefix(".")
        if first["type"] == "missing":
            return f"{place} is missing"
        wanted = "Input should be an object" if first["type"] == "model_type" else first["msg"]
        return f"{place} is {reprlib.repr(first['input'])}. {wanted.replace('Input', 'It')}"
    return None
