"""Groups and frames to their JSON records, and back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import cast

from layout_engine.model.history.columns import Members
from layout_engine.model.history.frames import Flow, Frame, Group, Sets
from layout_engine.model.records import (
    DividedFrame,
    FrameFacts,
    FrameRecord,
    Grouped,
    GroupFlowRecord,
    GroupRecord,
)

Rank = Mapping[str, int]  # the order of the sets


def group_record(group: Group, rank: Rank) -> GroupRecord:
    sets = sorted(group.sets, key=rank.__getitem__)
    record: GroupRecord = {"sets": sets, "elements": list(group.elements)}
    if group.count is not None:
        record["count"] = group.count
    if group.weight is not None:
        record["weight"] = group.weight
    if group.by:
        record["by"] = dict(group.by)
    if group.by_weight:
        record["by_weight"] = dict(group.by_weight)
    return record


def group_of(record: GroupRecord) -> Group:
    return Group(
        frozenset(record["sets"]),
        tuple(record["elements"]),
        record.get("count"),
        record.get("weight"),
        record.get("by", {}),
        record.get("by_weight", {}),
    )


def frame_record(frame: Frame, rank: Rank) -> FrameRecord:
    record: FrameRecord = {
        "timestamp": frame.timestamp,
        "outside": list(frame.outside),
        "groups": [group_record(group, rank) for group in frame.groups],
    }
    if frame.outside_count:
        record["outside_count"] = frame.outside_count
    if frame.omitted:
        record["omitted"] = [group_record(group, rank) for group in frame.omitted]
    if frame.outside_weight is not None:
        record["outside_weight"] = frame.outside_weight
    if frame.outside_by:
        record["outside_by"] = dict(frame.outside_by)
    if frame.outside_by_weight:
        record["outside_by_weight"] = dict(frame.outside_by_weight)
    if frame.missing:
        record["missing"] = {name: list(who) for name, who in frame.missing.items()}
    if frame.flows:
        record["flows"] = {
            since: [_flow_record(flow, rank) for flow in flows]
            for since, flows in frame.flows.items()
        }
    for group in frame.all_groups():
        if isinstance(members := group.members, Members):
            _add_values(record, group, members)
    return record


def frame_of(record: FrameFacts) -> Frame:
    """The groups have their weights, but single elements do not: see `frames_of`."""
    frame = cast(DividedFrame, record)
    holders: Sequence[Grouped] = frame.get("parts", [frame])
    return Frame(
        frame["timestamp"],
        tuple(group_of(g) for holder in holders for g in holder["groups"]),
        tuple(frame.get("outside", ())),
        frame.get("outside_count", 0),
        tuple(map(group_of, frame.get("omitted", ()))),
        frame.get("outside_weight"),
        frame.get("outside_by", {}),
        frame.get("outside_by_weight", {}),
        {name: tuple(who) for name, who in frame.get("missing", {}).items()},
        {since: tuple(map(_flow_of, each)) for since, each in frame.get("flows", {}).items()},
    )


def frames_of(records: Sequence[FrameFacts]) -> tuple[Frame, ...]:
    """The frames, with the weight and the attributes of each element."""
    frames = tuple(map(frame_of, records))
    weighted = any("weights" in record for record in records)
    headers = dict.fromkeys(name for record in records for name in record.get("values", ()))
    if not (weighted or headers):
        return frames
    import numpy as np

    from layout_engine.model.history.building import with_values

    listed = [[e for group in frame.all_groups() for e in group.elements] for frame in frames]
    pairs = list(zip(records, listed, strict=True))
    weights = None
    if weighted:
        known = ((record.get("weights", {}), names) for record, names in pairs)
        weights = np.array([own.get(e, 0) for own, names in known for e in names], float)
    values = {
        header: [
            own.get(element, "")
            for record, names in pairs
            for own in [record.get("values", {}).get(header, {})]
            for element in names
        ]
        for header in headers
    }
    return with_values(frames, weights, values)[1]


def _add_values(record: FrameRecord, group: Group, members: Members) -> None:
    weights, attributes = members.columns.weights, members.columns.attributes
    if group.weight is not None and weights is not None:
        own = zip(group.elements, weights[members.entries].tolist(), strict=True)
        record.setdefault("weights", {}).update(own)
    for header, attribute in attributes.items():
        values = zip(group.elements, attribute.at(members.entries), strict=True)
        known = {e: v if isinstance(v, str) else float(v) for e, v in values if v == v != ""}
        record.setdefault("values", {}).setdefault(header, {}).update(known)


def _flow_record(flow: Flow, rank: Rank) -> GroupFlowRecord:
    def end(sets: Sets | None) -> list[str] | None:
        return None if sets is None else sorted(sets, key=rank.__getitem__)

    record: GroupFlowRecord = {
        "from": end(flow.source),
        "to": end(flow.target),
        "count": flow.count,
    }
    if flow.weight is not None and flow.weight_after is not None:
        record["weight"], record["weight_after"] = flow.weight, flow.weight_after
    if flow.unknown:
        record["unknown"] = sorted(flow.unknown, key=rank.__getitem__)
    return record


def _flow_of(record: GroupFlowRecord) -> Flow:
    source, target = (None if s is None else frozenset(s) for s in (record["from"], record["to"]))
    weights = record.get("weight"), record.get("weight_after")
    return Flow(source, target, record["count"], *weights, frozenset(record.get("unknown", ())))
