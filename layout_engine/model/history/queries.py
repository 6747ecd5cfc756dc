"""The queries by which the viewer selects elements: assets/cohorts/types.d.ts."""

from collections.abc import Sequence
from typing import Annotated, Literal, NotRequired

import numpy as np
from annotated_types import MinLen
from typing_extensions import TypedDict

from layout_engine.model.base import BaseDataset
from layout_engine.model.errors import InputError
from layout_engine.model.history.columns import Mask
from layout_engine.model.lookup import unknown
from layout_engine.model.wording import plural

# A condition at one timestamp: the one in `at`, or without it any.
Clause = TypedDict(
    "Clause",
    {
        "within": list[str],
        "only": bool,
        "without": list[str],
        "except": list[list[str]],
        "short": list[list[str]],
        "besides": list[str],
        "at": str,
        "names": list[str],
        "not": bool,
    },
    total=False,
)


class Term(TypedDict):
    op: NotRequired[Literal["add", "intersect", "subtract"]]
    all: Annotated[list[Clause], MinLen(1)]


def selected(data: BaseDataset, query: Sequence[Term]) -> Mask:
    """For each of the history's names, whether the terms, in their order, leave it selected."""
    if data.only_counts:
        raise InputError(
            f"The data has only counts, so there are no {plural(data.noun)} to select."
        )
    history = data.history
    chosen, known = np.zeros((2, len(history.names)), bool)
    for term in query:
        mask = np.all([_meeting(data, clause) for clause in term["all"]], axis=0)
        if term.get("op", "add") == "add":
            chosen |= mask
        else:
            chosen &= mask if term["op"] == "intersect" else ~mask
    known[history.elements] = True
    return np.asarray(chosen & known)


def lives(data: BaseDataset, names: Sequence[str]) -> list[list[list[str] | None]]:
    """For each of the elements, its sets at each timestamp, or None where it is absent."""
    history = data.history
    codes = [history.names.codes[name] for name in names]
    places = np.array([history.places(t)[codes] for t in range(len(data.frames))]).T.tolist()
    used = {code for life in places for code in life if code >= 0}
    sets = {code: data.ordered(history.combinations[code]) for code in used}
    return [[sets.get(code) for code in life] for life in places]


def index_of(data: BaseDataset, timestamp: str) -> int:
    if timestamp not in data.timestamps:
        raise unknown(timestamp, data.timestamps, "timestamp")
    return data.timestamps.index(timestamp)


def _meeting(data: BaseDataset, clause: Clause) -> Mask:
    history = data.history
    if "names" in clause:
        for name in clause["names"]:
            if name not in history.names.codes:
                raise unknown(name, data.elements, "element")
        mask = history.mask(clause["names"])
    else:
        fits, mask = _combinations(data, clause), np.zeros(len(history.names), bool)
        times = [index_of(data, clause["at"])] if "at" in clause else range(len(data.frames))
        for snapshot in (history.snapshots[t] for t in times):
            mask[snapshot.elements[fits[snapshot.combinations]]] = True
    return ~mask if clause.get("not") else mask


def _combinations(data: BaseDataset, clause: Clause) -> Mask:
    within, without = frozenset(clause.get("within", ())), frozenset(clause.get("without", ()))
    besides, excepted = (
        frozenset(clause.get("besides", ())),
        set(map(frozenset, clause.get("except", ()))),
    )
    short = list(map(frozenset, clause.get("short", ())))
    for name in sorted(within.union(without, besides, *excepted, *short).difference(data.sets)):
        raise unknown(name, data.sets, "set")
    fits = (
        (sets == within if clause.get("only") else within <= sets)
        and without.isdisjoint(sets)
        and sets not in excepted
        and not any(row <= sets for row in short)
        and not ("besides" in clause and sets <= besides)
        for sets in data.history.combinations
    )
    return np.fromiter(fits, bool)
