"""Holds a timeline's rows, counts and flows against the groups in its document."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence

from layout_engine.model.dataset import Dataset
from layout_engine.views.timeline.counting import all_groups, tally
from layout_engine.views.timeline.document import FlowRecord, RowKind, RowRecord, TimelineRecord


def faults(record: TimelineRecord, data: Dataset) -> Iterator[str]:
    kind, rows = record.get("of", "groups"), record["rows"]
    if fault := _row_fault(kind, rows, data):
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
    said_flows, flows = _counted(record["flows"]), _counted(true["flows"])
    if wrong := (said_flows - flows) + (flows - said_flows):
        yield f"the flows of step {min(step for step, *_ in wrong)} are not those of the elements"


def _counted(flows: Sequence[FlowRecord]) -> Counter[tuple[int, int | None, int | None, int]]:
    return Counter((f["step"], f["from"], f["to"], f["count"]) for f in flows)


def _row_fault(kind: RowKind, rows: Sequence[RowRecord], data: Dataset) -> str:
    unplaced: set[Hashable]
    if kind == "elements":
        unplaced = {e for f in data.frames for group in all_groups(f) for e in group.elements}
    elif kind == "sets":
        unplaced = {frozenset([name]) for name in data.sets}
    else:
        unplaced = {group.sets for frame in data.frames for group in all_groups(frame)}
    gathered = rows[-1].get("other", 0) if rows else 0
    for number, row in enumerate(rows[:-1] if gathered else rows):
        subject = frozenset(row["sets"]) if "sets" in row else row.get("element")
        if subject not in unplaced or len(row.keys() & RowRecord.__optional_keys__) > 1:
            return f"row {number} of the timeline is there twice, or is none of the data's {kind}"
        unplaced.remove(subject)
    if gathered and rows[-1].keys() & {"sets", "element"}:
        return "the timeline's last row both gathers others and stands for one"
    if gathered != len(unplaced):
        return f"{len(unplaced)} {kind} have no row, but the timeline gathers {gathered}"
    return ""
