"""From routed contours to smooth curves with room for every zone's names."""

from __future__ import annotations

import math

import numpy as np
import shapely

from layout_engine.views.curves.smoothing.forces import CLEARANCE, Web, settle
from layout_engine.views.curves.smoothing.network import Network
from layout_engine.views.curves.smoothing.spacing import respaced
from layout_engine.views.curves.smoothing.targets import Targets
from layout_engine.views.pace import Pace

# Lengths are diagram units.
START_SLACK = 1.6  # curves untangle more easily as they shrink than as they grow
ROUNDS = 22
TURNING_ROUNDS = (4, 9)  # after these, the diagram is turned to lie as it should
HURRIED_ROUNDS = 6  # always made, even when time is up
STINTS, STEPS = 4, 40  # in one round, and in one stint between two looks at the clock
TENSION = (0.02, 0.004)  # in the first and last round
ROUNDNESS = 0.002
CENTRE_MASS = 2.0  # of a zone's names; a point weighs 1 for each curve through it
GRAVITY = np.array([0.0002, 0.0006])  # gathers separate parts, into a wide picture
MOVE_PER_TURN = 15.0  # a mean move of the zones that is as bad as one more turn of a curve
ANCHORING = 0.001  # draws a zone to where it was in the frame before


def smooth(routed: Network, targets: Targets, pace: Pace) -> Network:
    """Control points for the curves, starting from contours of any size."""
    area = START_SLACK * targets.areas(list(routed.centres)).sum()
    scale = math.sqrt(area / shapely.multipoints(routed.points()).convex_hull.area)
    network = _turned(routed.moved(lambda points: scale * points), targets)
    swell = np.ones(len(network.centres))
    for number, tension in enumerate(np.geomspace(*TENSION, ROUNDS)):
        if number >= HURRIED_ROUNDS and pace.hurried():
            break
        network = _settled(network, targets, swell, tension, pace)
        if number in TURNING_ROUNDS:
            network = _centred(_turned(network, targets), targets)
    return _centred(network, targets)


def refit(network: Network, before: Targets, targets: Targets, pace: Pace) -> Network:
    """Adapt the control points of the frame before, which had the same zones, to other names."""
    if all(block.radii == before.blocks[zone].radii for zone, block in targets.blocks.items()):
        return network
    targets, swell = targets.hosting(network), np.ones(len(network.centres))
    for _ in range(HURRIED_ROUNDS):
        network = _settled(network, targets, swell, TENSION[1], pace)
    return _centred(network, targets)


def awkwardness(network: Network, targets: Targets) -> float:
    """How much the curves wind, in full turns, plus how far zones are from their old places."""
    turning = 0.0
    for ring in network.all_rings():
        steps = (ring - np.roll(ring, 1, axis=0)) @ np.array([1, 1j])
        turning += np.abs(np.angle(steps / np.roll(steps, 1))).sum() / math.tau
    known = [zone for zone in network.centres if zone in targets.anchors]
    moves = [math.dist(network.centres[zone], targets.anchors[zone]) for zone in known]
    return turning + sum(moves) / max(1, len(moves)) / MOVE_PER_TURN


def border(network: Network, zone: int, radii: np.ndarray) -> shapely.MultiLineString:
    """A zone's border, in coordinates that make the ellipse at its centre the unit circle."""
    lines = (arc.points for arc in network.arcs if zone in (arc.left, arc.right))
    return shapely.multilinestrings(
        [shapely.linestrings((p - network.centres[zone]) / radii) for p in lines]
    )


def _centred(network: Network, targets: Targets) -> Network:
    """Move each zone's centre to where its names have most room."""
    zones, centres = list(network.centres), {}
    for zone, radii in zip(zones, targets.room(zones), strict=True):
        area = shapely.build_area(border(network, zone, radii))
        shift = np.array(shapely.maximum_inscribed_circle(area, 0.02).coords[0])
        centres[zone] = network.centres[zone] + shift * radii
    return Network(network.arcs, centres)


