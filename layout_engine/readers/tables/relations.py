"""How columns relate: which of them identify a row, determine another, or recur."""

from __future__ import annotations

import numpy as np

from layout_engine.readers.tables import profile
from layout_engine.readers.tables.column import (
    Codes,
    Column,
    distinct_keys,
    factorize,
    paired,
    remembered,
)

Key = tuple[Column, ...]

_MOST_KEYS = 4  # for each row, before the keys are numbered anew
_NEARLY = 1.25  # pairs for each value, where two columns name the same things but for slips


def _keys(columns: Key) -> Codes:
    """A number for each row, which is alike where the rows are alike in these columns."""
    codes = columns[0].codes
    for column in columns[1:]:
        codes = paired(codes, column.codes)
        if codes.max() > _MOST_KEYS * len(codes):
            codes = factorize(codes)[0]
    return codes


def distinct(*columns: Column) -> int:
    """How many different rows these columns have."""
    if not columns:
        return 1
    return _distinct(*sorted(set(columns), key=lambda column: (column.position, id(column))))


@remembered
def _distinct(*columns: Column) -> int:
    if any(column.distinct == len(column) for column in columns):
        return len(columns[0])
    if len(columns) == 1:
        return int(np.count_nonzero(columns[0].counts))
    return len(distinct_keys(paired(_keys(columns[:-1]), columns[-1].codes)))


def first_rows(*columns: Column) -> Codes:
    """The first row with each combination of values."""
    return factorize(_keys(columns))[1]


def determines(column: Column, other: Column) -> bool:
    return distinct(other) <= distinct(column) and distinct(column, other) == distinct(column)


def alike(one: Column, other: Column) -> bool:
    """Whether the two tell the same things apart, as a code and a name do."""
    fewer, more = sorted((distinct(one), distinct(other)))
    return more <= _NEARLY * fewer and distinct(one, other) <= _NEARLY * fewer


def is_alias(column: Column, element: Column) -> bool:
    """Whether it has about a value for each element, and about one element for each value."""
    many = column.distinct >= 0.8 * element.distinct > 1
    return many and distinct(column, element) <= 1.15 * distinct(column)


@remembered
def recurring(column: Column, *key: Column) -> float:
    """The share of the key's values that occur with several values of the column."""
    if distinct(*key) == len(column) or distinct(*key) == distinct(*key, column):
        return 0
    if len(key) == 1 and distinct(*key, column) == column.filled:
        return np.count_nonzero(key[0].counts > 1) / distinct(*key)
    codes = _keys(key)[column.codes > 0]
    pairs = distinct_keys(paired(codes, column.codes[column.codes > 0]))
    counts = np.bincount(pairs // (int(column.codes.max()) + 1))
    return np.count_nonzero(counts > 1) / max(1, int(np.count_nonzero(counts)))


def density(*columns: Column) -> float:
    """The share of the combinations of their values that occur."""
    return distinct(*columns) / float(np.prod([float(distinct(column)) for column in columns]))


def ranks(time: Column) -> Codes:
    """Each row's place in time, roughly: enough to judge by."""
    if profile.is_numeric(time):
        order = np.argsort(profile.numbers(time))
    elif time.text[:4].isdecimal():
        order = np.argsort(np.array(time.levels))
    else:
        return time.codes
    return np.argsort(order)[time.codes]


@remembered
def continuity(time: Column, element: Column) -> float:
    """The share of the elements of one timestamp that are there at the next."""
    if distinct(time, element) == distinct(time) * distinct(element):
        return float(distinct(time) > 1)
    steps = ranks(time).astype(np.int64)
    width = int(steps.max()) + 2
    seen = distinct_keys(element.codes.astype(np.int64) * width + steps)
    before_last = np.count_nonzero(seen % width < steps.max())
    return np.count_nonzero(np.diff(seen) == 1) / max(1, int(before_last))


def successions(time: Column, *key: Column) -> tuple[Codes, Codes]:
    """Each row that has a next one in time with the same key, and that next one."""
    codes = _keys(key)
    order = np.argsort(paired(codes, ranks(time)), kind="stable")
    same = codes[order[:-1]] == codes[order[1:]]
    return order[:-1][same], order[1:][same]


@remembered
def alternation(column: Column, time: Column, *key: Column) -> float:
    """How often the column changes from one row of a key to its next. 0 if none has a next."""
    earlier, later = successions(time, *key)
    return np.count_nonzero(column.codes[earlier] != column.codes[later]) / max(1, len(earlier))
