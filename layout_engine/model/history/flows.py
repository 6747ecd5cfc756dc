"""How many elements went from each combination of sets to each other, and what they weigh."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import repeat

import numpy as np

from layout_engine.model.base import BaseDataset
from layout_engine.model.history.arrays import ABSENT, History, Step
from layout_engine.model.history.columns import Codes, Floats
from layout_engine.model.history.frames import Flow, Sets, gathered

_BINS_PER_ELEMENT = 16  # with more possible flows than this, they are sorted and not binned


class Event(IntEnum):
    """What becomes of one membership in a step."""

    LEFT = 0
    JOINED = 1
    VANISHED = 2
    APPEARED = 3
    MISSING = 4  # it ends, but only as the value that the set's rule asks for is missing
    KNOWN = 5  # it begins, after that value was missing


@dataclass(frozen=True, slots=True)
class Events:
    """For each: its flow, its set's index and its `Event`. They are in the order of the flows."""

    flows: Codes
    sets: Codes
    kinds: Codes


@dataclass(frozen=True, slots=True)
class Traffic:
    """The flows of one step, as arrays."""

    history: History
    before: Codes
    after: Codes
    counts: Codes
    weights: Floats | None
    weights_after: Floats | None
    unknown: dict[int, Sets]  # by flow, as in `Flow`
    # Those who are there at either end, and the flow of each. Recorded flows have none.
    elements: Codes
    numbers: Codes

    def flows(self, among: Collection[Sets] | None = None) -> list[Flow]:
        """All, or those that have both their ends among these combinations."""
        ends, rows = [*self.history.combinations, None], np.arange(len(self.counts))
        if among is not None:
            inside = np.array([sets in among for sets in ends])
            rows = np.flatnonzero(inside[self.before] & inside[self.after])
        none = [None] * len(rows)
        return list(
            map(
                Flow,
                (ends[code] for code in self.before[rows].tolist()),
                (ends[code] for code in self.after[rows].tolist()),
                self.counts[rows].tolist(),
                none if self.weights is None else self.weights[rows].tolist(),
                none if self.weights_after is None else self.weights_after[rows].tolist(),
                map(self.unknown.get, rows.tolist(), repeat(frozenset[str]())),
            )
        )

    def events(self, sets: Sequence[str]) -> Events:
        moved = np.flatnonzero(self.before != self.after)
        before, after = self.before[moved], self.after[moved]
        (lost, old), (gained, new) = self.history.incidence(sets).differences(before, after)
        endings = np.where(after[lost] == ABSENT, Event.VANISHED, Event.LEFT)
        beginnings = np.where(before[gained] == ABSENT, Event.APPEARED, Event.JOINED)
        flows = moved[np.concatenate([lost, gained])]
        order = np.argsort(flows, kind="stable")
        flows, indices = flows[order], np.concatenate([old, new])[order]
        kinds = np.concatenate([endings, beginnings])[order]
        for flow, unknown in self.unknown.items():
            for row in range(*np.searchsorted(flows, [flow, flow + 1])):
                if sets[indices[row]] in unknown:
                    kinds[row] = Event.MISSING if kinds[row] == Event.LEFT else Event.KNOWN
        return Events(flows, indices, kinds)

    def elements_of(self, flows: Codes) -> Codes:
        chosen = np.zeros(len(self.counts), bool)
        chosen[flows] = True
        return self.elements[chosen[self.numbers]]


def flows(
    data: BaseDataset, first: int, second: int | None = None, among: Collection[Sets] | None = None
) -> Sequence[Flow]:
    """From one frame to the next, or to another; the largest first. None of plain counts."""
    step = traffic(data.history, first, first + 1 if second is None else second)
    each = step.flows(among)
    return gathered(replace(f, unknown=frozenset()) for f in each) if step.unknown else each


def traffic(history: History, first: int, second: int) -> Traffic:
    """The largest flow comes first."""
    if recorded := history.frames[second].flows.get(history.frames[first].timestamp):
        return _recorded(history, recorded)
    step, kinds = history.step(first, second), len(history.combinations) + 1
    gaps, unknown = _unknown(history, step, first, second)
    keys = ((step.before.astype(np.int64) + 1) * kinds + step.after + 1) * len(unknown) + gaps
    numbers, firsts = _numbered(keys, kinds**2 * len(unknown))
    counts = np.bincount(numbers)
    order = np.lexsort((firsts, -counts))
    numbers, firsts = np.argsort(order)[numbers], firsts[order]
    return Traffic(
        history,
        step.before[firsts],
        step.after[firsts],
        counts[order],
        _summed(numbers, step.weights),
        _summed(numbers, step.weights_after),
        {flow: unknown[gaps[firsts[flow]]] for flow in np.flatnonzero(gaps[firsts]).tolist()},
        step.elements,
        numbers,
    )


def _summed(numbers: Codes, weights: Floats | None) -> Floats | None:
    return None if weights is None else np.bincount(numbers, weights).astype(float)


def _numbered(keys: Codes, bins: int) -> tuple[Codes, Codes]:
    """A number for each distinct key, and where each number first stands."""
    if bins > _BINS_PER_ELEMENT * len(keys):
        _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
        return numbers, firsts
    firsts = np.full(bins, len(keys))
    np.minimum.at(firsts, keys, np.arange(len(keys)))
    used = firsts < len(keys)
    return (np.cumsum(used) - 1)[keys], firsts[used]


def _unknown(history: History, step: Step, first: int, second: int) -> tuple[Codes, list[Sets]]:
    """For each of the step's elements, the sets that it changes only by a missing value."""
    gaps, lacking = np.zeros(len(step.elements), np.int32), dict[int, Sets]()
    if not (history.frames[first].missing or history.frames[second].missing):
        return gaps, [frozenset()]
    moved = (step.before != step.after) & (step.before != ABSENT) & (step.after != ABSENT)
    for frame, own, other in ((first, step.before, step.after), (second, step.after, step.before)):
        for name, who in history.frames[frame].missing.items():
            for row in np.flatnonzero(moved & history.mask(who)[step.elements]).tolist():
                if name in history.combinations[other[row]] - history.combinations[own[row]]:
                    lacking[row] = lacking.get(row, frozenset()) | {name}
    codes = {frozenset[str](): 0}
    gaps[list(lacking)] = [codes.setdefault(sets, len(codes)) for sets in lacking.values()]
    return gaps, list(codes)


def _recorded(history: History, flows: Sequence[Flow]) -> Traffic:
    def codes(ends: list[Sets | None]) -> Codes:
        return np.array([ABSENT if sets is None else history.codes[sets] for sets in ends])

    weighted, nobody = flows[0].weight is not None, np.zeros(0, np.int32)
    return Traffic(
        history,
        codes([flow.source for flow in flows]),
        codes([flow.target for flow in flows]),
        np.array([flow.count for flow in flows]),
        np.array([flow.weight for flow in flows], float) if weighted else None,
        np.array([flow.weight_after for flow in flows], float) if weighted else None,
        {number: flow.unknown for number, flow in enumerate(flows) if flow.unknown},
        nobody,
        nobody,
    )
