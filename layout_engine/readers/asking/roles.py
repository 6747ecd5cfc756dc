"""The role of each column in a reading, and the reading in which a column has another."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, TypedDict

from layout_engine.model.errors import InputError
from layout_engine.model.reading import Reading
from layout_engine.readers.asking.answers import Question, answered, without_column
from layout_engine.readers.forms.form import Form
from layout_engine.readers.hints import EACH_ROW, ONE_SET, Hints

if TYPE_CHECKING:
    from layout_engine.readers.forms.plan import Plan
    from layout_engine.readers.tables.column import Column

ROLES = {
    "element": "Element",
    "name": "Name",
    "set": "Set",
    "expand": "A set for each value",
    "rule": "Rule",
    "time": "Time",
    "start": "Start",
    "end": "End",
    "event": "Event",
    "count": "Count",
    "ignore": "Left out",
}
SIGNS = {">=": "≥", ">": ">", "<=": "≤", "<": "<", "=": "=", "!=": "≠"}

_KEYWORDS = {"name": "label_column", "expand": "expand", "ignore": "ignore"}  # else ROLE_column


class ColumnRole(TypedDict):
    name: str
    kind: str
    role: str
    alias: bool  # it tells the same things apart as the elements do, so it would replace them
    rules: list[str]  # the names of those that compare it
    rule: dict[str, str]  # the one that it would start with, at the middle of its numbers


class Assignment(TypedDict):
    """A reading as JSON values, with as much of its table as a change of it depends on."""

    keywords: Reading
    columns: list[ColumnRole]
    questions: list[Question]


def roles_of(plan: Plan) -> dict[Column, str]:
    holders = {
        "rule": [column for rule in plan.rules for column in rule.columns],
        "element": (*plan.headed, *plan.across) if plan.transpose else plan.elements,
        "set": (*plan.sets, plan.flag, *(plan.elements if plan.transpose else plan.headed)),
        "time": (*plan.time, *(() if plan.transpose else plan.across)),
        "expand": plan.expand,
        "name": plan.labels,
        "count": [plan.count],
        "start": [plan.start],
        "end": [plan.end],
        "event": [plan.event],
    }
    return {column: role for role, columns in holders.items() for column in columns if column}


def possible_roles(column: Column, role: str, plan: Plan) -> list[str]:
    from layout_engine.readers.tables import profile

    kind, dated = profile.kind(column), profile.is_dated(column)
    suits = {
        "name": profile.is_text(column),
        "set": kind != "number" or plan.threshold is not None,
        "expand": bool(profile.categories(column)) and kind != "yes/no",
        "rule": profile.is_measure(column),
        "time": kind != "number" or bool(plan.across),
        "event": 0 < column.written.distinct <= profile.MOST_CATEGORIES and not dated,
        "count": kind == "count",
    }
    log = bool(plan.time and (plan.start or plan.end))
    suits["start"] = suits["end"] = profile.has_time_values(column) or kind == "count" or log
    return [each for each in ROLES if each == role or suits.get(each, True)]


def with_answer(assignment: Assignment, question: str, ids: Sequence[str]) -> Reading:
    """The keywords in which these candidates answer the question, and the others stay answered."""
    return answered(assignment["keywords"], assignment["questions"], question, ids)


def with_role(assignment: Assignment, name: str, role: str) -> Reading:
    """The keywords in which this column has this role, and the others keep theirs.

    Several columns can be the elements, their names, the sets or the time.
    """
    column = next((each for each in assignment["columns"] if each["name"] == name), None)
    if column is None or role not in ROLES:
        raise InputError(f"The column {name!r} cannot have the role {role!r}. Choose another.")
    before = Hints.among(assignment["keywords"])
    said = without_column(before.keywords(), name)
    said["rules"] = {k: rule for k, rule in before.rules.items() if k not in column["rules"]}
    keyword = _KEYWORDS.get(role, f"{role}_column")
    if before.transpose and not before.time_column[1:] and before.set_column:
        keyword = {"element": "set_column", "set": "element_column"}.get(role, keyword)
    if role == "rule":
        said["rules"] |= column["rule"]
    elif isinstance(getattr(before, keyword), tuple):
        others = () if role == "element" and column["alias"] else Hints.among(said).headers(keyword)
        said[keyword] = [*(other for other in others if other not in (EACH_ROW, ONE_SET)), name]
    else:
        said[keyword] = name
    if role in ("rule", "expand") and said.get("set_column") == ONE_SET:
        del said["set_column"]
    if role == "expand":
        said["set_column"] = [*Hints.among(said).set_column, name]
    return _consistent(
        Hints.among({**said, "static": None}), before, role, column["role"]
    ).keywords()


def _consistent(hints: Hints, before: Hints, new: str, old: str) -> Hints:
    """Without what the change has outdated. The form follows from the roles where it can."""
    form = Form[before.form.upper()] if before.form else None
    log = bool(
        hints.event_column or (before.time_column and (before.start_column or before.end_column))
    )
    if new in ("start", "end") and not log:
        start = hints.start_column or next(iter(hints.time_column), None)
        hints = replace(hints, time_column=(), start_column=start, end_inclusive=None)
    elif new == "time" and not log:
        hints = replace(hints, start_column=None, end_column=None, end_inclusive=None)
    if not hints.element_column:
        hints = replace(hints, element_column=hints.label_column, label_column=())
    same = {new, old} <= {"set", "time", "ignore", "element", "name"}
    if form is None or not (same and (form.needs_stating or before.transpose)):
        across = before.transpose if same else None
        hints = replace(hints, form=None, transpose=across)
    if (
        hints.time_column
        or hints.start_column
        or (hints.form and form and "time" not in form.takes)
    ):
        return hints
    static = True if old in ("time", "start") else before.static
    return replace(hints, static=static, every=None, time_order=(), end_column=None)


def rule_name(column: str, sign: str, value: str) -> str:
    return f"{column} {SIGNS.get(sign, sign)} {value}"
