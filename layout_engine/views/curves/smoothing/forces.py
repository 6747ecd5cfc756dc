"""Moves the curves' points towards smooth, round shapes with room for the names.

No point moves by half its distance from any other border of a zone that it bounds, so no curve
can cross a point: every zone keeps its neighbours, whatever the forces do. Points are complex.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from layout_engine.kernels.compiled import hot_kernel, inlined

# Lengths are diagram units. A stiffness is the force for each unit of displacement.
CLEARANCE = 17.0  # borders that are nearer push each other away
SKIN = 8.0  # beyond the clearance, in which pairs are listed (Verlet's list)
LONGEST_STEP = 5.0
SAFE_SHARE = 0.45  # of the distance to the nearest border
MOMENTUM = 0.96
BENDING = 0.16
CONTACT = 0.12  # of a border against another, or against names
FREE_SHARE = 0.92  # share of its ellipse that a zone must keep free
SWELLING = 0.008  # for each step
MOST_SWELL = 2.5
PRESSURE = 0.012  # force on a unit of border, in a zone that has shrunk to nothing
SUCTION = 0.002  # likewise, in a zone that is far too large
BLOATED = 2.5  # times its least area, from where on a zone is too large


class Web(NamedTuple):
    """Points by number. The zones' centres come last, in the order of the zones."""

    rings: np.ndarray  # the points of each closed curve, one curve after another
    ring_starts: np.ndarray
    borders: np.ndarray  # [k, 2] segments, zone by zone, each with its zone on the left
    border_starts: np.ndarray  # the outside comes last, and has no centre
    radii: np.ndarray  # [zone, 2] of the ellipse that holds its names
    swell: np.ndarray  # [zone] factor on the radii: it rises while the names are squeezed
    areas: np.ndarray  # [zone] least area
    anchors: np.ndarray  # [zone] where its centre is drawn to
    pulls: np.ndarray  # [zone, 2] how stiffly, along x and y
    masses: np.ndarray  # [point]
    # Scratch space, so that the kernel allocates nothing:
    vectors: np.ndarray  # [3, point] complex zeros
    room: np.ndarray  # [point] the distance to the nearest border
    pairs: np.ndarray  # [k, 3] a segment's ends and a point near it


@inlined
def _square(z: complex) -> float:
    return z.real * z.real + z.imag * z.imag


@inlined
def _foot(point: complex, start: complex, along: complex) -> float:
    """How far along a segment its nearest point is, from 0 to 1."""
    share = ((point - start) * along.conjugate()).real / (_square(along) + 1e-30)
    return min(1.0, max(0.0, share))


@inlined
def _shape(x: np.ndarray, force: np.ndarray, ring: np.ndarray, taut: float, round_: float) -> None:
    """A closed curve resists bending and stretching, and would like to be a circle."""
    size = len(ring)
    middle, radius, area = 0j, 0.0, 0.0
    for i in range(size):
        middle += x[ring[i]] * (1 / size)
        area += (x[ring[i - 1]].conjugate() * x[ring[i]]).imag
    # Bending is measured against a regular polygon's turn, or it would crush small curves.
    turn = complex(math.cos(math.pi / size), math.copysign(math.sin(math.pi / size), area))
    for v in ring:
        radius += math.sqrt(_square(x[v] - middle)) / size
    drift = 0j
    for i in range(size):
        a, v, b = ring[i - 2], ring[i - 1], ring[i]
        bend = BENDING * ((x[b] - x[v]) * turn.conjugate() - (x[v] - x[a]) * turn)
        spoke = x[v] - middle
        outward = spoke * (round_ * (radius / math.sqrt(_square(spoke) + 1e-9) - 1))
        drift += outward * (1 / size)
        force[v] += 2 * turn.real * bend + taut * (x[a] + x[b] - 2 * x[v]) + outward
        force[a] -= bend * turn.conjugate()
        force[b] -= bend * turn
    for v in ring:
        force[v] -= drift


@inlined
def _list_pairs(x: np.ndarray, web: Web) -> int:
    """List each segment with the points near it on its zone's border, and return how many."""
    borders, pairs, count = web.borders, web.pairs, 0
    for zone in range(len(web.border_starts) - 1):
        low, high = web.border_starts[zone], web.border_starts[zone + 1]
        for i in range(low, high):
            a, b = borders[i, 0], borders[i, 1]
            middle = 0.5 * (x[a] + x[b])
            reach = 0.5 * math.sqrt(_square(x[b] - x[a])) + CLEARANCE + SKIN
            for j in range(low, high):
                v = borders[j, 0]
                if _square(x[v] - middle) > reach * reach or v in (a, b):
                    continue
                away = x[v] - x[a] - _foot(x[v], x[a], x[b] - x[a]) * (x[b] - x[a])
                if _square(away) < (CLEARANCE + SKIN) * (CLEARANCE + SKIN):
                    pairs[count, 0], pairs[count, 1], pairs[count, 2] = a, b, v
                    count += 1
    return count


