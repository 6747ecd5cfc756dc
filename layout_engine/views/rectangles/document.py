"""The types of a rectangle layout's document."""

from typing import Annotated, NotRequired

from annotated_types import Ge, Gt, Len, MinLen
from typing_extensions import TypedDict

from layout_engine.document.types import BoxRecord, FrameHeader, Header, RunStatistics, Share
from layout_engine.model.records import Coordinate, GroupRecord, Length


class CardRecord(GroupRecord):
    box: BoxRecord
    columns: NotRequired[Annotated[int, Ge(1)]]
    named: NotRequired[list[str]]  # elements that are named, though others are only counted


class SetRecord(TypedDict):
    name: str
    box: BoxRecord
    label: BoxRecord


class PartRecord(TypedDict):
    sets: Annotated[list[SetRecord], MinLen(1)]
    groups: list[CardRecord]


class SplitRecord(TypedDict, total=False):
    strategy: str
    proven: bool
    minimal: bool
    reason: str
    conflict: list[list[str]]  # the sets of groups that cannot share a diagram


class TracedPart(TypedDict):
    """A part's bare boxes. A group's has its number of columns as a fifth value."""

    sets: list[BoxRecord]
    groups: list[Annotated[list[Coordinate], Len(5, 5)]]


class TraceStep(TypedDict):
    """A layout that the solver found on its way."""

    seconds: float
    stage: str
    iterations: int
    objective: float
    cost: float
    bound: float | None
    gap: float | None
    nodes: float | None
    boxes: NotRequired[list[TracedPart]]


class CostTerms(TypedDict):
    set_sizes: float
    hull: float
    squareness: float


class StabilityTerms(TypedDict):
    set_position: float
    set_size: float
    element_position: float


class ZoneFigures(TypedDict):
    pieces: int
    area: float


class Zones(TypedDict):
    filled: ZoneFigures
    spare: ZoneFigures
    unwanted: ZoneFigures


class FrameStatistics(TypedDict):
    seconds: dict[str, float]  # by stage
    iterations: int
    cost: float
    cost_terms: CostTerms
    stability: StabilityTerms
    objective: float
    bound: float | None
    gap: float | None
    parts: int
    repeated_sets: list[str]
    zones: Zones
    trace: list[TraceStep]


class RectangleStatistics(FrameStatistics, RunStatistics):
    """Sums of the frames' statistics, but for the stability terms, which are means."""

    movement: float


class FrameShare(TypedDict):
    parts: list[PartRecord]
    split: NotRequired[SplitRecord | None]
    statistics: NotRequired[FrameStatistics]


class Lettering(TypedDict):
    """How cards and labels were sized."""

    gap: Length
    # Of count cards, in square units. With weights, it is for a unit of them.
    area_per_element: NotRequired[Annotated[float, Gt(0)]]
    all_names: NotRequired[bool]  # no card's list of names is cut short
    compact: NotRequired[bool]  # narrow margins, and no dots
    names_gave_way: NotRequired[bool]  # to counts, for want of room
    few_gains: NotRequired[bool]  # only the cards that changed most are sure to hold their gain
    totals: NotRequired[bool]  # whether labels beside count cards have them; they do by default
    widest_label: NotRequired[Annotated[Length, Ge(20)]]  # of a line; without it, none wraps


class RectangleShare(Share[FrameShare], Lettering):
    statistics: NotRequired[RectangleStatistics]


class RectangleFrame(FrameHeader, FrameShare):
    pass


class RectangleDocument(Header, Lettering):
    frames: Annotated[list[RectangleFrame], MinLen(1)]
    statistics: NotRequired[RectangleStatistics]
