"""Everything that a form shows about some files: their first rows, and how they are read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import AmbiguousError, InputError
from layout_engine.model.reading import Offer, Reading
from layout_engine.readers.formats.workbook import Workbook, is_workbook
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.wide import cells_of
from layout_engine.readers.hints import Hints
from layout_engine.readers.interpreting import File, dataset_of, interpret_files
from layout_engine.readers.readings.choosing import MOST_OFFERS, Outcome, offer
from layout_engine.readers.readings.sets import round_median
from layout_engine.readers.readings.wording import label
from layout_engine.readers.roles import Assignment, ColumnRole, possible_roles, roles_of
from layout_engine.readers.tables import profile
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.rules import ANY_CELL, Rule
from layout_engine.readers.time.axis import Every, axis_of

SHOWN_ROWS = 6
SHOWN_COLUMNS = 80

_BARS = 36
_TAIL = 2  # per cent of the values at either end, which the outer bars gather
_MOST_REREAD_BYTES = 5_000_000  # of files that are read again, for the readings not chosen
_SAMPLE_VALUES = 50


@dataclass(frozen=True, slots=True)
class Histogram:
    least: float
    most: float
    counts: Sequence[int]  # of rows, in bars of equal width


@dataclass(frozen=True, slots=True)
class RuleStudy:
    name: str
    column: str
    sign: str
    value: str
    histogram: Histogram | None


@dataclass(frozen=True, slots=True)
class ColumnStudy:
    name: str  # as keywords refer to it
    role: str
    roles: Sequence[str]  # those that it could have
    cells: Sequence[str]  # the first few


@dataclass(frozen=True, slots=True)
class Study:
    """It has `data`, or else a `question` or an `error`."""

    data: Dataset | None = None
    question: str = ""
    error: str = ""
    offers: Sequence[Offer] = ()  # the other readings, or the choices; best first
    assignment: Assignment = field(default_factory=lambda: Assignment(keywords={}, columns=[]))
    columns: Sequence[ColumnStudy] = ()
    rows: Sequence[int] = ()  # the numbers of those that are shown
    size: tuple[int, int] = (0, 0)  # all rows and columns
    rules: Sequence[RuleStudy] = ()
    sheets: Sequence[str] = ()
    steps: Sequence[Every] = ()  # the values of `every` that suit the data


def study(files: Sequence[File], keywords: Reading) -> Study:
    """Read the files with these keywords of `read`. A fault is told, and never raised."""
    found = Study(assignment={"keywords": keywords, "columns": []})
    try:
        hints = Hints.among(keywords)
        outcome = interpret_files(files, hints)
        if len(files) == 1 and is_workbook(files[0][1]):
            found = replace(found, sheets=Workbook(files[0][1]).sheets)
    except InputError as error:
        return replace(found, error=error.problem)
    found = _with_table(found, outcome)
    if outcome.error is not None:
        problem = outcome.error.problem.removesuffix(" Or choose a reading:")
        if isinstance(outcome.error, AmbiguousError):
            question = problem.removesuffix(" Choose a reading:")
            return replace(found, question=question, offers=outcome.error.offers)
        return replace(found, error=problem, offers=outcome.error.offers)
    data = dataset_of(outcome)
    offers = {each["sentence"]: each for each in [*_unchosen(files, hints), *outcome.offers]}
    offers.pop(data.sentence, None)
    return replace(found, data=data, offers=list(offers.values())[:MOST_OFFERS])


def _unchosen(files: Sequence[File], hints: Hints) -> list[Offer]:
    """After a choice, the readings that there were to choose from stay one click away."""
    if not hints.about_columns() or sum(len(raw) for _, raw in files) > _MOST_REREAD_BYTES:
        return []
    free = interpret_files(files, hints.of_the_source())
    if free.data and free.hints and free.plan:
        return [offer(free.hints, label(free.plan, None), free.data.sentence), *free.offers]
    return list(free.error.offers) if free.error else []


def _with_table(found: Study, outcome: Outcome) -> Study:
    table, plan = outcome.table, outcome.plan or Plan()
    keywords = outcome.hints.keywords() if outcome.hints else found.assignment["keywords"]
    if table is None:
        return replace(found, assignment={"keywords": keywords, "columns": []})
    roles, shown = roles_of(plan), table.columns[:SHOWN_COLUMNS]
    if table.origin and table.origin not in shown:
        shown = (*shown, table.origin)
    columns = [
        ColumnStudy(
            column.key,
            role := roles.get(column, "ignore"),
            possible_roles(column, role, plan.form),
            [column.written[row] for row in range(min(SHOWN_ROWS, len(table)))],
        )
        for column in shown
    ]
    return replace(
        found,
        assignment={"keywords": keywords, "columns": [_role(c, roles, plan) for c in shown]},
        columns=columns,
        rows=table.rows[:SHOWN_ROWS].tolist(),
        size=(len(table), len(table.columns)),
        rules=[_rule(rule, plan) for rule in plan.rules],
        steps=_steps(plan),
    )


def _role(column: Column, roles: dict[Column, str], plan: Plan) -> ColumnRole:
    kind = profile.kind(column)
    return {
        "name": column.key,
        "kind": kind,
        "role": roles.get(column, "ignore"),
        "rules": [rule.name for rule in plan.rules if rule.column is column],
        "middle": f"{round_median(column):.12g}" if kind in ("count", "number") else "",
    }


def _rule(rule: Rule, plan: Plan) -> RuleStudy:
    column = rule.column or (cells_of(*plan.headed) if plan.headed else None)
    name = rule.column.key if rule.column else ANY_CELL
    numeric = column is not None and column.distinct > 1 and profile.is_numeric(column)
    histogram = _histogram(column) if column and numeric else None
    return RuleStudy(rule.name, name, rule.sign, rule.value, histogram)


def _histogram(column: Column) -> Histogram:
    """A few extreme values would squeeze all the others into one bar."""
    values = profile.numbers(column)[column.codes]
    values = values[~np.isnan(values)]
    least, most = float(values.min()), float(values.max())
    low, high = np.percentile(values, [_TAIL, 100 - _TAIL]).tolist()
    if 0 < 2 * (high - low) < most - least:
        least, most = max(least, low - (high - low) / 10), min(most, high + (high - low) / 10)
    counts = np.histogram(values.clip(least, most), _BARS, (least, most))[0]
    return Histogram(least, most, counts.tolist())


def _steps(plan: Plan) -> list[Every]:
    columns = {"spells": (plan.start, plan.end), "dates": plan.headed}.get(plan.form, [plan.moment])
    times = [value for column in columns if column for value in column.values[:_SAMPLE_VALUES]]
    if plan.form == "wide" and not plan.transpose:
        times = [column.name for column in plan.headed]
    try:
        axis = axis_of(times)
    except InputError:
        return []
    if not times or axis.unit == "step" or (axis.unit == "year" and max(axis.first.values()) < 100):
        return []
    return [*axis.choices(), 2, 5, 10]