@inlined
def _repel(x: np.ndarray, force: np.ndarray, room: np.ndarray, pairs: np.ndarray) -> None:
    for i in range(len(pairs)):
        a, b, v = pairs[i, 0], pairs[i, 1], pairs[i, 2]
        along = x[b] - x[a]
        t = _foot(x[v], x[a], along)
        away = x[v] - x[a] - t * along
        if _square(away) < CLEARANCE * CLEARANCE:
            distance = math.sqrt(_square(away)) + 1e-30
            room[v], room[a] = min(room[v], distance), min(room[a], distance)
            room[b] = min(room[b], distance)
            push = away * (CONTACT * (CLEARANCE / distance - 1) * CLEARANCE / distance)
            force[v] += push
            force[a] -= (1 - t) * push
            force[b] -= t * push


@inlined
def _inflate(
    x: np.ndarray, force: np.ndarray, room: np.ndarray, border: np.ndarray, zone: int, web: Web
) -> None:
    """A zone pushes its border off its names, and tries to be neither too small nor too large."""
    centre = len(x) - len(web.areas) + zone
    swell = web.swell[zone]
    wide, high = swell * web.radii[zone, 0], swell * web.radii[zone, 1]
    area, fit = 0.0, 4.0
    for i in range(len(border)):
        area += 0.5 * (x[border[i, 0]].conjugate() * x[border[i, 1]]).imag
    fill = area / web.areas[zone]
    pressure = PRESSURE * max(0.0, 1 - fill) - SUCTION * min(1.0, max(0.0, fill / BLOATED - 1))
    for i in range(len(border)):
        a, b = border[i, 0], border[i, 1]
        start, along = x[a] - x[centre], x[b] - x[a]
        distance = math.sqrt(_square(start + _foot(0j, start, along) * along))
        for w in (centre, a, b):
            room[w] = min(room[w], distance)
        force[a] -= 0.5j * pressure * along
        force[b] -= 0.5j * pressure * along
        # In these coordinates the ellipse is the unit circle.
        start = complex(start.real / wide, start.imag / high)
        along = complex(along.real / wide, along.imag / high)
        t = _foot(0j, start, along)
        nearest = start + t * along
        fit = min(fit, _square(nearest))
        if _square(nearest) < 1:
            normal = complex(nearest.real / wide, nearest.imag / high)
            depth = (1 / math.sqrt(_square(nearest) + 1e-30) - 1) * min(wide, high)
            push = normal * (CONTACT * depth / math.sqrt(_square(normal) + 1e-30))
            force[a] += (1 - t) * push
            force[b] += t * push
            force[centre] -= push
    swell += SWELLING * (FREE_SHARE - swell * math.sqrt(fit))
    web.swell[zone] = min(MOST_SWELL, max(1.0, swell))
    away = web.anchors[zone] - x[centre]
    force[centre] += complex(web.pulls[zone, 0] * away.real, web.pulls[zone, 1] * away.imag)


@hot_kernel
def settle(x: np.ndarray, web: Web, steps: int, taut: float, round_: float) -> None:
    """Let the forces act for a number of steps, with the given tension and roundness."""
    speed, force, listed_at = web.vectors[0], web.vectors[1], web.vectors[2]
    room, pairs, strayed = web.room, 0, math.inf
    for _ in range(steps):
        if strayed > SKIN * SKIN / 4:  # two points may have closed in by the whole skin
            pairs, strayed = _list_pairs(x, web), 0.0
            for v in range(len(x)):
                listed_at[v] = x[v]
        for v in range(len(x)):
            force[v], room[v] = 0j, CLEARANCE
        for r in range(len(web.ring_starts) - 1):
            _shape(x, force, web.rings[web.ring_starts[r] : web.ring_starts[r + 1]], taut, round_)
        _repel(x, force, room, web.pairs[:pairs])
        for zone in range(len(web.areas)):
            border = web.borders[web.border_starts[zone] : web.border_starts[zone + 1]]
            _inflate(x, force, room, border, zone, web)
        for v in range(len(x)):
            step = MOMENTUM * speed[v] + force[v] * (1 / web.masses[v])
            limit = min(LONGEST_STEP, SAFE_SHARE * room[v])
            if _square(step) > limit * limit:
                step *= limit / math.sqrt(_square(step))
            speed[v] = step
            x[v] += step
            strayed = max(strayed, _square(x[v] - listed_at[v]))
