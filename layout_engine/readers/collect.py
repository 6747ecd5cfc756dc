"""Memberships are gathered, one by one, into a dataset."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Iterable

from layout_engine.model.dataset import Attributes, Dataset, Frame
from layout_engine.model.errors import InputError
from layout_engine.readers.limits import MAX_TIMESTAMPS
from layout_engine.readers.text.cells import quote
from layout_engine.readers.time.order import in_time_order

_NONE: frozenset[str] = frozenset()


class Collector:
    """For the formats that are not tables."""

    def __init__(self, sets: Iterable[str] = (), notices: Iterable[str] = ()) -> None:
        self.sets = dict.fromkeys(sets)
        self.notices = list(notices)
        self._frames: dict[str, dict[str, frozenset[str] | set[str]]] = {}

    def frame(self, timestamp: str) -> dict[str, frozenset[str] | set[str]]:
        """The memberships at a timestamp, which exists from now on."""
        if timestamp not in self._frames:
            if len(self._frames) == MAX_TIMESTAMPS:
                raise InputError(
                    f"{quote(timestamp)} is one timestamp more than the limit of {MAX_TIMESTAMPS}. "
                    "Use coarser steps, such as years, or a shorter period."
                )
            self._frames[timestamp] = {}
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

    def dataset(
        self,
        form: str,
        element_attributes: Attributes | None = None,
        set_attributes: Attributes | None = None,
    ) -> Dataset:
        order, notices = in_time_order(list(self._frames) or [""])
        frames = tuple(Frame.of(timestamp, self.frame(timestamp)) for timestamp in order)
        elements = dict.fromkeys(e for frame in self._frames.values() for e in frame)
        notices += last_remarks(self.sets, elements, frames)
        return Dataset(
            sets=tuple(self.sets),
            frames=frames,
            form=form,
            notices=(*self.notices, *notices),
            element_attributes=element_attributes or {},
            set_attributes=set_attributes or {},
        )


def last_remarks(
    sets: Collection[str], elements: Collection[str], frames: Iterable[Frame]
) -> list[str]:
    """What is worth saying of a dataset of any form."""
    notices = _lookalikes(sets, "sets") + _lookalikes(elements, "elements")
    if not any(frame.groups for frame in frames):
        notices.insert(0, "There is nothing to draw: no element is in any set.")
    return notices


def _lookalikes(names: Collection[str], kind: str) -> list[str]:
    """A notice if two names differ only as by a slip of the hand."""
    text = "\n".join(names) + "\n"
    if text.isascii() and len(set(text.lower().replace(".\n", "\n").split("\n"))) > len(names):
        return []
    seen: dict[str, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if len(plain) > 1 and seen.setdefault(plain, name) != name:
            return [
                f"{quote(seen[plain])} and {quote(name)} are kept as different {kind}. "
                "If such names mean the same, spell them alike."
            ]
    return []
