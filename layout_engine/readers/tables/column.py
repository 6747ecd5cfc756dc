"""A column of text cells, kept as a code for each row, so that each value is looked at once."""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, wraps
from itertools import count
from typing import Any, ParamSpec, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from layout_engine.readers.text.cells import quote

Codes = NDArray[np.integer]
Mask = NDArray[np.bool_]
P = ParamSpec("P")
T = TypeVar("T")

_FEW_KEYS = 256  # that are found sooner by bisection than by sorting all
_HEAD_ROWS = 4096
_DENSE_FACTOR = 8  # keys up to so many times their number are looked up in an array, not sorted


@dataclass(frozen=True, eq=False)
class Column:
    """`levels` has the blank first, and then the values in order of first use."""

    name: str
    position: int  # in the source, from 1
    codes: Codes = field(repr=False)
    levels: Sequence[str] = field(repr=False)
    multiline: str = ""  # a value that had a line break before it was cleaned
    original: Column | None = field(default=None, repr=False)  # before markers became blanks
    memo: dict[Hashable, object] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of(cls, name: str, position: int, cells: Iterable[str]) -> Column:
        index: defaultdict[str, int] = defaultdict(count(1).__next__, {"": 0})
        codes = np.fromiter(map(index.__getitem__, cells), np.int32)
        return cls(name, position, codes, list(index))

    def __len__(self) -> int:
        return len(self.codes)

    def __bool__(self) -> bool:
        return True

    def __getitem__(self, row: int | np.integer) -> str:
        return self.levels[self.codes[row]]

    @property
    def label(self) -> str:
        """How messages refer to it."""
        return f"column {quote(self.name)}" if self.name else f"column {self.position}"

    @property
    def key(self) -> str:
        """How keywords refer to it."""
        return self.name or f"column {self.position}"

    @property
    def written(self) -> Column:
        """The column with its markers of missing values, which may be names."""
        return self.original or self

    @property
    def distinct(self) -> int:
        return len(self.levels) - 1

    @cached_property
    def values(self) -> Sequence[str]:
        return self.levels[1:]

    @cached_property
    def counts(self) -> Codes:
        """The number of rows for each level."""
        return np.bincount(self.codes, minlength=len(self.levels))

    @cached_property
    def filled(self) -> int:
        return int(np.count_nonzero(self.codes))

    @cached_property
    def cells(self) -> Sequence[str]:
        return list(map(self.levels.__getitem__, self.codes.tolist()))

    @cached_property
    def text(self) -> str:
        """All the values, a line each, to be searched at once."""
        return "\n".join(self.values)

    def where(self, test: Callable[[str], object]) -> Mask:
        """The rows whose cell passes the test."""
        return np.array([bool(test(level)) for level in self.levels]).take(self.codes)

    def first_row(self, value: str) -> int:
        return int(np.argmax(self.codes == self.levels.index(value)))

    def taken(self, rows: Codes | Mask | slice) -> Column:
        """Only these rows."""
        chosen = np.concatenate([np.zeros(1, self.codes.dtype), self.codes[rows]])
        codes, first = factorize(chosen)
        kept = chosen[first]
        if len(kept) > 1 and (np.diff(kept[1:]) == 1).all():  # as when only the header goes
            levels = ["", *self.levels[kept[1] : int(kept[-1]) + 1]]
        else:
            levels = list(map(self.levels.__getitem__, kept.tolist()))
        original = self.original and self.original.taken(rows)
        return replace(self, codes=narrow(codes[1:], len(levels)), levels=levels, original=original)

    def at(self, rows: Codes | Mask | slice) -> Column:
        """These rows, with all the levels, which is quicker than `taken`."""
        return Column(self.name, self.position, self.codes[rows], self.levels)

    def spelled(self, values: Iterable[str]) -> Column:
        """With these in place of its values. Those that become alike are merged."""
        index = {"": 0}
        new = np.array([0, *(index.setdefault(value, len(index)) for value in values)])
        return replace(self, codes=narrow(new, len(index))[self.codes], levels=list(index))


