"""Which groups, intersections, sets or elements get a row of their own, and in which order."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from statistics import fmean

import numpy as np

from layout_engine.model.cohort import change_counts
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.history.columns import Codes, Floats, Mask
from layout_engine.model.lookup import unknown
from layout_engine.model.wording import listed, plural
from layout_engine.views.timeline.counting import COUNT, WEIGHT, groups_of, tally
from layout_engine.views.timeline.document import RowRecord, TimelineRecord
from layout_engine.views.timeline.intersections import largest_intersections
from layout_engine.views.timeline.options import TimelineOptions
from layout_engine.views.timeline.ordering import short_order

Sets = frozenset[str]
_TRIED_PER_ROW = 20  # intersections, where `min_size` turns some away


def timeline(data: Dataset, options: TimelineOptions, first: Mask | None = None) -> TimelineRecord:
    """The rows that the options ask for, with their counts. Of elements, the `first` lead."""
    if options.rows == "elements":
        return tally(data, "elements", _of_elements(data, options, first))
    choose = {"groups": _of_groups, "intersections": _of_intersections, "sets": _of_sets}
    chosen, rest = choose[options.rows](data, options)
    rows: list[RowRecord] = [{"sets": data.ordered(sets)} for sets in chosen]
    if options.order == "degree":
        rows.sort(key=lambda row: len(row["sets"]))
    elif options.order == "name":
        rows.sort(key=lambda row: (not row["sets"], sorted(map(alphabetical, row["sets"]))))
    record = tally(data, options.rows, _closed(rows, rest))
    return _with_short_ribbons(record) if options.order == "flow" else record


def check_order(data: Dataset, options: TimelineOptions) -> None:
    for sets in options.listed:
        for name in sorted(sets.difference(data.sets)):
            raise unknown(name, data.sets, "set", "order")


def unplaced(data: Dataset, options: TimelineOptions, record: TimelineRecord) -> Iterator[str]:
    """A notice of the rows that `order` names, and that the timeline does not have."""
    own = {frozenset(row["sets"]) for row in record["rows"] if "sets" in row}
    absent = [" + ".join(data.ordered(s)) or "no set" for s in options.listed if s not in own]
    if absent:
        yield (
            f"order names {listed(absent, 5)}, but the {options.rows} have no such row: "
            "nobody is there, or another option leaves it out."
        )


def by_change(data: Dataset, first: Mask | None = None, most: int | None = None) -> Codes:
    """The elements: first those that joined and left most sets, then those that came and went."""
    history = data.history
    elements = history.elements
    moves, visits = (counts[elements] for counts in change_counts(data))
    ranks = moves * len(data.frames) + visits
    if first is not None:
        ranks += first[elements] * (ranks.max(initial=0) + 1)
    if most is not None and 0 < most < len(ranks):  # only these need their names compared
        kept = ranks >= np.partition(ranks, -most)[-most]
        elements, ranks = elements[kept], ranks[kept]
    names = history.named(elements)
    by_name = np.array(
        sorted(range(len(names)), key=lambda i: (names[i].casefold(), names[i])), int
    )
    return elements[by_name[np.argsort(-ranks[by_name], kind="stable")]][:most]


def alphabetical(name: str) -> list[tuple[str, int]]:
    """A key by which "Set 2" comes before "Set 10"."""
    pieces = re.findall(r"(\D*)(\d{0,18})", name.casefold())
    return [(letters, int(digits or -1)) for letters, digits in pieces]


def _own(wanted: int, max_rows: int, others: int = 0) -> int:
    """How many get a row of their own."""
    return wanted if wanted + bool(others) <= max_rows else max_rows - 1


def _closed(rows: Sequence[RowRecord], rest: int) -> list[RowRecord]:
    return [*rows, {"other": rest}] if rest else list(rows)


def _totals(data: Dataset) -> tuple[Floats, Floats]:
    """Each combination's magnitude summed over time, and its greatest count."""
    totals, peaks = np.zeros((2, len(data.history.combinations)))
    for kinds, amounts in groups_of(data):
        totals[kinds] += amounts[:, WEIGHT if data.weighted else COUNT]
        peaks[kinds] = np.maximum(peaks[kinds], amounts[:, COUNT])
    return totals, peaks


