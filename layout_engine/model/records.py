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
Count = Annotated[int, Ge(1), Le(MOST_COUNT)]
Weight = Annotated[float, Ge(0)]


class GroupRecord(TypedDict):
    """Data that has only counts gives a `count`, and no elements."""

    sets: SomeNames
    elements: list[str]
    count: NotRequired[Count]
    weight: NotRequired[Weight]
    by: NotRequired[dict[str, Count]]  # its elements by their value of `colour_by`
    by_weight: NotRequired[dict[str, Weight]]


# The ends are combinations of sets, or None for elements that appear or vanish.
GroupFlowRecord = TypedDict(
    "GroupFlowRecord",
    {
        "from": list[str] | None,
        "to": list[str] | None,
        "count": Count,
        "weight": NotRequired[Weight],
        "weight_after": NotRequired[Weight],
        "unknown": NotRequired[list[str]],
    },
)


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
    outside_weight: NotRequired[Weight]
    outside_by: NotRequired[dict[str, Count]]
    outside_by_weight: NotRequired[dict[str, Weight]]
    weights: NotRequired[dict[str, Weight]]  # by element
    values: NotRequired[dict[str, dict[str, str | float]]]  # by attribute, then element
    missing: NotRequired[dict[str, list[str]]]  # set -> those whose value for its rule is missing
    flows: NotRequired[dict[str, list[GroupFlowRecord]]]  # by the timestamp that they come from


class FrameRecord(FrameFacts):
    groups: list[GroupRecord]


class Portion(TypedDict):
    shown: int
    total: int


class FrameSizes(TypedDict):
    elements: int  # in the whole dataset
    only_in_other_sets: int  # than those shown
    omitted_groups: int
    omitted_elements: int
    weight: NotRequired[Weight]  # of the whole dataset
    weight_in_other_sets: NotRequired[Weight]


class FocusRecord(TypedDict):
    """What was left out of the whole dataset. Sets are counted after merging."""

    sets: Portion
    elements: Portion
    timestamps: Portion
    merged: dict[str, list[str]]
    frames: dict[str, FrameSizes]  # by timestamp
    at: NotRequired[str]  # the timestamp that was divided into panels


class Origin(TypedDict):
    """What a dataset keeps of the layout that it was taken from."""

    colours: dict[str, str]
    focus: NotRequired[FocusRecord]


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
    noun: NotRequired[str]
    universe: NotRequired[Count]
    unit: NotRequired[str]
    weight_column: NotRequired[str]
    weight_rule: NotRequired[str]
    where: NotRequired[str]
    panels: NotRequired[str]
    colour_by: NotRequired[str]
    by_values: NotRequired[list[str]]
    other_sets: NotRequired[Count]
    source_rows: NotRequired[Count]
    names_left_out: NotRequired[bool]
    origin: NotRequired[Origin]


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
