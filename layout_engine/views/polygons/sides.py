"""The primal and the dual of a frame, as named points and the polygons through them."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.polygons.document import FrameShare, PointRecords
from layout_engine.views.polygons.state import Floats

SIDE = 140.0  # diagram units in an ideal side
LENS_WIDTH = 18.0  # units across the middle of a set of two
LENS_POINTS = 8  # along each of its arcs
DROP_LENGTH = 62.0  # units from the tip of a waterdrop to its round end
MAX_COPIES = 4  # equal polygons that get a ring each; more are drawn as one
MAX_DROPS = 16  # at one vertex; more are drawn as one
SIDES = ("primal", "dual")


@dataclass(frozen=True, slots=True, eq=False)
class Polygon:
    """One set of vertices, and the names of all who have exactly these."""

    names: tuple[str, ...]
    members: tuple[str, ...]
    corners: Floats  # starrized


@dataclass(frozen=True, slots=True)
class Side:
    """The primal or the dual. `polygons` runs from the largest to the smallest."""

    name: str
    points: Mapping[str, Sequence[float]]
    polygons: tuple[Polygon, ...]


def points_of(drawn: FrameShare, side: str) -> PointRecords:
    if side == "dual":
        return drawn["dual_vertices"]
    return drawn.get("group_vertices", drawn["vertices"])


def side(name: str, data: Dataset, frame: Frame, drawn: FrameShare) -> Side:
    """One view of a frame, at the positions in a layout's frame."""
    members: dict[str, list[str]] = {}
    if name == "primal":
        members = {each: [] for each in data.ordered(frame.used_sets())}
        for group in frame.groups:
            for each in group.sets:
                members[each] += group.elements
    else:
        rank = {each: i for i, each in enumerate(data.sets)}
        for group in frame.groups:
            members |= dict.fromkeys(group.elements, sorted(group.sets, key=rank.__getitem__))
    equal: dict[tuple[str, ...], list[str]] = {}
    for each, own in members.items():
        equal.setdefault(tuple(own), []).append(each)
    points = points_of(drawn, name)
    polygons = (
        Polygon(tuple(names), own, starrized(np.array([points[v] for v in own], float)))
        for own, names in equal.items()
    )
    return Side(name, points, tuple(sorted(polygons, key=lambda p: -len(p.members))))


def starrized(points: Floats) -> Floats:
    """The points in order of angle round the centroid of their hull."""
    if len(points) < 3:
        return points
    centre = shapely.get_coordinates(shapely.linestrings(points).convex_hull.centroid)[0]
    x, y = (points - centre).T
    return points[np.argsort(np.arctan2(y, x), kind="stable")]


def bowed(corners: Floats, bulge: float, points: int = LENS_POINTS) -> Floats:
    """A ring whose sides bend outward by `bulge` in the middle, or inward if it is negative."""
    steps = np.roll(corners, -1, axis=0) - corners
    outward = steps[:, ::-1] * [1, -1] / np.linalg.norm(steps, axis=1, keepdims=True)
    along = (np.arange(points) / points)[None, :, None]
    lift = 4 * bulge * along * (1 - along)
    return (corners[:, None] + along * steps[:, None] + lift * outward[:, None]).reshape(-1, 2)


def outline(polygon: Polygon) -> Floats:
    """The ring of a polygon with two or more vertices. That of two is a lens."""
    corners = polygon.corners
    return corners if len(corners) > 2 else bowed(corners, lens_bulge(polygon))


def lens_bulge(polygon: Polygon) -> float:
    """Half the width of a lens, which is wider if those of equal sets nest in it."""
    return LENS_WIDTH / 2 * math.sqrt(min(len(polygon.names), MAX_COPIES))


def optimised_sides(mode: str) -> tuple[str, ...]:
    """The views that a value of the option `polygons` optimises."""
    return SIDES if mode == "joint" else (mode,)
