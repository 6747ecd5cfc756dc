"""Keywords become a plan, and a plan keywords. Only the columns that they name are looked at."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import fields, replace
from typing import Any

from layout_engine.model.errors import InputError
from layout_engine.readers import lexicon
from layout_engine.readers.forms.form import OPTIONAL_PARTS, Form, Trait
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.row_sets import lone_set
from layout_engine.readers.forms.spells import end_rule
from layout_engine.readers.forms.subjects import row_numbers, time_in_names
from layout_engine.readers.forms.wide import dated_header
from layout_engine.readers.hints import EACH_ROW, ONE_SET, Headers, Hints
from layout_engine.readers.tables import headers, lists, profile, relations
from layout_engine.readers.tables.column import Column, constant
from layout_engine.readers.tables.relations import Key
from layout_engine.readers.tables.rules import Rule
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, quote

_FIELDS = frozenset(field.name for field in fields(Plan))
_SETTINGS = (_FIELDS & Hints.declarations().keys()) - {"form", "expand", "rules"}
_MOST_NAMED = 60  # columns of sets; where there are more, and no others, a reading names none
_LEAST_DISTINCT_ROWS = 0.9  # in a matrix, whose few repeats are namesakes
_FULL_GRID = 0.9  # share of the combinations, in a table that lists them all
_LEAST_LISTS = 0.3  # share of the cells, in a column that lists members


def given_plan(table: Table, hints: Hints) -> Plan:
    """As much as the user has said."""
    said: dict[str, Any] = {name: getattr(hints, name) for name in _SETTINGS}
    aside: list[Column] = []
    for name, kind in hints.column_hints().items():
        columns = tuple(_column(table, header) for header in hints.headers(name))
        if kind.role not in _FIELDS:
            aside += columns
        else:
            said[kind.role] = columns if isinstance(kind, Headers) else next(iter(columns), None)
    expand = tuple(map(table.column, hints.expand))
    said["sets"] = tuple(column for column in said["sets"] if column not in expand)
    form = Form[hints.form.upper()] if hints.form else None
    plan = Plan(form, expand=expand, aside=tuple(aside), **said)
    roles = Counter([*plan.columns(), *map(table.column, hints.ignore)])
    if twice := [column.key for column, count in roles.items() if count > 1]:
        raise InputError(f"The column {listing(twice)} is given two roles. Choose one for it.")
    rules = tuple(Rule.of(name, text, table) for name, text in hints.rules.items())
    return _with_headed(_with_across(replace(plan, rules=rules)))


def _column(table: Table, header: str) -> Column:
    """Two headers stand for what no column holds, unless one has just that header."""
    if header in (EACH_ROW, ONE_SET) and all(c.key != header for c in table.columns):
        made = row_numbers(table) if header == EACH_ROW else constant(lone_set(table), len(table))
        return replace(made, name=header, position=0)
    return table.column(header)


def _with_across(plan: Plan) -> Plan:
    """Time may be in the headers of its columns, and with `transpose` the elements in theirs."""
    if plan.has(Trait.TIME_ACROSS) and plan.transpose:
        return replace(plan, across=plan.elements, elements=())
    if plan.form is None:
        stamped = all(dated_header(c) or any(map(str.isdigit, c.name)) for c in plan.time)
        across = len(plan.time) > 1 and stamped and not any(map(profile.is_dated, plan.time))
    elif plan.has(Trait.TIME_ACROSS):
        across = bool(plan.elements or plan.count) or plan.transpose is False
    else:
        across = plan.has(Trait.COUNTED) and not plan.count and len(plan.time) > 1
    return replace(plan, across=plan.time, time=()) if across else plan


def _with_headed(plan: Plan) -> Plan:
    """A column of yes and no is a set itself, as one of amounts is under a threshold."""
    if plan.form and "sets" not in plan.form.takes:
        return replace(plan, headed=plan.sets, sets=())
    amounts = plan.threshold is not None and not plan.flag and not plan.across and not plan.form
    answers = [column for column in plan.sets if profile.other_answers(column) is not None]
    headed = tuple(
        column
        for column in plan.sets
        if column.position
        and (
            (column in answers and (len(answers) > 1 or _is_plain(column, plan)))
            or (amounts and profile.is_mostly_numeric(column))
        )
    )
    return replace(plan, headed=headed, sets=tuple(c for c in plan.sets if c not in headed))


def _is_plain(column: Column, plan: Plan) -> bool:
    """Alone, a column of yes, no and maybe names three sets."""
    return set(profile.other_answers(column) or ()) <= set(plan.count_as_no)


def names_its_sets(plan: Plan, hints: Hints) -> bool:
    """Whether the sets are said. Rules alone, like `expand`, only add to those that are found."""
    return bool(hints.set_column or (plan.rules and plan.elements))


def stated_plan(table: Table, given: Plan, hints: Hints) -> Plan | None:
    """The plan, if the keywords say who belongs to what and when. Its form follows from them."""
    given = _with_all_others(table, given, hints)
    moves = bool(given.time and (given.start or given.end))  # the two sides of a log
    nameless = given.has(Trait.MEMBERS_UNDER_SETS) or (given.form and (given.count or moves))
    who = given.elements or given.across or nameless
    what = given.headed or given.across or (moves and given.elements)
    in_names = given.static is False and given.form and given.element and "_" in given.element[0]
    timed = given.time or given.across or given.start or given.has(Trait.DATES_UNDER_SETS)
    if not (who and (what or names_its_sets(given, hints)) and (timed or given.static or in_names)):
        return None
    plan = _with_implied(table, with_form(given), hints)
    return _completed(table, plan) if _is_whole(plan) and obeys(plan, given) else None


def plan_of(table: Table, hints: Hints) -> Plan:
    """The plan for keywords that `hints_of` wrote."""
    return _completed(table, _with_all_others(table, given_plan(table, hints), hints))


def _with_implied(table: Table, plan: Plan, hints: Hints) -> Plan:
    """Two kinds of yes/no column have a role without being named, unless they are ignored.

    Where a long table has a row for everyone in every set, one that is called "member" or the
    like says which rows hold. And `form="matrix"` says that they are sets.
    """
    used = {*plan.columns(), *plan.aside, *map(table.column, hints.ignore)}
    rest = [column for column in table.columns if column not in used]
    if plan.has(Trait.NAMES_SETS) and len(plan.sets) == 1 and not plan.flag:
        flags = _yes_no([column for column in rest if headers.word(column) in lexicon.FLAG])
        key = (*plan.elements, *plan.time)
        if len(flags) == 1 and key and is_grid(key, plan.sets[0]):
            return replace(plan, flag=flags[0])
    if hints.form and plan.has(Trait.ANSWERS) and plan.rules and not hints.set_column:
        return replace(plan, headed=(*plan.headed, *_yes_no(rest)))
    return plan


def is_grid(key: Key, sets: Column) -> bool:
    """Whether each element has one row for nearly each of several sets."""
    pairs = relations.distinct(*key, sets)
    full = pairs >= _FULL_GRID * relations.distinct(*key) * sets.distinct
    return sets.distinct > 1 and pairs == len(sets) and full


def _yes_no(columns: Sequence[Column]) -> list[Column]:
    return [column for column in columns if profile.kind(column) == "yes/no"]


def _with_all_others(table: Table, plan: Plan, hints: Hints) -> Plan:
    return plan if hints.set_column else replace(plan, headed=_all_others(table, plan, hints))


def _all_others(table: Table, plan: Plan, hints: Hints) -> Key:
    used = {*plan.columns(), *plan.aside, *map(table.column, hints.ignore)}
    rest = tuple(column for column in table.columns if column not in used)
    many = len(rest) > _MOST_NAMED and plan.has(Trait.ANSWERS) and not plan.rules
    return rest if many and all(map(profile.is_yes_no, rest)) else ()


def with_form(plan: Plan) -> Plan:
    if plan.form:
        return plan
    if plan.across or plan.count:
        return replace(plan, form=Form.WIDE if plan.across else Form.COUNTS)
    if plan.event or plan.start or plan.end:
        return replace(plan, form=Form.EVENTS if plan.time or plan.event else Form.SPELLS)
    if _is_one_set(plan) or (not plan.labels and any(map(_lists_members, plan.elements))):
        return replace(plan, form=Form.SNAPSHOTS)
    if plan.sets:
        return as_long(plan)
    key = (*plan.elements, *plan.time)
    least = 1 if any(rule.fields for rule in plan.rules) else _LEAST_DISTINCT_ROWS
    united = bool(key) and relations.distinct(*key) < least * len(key[0]) and not plan.transpose
    return replace(plan, form=Form.LONG if united else Form.MATRIX)


def _is_one_set(plan: Plan) -> bool:
    return [c.position for c in plan.sets] == [0] and not replace(plan, sets=()).has_sets


def _lists_members(column: Column) -> bool:
    if headers.says_name(column) or not lists.holds_lists(column):
        return False
    delimiter = lists.list_delimiter(column) or ""
    share = column.text.count(delimiter) / column.distinct
    return headers.word(column) in lexicon.MEMBERS or share >= _LEAST_LISTS


def as_long(plan: Plan) -> Plan:
    """The form in which these columns name sets: as lists, or each cell as one."""
    if plan.form:
        return plan
    key = (*plan.elements, *plan.time)
    delimiters = {lists.list_delimiter(column) for column in plan.sets} - {None}
    if "," in delimiters and key and 4 * relations.distinct(*key) < 3 * len(key[0]):
        delimiters.remove(",")  # with a row for each membership, a comma is part of a name
    across = len(plan.sets) > 1 and not any(map(lists.any_delimiter, plan.sets))
    listed = delimiters or (across and continue_one_list(plan.sets))
    return replace(plan, form=Form.LISTS if listed else Form.LONG)


def continue_one_list(columns: Sequence[Column]) -> bool:
    """As "Type 1" and "Type 2" do."""
    return len(stems := set(map(headers.stem, columns))) == 1 and "" not in stems


def _is_whole(plan: Plan) -> bool:
    """Whether the form has all that it needs."""
    compared = plan.headed or plan.flag or plan.across
    lacks = {
        Trait.TIME_ACROSS: not plan.across or (plan.transpose and not plan.time),
        Trait.DURATIONS: not plan.start,
        Trait.MOVES: not plan.time
        or not ((plan.event and plan.elements) or plan.start or plan.end),
        Trait.COUNTED: plan.inclusive is None or not (plan.count or plan.across),
    }
    lacking = any(lack and plan.has(trait) for trait, lack in lacks.items())
    return not lacking and bool(plan.threshold is None or compared)


def obeys(plan: Plan, given: Plan) -> bool:
    """Whether its form is the one that was asked for, and has a use for all that was said."""
    assert plan.form
    unused = any(getattr(given, part) for part in OPTIONAL_PARTS - plan.form.takes)
    return given.form in (None, plan.form) and not unused


def _completed(table: Table, plan: Plan) -> Plan:
    """With what follows from its own columns."""
    used = {column.name: column for column in plan.columns() if column.name and column.position}
    for other in table.columns:
        if (column := used.get(other.name, other)) is not other:
            first, second = sorted((column.position, other.position))
            raise InputError(
                f"Columns {first} and {second} are both named {quote(other.name)}. "
                "Rename or delete one."
            )
    if _is_one_set(plan):
        plan = replace(plan, sets=())
    if plan.end and plan.end_inclusive is None and not plan.time:
        plan = replace(plan, end_inclusive=plan.start is None or end_rule(table, plan)[0])
    order = table.orders.get(plan.time[0].key, ()) if len(plan.time) == 1 else ()
    if order and not plan.time_order and set(plan.time[0].values) <= set(order):
        plan = replace(plan, time_order=tuple(order))
    return plan


def hints_of(table: Table, plan: Plan, source: Hints) -> Hints:
    """The keywords that state this reading in full. They name what it uses, and nothing else."""
    sets = sorted((*plan.sets, *plan.headed), key=lambda c: c.position * bool(plan.headed))
    columns: dict[str, Any] = {
        "elements": plan.across if plan.transpose and plan.across else plan.elements,
        "time": plan.time or plan.across,
        "sets": sets or (() if plan.rules and plan.elements else plan.expand),
    }
    said: dict[str, Any] = {name: getattr(plan, name) for name in _SETTINGS - {"time_order"}}
    for name, kind in source.column_hints().items():
        if kind.role in _FIELDS:
            value = columns.get(kind.role, getattr(plan, kind.role))
            said[name] = (
                [c.key for c in value] if isinstance(kind, Headers) else value and value.key
            )
    if plan.by_row and not plan.elements:
        said["element_column"] = [EACH_ROW]
    sides_are_sets = plan.elements and plan.time and (plan.start or plan.end)
    if not (plan.has_sets or plan.across or sides_are_sets):
        said["set_column"] = [ONE_SET]
    elif plan.headed and plan.headed == _all_others(table, replace(plan, headed=()), source):
        said["set_column"] = []
    if plan.across and not (plan.elements or plan.count or plan.has(Trait.COUNTED)):
        said["transpose"] = bool(plan.transpose)
    timed = columns["time"] or plan.start or plan.has(Trait.DATES_UNDER_SETS)
    if not timed and plan.static is None:
        in_names = time_in_names(table, plan) if plan.by_row else False
        said["static"] = None if in_names is None else not in_names
    exact = replace(
        source,
        form=plan.form and plan.form.keyword,
        expand=tuple(column.key for column in plan.expand),
        rules={rule.name: rule.text for rule in plan.rules},
        **said,
    )
    implied = set(_with_implied(table, plan, exact).columns()) - set(plan.columns())
    unused = (column.key for column in table.columns if column in implied)
    return replace(exact, ignore=(*exact.ignore, *unused))
