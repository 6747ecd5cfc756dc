"""Which way the waterdrops point."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from layout_engine.kernels.compiled import kernel
from layout_engine.views.polygons.graph import Piece
from layout_engine.views.polygons.sides import DROP_LENGTH, MAX_DROPS, SIDE
from layout_engine.views.polygons.state import Floats, Ints

CLUSTERING = 0.1  # the weight between two monogons, so that they stand together and can be counted
SOFTENING = 0.01  # keeps the energy finite at an angle of zero
PITCH = 0.6  # radians that a waterdrop takes up
CENTRE = 0.75 * DROP_LENGTH / SIDE  # sides from a waterdrop's vertex to its centre
DIRECTIONS = np.linspace(-np.pi, np.pi, 72, endpoint=False)
MAX_SPOKES = 200  # polygons at one vertex that are looked at


class Fans(NamedTuple):
    """The monogons, vertex by vertex, and what they are to avoid and to approach."""

    first_drop: Ints  # fan f has the monogons from first_drop[f] up to first_drop[f + 1]
    first_spoke: Ints
    spokes: Floats  # the directions from the vertex to the centroids of its other polygons
    goals: Floats  # per monogon: its dual vertex, as seen from its own vertex


@kernel
def monogon_energy(
    angles: Floats, fans: Fans, weight: float, dual_weight: float, gradient: Floats
) -> float:
    """The weighted energy of the monogons' separation and dual distance; fills in its gradient."""
    total = 0.0
    for fan in range(len(fans.first_drop) - 1):
        low, high = fans.first_drop[fan], fans.first_drop[fan + 1]
        spoke, spokes = fans.first_spoke[fan], fans.first_spoke[fan + 1] - fans.first_spoke[fan]
        for drop in range(low, high):
            x, y = CENTRE * math.cos(angles[drop]), CENTRE * math.sin(angles[drop])
            dx, dy = x - fans.goals[drop, 0], y - fans.goals[drop, 1]
            total += dual_weight * (dx * dx + dy * dy)
            gradient[drop] = 2 * dual_weight * (dy * x - dx * y)
            for rival in range(spokes + drop - low):
                other = low + rival - spokes
                angle = angles[drop] - (
                    angles[other] if other >= low else fans.spokes[spoke + rival]
                )
                chord = SOFTENING + 2 - 2 * math.cos(angle)
                energy = weight * (CLUSTERING if other >= low else 1.0) / chord
                slope = -energy * 2 * math.sin(angle) / chord
                total += energy
                gradient[drop] += slope
                if other >= low:
                    gradient[other] -= slope
    return total


def orient(piece: Piece, xy: Floats, weight: float, dual_weight: float) -> tuple[Floats, Floats]:
    """Each monogon's angle (NaN for other nodes), and the energies of the primal and the dual."""
    angles, energies = np.full(piece.size, np.nan), np.zeros(2)
    single = np.flatnonzero(piece.degrees == 1)
    points = xy[:, 0] + 1j * xy[:, 1]
    centres = piece.centroids(xy) @ np.array([1, 1j])
    is_set = single >= len(piece.elements)
    for view, nodes in enumerate((single[is_set], single[~is_set])):
        drops, spokes, bounds, goals = [], [], [], []
        for vertex in np.unique(piece.neighbours[piece.start[nodes]]):
            around = piece.around(vertex)
            own, others = around[piece.degrees[around] == 1], around[piece.degrees[around] > 1]
            arms = [points[piece.around(p)] - points[vertex] for p in others[:MAX_SPOKES]]
            directions = np.angle(centres[others[:MAX_SPOKES]] - points[vertex])
            middle, room = _widest_gap(arms, directions)
            angles[own] = middle
            if len(own) <= MAX_DROPS:
                own = own[
                    np.argsort(np.angle((points[own] - points[vertex]) / np.exp(1j * middle)))
                ]
                half = max(room - PITCH / 2, (len(own) - 1) * PITCH / 5)
                pitch = min(PITCH, 2 * half / max(1, len(own) - 1))
                angles[own] += pitch * (np.arange(len(own)) - (len(own) - 1) / 2)
                drops.append(own)
                spokes.append(directions)
                bounds += [(middle - half, middle + half)] * len(own)
                goals.append(xy[own] - xy[vertex])
        if drops:
            fans = Fans(_starts(drops), _starts(spokes), np.concatenate(spokes), np.vstack(goals))
            free = np.concatenate(drops)
            angles[free] = _minimise(angles[free], fans, bounds, weight, dual_weight)
            energies[view] = monogon_energy(angles[free], fans, 1.0, 0.0, np.zeros(len(free)))
    return angles, energies


def _widest_gap(arms: list[np.ndarray], directions: Floats) -> tuple[float, float]:
    """The direction that is farthest from the polygons at a vertex, and how far that is."""
    room = np.full(len(DIRECTIONS), np.pi)
    for arm, direction in zip(arms, directions, strict=True):
        turns = np.angle(arm[arm != 0] * np.exp(-1j * direction))
        low, high = turns.min(initial=0), turns.max(initial=0)
        away = np.abs(np.angle(np.exp(1j * (DIRECTIONS - direction - (low + high) / 2))))
        room = np.minimum(room, away - (high - low) / 2)
    return DIRECTIONS[room.argmax()], room.max()


def _starts(parts: list[np.ndarray]) -> Ints:
    return np.cumsum([0, *map(len, parts)])


def _minimise(
    first: Floats, fans: Fans, bounds: list[tuple[float, float]], weight: float, dual_weight: float
) -> Floats:
    def value_and_gradient(angles: Floats) -> tuple[float, Floats]:
        gradient = np.zeros(len(angles))
        return monogon_energy(angles, fans, weight, dual_weight, gradient), gradient

    options = {"maxfun": 60, "ftol": 1e-6}
    return minimize(
        value_and_gradient, first, jac=True, method="L-BFGS-B", bounds=bounds, options=options
    ).x
