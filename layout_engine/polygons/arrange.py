"""The layout of one piece, from its start to its waterdrops."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.random import Generator

from layout_engine.polygons.graph import Piece
from layout_engine.polygons.monogons import orient
from layout_engine.polygons.optimise import Budget, optimise
from layout_engine.polygons.packing import aligned, upright
from layout_engine.polygons.problem import Problem
from layout_engine.polygons.starts import cold_start, warm_start
from layout_engine.polygons.state import Floats
from layout_engine.polygons.weights import MONOGON, STEADINESS, resolve

LEAST_KNOWN = 1 / 3  # the share of its nodes that a piece must have had, to start from them
FOLLOWER_SHARE = 0.2  # the work for the view that is not optimised, against the one that is
OTHER_VIEW = {"primal": "dual", "dual": "primal"}


@dataclass(frozen=True, slots=True)
class Setting:
    """What is the same for all pieces of a run."""

    mode: str
    start: str
    weights: Mapping[str, float]
    rng: Generator
    expired: Callable[[], bool]

    @property
    def aspect(self) -> float:
        """The width over height to aim for. Two views side by side should each be upright."""
        return 0.8 if self.mode == "joint" else 1.2


@dataclass(frozen=True, slots=True, eq=False)
class Arrangement:
    """Where a piece's nodes are, in sides, and what is known about that."""

    xy: Floats
    angles: Floats | None = None  # of the monogons
    energies: Floats | None = None  # not weighted
    dense: bool = False
    work: int = 0


def begin(piece: Piece, before: Floats, setting: Setting) -> Floats:
    """The start. `before` has the positions at the timestamp before, or NaN."""
    known = _known(before)
    if known >= LEAST_KNOWN:
        return warm_start(piece, before, setting.rng)
    xy = cold_start(piece, setting.start, setting.rng)
    return aligned(xy, before) if known else xy


def improve(
    piece: Piece, first: Floats, before: Floats, work: float, setting: Setting
) -> Iterator[Arrangement]:
    """Ever better arrangements. Only the last has angles and energies."""
    problem, known = Problem(piece, setting.mode, setting.weights), _known(before)
    problem.state.before[:] = before
    restart = None if known else partial(cold_start, piece, setting.start, setting.rng)
    for xy in optimise(Budget(problem, work, setting.expired), first, restart, setting.rng):
        yield Arrangement(xy, work=problem.work)
    energies, spent = problem.energies(), problem.work
    if setting.mode != "joint":
        xy, more = _tidy_follower(piece, xy, FOLLOWER_SHARE * work, setting)
        spent += more
    if not known:
        xy = upright(xy, setting.aspect)
    dual_weight = setting.weights["dual_distance"] if setting.mode == "joint" else 0.0
    angles, (primal, dual) = orient(piece, xy, setting.weights["monogon"], dual_weight)
    energies[MONOGON] = {"primal": primal, "dual": dual, "joint": primal + dual}[setting.mode]
    yield Arrangement(xy, angles, energies, problem.dense, spent)


def _known(before: Floats) -> float:
    return float(np.mean(~np.isnan(before[:, 0])))


def _tidy_follower(piece: Piece, xy: Floats, work: float, setting: Setting) -> tuple[Floats, int]:
    """Make the other view readable, with its vertices held near their polygons' centroids."""
    mode = OTHER_VIEW[setting.mode]
    problem = Problem(piece, mode, setting.weights)
    problem.state.weights[STEADINESS] = resolve({}, mode)["steadiness"]
    problem.state.before[:] = problem.piece.centroids(xy)
    first = np.where(problem.moving[:, None], problem.state.before + _apart(problem), xy)
    *_, tidy = optimise(Budget(problem, work, setting.expired), first, None, setting.rng)
    return np.where(problem.moving[:, None], tidy, xy), problem.work


def _apart(problem: Problem) -> Floats:
    """Offsets that put nodes with one centroid on a sunflower spiral round it."""
    order = np.argsort(problem.twins, kind="stable")
    rank = np.empty(len(order))
    rank[order] = np.arange(len(order)) - np.searchsorted(
        problem.twins[order], problem.twins[order]
    )
    angles = rank * np.pi * (3 - np.sqrt(5)) + problem.twins
    return 0.3 * np.sqrt(rank + 0.1)[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
