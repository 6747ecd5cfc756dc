"""Everything that a form shows about some files: their first rows, and how they are read."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import AmbiguousError, InputError
from layout_engine.model.reading import Offer, Reading
from layout_engine.readers.asking.answers import Question, without_column
from layout_engine.readers.asking.questions import questions_of
from layout_engine.readers.asking.roles import Assignment, ColumnRole, possible_roles, roles_of
from layout_engine.readers.formats.workbook import Workbook, is_workbook
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.wide import cells_of, dated_header
from layout_engine.readers.hints import ALL_SHEETS, EACH_ROW, ONE_SET, Hints
from layout_engine.readers.interpreting import File, blobs_of, dataset_of, interpret_files
from layout_engine.readers.readings.choosing import MOST_OFFERS, Outcome, offer
from layout_engine.readers.readings.registry import record_of
from layout_engine.readers.readings.sets import median_rule
from layout_engine.readers.readings.wording import label, quoted
from layout_engine.readers.tables import profile, relations
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.rules import ANY_CELL, Rule
from layout_engine.readers.tables.table import Table
from layout_engine.readers.tables.tidying import also_missing
from layout_engine.readers.text.cells import number, quote
from layout_engine.readers.time.axis import Every, axis_of
from layout_engine.readers.time.dates import is_date
from layout_engine.readers.values.weights import likely_weights

SHOWN_ROWS = 6
SHOWN_COLUMNS = 80

_BARS = 36
_TAIL = 2  # per cent of the values at either end, which the outer bars gather
_MOST_REREAD_BYTES = 5_000_000  # of files that are read again, for the readings not chosen
_SAMPLE_VALUES = 50
_MOST_LISTED = 30  # values of a column to filter by, and timestamps to reorder
_MOST_REMEDIES = 3
_SIGNATURE = 8  # bytes that tell a workbook


@dataclass(frozen=True, slots=True)
class Histogram:
    least: float
    most: float
    counts: Sequence[int]  # of rows, in bars of equal width


@dataclass(frozen=True, slots=True)
class RuleStudy:
    name: str
    column: str
    sign: str  # blank, like the column and the value, unless it is one comparison
    value: str
    histogram: Histogram | None
    text: str = ""


@dataclass(frozen=True, slots=True)
class ColumnStudy:
    name: str  # as keywords refer to it
    role: str
    roles: Sequence[str]  # those that it could have
    cells: Sequence[str]  # the first few
    values: Sequence[str] = ()  # the commonest, if it holds categories


@dataclass(frozen=True, slots=True)
class Study:
    """It has `data`, or else a `question` or an `error`."""

    data: Dataset | None = None
    question: str = ""
    error: str = ""
    offers: Sequence[Offer] = ()  # the other readings, or the choices; best first
    assignment: Assignment = field(default_factory=lambda: _bare({}))
    columns: Sequence[ColumnStudy] = ()
    rows: Sequence[int] = ()  # the numbers of those that are shown
    size: tuple[int, int] = (0, 0)  # all rows and columns
    rules: Sequence[RuleStudy] = ()
    sheets: Sequence[str] = ()
    steps: Sequence[Every] = ()  # the values of `every` that suit the data
    remedies: Sequence[Offer] = ()  # the same reading, with a fault of the table mended
    timestamps: Sequence[str] = ()  # if their order is the user's to change
    weights: Sequence[str] = ()  # the headers of the likely columns
    dropped: Sequence[str] = ()  # what the keywords named that the files do not have, in words

    @property
    def questions(self) -> Sequence[Question]:
        return self.assignment["questions"]


def _bare(keywords: Reading) -> Assignment:
    return {"keywords": keywords, "columns": [], "questions": []}


def study(files: Sequence[File], keywords: Reading) -> Study:
    """Read the files with these keywords of `read`. A fault is told, and never raised."""
    found = Study(assignment=_bare(keywords))
    try:
        hints, blobs = Hints.among(keywords), blobs_of(files)
        if len(blobs) == 1 and is_workbook(blobs[0].head(_SIGNATURE)):
            found = replace(found, sheets=Workbook(blobs[0].whole()).sheets)
        if (
            hints.sheet not in (None, *found.sheets, *[ALL_SHEETS] * bool(found.sheets))
            and not blobs[1:]
        ):
            found = replace(found, dropped=[f"the sheet {quoted(hints.sheet or '')}"])
            hints = replace(hints, sheet=None)
        outcome = interpret_files(files, hints)
        if outcome.error and outcome.table is not None and not outcome.plan:
            hints, dropped = _pruned(hints, outcome.table)
            found = replace(found, dropped=[*found.dropped, *dropped])
            outcome = interpret_files(files, hints) if dropped else outcome
        first = outcome if not hints.about_columns() else None
        if first and first.richer:
            outcome = interpret_files(files, Hints.among(first.richer["keywords"]))
        if not first and outcome.data and sum(blob.size for blob in blobs) <= _MOST_REREAD_BYTES:
            first = interpret_files(files, hints.of_the_source())
    except InputError as error:
        return replace(found, error=error.problem)
    found = _with_table(found, outcome, hints)
    if outcome.error is not None:
        offers = [each for each in outcome.error.offers if each is not outcome.remedy]
        problem = re.sub(" (?:Or c|C)hoose a reading:$", "", outcome.error.problem)
        if isinstance(outcome.error, AmbiguousError):
            return replace(found, question=problem, offers=outcome.error.offers)
        return replace(
            found, error=problem, offers=offers, remedies=[*filter(None, [outcome.remedy])]
        )
    data = dataset_of(outcome)
    others = [*([] if first is outcome else _readings(first)), *outcome.offers]
    others = [each for each in others if not _repairs(each, hints)]
    mends = [each for each in outcome.offers if _repairs(each, hints)]
    offers = _distinct(others, data.sentence)
    stamps = data.timestamps if _are_steps(data.timestamps) else ()
    return replace(
        found, data=data, offers=offers, remedies=[*mends, *found.remedies], timestamps=stamps
    )


def _repairs(other: Offer, hints: Hints) -> bool:
    return bool(other["keywords"].get("repair_names")) and not hints.repair_names


def _pruned(hints: Hints, table: Table) -> tuple[Hints, list[str]]:
    """Without what names a column that the table lacks, as after a header was mended."""
    known = {EACH_ROW, ONE_SET, *(column.key.casefold() for column in table.columns)}
    said, dropped = hints.keywords(), []
    for name in (*hints.column_hints(), "expand", "ignore"):
        for header in (each for each in hints.headers(name) if each.casefold() not in known):
            said = without_column(said, header, name)
            dropped.append(f"the column {quoted(header)}")
    rules = {name: text for name, text in hints.rules.items() if _applies(name, text, table)}
    dropped += (f"the rule {quoted(name)}" for name in hints.rules if name not in rules)
    if hints.where and not _applies("", hints.where, table):
        dropped.append(f"the filter {quoted(said.pop('where'))}")
    if not said.get("weight_column"):
        said.pop("weight_rule", None)
    return Hints.among({**said, "rules": rules}), list(dict.fromkeys(dropped))


def _applies(name: str, text: str, table: Table) -> bool:
    """A rule with another fault stays, for its author to mend."""
    try:
        Rule.of(name, text, table)
    except InputError as error:
        return "has no column" not in error.problem
    return True


def _readings(guess: Outcome | None) -> list[Offer]:
    """After a choice, the readings that there were to choose from stay one click away."""
    if guess and guess.data and guess.hints and (plan := guess.plan):
        first = offer(guess.hints, label(plan, plan, record_of(plan).label), guess.data.sentence)
        return [first, *guess.offers]
    return list(guess.error.offers) if guess and guess.error else []


def _distinct(offers: Sequence[Offer], taken: str) -> list[Offer]:
    """No two have the same words."""
    seen, kept = {taken}, []
    for each in offers:
        if seen.isdisjoint(words := {each["sentence"], each["label"]}):
            seen |= words
            kept.append(each)
    return kept[:MOST_OFFERS]


def _are_steps(stamps: Sequence[str]) -> bool:
    return 1 < len(stamps) <= _MOST_LISTED and not all(
        is_date(stamp) or number(stamp) is not None for stamp in stamps
    )


def _with_table(found: Study, outcome: Outcome, said: Hints) -> Study:
    table, plan, hints = outcome.table, outcome.plan or Plan(), outcome.hints or said
    if table is None:
        return replace(found, assignment=_bare(hints.keywords()))
    roles, shown = roles_of(plan), table.columns[:SHOWN_COLUMNS]
    shown += tuple(column for column in table.columns[SHOWN_COLUMNS:] if column is table.origin)
    columns = [
        ColumnStudy(
            column.key,
            role := roles.get(column, "ignore"),
            possible_roles(column, role, plan),
            [column.written[row] for row in range(min(SHOWN_ROWS, len(table)))],
            _commonest(column),
        )
        for column in shown
    ]
    assignment: Assignment = {
        "keywords": hints.keywords(),
        "columns": [_role(column, roles, plan) for column in shown],
        "questions": questions_of(table, plan, hints) if len(table) else [],
    }
    amounts = (c for c in shown if roles.get(c, "rule") == "rule")
    unused = () if plan.across else (column for column in shown if column not in roles)
    strays = (c for c in unused if profile.is_text(c) and profile.is_measure(c))
    return replace(
        found,
        assignment=assignment,
        columns=columns,
        rows=table.rows[:SHOWN_ROWS].tolist(),
        size=(len(table), len(table.columns)),
        rules=[_rule(rule, plan) for rule in plan.rules],
        steps=_steps(plan),
        weights=[column.key for column in likely_weights(amounts)],
        remedies=[_as_missing(c, table, hints) for c in islice(strays, _MOST_REMEDIES)],
    )


def _commonest(column: Column) -> list[str]:
    if profile.kind(column) not in ("category", "yes/no"):
        return []
    order = np.argsort(-column.counts[1:], kind="stable")[:_MOST_LISTED].tolist()
    return [column.values[index] for index in order]


def _as_missing(column: Column, table: Table, hints: Hints) -> Offer:
    strays = profile.stray_numbers(column)
    mend = also_missing(table, hints.missing, *strays)
    place = table.place(column.first_row(strays[0]), column)
    reason = f"{place} holds {quote(strays[0])}, but the column is otherwise numbers."
    return offer(replace(hints, **mend.keywords), mend.label, reason)


def _role(column: Column, roles: dict[Column, str], plan: Plan) -> ColumnRole:
    rule = median_rule(column) if profile.is_measure(column) else None
    pairs = [(column, plan.element), (plan.element, column)] if plan.element else []
    return {
        "name": column.key,
        "alias": bool(pairs) and all(relations.determines(*pair) for pair in pairs),
        "kind": profile.kind(column),
        "role": roles.get(column, "ignore"),
        "rules": [each.name for each in plan.rules if column in each.columns],
        "rule": {rule.name: rule.text} if rule else {},
    }


def _rule(rule: Rule, plan: Plan) -> RuleStudy:
    if (simple := rule.simple) is None:
        return RuleStudy(rule.name, "", "", "", None, rule.text)
    column = simple.column or (cells_of(*plan.across) if plan.across else None)
    numeric = column is not None and column.distinct > 1 and profile.is_measure(column)
    histogram = _histogram(column) if column and numeric else None
    name = simple.column.key if simple.column else ANY_CELL
    return RuleStudy(rule.name, name, simple.sign, simple.value, histogram, rule.text)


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
    dated = filter(profile.is_dated, plan.headed)
    columns = [plan.moment] if plan.time else [plan.start, plan.end, *dated]
    times = [value for column in columns if column for value in column.values[:_SAMPLE_VALUES]]
    if plan.across and not plan.transpose:
        times = [(dated_header(column) or ("", column.name))[1] for column in plan.across]
    try:
        axis = axis_of(times)
    except InputError:
        return []
    if not times or axis.unit == "step" or (axis.unit == "year" and max(axis.first.values()) < 100):
        return []
    return [*axis.choices(), 2, 5, 10]
