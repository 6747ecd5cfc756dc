"""The layout of one piece, from its start to its waterdrops."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from layout_engine.views.pace import Pace
from layout_engine.views.polygons.energies.weights import MONOGON, STEADINESS, resolve
from layout_engine.views.polygons.graph import Piece
from layout_engine.views.polygons.optimise.monogons import orient
from layout_engine.views.polygons.optimise.packing import aligned, pack, upright
from layout_engine.views.polygons.optimise.problem import Problem
from layout_engine.views.polygons.optimise.schedule import Budget, optimise
from layout_engine.views.polygons.optimise.starts import cold_start, untangled, warm_start
from layout_engine.views.polygons.state import Floats

LEAST_KNOWN = 1 / 3  # the share of its nodes that a piece must have had, to start from them
FOLLOWER_SHARE = 0.2  # the work for the view that is not optimised, against the one that is
ASPECT, JOINT_ASPECT = 1.8, 0.9  # width over height: one view fills a window, or two side by side
OTHER_VIEW = {"primal": "dual", "dual": "primal"}


@dataclass(frozen=True, slots=True)
class Setting:
    """What is the same for all pieces of a run."""

    mode: str
    start: str
    weights: Mapping[str, float]
    rng: Generator
    pace: Pace

    @property
    def aspect(self) -> float:
        return JOINT_ASPECT if self.mode == "joint" else ASPECT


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
    setting.pace.check()
    known = _known(before)
    if known >= LEAST_KNOWN:
        return warm_start(piece, before, setting.rng, setting.pace)
    xy = cold_start(piece, setting.start, setting.rng, setting.pace)
    return aligned(xy, before) if known else xy


def improve(
    piece: Piece, first: Floats, before: Floats, work: float, setting: Setting
) -> Iterator[Arrangement]:
    """Ever better arrangements. Only the last has angles and energies."""
    setting.pace.check()
    problem, known = Problem(piece, setting.mode, setting.weights), _known(before)
    problem.state.before[:] = before

    def loosened(xy: Floats) -> Floats:
        tangled = setting.start != "force" and not known and not setting.pace.hurried()
        return untangled(piece, xy, setting.pace) if tangled else xy

    def another() -> Floats:
        xy = loosened(cold_start(piece, setting.start, setting.rng, setting.pace))
        return aligned(xy, before) if known else xy

    for xy in optimise(
        Budget(problem, work, setting.pace.hurried), loosened(first), another, setting.rng
    ):
        yield Arrangement(xy, work=problem.work)
    setting.pace.check()
    energies, spent = problem.energies(), problem.work
    if setting.mode != "joint":
        xy, more = _tidy_follower(piece, xy, FOLLOWER_SHARE * work, setting)
        spent += more
    if not known:
        xy = upright(xy, piece.vertices(setting.mode), setting.aspect)
    setting.pace.check()
    dual_weight = setting.weights["dual_distance"] if setting.mode == "joint" else 0.0
    angles, (primal, dual) = orient(piece, xy, setting.weights["monogon"], dual_weight)
    energies[MONOGON] = {"primal": primal, "dual": dual, "joint": primal + dual}[setting.mode]
    yield Arrangement(xy, angles, energies, problem.dense, spent)


def packed(
    pieces: Sequence[Piece],
    settled: Sequence[bool],
    setting: Setting,
    arrangements: Sequence[Arrangement],
) -> list[Arrangement]:
    """The pieces moved apart. A view that only follows goes along, as far as it has room."""
    leads = [piece.vertices(setting.mode) for piece in pieces]
    places = [arrangement.xy.copy() for arrangement in arrangements]
    shifts = pack([xy[own] for xy, own in zip(places, leads, strict=True)], settled, setting.aspect)
    places = [xy + shift for xy, shift in zip(places, shifts, strict=True)]
    if setting.mode != "joint":
        followers = [xy[~own] for xy, own in zip(places, leads, strict=True)]
        shifts = pack(followers, [True] * len(pieces), setting.aspect)
        for xy, own, shift in zip(places, leads, shifts, strict=True):
            xy[~own] += shift
    return [replace(a, xy=xy) for a, xy in zip(arrangements, places, strict=True)]


def led(piece: Piece, xy: Floats, mode: str) -> Floats:
    """The positions, with the vertices of a view that only follows at their polygons' centroids."""
    return np.where(piece.vertices(mode)[:, None], xy, piece.centroids(xy))


def _known(before: Floats) -> float:
    return float(np.mean(~np.isnan(before[:, 0])))


def _tidy_follower(piece: Piece, xy: Floats, work: float, setting: Setting) -> tuple[Floats, int]:
    """Make the other view readable, with its vertices held near their polygons' centroids."""
    mode = OTHER_VIEW[setting.mode]
    problem = Problem(piece, mode, setting.weights)
    problem.state.weights[STEADINESS] = resolve({}, mode)["steadiness"]
    problem.state.before[:] = problem.piece.centroids(xy)
    first = np.where(problem.moving[:, None], problem.state.before + _apart(problem), xy)
    *_, tidy = optimise(Budget(problem, work, setting.pace.hurried), first, None, setting.rng)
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
