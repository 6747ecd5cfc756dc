"""The facts behind the diagrams as tables. Each is of one timestamp, or with None of all."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from layout_engine.answers.table import (
    SEPARATOR,
    Column,
    Columns,
    Row,
    Texts,
    columns_of,
    stacked,
)
from layout_engine.model.base import BaseDataset
from layout_engine.model.changes import Change, differences, listing, predicate
from layout_engine.model.history.columns import Members
from layout_engine.model.history.frames import Flow, Frame, Group
from layout_engine.model.wording import listed

_ONLY_FIRST, _ONLY_SECOND = "only in From", "only in To"  # between panels, where nothing moves


@dataclass(frozen=True, slots=True)
class GroupCount:
    """`size` elements are in exactly these sets; `inclusive` also counts those in further sets."""

    sets: tuple[str, ...]
    size: int
    inclusive: int
    drawn: bool
    group: Group

    @property
    def elements(self) -> tuple[str, ...]:
        return self.group.elements


def group_counts(data: BaseDataset, frame: Frame) -> list[GroupCount]:
    """The frame's groups, omitted ones too, largest first."""
    groups, rank = frame.whole().groups, {name: i for i, name in enumerate(data.sets)}
    holders: dict[str, set[int]] = {}  # set -> the groups in it
    for i, group in enumerate(groups):
        for name in group.sets:
            holders.setdefault(name, set()).add(i)
    sizes = [group.size for group in groups]
    counts = [
        GroupCount(
            tuple(sorted(group.sets, key=rank.__getitem__)),
            group.size,
            sum(sizes[i] for i in set.intersection(*(holders[name] for name in group.sets))),
            g < len(frame.groups),
            group,
        )
        for g, group in enumerate(groups)
    ]
    return sorted(counts, key=lambda g: (-g.size, -g.inclusive, g.sets))


def set_sizes(frame: Frame) -> Counter[str]:
    return frame.whole().set_sizes()


def steps(data: BaseDataset, timestamp: str | None) -> list[tuple[int, str, str]]:
    """Each step's first frame, and the timestamps at its ends."""
    times = data.timestamps
    return [(t, times[t], end) for t, end in enumerate(times[1:]) if timestamp in (None, end)]


def groups(data: BaseDataset, timestamp: str | None) -> Columns:
    weight, drawn = ["Weight"] * data.weighted, ["Drawn"] * _omits(data)
    by = [f"{data.colour_by}: {value}" for value in data.by_values]

    def rows() -> Iterator[Row]:
        for frame in _frames(data, timestamp):
            for each in _with_outside(data, frame):
                yield (
                    frame.timestamp,
                    SEPARATOR.join(each.sets),
                    each.size,
                    each.inclusive if each.sets else None,
                    SEPARATOR.join(each.elements),
                    *[each.group.weight] * len(weight),
                    *(each.group.by.get(value, 0) for value in data.by_values),
                    *[_yes_or_no(each.drawn)] * len(drawn),
                )

    header = "Timestamp", "Sets", "Exclusive", "Inclusive", "Members", *weight, *by, *drawn
    return columns_of(header, rows())


def members(data: BaseDataset, timestamp: str | None) -> Columns:
    import numpy as np

    history = data.history
    weights, omits = history.columns.weights if data.weighted else None, _omits(data)

    def blocks() -> Iterator[list[Column | str]]:
        for frame in history.frames:
            if timestamp in (None, frame.timestamp) and (each := _with_outside(data, frame)):
                held = (count.group.members for count in each)
                entries = np.concatenate([m.entries for m in held if isinstance(m, Members)])
                owners = np.repeat(np.arange(len(each)), [count.size for count in each])
                yield [
                    frame.timestamp,
                    Texts.of(history.names.array, history.columns.elements[entries]),
                    Texts.of([SEPARATOR.join(count.sets) for count in each], owners),
                    *([] if weights is None else [weights[entries]]),
                    *([Texts.of([_yes_or_no(count.drawn) for count in each], owners)] * omits),
                ]

    more = ["Weight"] * (weights is not None) + ["Drawn"] * omits
    return stacked(("Timestamp", "Element", "Sets", *more), blocks())


def sets(data: BaseDataset, timestamp: str | None) -> Columns:
    weight = ["Weight"] * data.weighted

    def rows() -> Iterator[Row]:
        for frame in map(Frame.whole, _frames(data, timestamp)):
            sizes, alone = frame.set_sizes(), {group.sets: group.size for group in frame.groups}
            weights = frame.set_magnitudes() if weight else {}
            for name in data.sets:
                counts = alone.get(frozenset([name]), 0), sizes[name]
                yield frame.timestamp, name, *counts, *[weights.get(name, 0.0)] * len(weight)

    return columns_of(("Timestamp", "Set", "Exclusive", "Inclusive", *weight), rows())


