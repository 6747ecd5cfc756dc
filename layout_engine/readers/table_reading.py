"""One table is tidied and read. A fault comes with the ways out, and a question with answers."""

from __future__ import annotations

from dataclasses import replace

from layout_engine.model.errors import AmbiguousError, InputError
from layout_engine.model.reading import Offer
from layout_engine.readers.asking.questions import in_words, questions_of
from layout_engine.readers.hints import Hints, MendableError
from layout_engine.readers.large.sampling import on_sample
from layout_engine.readers.readings.choosing import MOST_CHOICES, Outcome, choose, offer
from layout_engine.readers.readings.shape import check_shape, header_is_a_membership
from layout_engine.readers.sources import Cells
from layout_engine.readers.tables.ranges import with_ranges_split
from layout_engine.readers.tables.rules import StrayCellError
from layout_engine.readers.tables.table import Table
from layout_engine.readers.tables.tidying import also_missing, tidied
from layout_engine.readers.tables.where import narrowed

_MOST_MENDS = 6  # faults that one offer mends together


def read_cells(cells: Cells, hints: Hints) -> Outcome:
    outcome = read_table(cells.table(hints.header_row), hints)
    unsaid = hints.header_row is None and not hints.about_columns()
    if unsaid and outcome.plan and header_is_a_membership(outcome.plan):
        return read_cells(cells, replace(hints, header_row=0))
    return outcome


def read_table(table: Table, hints: Hints) -> Outcome:
    outcome = _attempt(table, hints)
    if (error := outcome.error) is None:
        return outcome
    remedy = _remedy(table, outcome)
    offers = [*filter(None, [remedy]), *(error.offers or outcome.offers)][:MOST_CHOICES]
    ambiguous = isinstance(error, AmbiguousError)
    ending = "" if not offers else " Choose a reading:" if ambiguous else " Or choose a reading:"
    error = (AmbiguousError if ambiguous else InputError)(error.problem + ending, offers)
    if outcome.table is not None and outcome.plan and (ambiguous or not outcome.plan.form):
        error.args = (f"{error}\n{in_words(questions_of(outcome.table, outcome.plan, hints))}",)
    return replace(outcome, error=error, offers=(), remedy=remedy)


def _attempt(table: Table, hints: Hints) -> Outcome:
    """Ranges such as 1970–1975 are split only for a reading that uses them."""
    try:
        check_shape(table)
        table = whole = narrowed(tidied(table, hints.missing, hints.mentions), hints.where)
        if hints.element_column and hints.set_column and (hints.time_column or hints.static):
            return on_sample(choose, whole, hints)
        outcome = on_sample(choose, table := with_ranges_split(whole), hints)
        if table is whole or not (outcome.data and outcome.plan and outcome.hints):
            return outcome
        if {c.key for c in outcome.plan.columns() if c.position} - {c.key for c in whole.columns}:
            return outcome
        return replace(outcome, data=choose(whole, outcome.hints).data or outcome.data)
    except InputError as error:
        return Outcome(table, hints=hints, points=-float("inf"), error=error)


def _remedy(table: Table, outcome: Outcome) -> Offer | None:
    """The same reading with its faults mended, if it then works."""
    labels: list[str] = []
    while (hints := outcome.hints) and outcome.table is not None and len(labels) < _MOST_MENDS:
        if isinstance(error := outcome.error, StrayCellError) and error.value:
            error = also_missing(outcome.table, hints.missing, error.value)
        if not (isinstance(error, MendableError) and error.keywords):
            break
        keywords = dict(error.keywords)
        if hints.where and "where" in keywords:
            keywords["where"] = f"({hints.where}) and {keywords['where']}"
        labels.append(error.label)
        outcome = _attempt(table, replace(hints, **keywords))
        if outcome.data and outcome.hints:
            more = f", and mend {len(labels) - 1} more" * (len(labels) > 1)
            prefix = "" if keywords.keys() & {"count_as_no", "every"} else f"{labels[0]}{more}. "
            return offer(outcome.hints, labels[0] + more, prefix + outcome.data.sentence)
    return None
