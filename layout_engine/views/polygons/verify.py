"""Whether a polygon layout states the data truly.

Polygons are drawn through their members' vertices, and strays are found afresh and marked in every
picture. So all that a layout can get wrong is which vertices there are, and where.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.polygons.counts import members_at, vertex_name
from layout_engine.views.polygons.document import PointRecords, PolygonDocument, PolygonFrame

FARTHEST = 1e12  # units from the origin
_NUMBERS = (int, float)


def faults(document: PolygonDocument, data: Dataset) -> Iterator[str]:
    for frame, drawn in zip(data.frames, document["frames"], strict=True):
        when = f" at {frame.timestamp}" if frame.timestamp else ""
        found = [
            *_primal_faults(drawn, frame),
            *_vertex_faults(drawn["dual_vertices"], data.ordered(frame.used_sets()), "set"),
            *(
                f"the waterdrop of {name!r} has the angle {angle!r}"
                for angles in drawn.get("drops", {}).values()
                for name, angle in angles.items()
                if not _is_number(angle)
            ),
        ]
        yield from (fault + when for fault in found)


def _primal_faults(drawn: PolygonFrame, frame: Frame) -> Iterator[str]:
    if "group_vertices" not in drawn:
        members = [element for group in frame.groups for element in group.elements]
        yield from _vertex_faults(drawn["vertices"], members, "element")
        if not all(group.elements for group in frame.groups):
            yield "a group has no vertex"
        return
    points = drawn["group_vertices"]
    if found := list(_vertex_faults(points, map(vertex_name, frame.groups), "group")):
        yield from found
    elif drawn["vertices"] != members_at(points, frame):
        yield "the elements are not at the vertices of their groups"


def _vertex_faults(points: PointRecords, names: Iterable[str], kind: str) -> Iterator[str]:
    wanted = dict.fromkeys(names)
    yield from (f"the {kind} {name!r} has no vertex" for name in wanted if name not in points)
    taken: dict[tuple[float, ...], str] = {}
    for name, point in points.items():
        if name not in wanted:
            yield f"there is a vertex for {name!r}, which is no {kind} with a membership"
        elif not (len(point) == 2 and _is_number(point[0]) and _is_number(point[1])):
            yield f"the vertex of {name!r} is at {point!r}, which is no point"
        elif (other := taken.setdefault(tuple(point), name)) != name:
            yield f"the vertex of {name!r} hides that of {other!r}"


def _is_number(value: object) -> bool:
    return isinstance(value, _NUMBERS) and abs(value) < FARTHEST
