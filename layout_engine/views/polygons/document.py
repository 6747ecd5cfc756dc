"""The types of a polygon layout's document."""

from typing import Annotated, NotRequired

from annotated_types import Ge, Le, MinLen
from typing_extensions import TypedDict

from layout_engine.document.types import FrameHeader, Header, PointRecord, RunStatistics, Share
from layout_engine.model.records import Coordinate, GroupRecord

PointRecords = dict[str, PointRecord]


class Figures(TypedDict):
    """A figure is None if there is nothing to take it of, or too much to count."""

    overlaps: int | None
    strays: int | None
    stray_vertices: int
    regularity: float | None
    crowded: int
    longest_pair: float | None


class FrameStatistics(TypedDict):
    energies: dict[str, float]  # not weighted
    energy: float
    pieces: int
    dense: bool
    seconds: float
    start: dict[str, Figures]  # of each optimised side
    final: dict[str, Figures]


class PolygonStatistics(FrameStatistics, RunStatistics):
    weights: dict[str, float]


class FrameShare(TypedDict):
    vertices: PointRecords
    dual_vertices: PointRecords
    group_vertices: NotRequired[PointRecords]  # with counts: see `counts.vertex_name`
    drops: NotRequired[dict[str, dict[str, Coordinate]]]  # side -> polygon -> radians
    statistics: NotRequired[FrameStatistics]


class PolygonShare(Share[FrameShare]):
    statistics: NotRequired[PolygonStatistics]


class PolygonFrame(FrameHeader, FrameShare):
    groups: list[GroupRecord]


class PolygonDocument(Header):
    # From which it is to be seen: all words are so many times their usual size, or left out.
    distance: NotRequired[Annotated[float, Ge(0.1), Le(1e6)]]
    frames: Annotated[list[PolygonFrame], MinLen(1)]
    statistics: NotRequired[PolygonStatistics]
