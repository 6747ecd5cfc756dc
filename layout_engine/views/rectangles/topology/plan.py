"""What is to be laid out: each frame's parts, in slots that last over time."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import count

import numpy as np

from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.views.rectangles.author.extension import Known
from layout_engine.views.rectangles.cards import Card
from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.document import SplitRecord
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.part import Diagram, Floats, Part, PartLayout
from layout_engine.views.rectangles.rough import RANK_STEP
from layout_engine.views.rectangles.rules import state_rules
from layout_engine.views.rectangles.topology.feasibility import FeasibilityCheck
from layout_engine.views.rectangles.topology.points import Embedding, around_points, in_rows
from layout_engine.views.rectangles.topology.relations import Relations
from layout_engine.views.rectangles.topology.sat import Drawing
from layout_engine.views.rectangles.topology.split import bisect, embedding_of, peel
from layout_engine.views.watch import Watch
from layout_engine.views.wishes import wishes_among

PLANNING_SHARE = 0.6  # of a time limit; the search gets the rest
PROOF_SHARE = 0.4  # of that, for asking whether a frame fits whole, and why not
Combination = frozenset[str]
Finder = Callable[[Part, float], Floats | None]  # looks for a layout until then, in place of SAT


@dataclass(frozen=True, slots=True)
class Plan:
    """One frame that has something to draw."""

    index: int  # among the dataset's frames
    start: Diagram  # in a valid order, but not yet spaced
    split: SplitRecord | None
    hurried: bool  # with more time it might have fewer parts
    seconds: float


def plan_frames(
    data: Dataset,
    sizing: Sizing,
    known: Mapping[int, Known],
    options: RectangleOptions,
    watch: Watch,
    finder: Finder | None = None,
) -> Iterator[Plan]:
    planner = _Planner(data, sizing, options, watch, finder)
    for index, frame in enumerate(
        _in_steady_order(data) if options.cards == "names" else data.frames
    ):
        if own := known.get(index):
            planner.remember(frame, {k: _points(s) for k, s in own.diagram.items()}, own.split)
            yield Plan(index, own.diagram, own.split, False, 0)
        elif frame.groups:
            started = time.perf_counter()
            start, split, hurried = planner.plan(frame)
            yield Plan(index, start, split, hurried, time.perf_counter() - started)


def _in_steady_order(data: Dataset) -> Iterator[Frame]:
    """Elements keep their order in a group: the alphabet's if the data has it, else the first."""
    groups = [group for frame in data.frames for group in frame.groups]
    if len(data.frames) == 1 or all(list(g.elements) == sorted(g.elements) for g in groups):
        yield from data.frames
        return
    rank = {element: i for i, element in enumerate(data.elements)}.__getitem__
    for frame in data.frames:
        ordered = (replace(g, elements=tuple(sorted(g.elements, key=rank))) for g in frame.groups)
        yield replace(frame, groups=tuple(ordered))


@dataclass(frozen=True, slots=True)
class _Previous:
    """A frame's combinations, drawn and omitted, and how those drawn were divided."""

    combinations: tuple[frozenset[Combination], frozenset[Combination]]
    parts: dict[int, dict[Combination, Floats]]  # each group's point, by slot
    split: SplitRecord | None


