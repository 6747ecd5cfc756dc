"""Catmull-Rom splines through the control points."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from layout_engine.views.curves.smoothing.network import Arc, Network

STEPS = 5  # points for each span between two control points
LEAST_GAP = 0.05  # between two arcs, in diagram units: more than rounding can close


def splined(control: Network) -> Network:
    """Splines that carry on smoothly through the junctions.

    One that would meet another arc gets a corner at its ends instead, and failing that, stays
    a line through its control points.
    """
    junctions = control.junctions()
    arcs = []
    for arc in control.arcs:
        before, after = (_beyond(way, junctions[way.start]) for way in (arc, arc.reversed()))
        arcs.append(arc.through(catmull_rom(np.vstack([before, arc.points, after]))))
    for i in _clashing(arcs):
        points = np.pad(control.arcs[i].points, ((1, 1), (0, 0)), "reflect", reflect_type="odd")
        arcs[i] = arcs[i].through(catmull_rom(points))
    while clashing := [i for i in _clashing(arcs) if arcs[i] is not control.arcs[i]]:
        for i in clashing:
            arcs[i] = control.arcs[i]
    return Network(tuple(arcs), control.centres)


def catmull_rom(points: np.ndarray) -> np.ndarray:
    """The spline through all points but the first and last. Tangents scale with each span."""
    chords = np.diff(points, axis=0)
    lengths = np.linalg.norm(chords, axis=1, keepdims=True)
    tangents = chords[:-1] / lengths[:-1] + chords[1:] / lengths[1:]
    tangents /= np.linalg.norm(tangents, axis=1, keepdims=True) + 1e-12
    t = (np.arange(STEPS) / STEPS)[:, None, None]
    spans = (
        points[1:-2]
        + t * t * (3 - 2 * t) * chords[1:-1]
        + t * (1 - t) * ((1 - t) * tangents[:-1] - t * tangents[1:]) * lengths[1:-1]
    )
    return np.vstack([spans.transpose(1, 0, 2).reshape(-1, 2), points[-2]])


def _beyond(arc: Arc, leaving: Sequence[Arc]) -> np.ndarray:
    """Where the arc's curves come from, before its start."""
    others = (other for other in leaving if not np.array_equal(other.points[1], arc.points[1]))
    return np.mean([other.points[1] for other in others if other.curves & arc.curves], axis=0)


def _clashing(arcs: Sequence[Arc]) -> list[int]:
    """The arcs that cross themselves, or come too near another away from their junctions."""
    lines = np.array([shapely.LineString(arc.points) for arc in arcs])
    inner = [
        shapely.LineString(a.points[1:-1] if len(a.points) > 3 else a.points[[1, 1]]) for a in arcs
    ]
    tree = shapely.STRtree(lines)
    pairs = np.hstack([tree.query(lines, "crosses"), tree.query(inner, "dwithin", LEAST_GAP)])
    tangled = np.flatnonzero(~shapely.is_simple(lines))
    return np.union1d(pairs[:, pairs[0] != pairs[1]], tangled).tolist()
