"""The facts behind the diagrams as tables: groups, members, set sizes and changes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from layout_engine.model.changes import changes
from layout_engine.model.dataset import Dataset, Frame

Cell = str | int | None
Row = tuple[Cell, ...]
SEPARATOR = "; "  # between the names in one cell


@dataclass(frozen=True, slots=True)
class GroupCount:
    """`elements` are in exactly these sets; `inclusive` also counts those in further sets."""

    sets: tuple[str, ...]
    elements: tuple[str, ...]
    inclusive: int


@dataclass(frozen=True, slots=True)
class Table:
    """`rows` gives the rows of a dataset: of one timestamp, or with None of all."""

    header: tuple[str, ...]
    rows: Callable[[Dataset, str | None], Iterator[Row]]


def group_counts(data: Dataset, frame: Frame) -> list[GroupCount]:
    """The frame's groups, largest first."""
    rank = {name: i for i, name in enumerate(data.sets)}
    holders: dict[str, set[int]] = {}  # set -> the groups in it
    for i, group in enumerate(frame.groups):
        for name in group.sets:
            holders.setdefault(name, set()).add(i)
    sizes = [len(group.elements) for group in frame.groups]
    counts = [
        GroupCount(
            tuple(sorted(group.sets, key=rank.__getitem__)),
            group.elements,
            sum(sizes[i] for i in set.intersection(*(holders[name] for name in group.sets))),
        )
        for group in frame.groups
    ]
    return sorted(counts, key=lambda g: (-len(g.elements), -g.inclusive, g.sets))


def set_sizes(frame: Frame) -> Counter[str]:
    """The number of members of each set."""
    sizes: Counter[str] = Counter()
    for group in frame.groups:
        sizes.update(dict.fromkeys(group.sets, len(group.elements)))
    return sizes


def _frames(data: Dataset, timestamp: str | None) -> Iterator[Frame]:
    return (frame for frame in data.frames if timestamp in (None, frame.timestamp))


def _groups(data: Dataset, timestamp: str | None) -> Iterator[Row]:
    for frame in _frames(data, timestamp):
        for group in group_counts(data, frame):
            sets, members = SEPARATOR.join(group.sets), SEPARATOR.join(group.elements)
            yield frame.timestamp, sets, len(group.elements), group.inclusive, members
        if frame.outside:
            yield frame.timestamp, "", len(frame.outside), None, SEPARATOR.join(frame.outside)


def _members(data: Dataset, timestamp: str | None) -> Iterator[Row]:
    for frame in _frames(data, timestamp):
        for group in group_counts(data, frame):
            sets = SEPARATOR.join(group.sets)
            yield from ((frame.timestamp, element, sets) for element in group.elements)
        yield from ((frame.timestamp, element, "") for element in frame.outside)


def _sets(data: Dataset, timestamp: str | None) -> Iterator[Row]:
    for frame in _frames(data, timestamp):
        sizes = set_sizes(frame)
        alone = {group.sets: len(group.elements) for group in frame.groups}
        for name in data.sets:
            yield frame.timestamp, name, alone.get(frozenset([name]), 0), sizes[name]


def _changes(data: Dataset, timestamp: str | None) -> Iterator[Row]:
    for before, after in pairwise(data.frames):
        if timestamp in (None, after.timestamp):
            for change in changes(before, after):
                what = change.element, change.kind, SEPARATOR.join(change.sets), change.sentence
                yield before.timestamp, after.timestamp, *what


TABLES = {
    "groups": Table(("Timestamp", "Sets", "Exclusive", "Inclusive", "Members"), _groups),
    "changes": Table(("From", "To", "Element", "Change", "Sets", "In words"), _changes),
    "members": Table(("Timestamp", "Element", "Sets"), _members),
    "sets": Table(("Timestamp", "Set", "Exclusive", "Inclusive"), _sets),
}
