"""The types of a polygon layout's document."""

from typing import Annotated, NotRequired

from annotated_types import MinLen

from layout_engine.document.types import FrameHeader, Header, PointRecord, RunStatistics
from layout_engine.model.records import GroupRecord


class PolygonFrame(FrameHeader):
    groups: list[GroupRecord]
    vertices: dict[str, PointRecord]
    dual_vertices: NotRequired[dict[str, PointRecord]]


class PolygonDocument(Header):
    frames: Annotated[list[PolygonFrame], MinLen(1)]
    statistics: NotRequired[RunStatistics]
