"""Where counts are shown, a whole group is one vertex."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace

from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.views.amounts import Amounts
from layout_engine.views.polygons.document import FrameShare, PointRecords


def vertex_name(group: Group) -> str:
    """What a group's vertex is called in the document: its sets, as a JSON list."""
    return json.dumps(sorted(group.sets), ensure_ascii=False)


def by_group(data: Dataset) -> Dataset:
    """The hypergraph that is laid out and drawn: its vertices are the groups."""
    frames = (
        Frame(frame.timestamp, tuple(Group(g.sets, (vertex_name(g),)) for g in frame.groups))
        for frame in data.frames
    )
    return replace(data, frames=tuple(frames), element_attributes={})


def members_at(points: PointRecords, frame: Frame) -> PointRecords:
    """Each element at the vertex of its group."""
    places = ((group, points[vertex_name(group)]) for group in frame.groups)
    return {element: list(point) for group, point in places for element in group.elements}


def with_members(drawn: FrameShare, frame: Frame) -> FrameShare:
    """A frame that was laid out by group, as the document has it."""
    points = drawn["vertices"]
    return {**drawn, "vertices": members_at(points, frame), "group_vertices": points}


@dataclass(frozen=True, slots=True)
class Counts:
    """What the pictures of one frame say of its groups and sets."""

    groups: Mapping[str, Group]  # by the name of their vertex
    totals: Mapping[str, float]  # of each set, with the groups that are not drawn
    hints: Mapping[str, str]  # of the groups
    amounts: Amounts

    @classmethod
    def of(cls, data: Dataset, frame: Frame, whole: int) -> Counts:
        groups = {vertex_name(group): group for group in frame.groups}
        amounts = Amounts(data.noun, data.weight_column, data.unit)
        hints = {n: amounts.group_hint(g, data.ordered(g.sets), whole) for n, g in groups.items()}
        return cls(groups, frame.whole().set_magnitudes(), hints, amounts)
