"""The ways in which a dataset from a file can contradict itself."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from layout_engine.model.base import BaseDataset
from layout_engine.model.history.columns import Members
from layout_engine.model.history.frames import Flow, Frame, Group, Sets


def inconsistencies(data: BaseDataset) -> Iterator[str]:
    yield from (f"the timestamp {name!r} is there twice" for name in _repeated(data.timestamps))
    frames = {frame.timestamp: frame for frame in data.frames}
    for frame in data.frames:
        groups, at = frame.all_groups(), f"at the timestamp {frame.timestamp!r}"
        if not all(group.size for group in groups):
            yield f"a group {at} has no elements"
        elements = list(chain.from_iterable(group.elements for group in groups))
        if data.only_counts and elements:
            yield f"the timestamp {frame.timestamp!r} names elements in data that has only counts"
        yield from (f"the element {name!r} is at a timestamp twice" for name in _repeated(elements))
        if len({group.sets for group in groups}) < len(groups):
            yield f"two groups {at} have the same sets"
        if not all(_has_its_weight(group, data) for group in groups):
            yield f"a group's weight {at} is not that of its elements"
        if not all(_has_its_parts(group, data) for group in groups):
            yield f"the parts of a group {at} are not those of its elements"
        flows = [flow for each in frame.flows.values() for flow in each]
        ends = (sets or () for flow in flows for sets in (flow.source, flow.target, flow.unknown))
        if strangers := set(frame.missing).union(*ends).difference(data.sets):
            yield f"{min(strangers)!r} is named {at}, but is none of the sets"
        for since, each in frame.flows.items():
            if elements or not _are_flows(each, frames.get(since), frame, data.weighted):
                yield f"the flows from {since!r} to {frame.timestamp!r} are not those of the groups"


def _repeated(names: Sequence[str]) -> list[str]:
    if len(set(names)) == len(names):
        return []
    return [name for name, times in Counter(names).items() if times > 1]


def _has_its_weight(group: Group, data: BaseDataset) -> bool:
    if group.weight is None:
        return not data.weighted
    summed = group.members.weight() if isinstance(group.members, Members) else None
    return summed is None or math.isclose(summed, group.weight)


def _has_its_parts(group: Group, data: BaseDataset) -> bool:
    if not data.colour_by:
        return not (group.by or group.by_weight)
    if not {*group.by, *group.by_weight} <= set(data.by_values):
        return False
    if group.count:
        return sum(group.by.values()) == group.count
    members = group.members
    if not isinstance(members, Members) or data.colour_by not in members.columns.attributes:
        return False
    return members.by(data.colour_by)[0] == group.by


def _are_flows(flows: Sequence[Flow], before: Frame | None, after: Frame, weighted: bool) -> bool:
    """A file that was cut down to some timestamps may lack the frame before."""

    def add_up(ends: Iterable[Sets | None], frame: Frame) -> bool:
        sums: Counter[Sets | None] = Counter()
        for end, flow in zip(ends, flows, strict=True):
            sums[end] += flow.count
        del sums[None]
        return sums == {group.sets: group.size for group in frame.all_groups()}

    return (
        all(weighted == (f.weight is not None) == (f.weight_after is not None) for f in flows)
        and add_up((flow.target for flow in flows), after)
        and (before is None or add_up((flow.source for flow in flows), before))
    )
