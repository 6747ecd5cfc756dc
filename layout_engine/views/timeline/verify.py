"""Holds a timeline's rows, counts and flows against the groups in its document."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Sequence

from layout_engine.model.dataset import Dataset
from layout_engine.views.timeline.counting import tally
from layout_engine.views.timeline.document import FlowRecord, RowKind, RowRecord, TimelineRecord

_TOLERANCE = 1e-5  # of sums of weights


def faults(record: TimelineRecord, data: Dataset) -> Iterator[str]:
    kind, rows = record.get("of", "groups"), record["rows"]
    if fault := row_fault(kind, rows, data):
        yield fault
        return
    true = tally(data, kind, rows)
    if len(record["counts"]) != len(data.frames):
        yield f"the timeline has counts for {len(record['counts'])} of {len(data.frames)} frames"
    for timestamp, said, counts in zip(
        data.timestamps, record["counts"], true["counts"], strict=False
    ):
        if said != counts:
            yield f"the timeline's counts at {timestamp!r} are not those of the groups"
    if not _same([record.get("weights"), record.get("by")], [true.get("weights"), true.get("by")]):
        yield "the timeline's weights or parts are not those of the groups"
    said_flows, flows = _by_step(record["flows"]), _by_step(true["flows"])
    for step in sorted(said_flows.keys() | flows.keys()):
        if not _same(said_flows.get(step), flows.get(step)):
            yield f"the flows of step {step} are not those of the elements"


def _by_step(flows: Sequence[FlowRecord]) -> dict[int, list[object]]:
    steps: dict[int, list[object]] = {}
    for f in sorted(flows, key=lambda flow: (str(flow["from"]), str(flow["to"]))):
        amounts = [f.get("weight"), f.get("weight_after"), f.get("by")]
        steps.setdefault(f["step"], []).append([(f["from"], f["to"], f["count"]), *amounts])
    return steps


def _same(said: object, true: object) -> bool:
    if said == true:
        return True
    if isinstance(said, list) and isinstance(true, list):
        return len(said) == len(true) and all(map(_same, said, true))
    if isinstance(said, float) and isinstance(true, float):
        return math.isclose(said, true, rel_tol=_TOLERANCE, abs_tol=_TOLERANCE)
    return False


def row_fault(kind: RowKind, rows: Sequence[RowRecord], data: Dataset) -> str:
    gathered = rows[-1].get("other", 0) if rows else 0
    named = rows[:-1] if gathered else rows
    unplaced: set[Hashable]
    if kind == "elements":
        unplaced = set(data.elements)
    elif kind == "sets":
        unplaced = {frozenset([name]) for name in data.sets}
    elif kind == "groups":
        unplaced = set(data.history.combinations)
    else:
        meetings = (frozenset(row.get("sets", ())) for row in named)
        unplaced = {sets for sets in meetings if sets and sets.issubset(data.sets)}
    for number, row in enumerate(named):
        subject = frozenset(row["sets"]) if "sets" in row else row.get("element")
        if subject not in unplaced or len(row.keys() & RowRecord.__optional_keys__) > 1:
            return f"row {number} of the timeline is there twice, or is none of the data's {kind}"
        unplaced.remove(subject)
    if gathered and rows[-1].keys() & {"sets", "element"}:
        return "the timeline's last row both gathers others and stands for one"
    if kind == "intersections":
        own = [frozenset(row["sets"]) for row in named]
        unplaced = {c for c in data.history.combinations if not any(sets <= c for sets in own)}
    if gathered != len(unplaced):
        return f"{len(unplaced)} {kind} have no row, but the timeline gathers {gathered}"
    return ""
