"""What a layout keeps of its data's columns: not the attributes, nor names beyond a limit."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.model.history.columns import Members
from layout_engine.model.wording import counted

# Entries are elements, summed over the timestamps.
_MOST_ENTRIES = 25_000_000  # no table of 50 MB has more
_MOST_ENTRIES_OF_LARGE = 200_000  # of data that comes from a larger table


def pared(data: Dataset, weighted: bool) -> Dataset:
    """The data with no attribute at its timestamps but `colour_by`, and perhaps without weights."""
    held = (group.members for frame in data.frames for group in frame.all_groups()[:1])
    names = {name for m in held if isinstance(m, Members) for name in m.columns.attributes}
    if names - {data.colour_by}:
        columns = data.history.columns
        kept = {name: a for name, a in columns.attributes.items() if name == data.colour_by}
        data = replace(data, frames=data.history.moved_to(replace(columns, attributes=kept)))
    if weighted or not data.weighted:
        return data
    frames = tuple(map(_unweighted, data.frames))
    return replace(data, frames=frames, unit="", weight_column="", weight_rule="")


def has_too_many_names(data: Dataset) -> bool:
    most = _MOST_ENTRIES_OF_LARGE if data.source_rows else _MOST_ENTRIES
    return not data.only_counts and sum(f.whole().size for f in data.frames) > most


def as_counts(data: Dataset) -> Dataset:
    """Each group by its count, and each frame with the flows from the one before."""
    notice = (
        f"The layout holds counts and flows, but not the names of its "
        f"{counted(data.element_count, data.noun)}, which are too many. The data still has them."
    )
    counts = replace(
        data,
        frames=tuple(replace(frame.mapped(Group.nameless), missing={}) for frame in data.frames),
        notices=(*data.notices, notice),
        element_attributes={},
        pictures={},
        names_left_out=True,
    )
    return with_flows(counts, data, pairwise(range(len(data.frames))))


def with_flows(counts: Dataset, named: Dataset, steps: Iterable[tuple[int, int]]) -> Dataset:
    """The counts of the named data, with its flows between these frames as well."""
    from layout_engine.model.history.flows import traffic

    frames = list(counts.frames)
    for first, second in () if named.panels else steps:
        if (since := frames[first].timestamp) not in (known := frames[second].flows):
            flows = tuple(traffic(named.history, first, second).flows())
            frames[second] = replace(frames[second], flows={**known, since: flows})
    return replace(counts, frames=tuple(frames))


def _unweighted(frame: Frame) -> Frame:
    def plain(group: Group) -> Group:
        return Group(group.sets, group.members, group.count, None, group.by)

    flows = {
        since: tuple(replace(flow, weight=None, weight_after=None) for flow in each)
        for since, each in frame.flows.items()
    }
    return replace(frame.mapped(plain), flows=flows) if flows else frame.mapped(plain)
