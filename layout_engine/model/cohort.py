"""Who is in some sets and not in others, and who changes most."""

from __future__ import annotations

from collections.abc import Iterable

from layout_engine.model.base import BaseDataset
from layout_engine.model.errors import InputError
from layout_engine.model.history.columns import Codes, Mask
from layout_engine.model.kinds import Names, Text
from layout_engine.model.lookup import unknown
from layout_engine.model.wording import plural

SetNames = str | Iterable[str] | None


def cohort(data: BaseDataset, within: SetNames, without: SetNames, at: str | int | None) -> Mask:
    """For each element, whether it meets both conditions at one and the same timestamp."""
    import numpy as np

    if data.only_counts:
        raise InputError(
            f"The data has only counts, and names no {plural(data.noun)}. "
            'Use table("groups") for its numbers.'
        )
    wanted, shunned = _sets(data, "within", within), _sets(data, "without", without)
    history = data.history
    snapshots = history.snapshots
    if at is not None:
        timestamp = Text().checked("at", at)
        if timestamp not in data.timestamps:
            raise unknown(timestamp, data.timestamps, "timestamp", "at")
        snapshots = [snapshots[data.timestamps.index(timestamp)]]
    meets = np.array([wanted <= s and shunned.isdisjoint(s) for s in history.combinations], bool)
    found = np.zeros(len(history.names), bool)
    for snapshot in snapshots:
        found[snapshot.elements[meets[snapshot.combinations]]] = True
    return found


def members(
    data: BaseDataset, within: SetNames, without: SetNames, at: str | int | None
) -> list[str]:
    """The names of a cohort, alphabetically."""
    found = data.history.named(cohort(data, within, without, at))
    return sorted(found, key=lambda name: (name.casefold(), name))


def change_counts(data: BaseDataset) -> tuple[Codes, Codes]:
    """For each element, how many sets it joined and left, and how often it came and went."""
    import numpy as np

    from layout_engine.model.history.arrays import ABSENT

    history = data.history
    incidence = history.incidence(data.sets)
    moves, visits = np.zeros((2, len(history.names)), np.int64)
    for index in range(1, len(data.frames)):
        before, after = history.places(index - 1), history.places(index)
        visits += (before == ABSENT) != (after == ABSENT)
        moved = np.flatnonzero((before != after) & (before != ABSENT) & (after != ABSENT))
        for rows, _ in incidence.differences(before[moved], after[moved]):
            moves[moved] += np.bincount(rows, minlength=len(moved))
    return moves, visits


def _sets(data: BaseDataset, keyword: str, given: SetNames) -> frozenset[str]:
    names: tuple[str, ...] = () if given is None else Names().checked(keyword, given)
    for name in names:
        if name not in data.sets:
            raise unknown(name, data.sets, "set", keyword)
    return frozenset(names)
