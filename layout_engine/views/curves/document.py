"""The types of a curved layout's document."""

from typing import Annotated, NotRequired

from annotated_types import MinLen

from layout_engine.document.types import FrameHeader, Header, PointRecord, RunStatistics
from layout_engine.model.records import GroupRecord


class CurveFrame(FrameHeader):
    curves: dict[str, list[Annotated[list[PointRecord], MinLen(3)]]]
    points: dict[str, PointRecord]
    groups: NotRequired[list[GroupRecord]]
    remedies: NotRequired[list[str]]


class CurveDocument(Header):
    frames: Annotated[list[CurveFrame], MinLen(1)]
    statistics: NotRequired[RunStatistics]
