"""Other readings are put to the user, once they have been tried."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from itertools import islice

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.reading import Offer
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.stated import hints_of, plan_of
from layout_engine.readers.hints import Hints
from layout_engine.readers.readings import wording
from layout_engine.readers.readings.building import build
from layout_engine.readers.readings.registry import record_of
from layout_engine.readers.tables.table import Table

_MOST_TRIED = 12  # readings that are built, to see that they work


def offer(hints: Hints, label: str, sentence: str) -> Offer:
    return {
        "keywords": hints.keywords(),
        "label": label,
        "sentence": sentence,
        "flags": hints.flags(),
    }


def tried(
    table: Table,
    source: Hints,
    plans: Iterable[Plan],
    most: int,
    taken: tuple[Plan, Dataset] | None = None,
) -> dict[Plan, Offer]:
    """Those that can be read and give something new, each in words of its own."""
    offers: dict[Plan, Offer] = {}
    seen: set[Hashable] = {_substance(*taken), taken[1].sentence} if taken else set()
    for guessed in islice(plans, _MOST_TRIED):
        try:
            hints = hints_of(table, guessed, source)
            data = build(table, plan := plan_of(table, hints), hints, trial=True).data
        except InputError:
            continue
        beside = taken[0] if taken else next(iter(offers), plan)
        label = wording.label(plan, beside, record_of(plan).label)
        marks = {_substance(plan, data), data.sentence, label}
        if seen.isdisjoint(marks) and any(frame.groups for frame in data.frames):
            seen |= marks
            offers[plan] = offer(hints, label, data.sentence)
        if len(offers) == most:
            break
    return offers


def _substance(plan: Plan, data: Dataset) -> Hashable:
    """What matters in a dataset, which the header before a set's name does not."""
    short = {name: name.rpartition(": ")[2] for name in data.sets}
    groups = (
        (frame.timestamp, frozenset(map(short.get, group.sets)), group.size)
        for frame in data.frames
        for group in frame.groups
    )
    return plan.labels or plan.elements, frozenset(groups)