def _turned(network: Network, targets: Targets) -> Network:
    """Turn, mirror and shift the diagram to match the frame before, or else to lie flat."""
    known = [zone for zone in network.centres if zone in targets.anchors]
    if len(known) > 1:
        here = np.array([network.centres[zone] for zone in known])
        there = np.array([targets.anchors[zone] for zone in known])
        middle, target = here.mean(axis=0), there.mean(axis=0)
        u, _, v = np.linalg.svd((here - middle).T @ (there - target))
        turn = u @ v
    else:
        points = network.points()
        middle, target = points.mean(axis=0), np.zeros(2)
        turn = np.linalg.eigh((points - middle).T @ (points - middle))[1][:, ::-1]
        first = (next(iter(network.centres.values())) - middle) @ turn
        turn = turn * np.where(first > 0, -1, 1)  # the first set goes to the top left
    return network.moved(lambda points: (points - middle) @ turn + target)


def _settled(
    network: Network, targets: Targets, swell: np.ndarray, tension: float, pace: Pace
) -> Network:
    unit = targets.unit()
    numbered, points = _numbered(respaced(network.moved(lambda points: points / unit)))
    zones = list(network.centres)
    rings = numbered.all_rings()
    borders: dict[int, list[np.ndarray]] = {zone: [] for zone in (*zones, 0)}
    # A mirrored diagram has its zones on the right.
    way = 1 if _outside_area(network) < 0 else -1
    for arc in numbered.arcs:
        segments = np.column_stack([arc.points[:-1], arc.points[1:]])[:, ::way]
        borders[arc.left].append(segments)
        borders[arc.right].append(segments[:, ::-1])
    joined = [np.concatenate(segments) for segments in borders.values()]
    anchors = np.array([targets.anchors.get(zone, (0.0, 0.0)) for zone in zones])
    pulls = np.array([[ANCHORING] * 2 if z in targets.anchors else GRAVITY for z in zones])
    web = Web(
        rings=np.concatenate(rings),
        ring_starts=np.cumsum([0, *map(len, rings)]),
        borders=np.ascontiguousarray(np.concatenate(joined)),
        border_starts=np.cumsum([0, *map(len, joined)]),
        radii=np.maximum(targets.room(zones) / unit, CLEARANCE),
        swell=swell,
        areas=targets.areas(zones) / unit**2,
        anchors=anchors @ np.array([1, 1j]) / unit,
        pulls=pulls * min(1.0, 6 / len(zones)),
        masses=np.r_[np.bincount(np.concatenate(rings)), np.full(len(zones), CENTRE_MASS)],
        vectors=np.zeros((3, len(points)), complex),
        room=np.empty(len(points)),
        pairs=np.empty((sum(len(each) ** 2 for each in joined), 3), np.int64),
    )
    x = points.view(complex).ravel()
    start = x - x.mean()
    for _ in range(STINTS):
        pace.check()
        settle(x, web, STEPS, tension, ROUNDNESS)
    # Wide names would twist the whole diagram upright, so that they can stack.
    x[:] = x.mean() + (x - x.mean()) * np.exp(1j * np.angle(np.vdot(x - x.mean(), start)))
    return numbered.moved((unit * points).__getitem__)


def _outside_area(network: Network) -> float:
    """Twice the signed area that the outside's border encloses."""
    outer = (a if a.left == 0 else a.reversed() for a in network.arcs if 0 in (a.left, a.right))
    return sum(np.linalg.det(np.stack([a.points[:-1], a.points[1:]], 1)).sum() for a in outer)


def _numbered(network: Network) -> tuple[Network, np.ndarray]:
    """The network with a number in place of each point, and the points that they stand for."""
    junctions = network.junctions()
    number = {node: i for i, node in enumerate(junctions)}
    points = [leaving[0].points[0] for leaving in junctions.values()]
    arcs = []
    for arc in network.arcs:
        inner = range(len(points), len(points) + len(arc.points) - 2)
        points.extend(arc.points[1:-1])
        arcs.append(arc.through(np.array([number[arc.start], *inner, number[arc.end]])))
    centres = {zone: np.array(i) for i, zone in enumerate(network.centres, len(points))}
    return Network(tuple(arcs), centres), np.array([*points, *network.centres.values()])
