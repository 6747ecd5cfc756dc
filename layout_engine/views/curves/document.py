"""The types of a curved layout's document."""

from typing import Annotated, Literal, NotRequired

from annotated_types import Ge, Le, Len, MinLen
from typing_extensions import TypedDict

from layout_engine.document.types import (
    BoxRecord,
    FrameHeader,
    Header,
    PointRecord,
    RunStatistics,
    Share,
)
from layout_engine.model.records import GroupRecord, SomeNames

_MESH_EXTENT = 1000  # rings, or radians: far beyond any embedding

Embedding = Literal["circular", "planar", "spring"]
Index = Annotated[int, Ge(0)]
CurveRecords = dict[str, list[Annotated[list[PointRecord], MinLen(3)]]]  # set -> its rings
LabelRecords = dict[str, list[BoxRecord]]  # set -> a box for each of its pieces
MeshPoint = Annotated[list[Annotated[float, Ge(-_MESH_EXTENT), Le(_MESH_EXTENT)]], Len(2, 2)]


class Verdict(TypedDict):
    """Whether a well-formedness condition holds, and if not, where it fails."""

    holds: bool
    detail: str


class MeshRecord(TypedDict):
    """An embedded dual: see `embedding.mesh.Mesh`."""

    zones: list[Index]
    triangles: Annotated[list[Annotated[list[Index], Len(3, 3)]], MinLen(1)]
    edges: list[Annotated[list[Index], Len(2, 2)]]
    points: list[MeshPoint]
    turns: list[Annotated[list[Annotated[int, Ge(0), Le(1)]], Len(3, 3)]] | None


class StageRecords(TypedDict):
    """The ringed view has the first embedding, and the dual view the other two."""

    curves: Annotated[list[SomeNames], MinLen(1)]  # the sets that each bit of a zone stands for
    circular: NotRequired[MeshRecord]
    planar: NotRequired[MeshRecord]
    spring: NotRequired[MeshRecord]


class FrameStatistics(TypedDict):
    seconds: dict[str, float]  # by step


class CurveStatistics(FrameStatistics, RunStatistics):
    pass


class FrameShare(TypedDict):
    """Another program's layout may have only the curves and points."""

    curves: CurveRecords
    points: dict[str, PointRecord]
    names_shown: NotRequired[list[Index]]  # for each group
    count_points: NotRequired[list[PointRecord]]  # for each group, where counts are shown
    labels: NotRequired[LabelRecords]
    helper_zones: NotRequired[list[SomeNames]]
    well_formed: NotRequired[dict[str, Verdict]]
    remedies: NotRequired[list[str]]
    stages: NotRequired[StageRecords]
    statistics: NotRequired[FrameStatistics]


class CurveShare(Share[FrameShare]):
    statistics: CurveStatistics


class CurveFrame(FrameHeader, FrameShare):
    groups: NotRequired[list[GroupRecord]]  # on opening, they are read from the geometry


class CurveDocument(Header):
    compact: NotRequired[bool]  # shrunk for a small room: thin lines, and labels without totals
    frames: Annotated[list[CurveFrame], MinLen(1)]
    statistics: NotRequired[CurveStatistics]
