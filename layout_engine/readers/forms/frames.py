"""Memberships, as columns with an entry for each, are grouped into frames."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, pairwise

import numpy as np

from layout_engine.model.dataset import Frame, Group
from layout_engine.readers.tables.column import (
    Codes,
    Column,
    Mask,
    distinct_keys,
    factorize,
    paired,
)

_BITS = 30  # of sets, beside a number of as many bits, in one 64-bit key


@dataclass(frozen=True, slots=True)
class Combinations:
    """The sets of each entry are `sets[codes[entry]]`."""

    codes: Codes
    sets: Sequence[frozenset[str]]

    @classmethod
    def of_masks(cls, masks: Mapping[str, Mask], entries: int) -> Combinations:
        codes: Codes = np.zeros(entries, np.int64)
        columns, first = list(masks.values()), codes[:1]
        for start in range(0, len(columns), _BITS):
            codes = codes.astype(np.int64)
            for mask in columns[start : start + _BITS]:
                codes <<= 1
                codes |= mask
            codes, first = factorize(codes)
        held = np.array([mask[first] for mask in columns]).reshape(len(columns), len(first)).T
        return cls(codes, [frozenset(compress(masks, row.tolist())) for row in held])

    @classmethod
    def of_pairs(cls, owners: Codes, sets: Column) -> Combinations:
        """For each owner, the sets that it is paired with. Owners are numbered without gaps."""
        count = int(owners.max(initial=-1)) + 1
        if len(sets.levels) <= 2 * _BITS:
            bits = np.zeros(count, np.int64)
            np.bitwise_or.at(bits, owners, np.left_shift(1, sets.codes, dtype=np.int64))
            codes, first = factorize(bits >> 1)
            held = (enumerate(sets.values, 1) for _ in first)
            rows = zip(bits[first].tolist(), held, strict=True)
            return cls(codes, [frozenset(n for i, n in names if b >> i & 1) for b, names in rows])
        size = len(sets.levels)
        pairs = distinct_keys((owners.astype(np.int64) * size + sets.codes)[sets.codes > 0])
        bounds = np.searchsorted(pairs // size, np.arange(count + 1)).tolist()
        members, index = (pairs % size).tolist(), dict[tuple[int, ...], int]()
        found = [index.setdefault(tuple(members[a:b]), len(index)) for a, b in pairwise(bounds)]
        return cls(np.array(found), [frozenset(map(sets.levels.__getitem__, k)) for k in index])


@dataclass(frozen=True, slots=True)
class Entries:
    """What the rows of a table are about: each entry is one row, on one element at one time."""

    rows: Codes
    elements: Column
    stamps: Column
    timestamps: Mapping[str, str]  # the stamps that are kept, with their names


class Frames(list[Frame]):
    entries: Entries | None = None


@dataclass(frozen=True, slots=True)
class Content:
    """What a form finds in a table."""

    sets: Sequence[str]
    frames: Sequence[Frame]
    notices: Sequence[str] = ()  # the most important first
    names: Column | None = None  # of each row's element, where a row has one
    form: str = ""  # as the dataset names it, where the cells show it to be another than was said
    population: int | None = None  # the number of elements, where that is quick to tell
    detail: str = ""  # where the time comes from, as the end of the form's name


def population(elements: Column, stamps: Column, timestamps: Mapping[str, str]) -> int:
    return len(distinct_keys(elements.codes[stamps.where(timestamps.__contains__)]))


def frames_of_pairs(
    elements: Column,
    stamps: Column,
    sets: Column,
    timestamps: Mapping[str, str],
    rows: Codes | None = None,
) -> Frames:
    """Each entry puts an element in a set at a time. A blank set says only that it is there.

    `rows` has the row of the table that each entry comes from.
    """
    keys = paired(stamps.codes, elements.codes)
    if len(distinct_keys(keys)) == len(keys):  # no element has two sets at a time
        singles = [frozenset(filter(None, [name])) for name in sets.levels]
        return frames_of(elements, stamps, Combinations(sets.codes, singles), timestamps, rows)
    owners, first = factorize(keys)
    combinations = Combinations.of_pairs(owners, sets)
    frames = frames_of(elements.at(first), stamps.at(first), combinations, timestamps)
    frames.entries = None if rows is None else Entries(rows, elements, stamps, timestamps)
    return frames


def frames_of(
    elements: Column,
    stamps: Column,
    combinations: Combinations,
    timestamps: Mapping[str, str],
    rows: Codes | None = None,
) -> Frames:
    """An element has one entry at a time. `timestamps` names the stamps to keep, in order."""
    entries = None if rows is None else Entries(rows, elements, stamps, timestamps)
    codes = combinations.codes
    if not (kept := stamps.where(timestamps.__contains__)).all():
        elements, stamps, codes = elements.at(kept), stamps.at(kept), codes[kept]
    groups, first = factorize(paired(stamps.codes, codes))
    order = np.argsort(groups.astype(np.min_scalar_type(len(first))), kind="stable")
    names, members_codes = np.array(elements.levels, object), elements.codes[order]
    bounds = pairwise([0, *np.cumsum(np.bincount(groups)).tolist()])
    found: dict[str, list[Group]] = {stamp: [] for stamp in timestamps}
    outside: dict[str, tuple[str, ...]] = {}
    kinds, times = codes[first].tolist(), stamps.at(first).cells
    for kind, stamp, (start, end) in zip(kinds, times, bounds, strict=True):
        members = tuple(names[members_codes[start:end]].tolist())
        if sets := combinations.sets[kind]:
            found[stamp].append(Group(sets, members))
        else:
            outside[stamp] = members
    frames = Frames(Frame(n, tuple(found[s]), outside.get(s, ())) for s, n in timestamps.items())
    frames.entries = entries
    return frames