def changes(data: BaseDataset, timestamp: str | None) -> Columns:
    header = "From", "To", "Element", "Change", "Sets", "In words"
    if data.only_counts:
        return columns_of(header, _differences(data, timestamp))

    def block(first: int, start: str, end: str) -> list[Column | str]:
        found = listing(data.history, sorted(data.sets), first, first + 1)
        names = Texts.of(data.history.names.array, found.elements)
        wordings = [
            _compared(c, start, end)
            if data.panels
            else (c.kind, f" {predicate(c.kind, listed(c.sets))}")
            for c in found.changes
        ]
        kinds, words = (Texts.of([pair[i] for pair in wordings], found.which) for i in (0, 1))
        about = Texts.of([SEPARATOR.join(change.sets) for change in found.changes], found.which)
        return [start, end, names, kinds, about, names + words]

    return stacked(header, (block(*step) for step in steps(data, timestamp)))


def flows(data: BaseDataset, timestamp: str | None) -> Columns:
    from layout_engine.model.history.flows import flows as flows_after

    rank, weight = {name: i for i, name in enumerate(data.sets)}, ["Weight"] * data.weighted

    def cell(sets: Iterable[str] | None) -> str | None:
        return None if sets is None else SEPARATOR.join(sorted(sets, key=rank.__getitem__))

    def row(flow: Flow) -> Row:
        ends, kind = (cell(flow.source), cell(flow.target)), _kind(flow, bool(data.panels))
        return *ends, kind, flow.count, *[flow.weight] * len(weight)

    each = steps(data, timestamp)
    rows = ((start, end, *row(flow)) for t, start, end in each for flow in flows_after(data, t))
    return columns_of(("From", "To", "From sets", "To sets", "Change", "Count", *weight), rows)


def spells(data: BaseDataset, timestamp: str | None) -> Columns:
    """An end is the last timestamp at which the membership holds."""
    import numpy as np

    from layout_engine.model.history.spells import spells_of

    found, names, times = spells_of(data), data.history.names.array, data.timestamps
    rank = np.argsort(np.array(sorted(range(len(names)), key=names.tolist().__getitem__), int))
    order = np.lexsort((found.sets, rank[found.elements], found.ends, found.starts))
    if timestamp is not None:
        at = times.index(timestamp)
        order = order[((found.starts <= at) & (at <= found.ends))[order]]
    return {
        "Element": Texts.of(names, found.elements[order]),
        "Set": Texts.of(data.sets, found.sets[order]),
        "Start": Texts.of(times, found.starts[order]),
        "End": Texts.of(times, found.ends[order]),
    }


def _frames(data: BaseDataset, timestamp: str | None) -> Iterator[Frame]:
    return (frame for frame in data.frames if timestamp in (None, frame.timestamp))


def _with_outside(data: BaseDataset, frame: Frame) -> list[GroupCount]:
    outside = GroupCount((), frame.outside_size, 0, True, frame.outside_group)
    return [*group_counts(data, frame), *[outside] * bool(outside.size)]


def _omits(data: BaseDataset) -> bool:
    """If so, the rows of groups end with whether they are drawn."""
    return any(frame.omitted for frame in data.frames)


def _yes_or_no(drawn: bool) -> str:
    return "yes" if drawn else "no"


def _kind(flow: Flow, panels: bool) -> str:
    if flow.source is None:
        return _ONLY_SECOND if panels else "appeared"
    if flow.target is None:
        return _ONLY_FIRST if panels else "vanished"
    if flow.source == flow.target:
        return "same" if panels else "stayed"
    return "differs" if panels else "moved"


def _compared(change: Change, first: str, second: str) -> tuple[str, str]:
    """A change's kind and words, between two panels."""
    lost = change.kind in ("left", "vanished", "missing")
    kind, here, there = (_ONLY_FIRST, first, second) if lost else (_ONLY_SECOND, second, first)
    if change.kind in ("vanished", "appeared"):
        return kind, f" is in the data of {here}, but not of {there}"
    if change.kind in ("missing", "known"):
        return "missing", f" is in {listed(change.sets)} in {here}, and missing a value in {there}"
    return kind, f" is in {listed(change.sets)} in {here}, but not in {there}"


def _differences(data: BaseDataset, timestamp: str | None) -> Iterator[Row]:
    for first, start, end in steps(data, timestamp):
        for change in differences(*data.frames[first : first + 2]):
            kind: str = change.kind
            if data.panels:
                kind = "larger" if kind == "grew" else "smaller"
            words = change.difference(data.other_sets > 0)
            yield start, end, "", kind, SEPARATOR.join(change.sets), words
