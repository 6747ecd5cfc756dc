"""Frames as arrays of codes, on which groups, flows and cohorts are counted."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from layout_engine.model.history.building import on_shared_columns
from layout_engine.model.history.columns import Codes, Columns, Floats, Mask, Members
from layout_engine.model.history.frames import Frame, Group, Sets
from layout_engine.model.history.incidence import Incidence

ABSENT = -1  # the combination of an element that is not there; as an index, the last


@dataclass(frozen=True, slots=True)
class Snapshot:
    """The elements of one frame, group after group."""

    entries: Codes
    elements: Codes
    combinations: Codes
    weights: Floats | None


@dataclass(frozen=True, slots=True)
class Step:
    """Those who are there at either of two frames: all of the first, then the newcomers."""

    elements: Codes
    before: Codes  # their combinations
    after: Codes
    weights: Floats | None  # before the step, or after it of those who appear
    weights_after: Floats | None  # 0 of those who vanish


class History:
    """The names once, the distinct combinations of sets once, and codes for each frame."""

    def __init__(self, frames: Sequence[Frame]) -> None:
        self.columns, self.frames = on_shared_columns(frames)
        self.names = self.columns.names
        codes: dict[Sets, int] = {}
        groups = [frame.all_groups() for frame in self.frames]
        # For each frame, the combination and the size of each of its groups.
        self.kinds = [
            np.array([codes.setdefault(g.sets, len(codes)) for g in each], np.int32)
            for each in groups
        ]
        self.sizes = [np.array([g.size for g in each], np.int64) for each in groups]
        self.combinations, self.codes = list(codes), codes
        self._incidences: dict[tuple[str, ...], Incidence] = {}

    @cached_property
    def snapshots(self) -> list[Snapshot]:
        """Empty ones, in data that has only counts."""
        weighted = any(g.weight is not None for f in self.frames for g in f.all_groups()[:1])
        snapshots, weights = [], self.columns.weights if weighted else None
        code_type = np.min_scalar_type(-len(self.combinations) - 1)
        for frame, kinds in zip(self.frames, self.kinds, strict=True):
            each = [_entries(group) for group in frame.all_groups()]
            entries = np.concatenate([np.zeros(0, np.int32), *each])
            combinations = np.repeat(kinds.astype(code_type), [len(own) for own in each])
            own = None if weights is None else weights[entries]
            snapshots.append(Snapshot(entries, self.columns.elements[entries], combinations, own))
        return snapshots

    @cached_property
    def elements(self) -> Codes:
        """Those who are there at some time, in the order in which they first are."""
        seen, firsts = np.zeros(len(self.names), bool), [self.columns.elements[:0]]
        for snapshot in self.snapshots:
            firsts.append(snapshot.elements[~seen[snapshot.elements]])
            seen[firsts[-1]] = True
        return np.concatenate(firsts)

    @cached_property
    def alphabet(self) -> Codes:
        """Each element's place in alphabetical order, in which capitals do not count."""
        names = self.names.array.tolist()
        order = sorted(range(len(names)), key=[name.casefold() for name in names].__getitem__)
        return np.argsort(np.array(order, np.int64))

    def places(self, index: int) -> Codes:
        """Each element's combination in this frame."""
        snapshot = self.snapshots[index]
        places = np.full(len(self.names), ABSENT, snapshot.combinations.dtype)
        places[snapshot.elements] = snapshot.combinations
        return places

    def step(self, first: int, second: int) -> Step:
        was, now = self.snapshots[first], self.snapshots[second]
        new = np.flatnonzero(self.places(first).take(now.elements) == ABSENT)
        elements = np.concatenate([was.elements, now.elements[new]])
        before = np.pad(was.combinations, (0, len(new)), constant_values=ABSENT)
        after = self.places(second).take(elements)
        if was.weights is None or now.weights is None:
            return Step(elements, before, after, None, None)
        later = np.zeros(len(self.names))
        later[now.elements] = now.weights
        weights = np.concatenate([was.weights, now.weights[new]])
        return Step(elements, before, after, weights, later[elements])

    def incidence(self, sets: Sequence[str]) -> Incidence:
        """Which of these sets each combination has."""
        if (key := tuple(sets)) not in self._incidences:
            self._incidences[key] = Incidence(self.combinations, key)
        return self._incidences[key]

    def holds(self, sets: Sequence[str]) -> Mask:
        """Whether each combination has each of the sets. The last row, for ABSENT, has none."""
        matrix = np.zeros((len(self.combinations) + 1, len(sets)), bool)
        matrix[self.incidence(sets).pairs(np.arange(len(self.combinations)))] = True
        return matrix

    def mask(self, names: Iterable[str]) -> Mask:
        """For each element, whether it is one of these."""
        mask, codes = np.zeros(len(self.names), bool), self.names.codes
        mask[[codes[name] for name in names if name in codes]] = True
        return mask

    def named(self, chosen: Codes | Mask) -> list[str]:
        return self.names.at(chosen)

    def moved_to(self, columns: Columns, colour_by: str = "") -> tuple[Frame, ...]:
        """The frames on other columns of the same entries, and perhaps divided anew."""

        def moved(group: Group) -> Group:
            members = Members(columns, _entries(group))
            by = members.by(colour_by) if colour_by else (group.by, group.by_weight)
            return Group(group.sets, members, group.count, group.weight, *by)

        return tuple(frame.mapped(moved) for frame in self.frames)

    def kept(self, index: int, keeps: Callable[[Codes], Mask], colour_by: str = "") -> Frame:
        """A frame with only those of its entries that pass."""

        def remaining(groups: Iterable[Group]) -> Iterable[Group]:
            for group in groups:
                entries = _entries(group)
                if members := Members(self.columns, entries[keeps(entries)]):
                    by, by_weight = members.by(colour_by) if colour_by else ({}, {})
                    if group.weight is None:
                        yield Group(group.sets, members, None, None, by)
                    else:
                        yield Group(group.sets, members, None, members.weight(), by, by_weight)

        frame = self.frames[index]
        drawn = remaining([*frame.groups, frame.outside_group])
        frame = frame.with_groups(drawn, remaining(frame.omitted))
        if not frame.missing:
            return frame
        there = {element for group in frame.all_groups() for element in group.elements}
        gaps = {name: tuple(e for e in who if e in there) for name, who in frame.missing.items()}
        return replace(frame, missing={name: who for name, who in gaps.items() if who})


def _entries(group: Group) -> Codes:
    members = group.members
    return members.entries if isinstance(members, Members) else np.zeros(0, np.int32)
