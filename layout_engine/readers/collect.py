"""Memberships are gathered, row by row, into a dataset."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from layout_engine.model.dataset import Attributes, Dataset, Frame
from layout_engine.model.errors import InputError
from layout_engine.readers.limits import MAX_TIMESTAMPS
from layout_engine.readers.tables.timestamps import in_time_order
from layout_engine.readers.text.cells import listing, quote

_MOST_REPEAT_NOTICES = 10
_NONE: frozenset[str] = frozenset()


class Collector:
    """Takes whole rows (`add_row`) or single memberships (`add`), but not both."""

    def __init__(self, sets: Iterable[str] = (), notices: Iterable[str] = ()) -> None:
        self.sets = dict.fromkeys(sets)
        self.notices = list(notices)
        self._frames: dict[str, dict[str, frozenset[str] | set[str]]] = {}
        self._rows: dict[str, dict[str, int]] = {}
        self._namesakes: dict[tuple[str, str], dict[frozenset[str], str]] = {}
        self._last_copy: dict[tuple[str, str], int] = {}
        self._repeats = 0

    def frame(self, timestamp: str) -> dict[str, frozenset[str] | set[str]]:
        """The memberships at a timestamp, which exists from now on."""
        if timestamp not in self._frames:
            if len(self._frames) == MAX_TIMESTAMPS:
                raise InputError(
                    f"{quote(timestamp)} is one timestamp more than the limit of {MAX_TIMESTAMPS}. "
                    "Use coarser steps, such as years, or a shorter period."
                )
            self._frames[timestamp], self._rows[timestamp] = {}, {}
        return self._frames[timestamp]

    def add(self, element: str, name: str = "", timestamp: str = "") -> bool:
        """Put the element in the named set, or in none. False if it was in that set already."""
        frame = self.frame(timestamp)
        sets = frame.get(element, _NONE)
        if not name:
            frame[element] = sets
            return True
        if name in sets:
            return False
        self.sets.setdefault(name)
        if isinstance(sets, set):
            sets.add(name)
        else:
            frame[element] = {name}
        return True

    def add_row(self, element: str, sets: frozenset[str], timestamp: str, row: int) -> str:
        """Add an element with all its sets, and give back the name that it is kept under."""
        frame = self.frame(timestamp)
        if element in frame:
            return self._repeat(element, sets, timestamp, row)
        frame[element], self._rows[timestamp][element] = sets, row
        return element

    def _repeat(self, element: str, sets: frozenset[str], timestamp: str, row: int) -> str:
        frame, rows, key = self._frames[timestamp], self._rows[timestamp], (timestamp, element)
        namesakes = self._namesakes.setdefault(key, {frozenset(frame[element]): element})
        who = quote(element) + (f" at {timestamp}" if timestamp else "")
        if sets in namesakes:
            notice = (
                f"Rows {rows[namesakes[sets]]} and {row} say the same of {who}, and are merged."
            )
        else:
            copy = self._last_copy.get(key, 1) + 1
            while frame.setdefault(name := f"{element} ({copy})", sets) != sets:
                copy += 1
            namesakes[sets], self._last_copy[key] = name, copy
            rows.setdefault(name, row)
            notice = (
                f"Rows {rows[element]} and {row} are both {who}, but differ in "
                f"{listing(sorted(sets ^ frame[element]))}. Row {row} is kept as {quote(name)}."
            )
        self._repeats += 1
        if self._repeats <= _MOST_REPEAT_NOTICES:
            self.notices.append(notice)
        return namesakes[sets]

    def dataset(
        self,
        form: str,
        element_attributes: Attributes | None = None,
        set_attributes: Attributes | None = None,
    ) -> Dataset:
        order, notices = in_time_order(list(self._frames) or [""])
        frames = tuple(Frame.of(timestamp, self.frame(timestamp)) for timestamp in order)
        if (untold := self._repeats - _MOST_REPEAT_NOTICES) > 0:
            notices.insert(0, f"{untold:,} more repeated rows are merged or numbered likewise.")
        notices += _lookalikes(self.sets, "sets")
        notices += _lookalikes(
            dict.fromkeys(e for f in self._frames.values() for e in f), "elements"
        )
        if not any(frame.groups for frame in frames):
            notices.append("There is nothing to draw: no element is in any set.")
        return Dataset(
            sets=tuple(self.sets),
            frames=frames,
            form=form,
            notices=(*self.notices, *notices),
            element_attributes=element_attributes or {},
            set_attributes=set_attributes or {},
        )


def _lookalikes(names: Iterable[str], kind: str) -> list[str]:
    """A notice if two names differ only as by a slip of the hand."""
    seen: dict[str, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if len(plain) > 1 and seen.setdefault(plain, name) != name:
            return [
                f"{quote(seen[plain])} and {quote(name)} are kept as different {kind}. "
                "If such names mean the same, spell them alike."
            ]
    return []
