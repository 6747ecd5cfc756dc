"""What the documents of all views have in common. Each view extends `Header` and `FrameHeader`.

mypy checks these types, and Pydantic validates a saved layout against them. Further keys are
allowed everywhere.
"""

from collections.abc import Sequence
from typing import Annotated, Generic, Literal, NotRequired, TypeVar

from annotated_types import Len
from typing_extensions import ReadOnly, TypedDict

from layout_engine.model.records import Coordinate, DatasetFacts, FocusRecord, FrameFacts

FORMAT = "recteuler-layout"
VERSION = 1
ENGINE_VERSION = "3"  # raise it when the same data and options give another layout

PointRecord = Annotated[list[Coordinate], Len(2, 2)]
BoxRecord = Annotated[list[Coordinate], Len(4, 4)]  # x0, y0, x1, y1
F = TypeVar("F")


class Note(TypedDict):
    at: str  # a timestamp; "" in static data
    about: NotRequired[str]  # an element or a set
    text: str


class Header(DatasetFacts):
    format: str
    version: int
    view: str
    options: dict[str, object]  # keywords of `layout`
    colours: dict[str, str]
    cards: NotRequired[Literal["names", "counts"]]
    focus: NotRequired[FocusRecord]
    notes: NotRequired[list[Note]]
    style: NotRequired[dict[str, str | float | bool]]  # keywords of `save` that it opens with
    unfinished: NotRequired[bool]  # a draft,
    solved_up_to: NotRequired[str]  # which lacks the frames after this timestamp


class FrameHeader(FrameFacts):
    """A frame also lists its groups: under `groups`, or divided among its `parts`."""

    empty_sets: list[str]


class RunStatistics(TypedDict):
    """What every view's statistics say of the run as a whole."""

    total_seconds: float
    cut_short: bool  # by the time limit or by Stop


class Document(Header):
    """The document of any view, as shared code may read it."""

    frames: ReadOnly[Sequence[FrameHeader]]
    statistics: ReadOnly[NotRequired[RunStatistics]]


class Share(TypedDict, Generic[F]):
    """The keys that a view's solver adds to a document, and to each frame's header."""

    frames: list[F]
    notices: NotRequired[list[str]]
