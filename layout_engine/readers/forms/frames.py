"""Memberships, as columns with an entry for each, are grouped into frames."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, pairwise
from typing import overload

import numpy as np

from layout_engine.model.dataset import Frame
from layout_engine.model.history.building import frames_from_arrays
from layout_engine.model.history.columns import Attribute, Floats
from layout_engine.readers.large.progress import Stage, reached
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
            masks = (1 << np.arange(len(sets.levels))).astype(
                np.min_scalar_type(-(1 << len(sets.levels)))
            )
            bits = np.zeros(count, masks.dtype)
            np.bitwise_or.at(bits, owners, masks[sets.codes])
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
class Sources:
    """Pairs of a row of the table and an entry that it speaks of. A pair may come repeatedly."""

    rows: Codes
    entries: Codes


@dataclass(frozen=True, eq=False)
class Frames(Sequence[Frame]):
    """Each array has a value for each entry: one element at one timestamp."""

    timestamps: Sequence[str]
    times: Codes
    elements: Column
    combinations: Combinations
    sources: Sources | None = None

    def with_values(
        self,
        weights: Floats | None = None,
        attributes: Mapping[str, Attribute] | None = None,
        missing: Mapping[str, Mask] | None = None,
    ) -> tuple[Frame, ...]:
        who, what = self.elements, self.combinations
        arrays = (self.timestamps, self.times, who.levels, who.codes, what.sets, what.codes)
        return frames_from_arrays(*arrays, weights, attributes, missing)

    @cached_property
    def _plain(self) -> tuple[Frame, ...]:
        return self.with_values()

    def __len__(self) -> int:
        return len(self.timestamps)

    @overload
    def __getitem__(self, index: int) -> Frame: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Frame]: ...
    def __getitem__(self, index: int | slice) -> Frame | Sequence[Frame]:
        return self._plain[index]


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
    return len(distinct_keys(elements.codes[_times(stamps, timestamps)[1]]))


def frames_of_pairs(
    elements: Column,
    stamps: Column,
    sets: Column,
    timestamps: Mapping[str, str],
    rows: Codes | None = None,
) -> Frames:
    """Each pair puts an element in a set at a time. A blank set says only that it is there.

    `timestamps` names the stamps to keep, in order. `rows` has the row of the table that each pair
    comes from.
    """
    reached(Stage.GROUPS)
    times, kept = _times(stamps, timestamps)
    elements, sets, rows = elements.at(kept), sets.at(kept), None if rows is None else rows[kept]
    entries, first = factorize(paired(times, elements.codes))
    reached(Stage.GROUPS, 0.5)
    if len(first) == len(entries):  # no element has two sets at a time
        combinations = Combinations(sets.codes, [frozenset(filter(None, [s])) for s in sets.levels])
    else:
        combinations = Combinations.of_pairs(entries, sets)
    sources = None if rows is None else Sources(rows, entries)
    return Frames(
        list(timestamps.values()), times[first], elements.at(first), combinations, sources
    )


def frames_of(
    elements: Column,
    stamps: Column,
    combinations: Combinations,
    timestamps: Mapping[str, str],
    rows: Codes | None = None,
    repeats: bool = False,
) -> Frames:
    """The same, where an element comes once at a time or, with `repeats`, with the same sets."""
    reached(Stage.GROUPS)
    times, kept = _times(stamps, timestamps)
    elements, codes = elements.at(kept), combinations.codes[kept]
    entries: Codes = np.arange(len(times), dtype=np.int32)
    if repeats:
        entries, first = factorize(paired(times, elements.codes))
        times, elements, codes = times[first], elements.at(first), codes[first]
    sources = None if rows is None else Sources(rows[kept], entries)
    combinations = Combinations(codes, combinations.sets)
    return Frames(list(timestamps.values()), times, elements, combinations, sources)


def _times(stamps: Column, timestamps: Mapping[str, str]) -> tuple[Codes, Mask | slice]:
    """The index of the timestamp of those that have one, and which these are."""
    places = {stamp: place for place, stamp in enumerate(timestamps)}
    times = np.array([places.get(level, -1) for level in stamps.levels], np.int16)[stamps.codes]
    kept = times >= 0
    return (times, slice(None)) if kept.all() else (times[kept], kept)
