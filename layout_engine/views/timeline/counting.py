"""How many elements each row has at each timestamp, and how they flow between the rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.views.timeline.document import FlowRecord, RowKind, RowRecord, TimelineRecord

Ends = tuple[int | None, int | None]  # the rows that a flow leaves and enters
_Step = Counter[Ends]


def tally(data: Dataset, kind: RowKind, rows: Sequence[RowRecord]) -> TimelineRecord:
    """The timeline with these rows. What has no row of its own counts towards the last."""
    count = {"groups": _of_groups, "sets": _of_sets, "elements": _of_elements}[kind]
    sizes, steps = count(data.frames, rows)
    flows: list[FlowRecord] = [
        {"step": step, "from": source, "to": target, "count": number}
        for step, flowing in enumerate(steps)
        for (source, target), number in sorted(flowing.items(), key=_by_rows)
        if number
    ]
    counts = [[size[row] for row in range(len(rows))] for size in sizes]
    return {"of": kind, "rows": list(rows), "counts": counts, "flows": flows}


def all_groups(frame: Frame) -> tuple[Group, ...]:
    """The frame's groups, and as one more those in no set."""
    outside = Group(frozenset(), frame.outside, frame.outside_count or None)
    return (*frame.groups, *frame.omitted, *([outside] if outside.size else ()))


def _by_rows(flow: tuple[Ends, int]) -> list[int]:
    return [-1 if row is None else row for row in flow[0]]


def _of_groups(
    frames: Sequence[Frame], rows: Sequence[RowRecord]
) -> tuple[list[Counter[int]], list[_Step]]:
    own = {frozenset(row["sets"]): i for i, row in enumerate(rows) if "sets" in row}
    sizes: list[Counter[int]] = []

    def places(frame: Frame) -> dict[str, int]:
        groups, last = all_groups(frame), len(rows) - 1
        row_of = {e: own.get(group.sets, last) for group in groups for e in group.elements}
        sizes.append(size := Counter(row_of.values()))
        for group in () if row_of else groups:  # data that has only counts
            size[own.get(group.sets, last)] += group.size
        return row_of

    return sizes, _steps(map(places, frames))


def _of_elements(
    frames: Sequence[Frame], rows: Sequence[RowRecord]
) -> tuple[list[Counter[int]], list[_Step]]:
    own = {row["element"]: i for i, row in enumerate(rows) if "element" in row}
    sizes: list[Counter[int]] = []

    def places(frame: Frame) -> dict[str, int]:
        row_of = {e: own.get(e, len(rows) - 1) for g in all_groups(frame) for e in g.elements}
        sizes.append(Counter(row_of.values()))
        return row_of

    return sizes, _steps(map(places, frames))


def _steps(places: Iterable[dict[str, int]]) -> list[_Step]:
    """`places` gives each element's row, for one frame after the other."""
    steps = []
    for was, now in pairwise(places):
        step: _Step = Counter(zip(was.values(), map(now.get, was), strict=True))
        step.update((None, now[element]) for element in now.keys() - was.keys())
        steps.append(step)
    return steps


def _of_sets(
    frames: Sequence[Frame], rows: Sequence[RowRecord]
) -> tuple[list[Counter[int]], list[_Step]]:
    """An element is in the row of each of its sets, but only once in the last."""
    own = {row["sets"][0]: i for i, row in enumerate(rows) if "sets" in row}
    last = len(rows) - 1
    sizes: list[Counter[int]] = []

    def members(frame: Frame) -> list[set[str]]:
        sizes.append(size := Counter[int]())
        held: list[set[str]] = [set() for _ in rows]
        for group in all_groups(frame):
            for row in {own.get(name, last) for name in group.sets}:
                size[row] += group.size
                held[row].update(group.elements)
        return held

    steps = []
    for before, after in pairwise(map(members, frames)):
        steps.append(step := _Step())
        for row, (was, now) in enumerate(zip(before, after, strict=True)):
            step[row, row] = stayed = len(was & now)
            step[row, None], step[None, row] = len(was) - stayed, len(now) - stayed
    return sizes, steps
