"""Frames whose groups point into one set of columns: from arrays, or from any other frames."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, count, repeat

import numpy as np

from layout_engine.model.history.columns import (
    Attribute,
    Codes,
    Columns,
    Floats,
    Mask,
    Members,
    Names,
    Value,
)
from layout_engine.model.history.frames import Frame, Group, Sets


def frames_from_arrays(
    timestamps: Sequence[str],
    times: Codes,
    names: Sequence[str],
    elements: Codes,
    combinations: Sequence[Sets],
    codes: Codes,
    weights: Floats | None = None,
    attributes: Mapping[str, Attribute] | None = None,
    missing: Mapping[str, Mask] | None = None,
) -> tuple[Frame, ...]:
    """Each array has a value for each entry: an element at a timestamp, which comes once.

    `times`, `elements` and `codes` index the sequence before them. A frame's groups come in the
    order of their first entries, and their elements in the order of the entries.
    """
    columns = Columns(Names(names), elements, weights, attributes or {})
    distinct = {sets: code for code, sets in enumerate(dict.fromkeys(combinations))}
    kinds = list(distinct)
    key_type = np.min_scalar_type(len(timestamps) * len(kinds))  # narrow keys get a radix sort
    keys = np.array([distinct[sets] for sets in combinations], key_type)[codes]
    keys += times.astype(key_type) * key_type.type(len(kinds))
    groups: list[list[Group]] = [[] for _ in timestamps]
    for key, entries in runs(keys):
        time, kind = divmod(key, len(kinds))
        members = Members(columns, entries)
        groups[time].append(Group(kinds[kind], members, None, members.weight()))
    gaps: list[dict[str, tuple[str, ...]]] = [{} for _ in timestamps]
    for name, mask in (missing or {}).items():
        for time, entries in runs(times[mask]):
            gaps[time][name] = tuple(columns.names.at(elements[mask][entries]))
    return tuple(
        Frame(timestamp, (), missing=lacking).with_groups(each)
        for timestamp, each, lacking in zip(timestamps, groups, gaps, strict=True)
    )


def runs(keys: Codes) -> list[tuple[int, Codes]]:
    """Each distinct key with the indices at which it stands, in the order of their first."""
    if not len(keys):
        return []
    order = np.argsort(keys, kind="stable").astype(np.int32)
    ranked = keys[order]
    starts = np.flatnonzero(np.concatenate([[True], ranked[1:] != ranked[:-1]]))
    ends, firsts = np.append(starts[1:], len(keys)), np.argsort(order[starts])
    spans = zip(*(a[firsts].tolist() for a in (ranked[starts], starts, ends)), strict=True)
    return [(key, order[start:end]) for key, start, end in spans]


def on_shared_columns(frames: Sequence[Frame]) -> tuple[Columns, tuple[Frame, ...]]:
    """Equal frames whose groups all point into the same columns. Mostly they do already."""
    held = [group.members for frame in frames for group in frame.all_groups()]
    sources = {members.columns if isinstance(members, Members) else None for members in held}
    if len(sources) == 1 and (only := next(iter(sources))):
        return only, tuple(frames)
    weights = None
    if any(source and source.weights is not None for source in sources):
        weights = np.concatenate(
            [
                m.columns.weights[m.entries]
                if isinstance(m, Members) and m.columns.weights is not None
                else np.zeros(len(m))
                for m in held
            ]
        )
    headers = (m.columns.attributes for m in held if isinstance(m, Members))
    values = {
        name: chain.from_iterable(
            m.columns.attributes[name].at(m.entries)
            if isinstance(m, Members) and name in m.columns.attributes
            else repeat("", len(m))
            for m in held
        )
        for name in dict.fromkeys(chain.from_iterable(headers))
    }
    return with_values(frames, weights, values)


def with_values(
    frames: Sequence[Frame], weights: Floats | None, values: Mapping[str, Iterable[Value]]
) -> tuple[Columns, tuple[Frame, ...]]:
    """Weights and values are given for the elements of each frame's `all_groups`, in order."""
    names = chain.from_iterable(g.elements for frame in frames for g in frame.all_groups())
    codes: defaultdict[str, int] = defaultdict(count().__next__)
    elements = np.fromiter(map(codes.__getitem__, names), np.int32)
    attributes = {name: attribute_of(each) for name, each in values.items()}
    columns = Columns(Names(list(codes)), elements, weights, attributes)
    entries, start = np.arange(len(elements), dtype=np.int32), 0

    def pointing(group: Group) -> Group:
        nonlocal start
        own = entries[start : (start := start + len(group.members))]
        return replace(group, elements=Members(columns, own))

    return columns, tuple(frame.mapped(pointing) for frame in frames)


def attribute_of(values: Iterable[Value]) -> Attribute:
    levels: defaultdict[Value, int] = defaultdict(count().__next__)
    return Attribute(np.fromiter(map(levels.__getitem__, values), np.int32), list(levels))
