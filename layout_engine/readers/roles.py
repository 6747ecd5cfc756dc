"""The role of each column in a reading, and the reading in which a column has another."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, TypedDict

from layout_engine.model.errors import InputError
from layout_engine.model.reading import Reading
from layout_engine.readers.hints import Hints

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

_BY_ROW = ("matrix", "long", "lists", "snapshots")
_SINGLE_ROLES = ("element", "name", "start", "end", "event", "count")  # that one column has


class ColumnRole(TypedDict):
    name: str
    kind: str
    role: str
    rules: list[str]  # the names of those that compare it
    middle: str  # of its numbers, where a new rule starts


class Assignment(TypedDict):
    """A reading as JSON values, with as much of its table as a change of role depends on."""

    keywords: Reading
    columns: list[ColumnRole]


def roles_of(plan: Plan) -> dict[Column, str]:
    across = "time" if plan.form == "wide" else "set"
    holders = {
        "rule": [rule.column for rule in plan.rules],
        "element" if plan.transpose else across: plan.headed,
        "expand": plan.expand,
        "count": (plan.count, *plan.tallies),
        "name": [plan.label],
        "start": [plan.start],
        "end": [plan.end],
        "event": [plan.event],
    }
    roles = {column: role for role, columns in holders.items() for column in columns if column}
    roles |= dict.fromkeys(plan.elements, "set" if plan.transpose else "element")
    roles |= dict.fromkeys((*plan.sets, *filter(None, [plan.flag])), "set")
    return roles | dict.fromkeys(plan.time, "time")


def possible_roles(column: Column, role: str, form: str) -> list[str]:
    from layout_engine.readers.tables import profile

    kind = profile.kind(column)
    dated, numeric = profile.is_dated(column), kind in ("count", "number")
    suits = {
        "name": profile.is_text(column),
        "set": kind != "number" or form == "matrix",
        "expand": bool(profile.categories(column)) and kind != "yes/no",
        "rule": numeric,
        "time": kind != "number",
        "event": 0 < column.written.distinct <= profile.MOST_CATEGORIES and not dated,
        "count": kind == "count",
    }
    suits["start"] = suits["end"] = dated or kind == "count" or form == "events"
    return [each for each in ROLES if each == role or suits.get(each, True)]


def with_role(assignment: Assignment, name: str, role: str) -> Reading:
    """The keywords in which this column has this role, and the others keep theirs.

    A column that had the role gives it up, unless several can have it.
    """
    columns = {column["name"]: column for column in assignment["columns"]}
    if name not in columns or role not in ROLES:
        raise InputError(f"The column {name!r} cannot have the role {role!r}. Choose another.")
    before, column = Hints.among(assignment["keywords"]), columns[name]
    form = _form(before, column["role"], role, column["kind"])
    roles = {each["name"]: each["role"] for each in columns.values()}
    if form != before.form and (before.transpose or before.form not in (*_BY_ROW, "spells")):
        headed = {"set", "time"} | ({"element"} if before.transpose else set())
        kept = (*before.set_column, *before.time_column)
        roles = {n: "ignore" if r in headed and n not in kept else r for n, r in roles.items()}
    if role in _SINGLE_ROLES or (role == "time" and form != "wide"):
        roles = {n: "ignore" if r == role else r for n, r in roles.items()}
    if role == "end" and form == "spells":
        roles = {n: "start" if r == "time" else r for n, r in roles.items()}
    roles[name] = role
    rules = {key: rule for key, rule in before.rules.items() if key not in column["rules"]}
    if role == "rule":
        rules[rule_name(name, ">=", column["middle"])] = f"{name} >= {column['middle']}"
    same = form == before.form
    return _keywords(replace(before, rules=rules), form, same, roles, columns, name)


def _form(before: Hints, old: str, new: str, kind: str) -> str | None:
    """The form after such a change. None leaves it to the reader."""
    form = before.form
    if new in ("start", "end"):
        return form if form == "events" or (form, new) == ("dates", "end") else "spells"
    if new in ("event", "count"):
        return f"{new}s"
    needed = {
        "spells": ("start",),
        "events": ("event", "time"),
        "counts": ("count",),
        "snapshots": ("time",),
    }
    breaks = {
        "spells": ("time",),
        "dates": ("time", "expand", "rule"),
        "counts": ("element",),
        "columns": ("element", "expand", "rule"),
    }
    if old in needed.get(form or "", ()) or new in breaks.get(form or "", ()):
        return None
    if form == "dates" and new == "set" and kind not in ("date", "year"):
        return None
    changes_sets = not {old, new}.isdisjoint({"set", "expand", "rule"})
    by_row = form in _BY_ROW and before.threshold is None and not before.transpose
    return None if by_row and changes_sets and form != "snapshots" else form


def _keywords(
    before: Hints,
    form: str | None,
    same: bool,
    roles: dict[str, str],
    columns: dict[str, ColumnRole],
    changed: str,
) -> Reading:
    def having(role: str) -> tuple[str, ...]:
        return tuple(name for name, each in roles.items() if each == role)

    def one(role: str) -> str | None:
        return next(iter(having(role)), None)

    transposed, amounts = same and before.transpose, same and before.threshold is not None
    headed = form in ("columns", "dates") or (amounts and form != "long") or transposed
    answers = tuple(n for n in having("set") if columns[n]["kind"] in ("yes/no", "blank"))
    named = () if headed else tuple(name for name in having("set") if name not in answers)
    expand, elements = having("expand"), having("element")
    if amounts and form == "long":
        named = tuple(name for name in named if columns[name]["kind"] not in ("count", "number"))
    elif answers and form is None and before.form not in ("long", "lists"):
        named, expand = (), (*expand, *named)  # yes/no columns make it a matrix
    time = having("time") if form != "spells" and (form != "wide" or transposed) else ()
    timeless = not (time or having("start") or form in ("wide", "dates"))
    lost_time = timeless and columns[changed]["role"] == "time"
    return replace(
        before,
        form=form,
        element_column=having("set")[:1] if transposed else elements or having("name"),
        label_column=one("name") if elements else None,
        set_column=named,
        time_column=time,
        start_column=one("start"),
        end_column=one("end"),
        event_column=one("event"),
        count_column=one("count") if len(having("count")) == 1 else None,
        expand=expand,
        ignore=_left_out(before, having("ignore"), columns, changed),
        transpose=before.transpose if same else None,
        threshold=before.threshold if same else None,
        inclusive=before.inclusive if same else None,
        end_inclusive=before.end_inclusive if same and changed not in having("end") else None,
        every=None if timeless else before.every,
        static=True if lost_time else before.static if timeless else None,
    ).keywords()


def _left_out(
    before: Hints, idle: tuple[str, ...], columns: dict[str, ColumnRole], changed: str
) -> tuple[str, ...]:
    """What the reader would otherwise find a job for. A time may still be wanted as a start."""
    unseen = [name for name in before.ignore if name not in columns]
    texts = ("yes/no", "category", "list")
    said = (n for n in idle if n == changed or n in before.ignore or columns[n]["kind"] in texts)
    return (*unseen, *said)


def rule_name(column: str, sign: str, value: str) -> str:
    return f"{column} {SIGNS.get(sign, sign)} {value}"
