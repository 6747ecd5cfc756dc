"""Whether one more group fits into a frame's one diagram."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from layout_engine.model.dataset import Frame
from layout_engine.views.rectangles.topology.feasibility import FeasibilityCheck
from layout_engine.views.rectangles.topology.relations import Relations, bits, union
from layout_engine.views.rectangles.topology.sat import Drawing
from layout_engine.views.watch import Watch

_BUDGET = 400  # SAT conflicts for one group; what takes longer would be cramped anyway
_SHARE = 0.4  # of the time left, after which only groups with a free zone are added
_LEAST_SECONDS = 0.3  # however short the time, lest a diagram of one group be all

Answers = dict[Hashable, bool]  # by the relations of the sets, and the combinations asked about


class SatRoom:
    """Sets are related as in the whole frame (R3). SAT is asked only if no zone is free already,
    and if no other frame of the run has had the same question: they share their `answers`."""

    def __init__(self, frame: Frame, seconds: float | None, watch: Watch, answers: Answers) -> None:
        rank = {name: i for i, name in enumerate(sorted(frame.used_sets()))}
        self._relations = relations = Relations.of(frame.groups, rank)
        self._combinations, self._answers = [group.sets for group in frame.groups], answers
        self._by_name = frozenset(
            (name, *(frozenset(relations.sets[s] for s in bits(mask)) for mask in masks))
            for name, *masks in zip(relations.sets, relations.around, relations.meets, strict=True)
        )
        self._seconds, self._watch = seconds, watch
        self._started = watch.elapsed()
        self._due = self._started + _SHARE * watch.remaining()
        self._check: FeasibilityCheck | None = None
        self._drawing: Drawing | None = None  # of those kept, and perhaps one more
        self._sets = 0  # that the drawing was asked to place

    def __call__(self, kept: Sequence[int], group: int) -> bool:
        question = self._by_name, frozenset(self._combinations[g] for g in (*kept, group))
        if question not in self._answers:
            self._answers[question] = not kept or self._fits(kept, group)
        return self._answers[question]

    def _fits(self, kept: Sequence[int], group: int) -> bool:
        masks = self._relations.groups
        sets = union(masks[g] for g in (*kept, group))
        if self._drawing and not sets & ~self._sets and masks[group] in self._drawing.cells(sets):
            return True
        if self._is_late():
            return False
        self._check = self._check or FeasibilityCheck(
            self._relations, self._seconds, Watch(stop=self._is_late)
        )
        drawing = self._check.decide([*kept, group], _BUDGET).drawing
        if drawing is not None:
            self._drawing, self._sets = drawing, sets
        return drawing is not None

    def _is_late(self) -> bool:
        now = self._watch.elapsed()
        return now > self._started + _LEAST_SECONDS and (now > self._due or self._watch.expired())
