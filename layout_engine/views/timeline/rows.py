"""Which groups, sets or elements get a row of their own, and in which order."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import pairwise
from statistics import fmean

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.views.timeline.counting import all_groups, tally
from layout_engine.views.timeline.document import FlowRecord, RowKind, RowRecord, TimelineRecord
from layout_engine.views.timeline.ordering import short_order


def timeline(
    data: Dataset, kind: RowKind, max_rows: int, first: Collection[str] = ()
) -> TimelineRecord:
    """At most so many rows, with their counts. Of elements, those in `first` lead."""
    if kind == "sets":
        ranked = _by_size(data)
        own = _own(len(ranked), max_rows)
        return tally(data, kind, _closed([{"sets": [name]} for name in ranked[:own]], len(ranked)))
    if kind == "elements":
        ranked = sorted(by_change(data), key=lambda element: element not in first)
        own = _own(len(ranked), max_rows)
        return tally(data, kind, _closed([{"element": e} for e in ranked[:own]], len(ranked)))
    groups = group_sizes(data).most_common()
    omitted = {group.sets for frame in data.frames for group in frame.omitted}
    largest = [sets for sets, _ in groups if sets not in omitted][: _own(len(groups), max_rows)]
    rows = _closed([{"sets": data.ordered(sets)} for sets in largest], len(groups))
    return _with_short_ribbons(tally(data, kind, rows))


def group_sizes(data: Dataset) -> Counter[frozenset[str]]:
    """Each combination of sets, with its elements summed over time."""
    sizes: dict[frozenset[str], int] = {}
    for frame in data.frames:
        for group in all_groups(frame):
            sizes[group.sets] = sizes.get(group.sets, 0) + group.size
    return Counter(sizes)


def by_change(data: Dataset) -> list[str]:
    """The elements: first those that joined and left most sets, then those that came and went."""
    if data.only_counts:
        raise InputError(
            "rows is 'elements', but the data has only counts, and names no elements. "
            "Use groups or sets."
        )
    moves: Counter[str] = Counter()
    visits: Counter[str] = Counter()
    for was, now in pairwise(frame.whole().memberships() for frame in data.frames):
        visits.update(was.keys() ^ now.keys())
        for element, sets in was.items():
            if (later := now.get(element, sets)) != sets:
                moves[element] += len(sets ^ later)
    names = {e for frame in data.frames for group in all_groups(frame) for e in group.elements}
    return sorted(names, key=lambda e: (-moves[e], -visits[e], e.casefold(), e))


def _by_size(data: Dataset) -> list[str]:
    sizes = dict.fromkeys(data.sets, 0)
    for sets, size in group_sizes(data).items():
        for name in sets:
            sizes[name] += size
    return sorted(sizes, key=lambda name: -sizes[name])


def _own(wanted: int, max_rows: int) -> int:
    """How many get a row of their own."""
    return wanted if wanted <= max_rows else max_rows - 1


def _closed(rows: Sequence[RowRecord], wanted: int) -> list[RowRecord]:
    return [*rows, {"other": wanted - len(rows)}] if wanted > len(rows) else list(rows)


def _with_short_ribbons(record: TimelineRecord) -> TimelineRecord:
    rows = record["rows"]
    traffic: Counter[tuple[int, int]] = Counter()
    for flow in record["flows"]:
        if flow["from"] is not None and flow["to"] is not None and flow["from"] != flow["to"]:
            traffic[flow["from"], flow["to"]] += flow["count"]
    if not traffic:
        return record
    heydays = [fmean(range(len(sizes)), sizes) for sizes in zip(*record["counts"], strict=True)]
    order = short_order(heydays, traffic, last_is_fixed="other" in rows[-1])
    place: dict[int | None, int] = {row: i for i, row in enumerate(order)}
    flows: list[FlowRecord] = [
        {**flow, "from": place.get(flow["from"]), "to": place.get(flow["to"])}
        for flow in record["flows"]
    ]
    counts = [[sizes[row] for row in order] for sizes in record["counts"]]
    return {**record, "rows": [rows[row] for row in order], "counts": counts, "flows": flows}
