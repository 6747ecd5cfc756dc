"""Whether, and where, names such as Austria_1995 hold a timestamp."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.readers.tables.column import Column, remembered
from layout_engine.readers.tables.large_text import text_grid
from layout_engine.readers.text.cells import number, quote
from layout_engine.readers.time.order import is_calendar, is_time_like, pattern

_MOST_WORDS_IN_TIMESTAMP = 3
_LEAST_REUSE = 1.5  # rows for each element and each timestamp, where no timestamp looks like one
_LEAST_DATED = 0.75  # share of the rows; the others have slips of the hand
_MOST_TIMESTAMPS_OF_ONE = 60  # a lone element with more is a family of numbered ids
_OTHER_BYTES = bytes(code for code in range(256) if code not in b"_\n")
_OVERRIDE = "Use --static to keep names whole."


@dataclass(frozen=True, slots=True)
class _Split:
    """Two columns with a row for each name. Both are blank where the name has no two parts."""

    elements: Column
    stamps: Column

    @classmethod
    def of(cls, names: Sequence[str], words: int = 0) -> _Split:
        """Split at the first underscore, or before the last few words."""
        heads = [name.rsplit("_", words)[0] if words else name.partition("_")[0] for name in names]
        tails = (name[len(head) + 1 :] for name, head in zip(names, heads, strict=True))
        elements, stamps = Column.of("", 0, heads), Column.of("", 0, tails)
        elements = elements.spelled(map(str.strip, elements.values))
        stamps = stamps.spelled(s.strip() * (s.count("_") + 1 >= words) for s in stamps.values)
        whole, every = (elements.codes > 0) & (stamps.codes > 0), slice(None)
        return cls(*(replace(c, codes=c.codes * whole).taken(every) for c in (elements, stamps)))

    @classmethod
    def at_only_underscore(cls, names: Column) -> _Split | None:
        """The usual case, without a step of Python for each name."""
        grid = None if '"' in names.text else text_grid(names.text, "_", 1)
        if grid is None or len(grid.columns) != 2 or len(grid) < names.distinct:
            return None
        return cls(*grid.columns) if (grid.filled == 2).all() else None

    @property
    def size(self) -> int:
        return self.stamps.filled

    def parts(self, index: int) -> tuple[str, str]:
        return self.elements[index], self.stamps[index]

    def recurs(self) -> bool:
        return self.elements.distinct < self.size

    def merit(self) -> tuple[bool, float, bool, bool]:
        """The right split fills most of the grid of elements by timestamps."""
        density = self.size / (self.elements.distinct * self.stamps.distinct)
        return self.is_temporal(), density, self.recurs(), all(map(is_calendar, self.stamps.values))

    def is_plain(self) -> bool:
        """Whether the timestamps are alike and look like time, so that nothing need be said."""
        stamps = self.stamps.values
        return all(map(is_time_like, stamps)) and (
            len(set(map(pattern, stamps))) == 1 or "_" not in self.stamps.text
        )

    def is_temporal(self) -> bool:
        rows, elements, stamps = self.size, self.elements.distinct, self.stamps.distinct
        if not rows:
            return False
        if np.count_nonzero(self.stamps.where(is_calendar)) >= _LEAST_DATED * rows:
            return elements > 1 or stamps <= _MOST_TIMESTAMPS_OF_ONE
        if all(map(is_time_like, self.stamps.values)):
            return self.recurs() or stamps < rows
        if all(number(stamp) is not None for stamp in self.stamps.values):
            return stamps < rows
        return rows >= _LEAST_REUSE * max(elements, stamps)


def split_names(
    names: Column, place: Callable[[int], str], static: bool | None
) -> tuple[tuple[Column, Column] | None, list[str]]:
    """Each row's element and timestamp, or None for static data; and notices."""
    if static:
        return None, []
    if static is None and 2 * _count_marked(names) <= names.distinct:
        return None, []
    first, best = _splits(names)
    whole = best.size == names.distinct
    if static is None and not (best.is_temporal() and (whole or _surely_time(best))):
        example = next(name for name in names.values if "_" in name)
        return None, [
            f"Names such as {quote(example)} are kept whole, since what follows the underscore "
            "does not act like a timestamp. Use --no-static to split them."
        ]
    if not whole:
        lacking = names.values[best.stamps.first_row("")]
        raise InputError(
            f"{place(names.first_row(lacking))} has the name {quote(lacking)}, without a "
            f"timestamp. Write it as Element_Timestamp, like Austria_1995. {_OVERRIDE}"
        )
    elements, stamps = (
        replace(c, codes=c.codes[names.codes - 1]) for c in (best.elements, best.stamps)
    )
    return (elements, stamps), _notices(names.values, first, best)


@remembered
def _splits(names: Column) -> tuple[_Split, _Split]:
    """That at the first underscore, and the best."""
    first = _Split.at_only_underscore(names) if "_" in names.values[0] else None
    first = first or _Split.of(names.values)
    return first, _best_split(names.values, first)


@remembered
def _count_marked(names: Column) -> int:
    """How many have an underscore."""
    text = f"{names.text}\n".encode(errors="replace")
    return text.translate(None, _OTHER_BYTES).count(b"_\n")


def _surely_time(split: _Split) -> bool:
    return split.is_plain() or split.size >= 2 * max(split.elements.distinct, split.stamps.distinct)


def _best_split(names: Sequence[str], first: _Split) -> _Split:
    if "_" not in first.stamps.text or first.is_plain():
        return first
    others = (_Split.of(names, words) for words in range(_MOST_WORDS_IN_TIMESTAMP, 0, -1))
    whole = (split for split in others if split.size == first.size and split.is_temporal())
    return max([first, *whole], key=_Split.merit)


def _notices(names: Sequence[str], first: _Split, best: _Split) -> list[str]:
    if best is first and first.is_plain():
        return []
    moved = (i for i in range(len(names)) if best.parts(i) != first.parts(i))
    index = 0 if best is first else next(moved, 0)
    element, stamp = best.parts(index)
    where = "the first underscore" if best is first else "a later underscore than the first"
    return [
        f"Names are split at {where}: {quote(names[index])} is {quote(element)} at the timestamp "
        f"{quote(stamp)}. {_OVERRIDE}"
    ]
