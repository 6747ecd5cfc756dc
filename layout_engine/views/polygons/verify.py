"""Whether a polygon layout states the data truly.

Polygons are drawn through their members' vertices, and strays are found afresh and marked in every
picture. So all that a layout can get wrong is which vertices there are, and where.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from layout_engine.model.dataset import Dataset
from layout_engine.views.polygons.document import PointRecords, PolygonDocument

FARTHEST = 1e12  # units from the origin


def faults(document: PolygonDocument, data: Dataset) -> Iterator[str]:
    for frame, drawn in zip(data.frames, document["frames"], strict=True):
        when = f" at {frame.timestamp}" if frame.timestamp else ""
        members = [element for group in frame.groups for element in group.elements]
        found = [
            *_vertex_faults(drawn["vertices"], members, "element"),
            *_vertex_faults(drawn["dual_vertices"], data.ordered(frame.used_sets()), "set"),
            *(
                f"the waterdrop of {name!r} has the angle {angle!r}"
                for angles in drawn.get("drops", {}).values()
                for name, angle in angles.items()
                if not _is_number(angle)
            ),
        ]
        yield from (fault + when for fault in found)


def _vertex_faults(points: PointRecords, names: Iterable[str], kind: str) -> Iterator[str]:
    wanted = dict.fromkeys(names)
    yield from (f"the {kind} {name!r} has no vertex" for name in wanted if name not in points)
    taken: dict[tuple[float, ...], str] = {}
    for name, point in points.items():
        if name not in wanted:
            yield f"there is a vertex for {name!r}, which is no {kind} with a membership"
        elif not (len(point) == 2 and all(map(_is_number, point))):
            yield f"the vertex of {name!r} is at {point!r}, which is no point"
        elif (other := taken.setdefault(tuple(point), name)) != name:
            yield f"the vertex of {name!r} hides that of {other!r}"


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and abs(value) < FARTHEST
