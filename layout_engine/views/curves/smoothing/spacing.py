"""Keeps the control points of the curves evenly spaced, without changing any zone's neighbours."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from layout_engine.views.curves.smoothing.network import Arc, Network

SPAN = 26.0  # the usual distance between two control points, in diagram units
LONGEST = 1.45 * SPAN  # a longer span is divided
SHORTEST_PAIR = 1.35 * SPAN  # two spans that are shorter together become one
LEAST_POINTS = 3  # of an arc, so that two arcs between the same junctions stay apart
LEAST_LOOP_POINTS = 7


def respaced(network: Network) -> Network:
    while (thinner := _thinned(network)) is not None:
        network = thinner
    return replace(network, arcs=tuple(map(_divided, network.arcs)))


def _spans(arc: Arc) -> np.ndarray:
    return np.hypot(*(arc.points[1:] - arc.points[:-1]).T)


def _least_points(arc: Arc) -> int:
    return LEAST_LOOP_POINTS if arc.start == arc.end else LEAST_POINTS


def _divided(arc: Arc) -> Arc:
    while (spans := _spans(arc)).max() > LONGEST or len(arc.points) < _least_points(arc):
        long = np.flatnonzero(spans >= min(LONGEST, spans.max()))
        middles = (arc.points[long] + arc.points[long + 1]) / 2
        arc = arc.through(np.insert(arc.points, long + 1, middles, axis=0))
    return arc


def _spare_points(arc: Arc) -> list[int]:
    """Points that crowd their neighbours, no two of them next to each other."""
    most = len(arc.points) - _least_points(arc)
    if most <= 0:
        return []
    spans = _spans(arc)
    pairs = spans[:-1] + spans[1:]
    spare: set[int] = set()
    for i in np.argsort(pairs, kind="stable")[: np.count_nonzero(pairs < SHORTEST_PAIR)].tolist():
        if len(spare) < most and i not in spare and i + 2 not in spare:
            spare.add(i + 1)
    return sorted(spare)


def _thinned(network: Network) -> Network | None:
    """Cut off crowded points, each only if nothing lies in the corner that is cut."""
    arcs = list(network.arcs)
    spare = [(k, i) for k, arc in enumerate(arcs) for i in _spare_points(arc)]
    if not spare:
        return None
    corners = shapely.polygons([arcs[k].points[i - 1 : i + 2] for k, i in spare])
    junctions = [leaving[0].points[0] for leaving in network.junctions().values()]
    points = np.vstack([*(arc.points[1:-1] for arc in arcs), *junctions, *network.centres.values()])
    hits = shapely.STRtree(shapely.points(points)).query(corners, predicate="intersects")[0]
    cuts: dict[int, list[int]] = {}
    for free in np.flatnonzero(np.bincount(hits, minlength=len(spare)) <= 3):
        cuts.setdefault(spare[free][0], []).append(spare[free][1])
    for k, cut in cuts.items():
        arcs[k] = arcs[k].through(np.delete(arcs[k].points, cut, axis=0))
    return replace(network, arcs=tuple(arcs)) if cuts else None
