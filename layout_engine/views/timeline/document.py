"""The types of a timeline's document."""

from typing import Annotated, Literal, NotRequired

from annotated_types import MinLen
from typing_extensions import TypedDict

from layout_engine.document.types import FrameHeader, Header, RunStatistics, Share
from layout_engine.model.records import GroupRecord

RowKind = Literal["groups", "intersections", "sets", "elements"]


class RowRecord(TypedDict, total=False):
    """A row has one of these keys."""

    sets: list[str]  # of a group or an intersection, or the one set of a row of sets
    element: str
    other: int  # how many groups, sets or elements the last row gathers


# The ends are rows, or None for elements that appear or vanish. In rows of sets, None stands for
# everywhere outside the row's set.
FlowRecord = TypedDict(
    "FlowRecord",
    {
        "step": int,
        "from": int | None,
        "to": int | None,
        "count": int,
        "weight": NotRequired[float],  # before the step, or after it of those who come
        "weight_after": NotRequired[float],
        "by": NotRequired[list[float]],  # its weight or count for each of `by_values`; not in sets
    },
)


class TimelineRecord(TypedDict):
    of: NotRequired[RowKind]  # groups, if not given
    rows: list[RowRecord]
    counts: list[list[int]]  # by timestamp, then row
    weights: NotRequired[list[list[float]]]
    by: NotRequired[list[list[list[float]]]]  # by timestamp and row, as in a flow
    flows: list[FlowRecord]


class FrameShare(TypedDict):
    """The timeline adds nothing to a frame."""


class TimelineShare(Share[FrameShare]):
    timeline: TimelineRecord
    statistics: RunStatistics


class TimelineFrame(FrameHeader):
    groups: list[GroupRecord]


class TimelineDocument(Header):
    frames: Annotated[list[TimelineFrame], MinLen(1)]
    timeline: TimelineRecord
    statistics: NotRequired[RunStatistics]