def remembered(function: Callable[P, T]) -> Callable[P, T]:
    """Keep a fact about some columns with the first of them."""

    @wraps(function)
    def recall(*arguments: P.args, **keywords: P.kwargs) -> T:
        memo, key = cast(Column, arguments[0]).memo, (function, *arguments[1:])
        if key not in memo:
            memo[key] = function(*arguments, **keywords)
        return cast(T, memo[key])

    return recall


def factorize(keys: Codes) -> tuple[Codes, Codes]:
    """Number the keys, which are not negative, in order of first use. Also those first places."""
    size = int(keys.max(initial=0)) + 1
    if size <= _FEW_KEYS and len(keys) > _HEAD_ROWS:  # so few are mostly all used early on
        head, first = factorize(keys[:_HEAD_ROWS])
        numbers = np.full(size, -1, np.int16)
        numbers[keys[:_HEAD_ROWS]] = head
        if (codes := numbers.take(keys)).min() >= 0:
            return codes, first
    if size > _DENSE_FACTOR * len(keys) and (pandas := sys.modules.get("pandas")):
        # Its hash table beats sorting, though not by as much as it takes to import it.
        varied = len(distinct_keys(keys[:_HEAD_ROWS])) == _HEAD_ROWS  # then it would grow often
        hashed, uniques = pandas.factorize(keys, size_hint=len(keys) if varied else _HEAD_ROWS)
        return hashed, np.searchsorted(np.maximum.accumulate(hashed), np.arange(len(uniques)))
    keys = keys.astype(np.intp, copy=False)  # or each use as an index converts them anew
    if size > _DENSE_FACTOR * len(keys):
        distinct = distinct_keys(keys)
        size, few = len(distinct), len(distinct) <= _FEW_KEYS
        keys = np.searchsorted(distinct, keys) if few else np.unique(keys, return_inverse=True)[1]
    places = np.full(size, len(keys), np.int32)
    np.minimum.at(places, keys, np.arange(len(keys), dtype=np.int32))
    first = np.sort(places[places < len(keys)])
    places[keys[first]] = np.arange(len(first), dtype=np.int32)
    return places[keys], first


def distinct_keys(keys: Codes) -> Codes:
    """In order. This is many times quicker than `np.unique`, which hashes."""
    if len(keys) and keys.min() >= 0 and keys.max() <= _DENSE_FACTOR * len(keys):
        seen = np.zeros(int(keys.max()) + 1, bool)
        seen[keys] = True
        return np.flatnonzero(seen)
    keys = np.sort(keys)
    return keys[np.diff(keys, prepend=keys[:1] - 1) != 0]


def paired(major: Codes, minor: Codes) -> Codes:
    """One key for each pair."""
    keys = major.astype(np.int64)
    keys *= int(minor.max(initial=0)) + 1
    keys += minor
    return keys


def joined(columns: Sequence[Column], separator: str) -> Column:
    """Several columns as one, such as Year and Month. It is blank where all of them are."""
    first, *others = columns
    if not others:
        return first
    codes = first.codes
    for other in others:
        codes, rows = factorize(paired(codes, other.codes))
    texts = (separator.join(filter(None, (c[row] for c in columns))) for row in rows)
    whole = Column.of(first.name, first.position, texts)
    return replace(whole, codes=whole.codes[codes])


def stacked(columns: Sequence[Column]) -> Column:
    """The rows of all these columns, one under another. Levels that no row has are kept."""
    if len(columns) == 1:
        return columns[0]
    index = {"": 0}
    news = [
        np.array([index.setdefault(v, len(index)) for v in c.levels], np.int32) for c in columns
    ]
    codes = np.concatenate([new[column.codes] for new, column in zip(news, columns, strict=True)])
    return Column(columns[0].name, columns[0].position, codes, list(index))


def constant(value: str, rows: int) -> Column:
    return Column("", 0, np.full(rows, bool(value), np.int8), ["", value] if value else [""])


def code_type(levels: int) -> type[np.signedinteger[Any]]:
    return np.int8 if levels <= np.iinfo(np.int8).max else np.int32


def narrow(codes: Codes, levels: int) -> Codes:
    return codes.astype(code_type(levels), copy=False)
