"""The reading of a large table is guessed on some of its elements, and then built on every row."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from layout_engine.model.errors import AmbiguousError
from layout_engine.model.reading import Offer
from layout_engine.readers import lexicon
from layout_engine.readers.forms.stated import given_plan, plan_of, stated_plan
from layout_engine.readers.hints import Hints
from layout_engine.readers.large.progress import Stage, reached
from layout_engine.readers.readings.choosing import Outcome
from layout_engine.readers.tables import headers, profile
from layout_engine.readers.tables.column import Column, Mask, factorize
from layout_engine.readers.tables.table import Table

SAMPLE_ROWS = 100_000  # of a table with more than twice as many

MOST_SHOWN_VALUES = 500  # of a column whose every value is in the sample
_LEAST_ELEMENTS = 20  # in a sample
_MIXER = 0.6180339887498949  # the golden ratio, whose multiples spread evenly and in no rhythm

Choose = Callable[[Table, Hints], Outcome]


def on_sample(choose: Choose, table: Table, hints: Hints) -> Outcome:
    if len(table) <= 2 * SAMPLE_ROWS:
        return choose(table, hints)
    reached(Stage.COLUMNS, 0.5)
    given = given_plan(table, hints)
    if stated_plan(table, given, hints):
        return choose(table, hints)
    guess = choose(table.taken(_sampled_rows(table, given.elements), ""), hints)
    if not (guess.plan and guess.plan.form and guess.hints):
        return choose(table, hints)
    if isinstance(guess.error, AmbiguousError):
        if not (choices := _tried(choose, table, guess.error.offers)):
            return choose(table, hints)
        question = AmbiguousError(guess.error.problem, choices)
        return replace(guess, table=table, plan=plan_of(table, guess.hints), error=question)
    outcome = replace(choose(table, guess.hints), points=guess.points)
    if outcome.error and guess.error:
        return replace(outcome, offers=_tried(choose, table, guess.offers))
    return outcome


def _sampled_rows(table: Table, elements: Sequence[Column]) -> Mask:
    """All the rows of some elements: among them, the first to show each value of few."""
    share = SAMPLE_ROWS / len(table)
    key = elements[0] if elements else _key(table, share)
    codes = np.arange(len(table)) if key is None else key.codes
    size = len(table) if key is None else len(key.levels)
    chosen = np.arange(size) * _MIXER % 1 < share
    for column in table.columns:
        if column.distinct <= MOST_SHOWN_VALUES:
            chosen[codes[factorize(column.codes)[1]]] = True
    return np.asarray(chosen[codes])


def _key(table: Table, share: float) -> Column | None:
    """The column that is likeliest to name the elements. None, if each row is one."""
    least = _LEAST_ELEMENTS / share
    recurring = (c for c in table.columns if least <= c.distinct < c.filled)
    element_words = lexicon.ELEMENT | lexicon.THING | lexicon.IDENTIFIER

    def likelihood(column: Column) -> tuple[bool, bool, int]:
        named = profile.is_text(column) or headers.says(column, element_words)
        return named, profile.kind(column) == "count", column.distinct

    return max((c for c in recurring if not profile.is_dated(c)), key=likelihood, default=None)


def _tried(choose: Choose, table: Table, offers: Sequence[Offer]) -> list[Offer]:
    """Those that work on every row, with the counts of all."""
    outcomes = ((each, choose(table, Hints.among(each["keywords"]))) for each in offers)
    return [{**each, "sentence": o.data.sentence} for each, o in outcomes if o.data]
