"""How good a drawn view is, judged on its shapes and not by the optimiser's energies."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from layout_engine.views.polygons.document import Figures
from layout_engine.views.polygons.sides import Polygon, Side, outline

LEAST_OVERLAP = 0.01  # of the smaller polygon's area
CROWDED = 0.1  # of the median side
MAX_STRAYS = 200_000  # beyond this many, it is only found out which vertices stray at all
MAX_PAIRS = 30_000  # of polygons whose boxes meet; beyond this, overlaps are not counted
MAX_CROSSINGS = 60_000_000  # likewise: pairs of sides, in the polygons that are to be intersected
BATCH = 64  # polygons in one query


@dataclass(frozen=True, slots=True)
class Strays:
    """Vertices inside foreign polygons. If not `complete`, each has only some of its polygons."""

    inside: dict[str, list[Polygon]]
    complete: bool


def strays(side: Side) -> Strays:
    polygons = [p for p in side.polygons if len(p.members) > 1]
    inside: dict[str, list[Polygon]] = {}
    names, found, complete = list(side.points), 0, True
    tree = _point_tree(side, names)
    for first in range(0, len(polygons), BATCH):
        batch = polygons[first : first + BATCH]
        own = [frozenset(polygon.members) for polygon in batch]
        if found > MAX_STRAYS:
            names, complete = [name for name in names if name not in inside], False
            tree = _point_tree(side, names)
        areas = _areas(batch)
        shapely.prepare(areas)  # which indexes their sides; the tree's own predicate does not
        near = tree.query(areas)
        held = shapely.contains_xy(
            areas[near[0]], shapely.get_coordinates(tree.geometries)[near[1]]
        )
        for p, v in near[:, held].T.tolist():
            if names[v] not in own[p]:
                inside.setdefault(names[v], []).append(batch[p])
                found += 1
    return Strays(inside, complete)


def stray_sentence(count: int) -> str:
    if count == 1:
        return "1 vertex lies in a polygon that it does not belong to"
    return f"{count:,} vertices lie in a polygon that they do not belong to"


def figures(side: Side) -> Figures:
    """Overlaps, strays, regularity, crowded pairs and the longest set of two."""
    polygons = [p for p in side.polygons if len(p.members) > 2]
    areas, found = _areas(polygons), strays(side)
    copies = np.array([len(p.names) for p in polygons], int)
    sizes = np.array([len(p.members) for p in polygons], int)
    lengths = shapely.length(areas)
    ratios = (
        4 * sizes * np.tan(np.pi / sizes) * shapely.area(areas) / np.maximum(lengths, 1e-9) ** 2
    )
    pairs = [math.dist(*p.corners) for p in side.polygons if len(p.members) == 2]
    sides = np.repeat(lengths / sizes, copies) if polygons else pairs
    usual = float(np.median(sides)) if len(sides) else 0.0
    count = sum(len(p.names) for foreign in found.inside.values() for p in foreign)
    return {
        "overlaps": _overlaps(polygons, areas),
        "strays": count if found.complete else None,
        "stray_vertices": len(found.inside),
        "regularity": round(float(np.average(ratios, weights=copies)), 3) if polygons else None,
        "crowded": _pairs_within(side, CROWDED * usual),
        "longest_pair": round(max(pairs) / usual, 1) if pairs and usual else None,
    }


def _pairs_within(side: Side, distance: float) -> int:
    from scipy.spatial import KDTree  # slow to import, and pictures do without it

    tree = KDTree(np.reshape(list(side.points.values()), (-1, 2)))
    return int(tree.count_neighbors(tree, distance) - tree.n) // 2


def _areas(polygons: list[Polygon]) -> np.ndarray:
    return np.array([shapely.polygons(outline(p)) for p in polygons], object)


def _point_tree(side: Side, names: list[str]) -> shapely.STRtree:
    return shapely.STRtree(shapely.points(np.reshape([side.points[n] for n in names], (-1, 2))))


def _overlaps(polygons: list[Polygon], areas: np.ndarray) -> int | None:
    """The pairs of polygons that share at most two vertices and overlap all the same."""
    tree, members = shapely.STRtree(areas), [frozenset(p.members) for p in polygons]
    pairs: list[list[int]] = []
    for first in range(0, len(polygons), BATCH):
        hits = tree.query(areas[first : first + BATCH]).T + np.array([first, 0])
        pairs += hits[hits[:, 0] < hits[:, 1]].tolist()
        if len(pairs) > MAX_PAIRS + 10 * len(polygons):
            return None
    pairs = [[a, b] for a, b in pairs if len(members[a] & members[b]) <= 2]
    if sum((len(members[a]) + len(members[b])) ** 2 for a, b in pairs) > MAX_CROSSINGS:
        return None
    one, other = np.array(pairs, int).reshape(-1, 2).T
    sizes, copies = shapely.area(areas), np.array([len(p.names) for p in polygons], int)
    involved = np.union1d(one, other)
    areas = areas.copy()
    areas[involved] = shapely.make_valid(areas[involved])  # a flat polygon touches itself
    shared = shapely.area(shapely.intersection(areas[one], areas[other]))
    overlapping = shared > LEAST_OVERLAP * np.minimum(sizes[one], sizes[other])
    return int((copies[one] * copies[other])[overlapping].sum())