def _peak(data: Dataset, inside: Mask) -> int:
    """The most elements that these combinations have at one time."""
    history = data.history
    pairs = zip(history.kinds, history.sizes, strict=True)
    return max(int(sizes[inside[kinds]].sum()) for kinds, sizes in pairs)


def _leading(ranked: Sequence[Sets], every: int, options: TimelineOptions) -> list[Sets]:
    """Those that `order` names, then the largest, as far as there is room."""
    admitted = set(ranked)
    wanted = list(dict.fromkeys([*(s for s in options.listed if s in admitted), *ranked]))
    return wanted[: _own(len(wanted), options.max_rows, every - len(wanted))]


def _of_groups(data: Dataset, options: TimelineOptions) -> tuple[list[Sets], int]:
    combinations, (totals, peaks) = data.history.combinations, _totals(data)
    omitted = {group.sets for frame in data.frames for group in frame.omitted}
    ranked = [
        sets
        for i in np.argsort(-totals, kind="stable").tolist()
        if (sets := combinations[i]) not in omitted and options.admits(len(sets), peaks[i])
    ]
    chosen = _leading(ranked, len(combinations), options)
    return chosen, len(combinations) - len(chosen)


def _of_sets(data: Dataset, options: TimelineOptions) -> tuple[list[Sets], int]:
    holds = data.history.holds(data.sets)[:-1]
    ranked = [
        frozenset([data.sets[i]])
        for i in np.argsort(-(_totals(data)[0] @ holds), kind="stable").tolist()
        if not options.min_size or _peak(data, holds[:, i]) >= options.min_size
    ]
    chosen = _leading(ranked, len(data.sets), options)
    return chosen, len(data.sets) - len(chosen)


def _of_intersections(data: Dataset, options: TimelineOptions) -> tuple[list[Sets], int]:
    """The last row has the groups that no other row counts."""
    holds = data.history.holds(data.sets)[:-1]
    column = {name: i for i, name in enumerate(data.sets)}

    def inside(sets: Sets) -> Mask:
        return np.asarray(holds[:, [column[name] for name in sets]].all(axis=1))

    def uncounted(rows: Sequence[Sets]) -> int:
        return len(holds) - int(np.any([*map(inside, rows)], axis=0).sum())

    most = len(data.sets) if options.max_degree is None else options.max_degree
    found = largest_intersections(holds, _totals(data)[0], options.min_degree or 0, most)
    tried = (frozenset(data.sets[i] for i in each) for each in found)
    large = (
        sets
        for sets in islice(tried, _TRIED_PER_ROW * options.max_rows)
        if not options.min_size or _peak(data, inside(sets)) >= options.min_size
    )
    named = (sets for sets in options.listed if sets and sets <= column.keys())
    chosen = list(dict.fromkeys([*named, *islice(large, options.max_rows)]))[: options.max_rows]
    if len(chosen) == options.max_rows and uncounted(chosen):
        chosen.pop()
    return chosen, uncounted(chosen)


def _of_elements(data: Dataset, options: TimelineOptions, first: Mask | None) -> list[RowRecord]:
    if data.only_counts:
        raise InputError(
            f"rows is 'elements', but the data has only counts, and names no {plural(data.noun)}. "
            "Use groups or sets."
        )
    every = len(data.history.elements)
    own = _own(every, options.max_rows)
    names = data.history.named(by_change(data, first, own))
    if options.order == "name":
        names.sort(key=alphabetical)
    return _closed([{"element": name} for name in names], every - own)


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
    ordered: TimelineRecord = {
        **record,
        "rows": [rows[row] for row in order],
        "counts": [[sizes[row] for row in order] for sizes in record["counts"]],
        "flows": [
            {**flow, "from": place.get(flow["from"]), "to": place.get(flow["to"])}
            for flow in record["flows"]
        ],
    }
    if "weights" in record:
        ordered["weights"] = [[weights[row] for row in order] for weights in record["weights"]]
    if "by" in record:
        ordered["by"] = [[parts[row] for row in order] for parts in record["by"]]
    return ordered
