"""The facts behind the diagrams as tables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

from layout_engine.model.base import BaseDataset
from layout_engine.model.changes import changes
from layout_engine.model.errors import InputError
from layout_engine.model.history.frames import Frame

if TYPE_CHECKING:
    from pandas import DataFrame

Cell = str | int | None
Row = tuple[Cell, ...]
SEPARATOR = "; "  # between the names in one cell


@dataclass(frozen=True, slots=True)
class GroupCount:
    """`size` elements are in exactly these sets; `inclusive` also counts those in further sets."""

    sets: tuple[str, ...]
    elements: tuple[str, ...]
    size: int
    inclusive: int
    drawn: bool


@dataclass(frozen=True, slots=True)
class Table:
    """`rows` gives the rows of a dataset: of one timestamp, or with None of all.

    If the table is `of_groups` and a layout omits some, rows end with whether they are drawn.
    """

    header: tuple[str, ...]
    rows: Callable[[BaseDataset, str | None], Iterator[Row]]
    of_groups: bool = False
    needs_names: bool = False

    def header_for(self, data: BaseDataset) -> tuple[str, ...]:
        return (*self.header, "Drawn") if self.of_groups and _omits(data) else self.header


def tables_of(data: BaseDataset) -> dict[str, Table]:
    """The tables that the data can fill."""
    return {n: t for n, t in TABLES.items() if not (t.needs_names and data.only_counts)}


def table_named(name: str, data: BaseDataset) -> Table:
    offered = tables_of(data)
    if name not in list(offered):
        lack = "The data has only counts, and so no" if name in list(TABLES) else "There is no"
        raise InputError(f"{lack} table {name!r}. Use one of: {', '.join(offered)}.")
    return offered[name]


def data_frame(data: BaseDataset, name: str, timestamp: str | None = None) -> DataFrame:
    """A table for pandas. Its `attrs` keep all timestamps, which spells alone may not name."""
    from pandas import DataFrame

    table = table_named(name, data)
    frame = DataFrame(table.rows(data, timestamp), columns=list(table.header_for(data)))
    frame.attrs["timestamps"] = list(data.timestamps)
    return frame.astype({c: "Int64" for c in ("Exclusive", "Inclusive", "Count") if c in frame})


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
            group.elements,
            group.size,
            sum(sizes[i] for i in set.intersection(*(holders[name] for name in group.sets))),
            g < len(frame.groups),
        )
        for g, group in enumerate(groups)
    ]
    return sorted(counts, key=lambda g: (-g.size, -g.inclusive, g.sets))


def set_sizes(frame: Frame) -> Counter[str]:
    return frame.whole().set_sizes()


def _frames(data: BaseDataset, timestamp: str | None) -> Iterator[Frame]:
    return (frame for frame in data.frames if timestamp in (None, frame.timestamp))


def _steps(data: BaseDataset, timestamp: str | None) -> Iterator[tuple[Frame, Frame]]:
    return (step for step in pairwise(data.frames) if timestamp in (None, step[1].timestamp))


def _omits(data: BaseDataset) -> bool:
    return any(frame.omitted for frame in data.frames)


def _drawn_cells(data: BaseDataset) -> dict[bool, Row]:
    return {True: ("yes",), False: ("no",)} if _omits(data) else {True: ()}


def _groups(data: BaseDataset, timestamp: str | None) -> Iterator[Row]:
    drawn = _drawn_cells(data)
    for frame in _frames(data, timestamp):
        for group in group_counts(data, frame):
            sets, members = SEPARATOR.join(group.sets), SEPARATOR.join(group.elements)
            yield frame.timestamp, sets, group.size, group.inclusive, members, *drawn[group.drawn]
        if size := frame.outside_size:
            yield frame.timestamp, "", size, None, SEPARATOR.join(frame.outside), *drawn[True]


def _members(data: BaseDataset, timestamp: str | None) -> Iterator[Row]:
    drawn = _drawn_cells(data)
    for frame in _frames(data, timestamp):
        for group in group_counts(data, frame):
            rest = SEPARATOR.join(group.sets), *drawn[group.drawn]
            yield from ((frame.timestamp, element, *rest) for element in group.elements)
        yield from ((frame.timestamp, element, "", *drawn[True]) for element in frame.outside)


def _sets(data: BaseDataset, timestamp: str | None) -> Iterator[Row]:
    for frame in map(Frame.whole, _frames(data, timestamp)):
        sizes, alone = frame.set_sizes(), {group.sets: group.size for group in frame.groups}
        for name in data.sets:
            yield frame.timestamp, name, alone.get(frozenset([name]), 0), sizes[name]


def _changes(data: BaseDataset, timestamp: str | None) -> Iterator[Row]:
    for before, after in _steps(data, timestamp):
        for change in changes(before, after):
            what = change.element, change.kind, SEPARATOR.join(change.sets), change.sentence
            yield before.timestamp, after.timestamp, *what


def _flows(data: BaseDataset, timestamp: str | None) -> Iterator[Row]:
    rank = {name: i for i, name in enumerate(data.sets)}

    def cell(sets: Iterable[str] | None) -> str | None:
        return None if sets is None else SEPARATOR.join(sorted(sets, key=rank.__getitem__))

    for before, after in _steps(data, timestamp):
        was, now = before.whole().memberships(), after.whole().memberships()
        for (a, b), count in Counter((was.get(e), now.get(e)) for e in was | now).most_common():
            kind = "stayed" if a == b else "moved"
            kind = "appeared" if a is None else "vanished" if b is None else kind
            yield before.timestamp, after.timestamp, cell(a), cell(b), kind, count


def _spells(data: BaseDataset, timestamp: str | None) -> Iterator[Row]:
    """An end is the last timestamp at which the membership holds."""
    times, rank = data.timestamps, {name: i for i, name in enumerate(data.sets)}
    spells: list[tuple[int, int, str, str]] = []
    starts: dict[tuple[str, str], int] = {}
    for t, frame in enumerate((*data.frames, Frame("", ()))):
        held = {(e, name) for g in frame.whole().groups for name in g.sets for e in g.elements}
        spells += [(starts.pop(pair), t - 1, *pair) for pair in starts.keys() - held]
        starts |= dict.fromkeys(held - starts.keys(), t)
    spells.sort(key=lambda spell: (*spell[:3], rank[spell[3]]))
    at = None if timestamp is None else times.index(timestamp)
    for start, end, element, name in spells:
        if at is None or start <= at <= end:
            yield element, name, times[start], times[end]


TABLES = {
    "groups": Table(
        ("Timestamp", "Sets", "Exclusive", "Inclusive", "Members"), _groups, of_groups=True
    ),
    "changes": Table(("From", "To", "Element", "Change", "Sets", "In words"), _changes),
    "members": Table(("Timestamp", "Element", "Sets"), _members, of_groups=True, needs_names=True),
    "sets": Table(("Timestamp", "Set", "Exclusive", "Inclusive"), _sets),
    "flows": Table(
        ("From", "To", "From sets", "To sets", "Change", "Count"), _flows, needs_names=True
    ),
    "spells": Table(("Element", "Set", "Start", "End"), _spells, needs_names=True),
}
