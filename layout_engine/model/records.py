"""A dataset as JSON values. Layout documents are made of the same records."""

from collections.abc import Sequence
from typing import Annotated, Any, NotRequired

from annotated_types import Ge, Gt, Le, MinLen
from typing_extensions import (  # Pydantic cannot read `typing`'s before Python 3.12
    ReadOnly,
    TypedDict,
)

Json = dict[str, Any]  # only for the borders: Plotly, Dash and other programs' files

FARTHEST = 1e9  # diagram units from the origin
MOST_COUNT = 2**53  # browsers count exactly up to here

Coordinate = Annotated[float, Ge(-FARTHEST), Le(FARTHEST)]
Length = Annotated[float, Gt(0), Le(FARTHEST)]
SomeNames = Annotated[list[str], MinLen(1)]
AttributeRecords = dict[str, dict[str, str | float | bool]]  # owner -> attribute -> value


class GroupRecord(TypedDict):
    """Data that has only counts gives a `count`, and no elements."""

    sets: SomeNames
    elements: list[str]
    count: NotRequired[Annotated[int, Ge(1), Le(MOST_COUNT)]]


class PictureRecord(TypedDict, closed=True):
    uri: str
    width: Length
    height: Length
    tooltip: NotRequired[str]


class FrameFacts(TypedDict):
    """A frame without its groups."""

    timestamp: str
    outside: list[str]
    outside_count: NotRequired[Annotated[int, Ge(0), Le(MOST_COUNT)]]
    omitted: NotRequired[list[GroupRecord]]  # groups that are not drawn


class FrameRecord(FrameFacts):
    groups: list[GroupRecord]


class DatasetFacts(TypedDict):
    """A dataset without its frames."""

    name: str
    form: str
    notices: list[str]
    sets: list[str]
    element_attributes: AttributeRecords
    set_attributes: AttributeRecords
    pictures: dict[str, PictureRecord]
    reading: NotRequired[dict[str, object]]
    sentence: NotRequired[str]


class Grouped(TypedDict):
    groups: list[GroupRecord]


class DividedFrame(FrameFacts, Grouped):
    """A frame of a layout may have `parts` that hold its groups, in place of its own."""

    parts: NotRequired[list[Grouped]]


class HoldsDataset(DatasetFacts):
    """A dataset's record, or the layout document of any view."""

    frames: ReadOnly[Sequence[FrameFacts]]


class DatasetRecord(DatasetFacts):
    frames: list[FrameRecord]
