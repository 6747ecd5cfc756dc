"""Questions about which groups can share a diagram, each within a budget."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence

from layout_engine.views.rectangles.topology.relations import Relations, bits
from layout_engine.views.rectangles.topology.sat import Topology, Verdict
from layout_engine.views.watch import Watch

# Budgets are SAT conflicts, so that the answers are the same on every machine.
PROOF_BUDGET = 60_000  # is a whole frame impossible?
CORE_BUDGET = 80_000  # for all the questions that make a conflict minimal
HURRIED_BUDGET = 2000  # what a question still gets in a hurry
LAST_BUDGET = 200  # what a small frame gets however late it is: it costs no more than its output
SMALL_SETS, SMALL_GROUPS = 12, 40
FIRST_BATCH = 24  # groups


class FeasibilityCheck:
    """Answers for one timestamp. No SAT call takes much longer than `seconds`.

    It is in a hurry from `due` on, by the watch, or once the run is out of time.
    """

    def __init__(
        self, relations: Relations, seconds: float | None, watch: Watch, due: float = math.inf
    ) -> None:
        self.relations, self.due = relations, due
        self._watch, self._seconds = watch, math.inf if seconds is None else seconds
        self._small = len(relations.sets) <= SMALL_SETS and len(relations.groups) <= SMALL_GROUPS
        self._topology: Topology | None = None
        self._conflicts: list[frozenset[int]] = []

    @property
    def spent(self) -> int:
        return self._topology.conflicts if self._topology else 0

    def hurried(self) -> bool:
        return self._watch.expired() or self._watch.elapsed() >= self.due

    def exhausted(self) -> bool:
        """Whether SAT is not to be asked at all."""
        if self._small:
            return self.spent >= LAST_BUDGET and self._watch.overdue()
        return self._watch.overdue() or (self.spent >= HURRIED_BUDGET and self.hurried())

    def decide(self, groups: Sequence[int], budget: int) -> Verdict:
        asked = frozenset(groups)
        for known in self._conflicts:
            if known <= asked:
                return Verdict(conflict=tuple(sorted(known)))
        if self.exhausted():
            return Verdict()
        deadline = time.perf_counter() + self._seconds

        def give_up(spent: int) -> bool:
            hurried = spent >= HURRIED_BUDGET and self.hurried()
            return hurried or self.exhausted() or time.perf_counter() >= deadline

        self._topology = self._topology or Topology(self.relations)
        verdict = self._topology.decide(groups, budget, give_up)
        if verdict.conflict:
            self._conflicts.append(frozenset(verdict.conflict))
        return verdict

    def prove(self, groups: Sequence[int]) -> Verdict:
        """Decide with the full budget, asking about more and more of the groups.

        Those that lie in only the largest sets go first. A conflict among a few sets is found far
        sooner than one among many, and is easier to read.
        """
        masks = self.relations.groups
        ordered = sorted(groups, key=lambda g: (-next(bits(masks[g])), masks[g].bit_count()))
        last, count = self.spent + PROOF_BUDGET, FIRST_BATCH
        while True:
            verdict = self.decide(ordered[:count], last - self.spent)
            if verdict.drawing is None or count >= len(ordered):
                return verdict
            count += count // 2

    def minimise(self, conflict: Sequence[int]) -> tuple[tuple[int, ...], bool]:
        """Drop every group that the conflict can do without, and say whether that was finished."""
        kept, minimal, last = list(conflict), True, self.spent + CORE_BUDGET
        for g in sorted(conflict, key=lambda g: -self.relations.groups[g].bit_count()):
            if g not in kept:
                continue
            if self.spent >= last or self.hurried():
                return tuple(kept), False
            verdict = self.decide([h for h in kept if h != g], last - self.spent)
            kept = list(verdict.conflict) or kept
            minimal &= bool(verdict.conflict or verdict.drawing)
        return tuple(kept), minimal
