"""Answers about named elements, for a browser that holds no names.

assets/cohorts/answers.mjs gives the same answers from a history that the page holds.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from typing_extensions import TypedDict

from layout_engine.answers.table import SEPARATOR, Columns, rows_of
from layout_engine.draw.writers.spreadsheets import to_csv
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.history.columns import Codes, Mask
from layout_engine.model.history.queries import Term, index_of, lives, selected
from layout_engine.views.timeline.counting import tally
from layout_engine.views.timeline.document import RowKind, RowRecord, TimelineRecord
from layout_engine.views.timeline.rows import by_change
from layout_engine.views.timeline.verify import row_fault

Life = list[list[str] | None]  # the sets at each timestamp; None where it is absent
Query = Sequence[Term]
QUESTIONS = ("search", "life", "names", "histories", "census", "places", "shares")
_NUMBER, _MOST_DIGITS = re.compile(r"\d+"), 18
# Letters that Unicode does not take apart.
_UNCOMPOSED = "ł:l ø:o đ:d ð:d ħ:h ı:i ŧ:t ß:ss æ:ae œ:oe þ:th ς:σ"
_PLAIN = {ord(pair[0]): pair[2:] for pair in _UNCOMPOSED.split()}


class Found(TypedDict):
    names: list[str]
    total: int


class Listing(Found):
    lives: list[Life]


class Histories(Listing):
    chosen: list[bool]


class Census(TypedDict):
    count: int
    groups: list[list[tuple[list[str], int, float]]]  # by timestamp: sets, count and amount
    names: list[str]


class Places(TypedDict):
    sets: list[tuple[str, int]]
    none: int
    absent: int


def folded(text: str) -> str:
    """Without case and accents."""
    if text.isascii():
        return text.lower().strip()
    letters = (c for c in unicodedata.normalize("NFKD", text) if unicodedata.category(c)[0] != "M")
    return "".join(letters).lower().translate(_PLAIN).strip()


def csv_of(table: Columns) -> bytes:
    return to_csv(list(table), rows_of(table))


class Directory:
    """It has a method for each of the QUESTIONS."""

    def __init__(self, data: Dataset) -> None:
        self.data, self.history = data, data.history

    @cached_property
    def _keys(self) -> list[str]:
        return list(map(folded, self.history.names.array.tolist()))

    @cached_property
    def _alphabetical(self) -> Codes:
        """Numbers in names go by their value."""
        keys = [_NUMBER.sub(lambda digits: digits[0].zfill(_MOST_DIGITS), k) for k in self._keys]
        return np.array(sorted(self.history.elements.tolist(), key=keys.__getitem__), int)

    def search(self, text: str, most: int) -> Found:
        """Whole names first, then those that begin so."""
        wanted, keys = folded(text), self._keys
        found = self._matching(self._alphabetical, text).tolist()
        found.sort(key=lambda code: (keys[code] != wanted, not keys[code].startswith(wanted)))
        return {"names": self.history.named(np.array(found[:most], int)), "total": len(found)}

    def life(self, name: str) -> Life | None:
        if name not in self.history.names.codes:
            return None
        [life] = lives(self.data, [name])
        return life if any(sets is not None for sets in life) else None

    def names(
        self, query: Query, text: str, offset: int, most: int, timestamps: Sequence[str]
    ) -> Listing:
        """A page of the selected names that hold the text, and their sets at the timestamps."""
        found = self._listed(query, text)
        return self._listing(found[offset : offset + most], len(found), timestamps)

    def histories(
        self, query: Query, pinned: str | None, most: int, timestamps: Sequence[str]
    ) -> Histories:
        """The pinned one, the selected, and then those that changed most, in so many rows."""
        ranked = self._by_change
        present = np.zeros(len(self.history.names), bool)
        for timestamp in timestamps:
            present[self.history.snapshots[index_of(self.data, timestamp)].elements] = True
        ranked = ranked[present[ranked]]
        chosen = selected(self.data, query)
        urgency = chosen + 2 * self.history.mask([pinned] if pinned else [])
        ranked = ranked[np.argsort(-urgency[ranked], kind="stable")]
        shown = ranked[: most - (len(ranked) > most)]
        return {**self._listing(shown, len(ranked), timestamps), "chosen": chosen[shown].tolist()}

    def census(
        self, query: Query, sets: Sequence[str], timestamps: Sequence[str], among: Sequence[str]
    ) -> Census:
        """How many are selected, in all and in each group of a diagram, and which of its names."""
        chosen, shown = selected(self.data, query), frozenset(sets)
        groups = []
        for timestamp in timestamps:
            snapshot = self.history.snapshots[index_of(self.data, timestamp)]
            own = chosen[snapshot.elements]
            counts = np.bincount(snapshot.combinations[own])
            weights = None if snapshot.weights is None else snapshot.weights[own]
            amounts = np.bincount(snapshot.combinations[own], weights)
            found: dict[frozenset[str], tuple[int, float]] = {}
            for code in np.flatnonzero(counts).tolist():
                count, amount = found.get(key := self.history.combinations[code] & shown, (0, 0.0))
                found[key] = count + int(counts[code]), amount + float(amounts[code])
            groups.append([(sorted(key), *held) for key, held in found.items()])
        names = self.history.named(chosen & self.history.mask(among)) if among else []
        return {"count": int(chosen.sum()), "groups": groups, "names": names}

    def places(self, query: Query, at: str) -> Places:
        chosen = selected(self.data, query)
        places = self.history.places(index_of(self.data, at))[chosen]
        counts = np.bincount(places[places >= 0], minlength=len(self.history.combinations))
        holds = self.history.holds(self.data.sets)[:-1]
        sizes = zip(self.data.sets, (counts @ holds).tolist(), strict=True)
        return {
            "sets": [(name, size) for name, size in sizes if size],
            "none": int(counts[~holds.any(axis=1)].sum()),
            "absent": int((places < 0).sum()),
        }

    def shares(
        self, query: Query, of: RowKind, rows: Sequence[RowRecord], timestamps: Sequence[str]
    ) -> TimelineRecord:
        """The timeline of the selected alone."""
        if fault := row_fault(of, rows, self.data.select(timestamps=timestamps)):
            raise InputError(f"The timeline is not that of this data: {fault}. Reload the page.")
        only = self.data.restricted(selected(self.data, query))
        return tally(only.select(timestamps=timestamps), of, rows)

    def selected_names(self, query: Query) -> list[str]:
        return self.history.named(selected(self.data, query))

    def table(self, query: Query, text: str, timestamps: Sequence[str]) -> bytes:
        """As CSV: the selected names that hold the text, and their sets at the timestamps."""
        found = self._listed(query, text)
        sets = [SEPARATOR.join(self.data.ordered(each)) for each in self.history.combinations]
        columns: Columns = {"Element": tuple(self.history.named(found))}
        for timestamp in timestamps:
            places = self.history.places(index_of(self.data, timestamp))[found]
            when = f" at {timestamp}" if timestamp else ""
            columns[f"Present{when}"] = np.where(places < 0, "no", "yes")
            columns[f"Sets{when}"] = np.array([*sets, ""], object)[places]
        return csv_of(columns)

    @cached_property
    def _by_change(self) -> Codes:
        return by_change(self.data)

    def _listed(self, query: Query, text: str) -> Codes:
        chosen: Mask = selected(self.data, query)
        return self._matching(self._alphabetical[chosen[self._alphabetical]], text)

    def _matching(self, codes: Codes, text: str) -> Codes:
        wanted, keys = folded(text), self._keys
        return np.array([c for c in codes.tolist() if wanted in keys[c]], int) if wanted else codes

    def _listing(self, codes: Codes, total: int, timestamps: Sequence[str]) -> Listing:
        names, times = self.history.named(codes), [index_of(self.data, t) for t in timestamps]
        own = [[life[t] for t in times] for life in lives(self.data, names)]
        return {"names": names, "total": total, "lives": own}