class _Planner:
    """Plans frames in time order, remembering the last, and the slot that each group had last."""

    def __init__(
        self,
        data: Dataset,
        sizing: Sizing,
        options: RectangleOptions,
        watch: Watch,
        finder: Finder | None,
    ):
        self._ordered, wishes = data.ordered, tuple(wishes_among(options.place or (), data.sets))
        # Most groups are as they were a frame ago.
        self._label = cache(sizing.label)
        self._rules = partial(state_rules, gap=sizing.spacing.gap, wishes=wishes)
        self._cards: Callable[[Group], tuple[Card, ...]] = lambda g: tuple(sizing.cards(g))
        if sizing.counts is None:  # a group's hash is that of all its names
            self._cards = cache(self._cards)
        self._options, self._watch, self._finder = options, watch, finder
        self._rng = np.random.default_rng(options.seed)
        self._slots: dict[Combination, int] = {}
        self._previous = _Previous((frozenset(), frozenset()), {}, None)
        self._due = watch.elapsed() + PLANNING_SHARE * watch.remaining()
        # Of two equal sets, the one that is larger over all time goes outside, or the wider label.
        sizes = Counter(name for f in data.frames for g in f.whole().groups for name in g.sets)
        by_size = sorted(sizes, key=lambda name: (sizes[name], self._label(name), name))
        self._rank = {name: i for i, name in enumerate(by_size)}

    def plan(self, frame: Frame) -> tuple[Diagram, SplitRecord | None, bool]:
        groups, previous = frame.groups, self._previous
        relations = Relations.of(frame.whole().groups, self._rank).among(range(len(groups)))
        check = FeasibilityCheck(relations, self._options.split_time, self._watch, self._due)
        combinations = _combinations(frame)
        parts, split = self._kept(relations, groups), previous.split
        left = set(range(len(groups))).difference(*(part.groups for part in parts.values()))
        no_time = check.exhausted() or (previous.split is not None and check.hurried())
        if not left and parts.keys() == {0}:
            split = None
        elif parts and no_time and combinations != previous.combinations:
            rest = in_rows(relations, sorted(left))
            parts = _into_slots([*parts.values(), *rest], self._slots_of(groups))
            split = self._explain(check, groups) if len(parts) > 1 else None
        elif left or combinations != previous.combinations:
            parts, split = self._divide(check, groups)
        points = {
            k: {groups[g].sets: point for g, point in zip(s.groups, s.points.T, strict=True)}
            for k, s in parts.items()
        }
        self.remember(frame, points, split)
        start = {
            k: PartLayout.of(self._part(relations, groups, s.groups), s.at * RANK_STEP)
            for k, s in parts.items()
        }
        return start, split, bool(split) and check.hurried()

    def remember(
        self, frame: Frame, points: dict[int, dict[Combination, Floats]], split: SplitRecord | None
    ) -> None:
        if split:
            self._slots |= {sets: slot for slot, part in points.items() for sets in part}
        self._previous = _Previous(_combinations(frame), points, split)

    def _kept(self, relations: Relations, groups: Sequence[Group]) -> dict[int, Embedding]:
        """The previous frame's parts with the groups that remain, if they can still be drawn."""
        kept = {}
        for slot, points in self._previous.parts.items():
            if chosen := [g for g, group in enumerate(groups) if group.sets in points]:
                places = np.array([points[groups[g].sets] for g in chosen]).T
                if part := around_points(relations, chosen, places):
                    kept[slot] = part
        return kept

    def _divide(
        self, check: FeasibilityCheck, groups: Sequence[Group]
    ) -> tuple[dict[int, Embedding], SplitRecord | None]:
        def attempt(chosen: Sequence[int]) -> Embedding | None:
            if len(chosen) == 1:
                return embedding_of(check, chosen, Drawing.nested(len(check.relations.sets)))
            if self._finder is not None and not check.hurried():
                at = self._finder(self._part(check.relations, groups, chosen), check.due)
                return None if at is None else Embedding(tuple(chosen), at / RANK_STEP)
            drawing = check.prove(chosen).drawing
            return None if drawing is None else embedding_of(check, chosen, drawing)

        now = self._watch.elapsed()
        check.due = now + PROOF_SHARE * (self._due - now)
        if whole := attempt(range(len(groups))):
            return {0: whole}, None
        split = self._explain(check, groups)
        check.due = self._due
        slots, strategy = self._slots_of(groups), self._options.split
        if strategy == "proof":
            parts = peel(check, slots, self._rng)
        else:
            parts = bisect(check, strategy, attempt, slots, self._rng)
        # Adding groups one by one may find what asking for all did not.
        return _into_slots(parts, slots), split if len(parts) > 1 else None

    def _part(self, relations: Relations, groups: Sequence[Group], chosen: Sequence[int]) -> Part:
        own = relations if len(chosen) == len(groups) else relations.among(chosen)
        members = tuple(groups[g] for g in chosen)
        labels = tuple(map(self._label, own.sets))
        return Part(
            own, members, tuple(map(self._cards, members)), labels, self._rules(own, labels)
        )

    def _slots_of(self, groups: Sequence[Group]) -> dict[int, int]:
        return {g: self._slots[x.sets] for g, x in enumerate(groups) if x.sets in self._slots}

    def _explain(self, check: FeasibilityCheck, groups: Sequence[Group]) -> SplitRecord:
        conflict, minimal = check.prove(range(len(groups))).conflict, False
        reason = "No drawing in one piece was found within the limits, but one may exist."
        if conflict:
            conflict, minimal = check.minimise(conflict)
            reason = f"No arrangement of rectangles can show {len(conflict)} of the groups together"
            reason += "; without any one of them, the others fit." if minimal else "."
        return {
            "strategy": self._options.split,
            "proven": bool(conflict),
            "minimal": minimal,
            "reason": reason,
            "conflict": [self._ordered(groups[g].sets) for g in conflict],
        }


def _combinations(frame: Frame) -> tuple[frozenset[Combination], frozenset[Combination]]:
    return frozenset(g.sets for g in frame.groups), frozenset(g.sets for g in frame.omitted)


def _points(layout: PartLayout) -> dict[Combination, Floats]:
    return {g.sets: point for g, point in zip(layout.part.groups, layout.centres.T, strict=True)}


def _into_slots(parts: Sequence[Embedding], slots: Mapping[int, int]) -> dict[int, Embedding]:
    """Give each part the slot that most of its groups had. Otherwise the largest goes first."""
    parts = sorted(parts, key=lambda part: -len(part.groups))
    votes = Counter((k, slots[g]) for k, s in enumerate(parts) for g in s.groups if g in slots)
    taken: dict[int, int] = {}
    for (k, slot), _ in votes.most_common():
        if k not in taken and slot not in taken.values() and slot < len(parts):
            taken[k] = slot
    free = (slot for slot in count() if slot not in taken.values())
    for k in range(len(parts)):
        if k not in taken:
            taken[k] = next(free)
    return {slot: parts[k] for k, slot in sorted(taken.items(), key=lambda item: item[1])}
