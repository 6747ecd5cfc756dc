"""A dataset as JSON values. Layout documents are made of the same records."""

from typing import Annotated, Any, NotRequired

from annotated_types import Ge, Gt, Le, MinLen
from typing_extensions import TypedDict  # Pydantic cannot read `typing`'s before Python 3.12

Json = dict[str, Any]  # only for the borders: Plotly, Dash and other programs' files

FARTHEST = 1e9  # diagram units from the origin

Coordinate = Annotated[float, Ge(-FARTHEST), Le(FARTHEST)]
Length = Annotated[float, Gt(0), Le(FARTHEST)]
SomeNames = Annotated[list[str], MinLen(1)]
AttributeRecords = dict[str, dict[str, str | float | bool]]  # owner -> attribute -> value


class GroupRecord(TypedDict):
    sets: SomeNames
    elements: SomeNames


class PictureRecord(TypedDict, closed=True):
    uri: str
    width: Length
    height: Length
    tooltip: NotRequired[str]


class FrameFacts(TypedDict):
    """A frame without its groups."""

    timestamp: str
    outside: list[str]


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


class DatasetRecord(DatasetFacts):
    frames: list[FrameRecord]
