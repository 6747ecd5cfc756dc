"""One piece as something to minimise: its state, its scopes, and L-BFGS over the whole."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

import numpy as np
from scipy.optimize import minimize

from layout_engine.views.polygons.energies.objective import DUAL_OFFSET
from layout_engine.views.polygons.graph import Piece
from layout_engine.views.polygons.optimise.descent import descend
from layout_engine.views.polygons.state import DENSE, DONE, LIMIT, Flags, Floats, Scope, State

MAX_PAIR_WORK = 3_000_000  # steps for the pairs of one evaluation; denser pieces do without them
NO_LIMIT = 2**62
MAX_CALL_WORK = 30_000_000  # steps of one call into a kernel, during which Stop is not heard
CALL_WORK = 1500  # steps that a call from Python is worth
TOLERANCE = 1e-7  # the relative gain of energy at which L-BFGS ends
STEEP = 0.05  # if it ends on a steeper slope than this, it has run into a jump of the energy
RESCUE = 100  # evaluations with which our own descent then carries on


class Problem:
    """The positions of a piece's nodes, and the objective of the primal, the dual or both."""

    def __init__(self, piece: Piece, mode: str, weights: Mapping[str, float]) -> None:
        self.piece = piece
        self.state = _state(piece, weights)
        self.xy = self.state.xy
        self.moving, is_element = piece.vertices(mode), piece.vertices("primal")
        self.twins = piece.twins()
        # Equal sets are one polygon, and a set of one has no say in where vertices go.
        shaped = (self.twins == np.arange(piece.size)) & (piece.degrees > 1)
        self.present: Flags = np.r_[shaped & (~self.moving | (mode == "joint")), self.moving]
        self._tied: Flags = (piece.degrees > 1) & (mode == "joint")
        self._owner = np.repeat(np.arange(piece.size), piece.degrees)
        self._aside = np.outer(np.r_[is_element, ~is_element], [DUAL_OFFSET, 0, DUAL_OFFSET, 0])
        self._evaluation_work = CALL_WORK
        self.whole = Scope(
            np.flatnonzero(self.moving),
            np.flatnonzero(self.present),
            self.present,
            np.flatnonzero(self._tied),
        )

    @property
    def work(self) -> int:
        """The steps spent so far: a clock that runs the same on every machine."""
        return int(self.state.work[DONE])

    @property
    def dense(self) -> bool:
        """Whether so many items meet that only pairs of vertices are looked at."""
        return bool(self.state.work[DENSE])

    def place(self, xy: Floats) -> None:
        """Start from these positions."""
        self.xy[:] = xy
        work, began = self.state.work, self.work
        work[LIMIT], work[DENSE] = MAX_PAIR_WORK + 200 * self.piece.size, False
        work[LIMIT], work[DENSE] = NO_LIMIT, math.isinf(self.energy())
        self._evaluation_work = self.work - began

    def energy(self, scope: Scope | None = None, evaluations: int = 0) -> float:
        """The energy of a scope or of the whole, after so many steps of descent."""
        self.state.work[DONE] += CALL_WORK
        if evaluations:
            evaluations = min(evaluations, 1 + MAX_CALL_WORK // self._evaluation_work)
        return descend(self.state, self.whole if scope is None else scope, evaluations)

    def energies(self) -> Floats:
        """The value of each energy, not weighted."""
        self.energy()
        return self.state.terms.copy()

    def blame(self) -> Floats:
        """For each node, how many overlaps and strays it takes part in."""
        self.state.blame[:] = 0
        self.energy()
        return self.state.blame.copy()

    def follow(self) -> None:
        """Put the nodes that are not optimised at the centroids of their polygons."""
        self.xy[~self.moving] = self.piece.centroids(self.xy)[~self.moving]

    def widen(self, nodes: Flags) -> Flags:
        """The nodes and their neighbours."""
        wider = nodes.copy()
        wider[self._owner[nodes[self.piece.neighbours]]] = True
        return wider

    def scope(self, free: Flags, reach: float, goals: Floats | None = None) -> Scope:
        """What changes with the free nodes, while they stay in reach of here or of the goals."""
        free = free & self.moving
        touched = np.zeros_like(free)
        touched[self._owner[free[self.piece.neighbours]]] = True
        active = np.concatenate([touched, free]) & self.present
        boxes = self.state.box - self._aside
        corners = boxes[active].reshape(-1, 2)
        if goals is not None:
            corners = np.concatenate([corners, goals])
        (x0, y0), (x1, y1) = corners.min(0) - reach, corners.max(0) + reach
        near = (boxes[:, 0] < x1) & (boxes[:, 2] > x0) & (boxes[:, 1] < y1) & (boxes[:, 3] > y0)
        self.state.work[DONE] += 10 * CALL_WORK + 4 * self.piece.size
        tied = np.flatnonzero((touched | free) & self._tied)
        return Scope(np.flatnonzero(free), np.flatnonzero(near & self.present), active, tied)

    def minimise(self, evaluations: int, done: Callable[[], bool]) -> float:
        """Run SciPy's L-BFGS over all moving nodes, and return the energy."""
        free = self.whole.free

        def value_and_gradient(flat: Floats) -> tuple[float, Floats]:
            self.xy[free] = flat.reshape(-1, 2)
            self.state.work[DONE] += 4 * CALL_WORK + 20 * len(free)
            return self.energy(), self.state.gradient[free].ravel()

        def obey(_: Floats) -> None:
            if done():
                raise StopIteration

        if done():
            return self.energy()
        found = minimize(
            value_and_gradient,
            self.xy[free].ravel(),
            jac=True,
            method="L-BFGS-B",
            callback=obey,
            options={"maxfun": evaluations, "maxiter": evaluations, "ftol": TOLERANCE},
        )
        self.xy[free] = found.x.reshape(-1, 2)
        steep = np.abs(found.jac).max() > STEEP
        stalled = steep and found.nfev < evaluations and not (self.dense or done())
        return self.energy(evaluations=min(evaluations - found.nfev, RESCUE) if stalled else 0)


def _state(piece: Piece, weights: Mapping[str, float]) -> State:
    size, half_step = piece.size, np.pi / np.maximum(piece.degrees, 2)
    ideal = [0.5 / np.sin(half_step), 0.5 / np.tan(half_step), np.pi / 2 - half_step]
    return State(
        elements=len(piece.elements),
        start=piece.start,
        ring=piece.neighbours.copy(),
        xy=np.zeros((size, 2)),
        before=np.full((size, 2), np.nan),
        weights=np.array(list(weights.values())),
        terms=np.zeros(len(weights)),
        gradient=np.zeros((size, 2)),
        blame=np.zeros(size),
        ideal=np.column_stack(ideal),
        disc=np.zeros((size, 4)),
        normal=np.zeros((len(piece.neighbours), 3)),
        box=np.zeros((2 * size, 4)),
        key=np.zeros(2 * size),
        spare=np.zeros(size + 1, np.int64),
        mark=np.zeros(size, np.int64),
        work=np.array([0, NO_LIMIT, 0]),
    )
