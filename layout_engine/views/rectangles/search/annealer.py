"""The ways to improve a track's chain of layouts."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from layout_engine.kernels.structs import Bytes, as_bytes
from layout_engine.model.errors import VerificationError
from layout_engine.views.rectangles.search.annealing import moves
from layout_engine.views.rectangles.search.annealing.anneal import anneal
from layout_engine.views.rectangles.search.annealing.memory import Work
from layout_engine.views.rectangles.search.annealing.warm import carry_over
from layout_engine.views.rectangles.search.arrays import NO_TERMS, Packed
from layout_engine.views.rectangles.search.track import Chain, Track

# How often each kind of move is tried, in the order of their numbers.
MOVE_SHARES = (22, 24, 7, 6, 3, 18, 7, 12, 7, 10)
UNTANGLING_STEPS = 5000
TIDYING_STEPS = 300  # towards the neighbour's places, once no rule is broken
HALTED_STEPS = 100  # for untangling, so that a chain that is cut short still hangs together
SEED_BITS = 61
_ALL_KINDS = np.repeat(np.arange(len(MOVE_SHARES), dtype=np.uint8), MOVE_SHARES)
_KINDS_ALONE = _ALL_KINDS[_ALL_KINDS != moves.FOLLOW]
_this_thread = threading.local()


class Schedule(NamedTuple):
    """Temperatures are shares of the energy. If `tidy`, ties go to fewer unwanted zones."""

    steps: int
    hot: float
    cold: float
    tidy: bool = False


def _workspace() -> Bytes:
    if not hasattr(_this_thread, "workspace"):
        _this_thread.workspace = as_bytes(Work.zeros(1))
    return _this_thread.workspace


@dataclass(slots=True)
class Annealer:
    """One task's work on a track. It counts the steps that it takes in each frame."""

    track: Track
    rng: Random
    halt: NDArray[np.bool_]
    warm_start: bool
    spent: list[int]

    def grow(self, chain: Chain, pivots: Sequence[int], way: int, schedule: Schedule) -> Chain:
        """Spread each pivot's layout onward (1) or backward (-1), each frame following the last."""
        chain = list(chain)
        for i in range(pivots[0], len(chain)) if way > 0 else range(pivots[-1], -1, -1):
            if i not in pivots:
                beside = (chain[i - 1], None) if way > 0 else (None, chain[i + 1])
                chain[i] = self.improve(i, self.carried(i, i - way, chain), schedule, *beside)
        return chain

    def settle(self, chain: Chain, schedule: Schedule) -> Chain:
        """Improve each frame against both its neighbours."""
        chain, last = list(chain), len(chain) - 1
        for i in self.rng.sample(range(len(chain)), len(chain)):
            before, after = chain[i - 1] if i else None, chain[i + 1] if i < last else None
            chain[i] = self.improve(i, chain[i], schedule, before, after)
        return chain

    def carried(self, i: int, j: int, chain: Chain) -> Packed:
        """The valid order for frame i that is nearest to frame j's, or else its own last one."""
        if not self.warm_start or i in self.track.pinned:
            return chain[i]
        track, start = self.track, np.empty_like(chain[i].places)
        found = carry_over(
            _workspace(),
            track.rules[i],
            len(track.parts[i].sets),
            track.counterparts[i, j],
            chain[j].places,
            start,
            HALTED_STEPS if self.halt[0] else UNTANGLING_STEPS,
            0 if self.halt[0] else TIDYING_STEPS,
            self.rng.getrandbits(SEED_BITS),
        )
        return Packed(start, np.inf) if found else chain[i]

    def improve(
        self,
        i: int,
        start: Packed,
        schedule: Schedule,
        before: Packed | None = None,
        after: Packed | None = None,
    ) -> Packed:
        """The best layout met. The start needs only a valid order."""
        track, best = self.track, np.empty_like(start.places)
        if i in track.pinned:
            return track.starts[i]
        earlier = track.terms[i - 1] if before and track.terms else NO_TERMS
        later = track.terms[i] if after and track.terms else NO_TERMS
        if (anchor := track.anchor_terms.get(i)) is not None:  # in the place of a missing neighbour
            if not len(later):
                later, after = anchor, track.starts[i]
            elif not len(earlier):
                earlier, before = anchor, track.starts[i]
        steps, cost = anneal(
            _workspace(),
            track.rules[i],
            len(track.parts[i].sets),
            start.places,
            best,
            earlier,
            (before or start).places,
            later,
            (after or start).places,
            track.cost_prices[i] if track.cost_prices else 1.0,
            _ALL_KINDS if len(earlier) or len(later) else _KINDS_ALONE,
            schedule.steps,
            schedule.hot,
            schedule.cold,
            schedule.tidy,
            self.rng.getrandbits(SEED_BITS),
            self.halt,
        )
        if steps < 0:
            raise VerificationError(
                "The search was given a start that breaks a rule. Please report it."
            )
        self.spent[i] += steps
        return Packed(best, cost)
