"""Who is in some sets and not in others."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from layout_engine.model.errors import InputError
from layout_engine.model.kinds import Names, Text
from layout_engine.model.lookup import unknown

if TYPE_CHECKING:
    from layout_engine.model.dataset import Dataset

SetNames = str | Iterable[str] | None


def members(data: Dataset, within: SetNames, without: SetNames, at: str | int | None) -> list[str]:
    """The elements that meet both conditions at one and the same timestamp, alphabetically."""
    if data.only_counts:
        raise InputError(
            'The data has only counts, and names no elements. Use table("groups") for its numbers.'
        )
    wanted, shunned = _sets(data, "within", within), _sets(data, "without", without)
    frames = data.frames
    if at is not None:
        timestamp = Text().checked("at", at)
        if timestamp not in data.timestamps:
            raise unknown(timestamp, data.timestamps, "timestamp", "at")
        frames = (frames[data.timestamps.index(timestamp)],)
    found: set[str] = set()
    for frame in frames:
        for group in frame.whole().groups:
            if wanted <= group.sets and shunned.isdisjoint(group.sets):
                found.update(group.elements)
        if not wanted:
            found.update(frame.outside)
    return sorted(found, key=lambda name: (name.casefold(), name))


def _sets(data: Dataset, keyword: str, given: SetNames) -> frozenset[str]:
    names: tuple[str, ...] = () if given is None else Names().checked(keyword, given)
    for name in names:
        if name not in data.sets:
            raise unknown(name, data.sets, "set", keyword)
    return frozenset(names)
