"""The cells of an element's rows at one timestamp become one value."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from layout_engine.model.history.columns import Attribute, Floats
from layout_engine.readers import lexicon
from layout_engine.readers.forms.frames import Sources
from layout_engine.readers.tables import headers, profile
from layout_engine.readers.tables.column import (
    Codes,
    Column,
    Mask,
    distinct_keys,
    factorize,
    paired,
)

SEVERAL = "several"  # the value of one whose rows differ in a column of names

_LEADING_ZERO = re.compile(r"^0\d", re.MULTILINE)


@dataclass(frozen=True)
class Rows:
    """The rows of each entry, which is one element at one timestamp."""

    sources: Sources
    size: int  # the number of entries

    @cached_property
    def pairs(self) -> Sources:
        """Each once, though a row that lists three sets has given three."""
        rows, entries = self.sources.rows, self.sources.entries
        if len(entries) == self.size or (rows[1:] > rows[:-1]).all():
            return self.sources
        if len(distinct_keys(keys := paired(rows, entries))) == len(keys):
            return self.sources
        first = factorize(keys)[1]
        return Sources(rows[first], entries[first])

    @property
    def are_several(self) -> bool:
        return len(self.pairs.rows) > self.size

    def agreed(self, codes: Codes) -> tuple[Codes, Mask]:
        """Of each entry, a code of its rows that is not 0; and the pairs that have another."""
        entries, own = self.pairs.entries, codes[self.pairs.rows]
        filled = own > 0
        chosen = slice(None) if filled.all() else filled
        agreed = np.zeros(self.size, codes.dtype)
        agreed[entries[chosen]] = own[chosen]
        return agreed, filled & (agreed[entries] != own)

    def sums(self, values: Floats, codes: Codes) -> Floats:
        """`values` has one for each code, of which a missing one adds nothing."""
        own = np.nan_to_num(values)[codes[self.pairs.rows]]
        return np.bincount(self.pairs.entries, own, self.size).astype(float, copy=False)

    def any(self, rows: Mask) -> Mask:
        """The entries that have one of these rows."""
        found = np.zeros(self.size, bool)
        found[self.sources.entries[rows[self.sources.rows]]] = True
        return found


def by_value(column: Column) -> tuple[Codes, Floats]:
    """Codes in which 5 and 5.0 are one, and the number for each. That of 0 is NaN."""
    numbers = profile.numbers(column)
    distinct, codes = np.unique(numbers[1:], return_inverse=True)
    if len(distinct) == column.distinct:
        return column.codes, numbers
    return np.append(0, codes + 1).astype(np.int32)[column.codes], np.append(np.nan, distinct)


def holds_amounts(column: Column) -> bool:
    """Numbers that can be added up, unlike years and codes."""
    if profile.kind(column) not in ("count", "number") or _LEADING_ZERO.search(column.text):
        return False
    coded = headers.says(column, lexicon.IDENTIFIER - {"number", "num", "no"})
    return not coded and not np.isnan(profile.numbers(column)[1:]).any()


@dataclass(frozen=True, eq=False)
class Attributes(Mapping[str, Attribute]):
    """Columns by their headers. Most are never asked for, so each is gathered when it is."""

    rows: Rows
    columns: Mapping[str, Column]
    _gathered: dict[str, Attribute] = field(default_factory=dict)

    def __getitem__(self, header: str) -> Attribute:
        if header not in self._gathered:
            self._gathered[header] = self._attribute(self.columns[header])
        return self._gathered[header]

    def __iter__(self) -> Iterator[str]:
        return iter(self.columns)

    def __len__(self) -> int:
        return len(self.columns)

    def __contains__(self, header: object) -> bool:
        return header in self.columns

    def __reduce__(self) -> tuple[type[dict[str, Attribute]], tuple[list[tuple[str, Attribute]]]]:
        return dict, (list(self.items()),)

    def _attribute(self, column: Column) -> Attribute:
        """Amounts are added up unless all rows repeat them, as weights are."""
        amounts = holds_amounts(column)
        codes, values = by_value(column) if amounts else (column.codes, np.zeros(0))
        agreed, others = self.rows.agreed(codes)
        if not others.any():
            return Attribute(agreed, values if amounts else column.levels)
        if amounts:
            sums = self.rows.sums(values, codes)
            sums[agreed == 0] = np.nan
            return Attribute(np.arange(len(sums), dtype=np.int32), sums)
        agreed = agreed.astype(np.int32)
        agreed[self.rows.pairs.entries[others]] = len(column.levels)
        return Attribute(agreed, [*column.levels, SEVERAL])
