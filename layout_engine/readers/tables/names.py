"""Whether, and where, names such as Austria_1995 hold a timestamp."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from layout_engine.model.errors import InputError
from layout_engine.readers.tables.timestamps import is_calendar, is_time_like, pattern
from layout_engine.readers.text.cells import number, quote

Parts = dict[str, tuple[str, str]]  # name -> element, timestamp

_MOST_WORDS_IN_TIMESTAMP = 3
_LEAST_REUSE = 1.5  # rows for each element and each timestamp, where no timestamp looks like one
_LEAST_DATED = 0.75  # share of the rows; the others have slips of the hand
_MOST_TIMESTAMPS_OF_ONE = 60  # a lone element with more is a family of numbered ids
_OVERRIDE = "Use --static, or the Static switch, to keep names whole."


@dataclass(frozen=True, slots=True)
class _Split:
    parts: Parts
    elements: frozenset[str]
    stamps: frozenset[str]

    @classmethod
    def of(cls, names: Iterable[str], words: int = 0) -> _Split:
        """Split at the first underscore, or before the last few words."""
        parts = {}
        for name in names:
            element, *rest = name.rsplit("_", words) if words else name.split("_", 1)
            element, stamp = element.strip(), "_".join(rest).strip()
            if element and stamp and len(rest) >= words:
                parts[name] = element, stamp
        pairs = parts.values()
        return cls(parts, frozenset(e for e, _ in pairs), frozenset(t for _, t in pairs))

    def recurs(self) -> bool:
        return len(self.elements) < len(self.parts)

    def merit(self) -> tuple[bool, float, bool, bool]:
        """The right split fills most of the grid of elements by timestamps."""
        density = len(self.parts) / (len(self.elements) * len(self.stamps))
        return self.is_temporal(), density, self.recurs(), all(map(is_calendar, self.stamps))

    def is_plain(self) -> bool:
        """Whether the timestamps are alike and look like time, so that nothing need be said."""
        return all(map(is_time_like, self.stamps)) and (
            len(set(map(pattern, self.stamps))) == 1 or not any("_" in s for s in self.stamps)
        )

    def is_temporal(self) -> bool:
        rows, elements, stamps = len(self.parts), len(self.elements), len(self.stamps)
        if not rows:
            return False
        dated = set(filter(is_calendar, self.stamps))
        if sum(stamp in dated for _, stamp in self.parts.values()) >= _LEAST_DATED * rows:
            return elements > 1 or stamps <= _MOST_TIMESTAMPS_OF_ONE
        if all(map(is_time_like, self.stamps)):
            return self.recurs() or stamps < rows
        if all(number(stamp) is not None for stamp in self.stamps):
            return stamps < rows
        return rows >= _LEAST_REUSE * max(elements, stamps)


def split_names(
    names: Sequence[str], rows: Sequence[int], static: bool | None
) -> tuple[Parts | None, list[str]]:
    """Each name's element and timestamp, or None for static data; and notices."""
    if static:
        return None, []
    distinct = list(dict.fromkeys(names))
    marked = [name for name in distinct if "_" in name]
    if static is None and 2 * len(marked) <= len(distinct):
        return None, []
    first = _Split.of(marked)
    best = _best_split(first)
    lacking = next((name for name in distinct if name not in best.parts), None)
    if static is None and not (best.is_temporal() and (lacking is None or _surely_time(best))):
        return None, [
            f"Names such as {quote(marked[0])} are kept whole, since what follows the underscore "
            "does not act like a timestamp. Use --no-static, or the Temporal switch, to split them."
        ]
    if lacking is not None:
        raise InputError(
            f"Row {rows[names.index(lacking)]} has the name {quote(lacking)}, without a timestamp. "
            f"Write it as Element_Timestamp, like Austria_1995. {_OVERRIDE}"
        )
    return best.parts, _notices(first, best, guessed=static is None)


def _surely_time(split: _Split) -> bool:
    return split.is_plain() or len(split.parts) >= 2 * max(len(split.elements), len(split.stamps))


def _best_split(first: _Split) -> _Split:
    if not any("_" in stamp for stamp in first.stamps) or first.is_plain():
        return first
    others = (_Split.of(first.parts, words) for words in range(_MOST_WORDS_IN_TIMESTAMP, 0, -1))
    whole = (s for s in others if len(s.parts) == len(first.parts) and s.is_temporal())
    return max([first, *whole], key=_Split.merit)


def _notices(first: _Split, best: _Split, guessed: bool) -> list[str]:
    if best is first and (first.is_plain() or not guessed):
        return []
    moved = (name for name, parts in best.parts.items() if parts != first.parts[name])
    name = next(moved, next(iter(best.parts)))
    element, stamp = best.parts[name]
    where = "the first underscore" if best is first else "a later underscore than the first"
    return [
        f"Names are split at {where}: {quote(name)} is {quote(element)} at the timestamp "
        f"{quote(stamp)}. {_OVERRIDE}"
    ]
