"""Which columns make the sets, once the elements and the time are chosen."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.wide import cells_of
from layout_engine.readers.readings.survey import (
    RECURRING_IF_NAMED,
    Evidence,
    Proposal,
    Survey,
    says_set,
)
from layout_engine.readers.tables import headers, lists, profile, relations
from layout_engine.readers.tables.column import Column, Mask
from layout_engine.readers.tables.headers import word
from layout_engine.readers.tables.relations import Key
from layout_engine.readers.tables.rules import Rule
from layout_engine.readers.text.cells import listing

_FEW_VALUES = 12  # of a column that is offered together with others
_MOST_REPEATS = 0.15  # share of the rows
_MOST_VARIANTS = 4
_WHICH = "Several columns could make the sets."


def usual(survey: Survey, base: Plan) -> Proposal | None:
    """The likeliest sets of a table with a row for each element or membership, and others."""
    if base.sets:
        return Proposal(as_long(base))
    free, categories = survey.free(base), survey.categories(base)
    named = [c for c in free if word(c) in headers.SET and c.distinct and not _holds_answers(c)]
    answers = [c for c in free if profile.is_set_like(c) and c not in named]
    answers = [c for c in answers if not (named and word(c) in ("weight", "count"))]
    if categories and all(_is_score(column) for column in answers):
        answers = []
    blank = [column for column in free if not column.written.distinct]
    chosen = _set_columns(survey, base, named, bool(answers))
    signs = []
    if chosen:
        plan = as_long(replace(base, sets=chosen))
    elif not survey.allows("matrix"):
        return None
    elif answers or base.has_sets or (blank and len(blank) == len(free)):
        headed = sorted([*answers, *blank], key=lambda column: column.position)
        plan = replace(base, form="matrix", headed=tuple(headed))
    elif few := list(filter(_has_few_values, categories)):
        plan = replace(base, form="matrix", expand=tuple(few), headed=tuple(blank))
        if base.elements and not is_conventional(survey, plan) and not base.form:
            first, *others = _variants(survey, base, [])
            return Proposal(first, [Evidence(0, _WHICH)] if len(few) > 1 else [], others)
    else:
        return None
    if len(chosen) > 1 and np.mean((chosen[0].codes > 0) & _alike(*chosen[:2])) >= _MOST_REPEATS:
        signs.append(Evidence(-2))  # a list across columns would not repeat a name
    if chosen and not named and len(chosen) == 1 and _is_one_of_several(base, categories):
        signs.append(Evidence(0, "" if says_set(chosen[0]) else _WHICH))
    return Proposal(plan, signs, [] if base.has_sets else _variants(survey, base, answers))


def _alike(one: Column, other: Column) -> Mask:
    codes = cells_of(one, other).codes
    return codes[: len(one)] == codes[len(one) :]


def _has_few_values(column: Column) -> bool:
    """Places such as "Austin, Texas" would be split, and are better left to the user."""
    places = lists.list_delimiter(column) and not lists.holds_lists(column)
    return not places and 0 < len(profile.categories(column)) < column.filled


def _set_columns(survey: Survey, base: Plan, named: list[Column], has_answers: bool) -> Key:
    """The columns that name sets, or none if the table is a matrix."""
    if not base.elements or not survey.allows("long", "lists", "snapshots"):
        return ()
    if base.expand and not base.form:
        return ()
    key, free = (*base.elements, *base.time), survey.free(base)
    texts = named or survey.categories(base)
    varying = [c for c in texts if relations.recurring(c, *key) >= RECURRING_IF_NAMED]
    varying.sort(key=lambda column: not says_set(column))
    if (has_answers or base.rules) and not base.form:
        return tuple(varying[:1]) if named or base.rules or _lacks_key(base, varying) else ()
    others = [c for c in free if profile.is_text(c) and not profile.is_set_like(c)]
    if len(across := named or others) > 1 and _continue(across):
        return tuple(across)  # "Type 1" and "Type 2" continue one list
    listed = list(filter(lists.holds_lists, texts))
    several = len(texts) == 1 and base.time and relations.recurring(texts[0], *key) > 0
    lone = several or (len(others) == 1 and (texts or not base.time))
    if chosen := varying or listed or named or ((texts or others) if lone or base.form else []):
        return (chosen[0],)
    numbered = len(free) == 1 and profile.kind(free[0]) == "count" and not has_answers
    return (free[0],) if numbered and relations.recurring(free[0], *key) > 0 else ()


def _lacks_key(base: Plan, varying: list[Column]) -> bool:
    """Whether only this column tells an element's rows apart: it is long, despite yes and no."""
    key = (*base.elements, *base.time)
    if base.static or not varying:
        return False
    return says_set(varying[0]) and relations.recurring(varying[0], *key) >= 0.4


def _is_one_of_several(base: Plan, categories: list[Column]) -> bool:
    key = (*base.elements, *base.time)
    varying = [c for c in categories if relations.recurring(c, *key) >= RECURRING_IF_NAMED]
    whole = [c for c in varying if relations.distinct(*key, c) == len(c)]
    return len(varying) > 1 and whole != varying[:1]


def as_long(plan: Plan) -> Plan:
    """The form in which these columns name sets: as lists, or each cell as one."""
    if plan.form:
        return plan
    key = (*plan.elements, *plan.time)
    # With a row for each membership, a comma is part of a name.
    sparse = bool(key) and 4 * relations.distinct(*key) < 3 * len(key[0])
    delimiters = {lists.list_delimiter(column) for column in plan.sets} - {None}
    listed = delimiters - ({","} if sparse else set())
    across = len(plan.sets) > 1 and not any(map(lists.any_delimiter, plan.sets))
    return replace(plan, form="lists" if listed or (across and _continue(plan.sets)) else "long")


def _continue(columns: Sequence[Column]) -> bool:
    return len(stems := set(map(headers.stem, columns))) == 1 and "" not in stems


def is_conventional(survey: Survey, plan: Plan) -> bool:
    """Whether the elements come first, as they do in a table that was made for this program."""
    columns = [c for c in survey.table.columns if not profile.is_bare_counter(c)]
    first = next((c for c in columns if word(c) not in headers.TIME and c not in plan.time), None)
    return (
        first in (*plan.elements, plan.label)
        or word(plan.label or plan.elements[0]) in headers.NAME
    )


def _ranked(survey: Survey, base: Plan) -> list[Column]:
    """Columns that change over time come first, then those with few values, then numbers."""
    element = base.element

    def rank(column: Column) -> tuple[bool, bool, bool]:
        fixed = element is not None and relations.determines(element, column)
        return column.distinct > _FEW_VALUES, fixed, not says_set(column)

    found = [column for column in survey.categories(base) if profile.categories(column)]
    return sorted(found or survey.categories(base), key=rank)


def _variants(survey: Survey, base: Plan, answers: list[Column]) -> list[Plan]:
    ranked, element = _ranked(survey, base), base.element
    few = [column for column in ranked if column.distinct <= _FEW_VALUES]
    changing = [c for c in few if element and not relations.determines(element, c)]
    sound = tuple(column for column in answers if profile.is_yes_no(column))
    matrix = replace(base, form="matrix", headed=sound)
    plans = [matrix] * (0 < len(sound) < len(answers))
    if sound or not element:
        groups = [changing, few, *([column] for column in ranked)]
        plans += [replace(matrix, expand=_in_order(group)) for group in groups if group]
    if element:
        singles = [as_long(replace(base, sets=(column,))) for column in ranked[:_MOST_VARIANTS]]
        plans += [*singles[:1], *[_together(base, few)] * (len(few) > 1), *singles[1:]]
    if faulty := tuple(column for column in answers if column not in sound):
        plans.append(replace(matrix, expand=faulty))
    return list(dict.fromkeys(plans))


def _together(base: Plan, columns: Sequence[Column]) -> Plan:
    """Values that speak for themselves need no header before them."""
    values = [value for column in columns for value in column.values]
    plain = len(set(values)) == len(values) and not any(map(lists.any_delimiter, columns))
    if plain or base.form:
        return as_long(replace(base, sets=_in_order(columns)))
    return replace(base, form="matrix", expand=_in_order(columns))


def _in_order(columns: Sequence[Column]) -> Key:
    return tuple(sorted(columns, key=lambda column: column.position))


def of_spans(survey: Survey, base: Plan) -> Proposal:
    """The sets of spells, events or lists of members, which may all be of one unnamed set."""
    if base.sets:
        return Proposal(base)
    free = survey.free(base)
    answers = tuple(c for c in free if c.distinct and _holds_answers(c))
    if base.has_sets:
        return Proposal(replace(base, headed=answers))
    named = [c for c in free if word(c) in headers.SET and c.distinct and c not in answers]
    ranked = named or sorted(_ranked(survey, base), key=lambda column: not says_set(column))
    ranked = [c for c in ranked if says_set(c) or not _names_elements(c, base)]
    constants = [c for c in free if c.distinct == 1 and profile.is_text(c) and says_set(c)]
    plans = [replace(base, sets=(column,)) for column in (ranked or constants)[:_MOST_VARIANTS]]
    plans += [replace(base, headed=answers)] * bool(answers)
    if len(few := [c for c in ranked if c.distinct <= _FEW_VALUES]) > 1:
        plans.insert(2, replace(base, sets=_in_order(few)))
    told = [column for column in ranked if says_set(column)]
    unsure = len(ranked) > 1 and len(told) != 1 and not named
    element = base.element
    if not plans and element and not base.label:
        # Each of a few elements may have a set of its own.
        texts = [c for c in free if profile.kind(c) == "name" and not headers.says_name(c)]
        texts = [c for c in texts if not headers.says(c, headers.REMARK | headers.THING)]
        plans = [replace(base, sets=(c,)) for c in texts[:1] if not profile.is_coded(element)]
        unsure = bool(plans)
    first, *others = [*plans, base]
    return Proposal(first, [Evidence(0, _WHICH)] if unsure else [], others)


def _names_elements(column: Column, plan: Plan) -> bool:
    """A ticker beside a company's name has too many values to be its sets."""
    told = headers.says_name(column) or headers.says(column, headers.IDENTIFIER)
    many = plan.element is not None and 2 * column.distinct > plan.element.distinct
    return many and (told or column.distinct > profile.MOST_CATEGORIES)


def from_numbers(survey: Survey, base: Plan) -> list[Plan]:
    """A set for each of a few numbers, or one for the upper half of many."""
    plans = []
    for column in sorted(survey.free(base), key=lambda column: not says_set(column)):
        if profile.kind(column) in ("count", "number") and column.distinct > 1:
            if column.distinct <= _FEW_VALUES and 2 * column.distinct <= column.filled:
                plans.append(replace(base, form="matrix", expand=(column,)))
            elif not headers.says(column, headers.IDENTIFIER):
                plans.append(replace(base, form="matrix", rules=(median_rule(column),)))
        if len(plans) == _MOST_VARIANTS:
            break
    return plans


def round_median(column: Column) -> float:
    """The middle value, to as few digits as still divide the rows about in half."""
    values = profile.numbers(column)[column.codes]
    low, middle, high = np.nanpercentile(values, [40, 50, 60]).tolist()
    rounded = (float(f"{middle:.{digits}g}") for digits in range(1, 7))
    return next((value for value in rounded if low <= value <= high), middle)


def median_rule(column: Column, header: str = "") -> Rule:
    """`header` stands for the cells of every timestamp's column."""
    limit, name = f"{round_median(column):.12g}", header or column.key
    shown, sign = ("≥", ">=") if float(limit) > np.nanmin(profile.numbers(column)) else (">", ">")
    compared = None if header else column
    return Rule.comparing(f"{name} {shown} {limit}", compared, sign, limit)


def no_sets(columns: Sequence[Column]) -> str:
    ranked = sorted(columns, key=profile.is_text)
    filled = next((column for column in ranked if column.distinct), None)
    found = f"{filled.label} holds {listing(filled.values)}" if filled else "it has only names"
    return f"No column says who is in which set: {found}."


def _is_score(column: Column) -> bool:
    """0, 1 and now and then 2 is a number, where other columns can make the sets."""
    return profile.kind(column) == "count"


def _holds_answers(column: Column) -> bool:
    """Whether it is yes/no in a spelling that no sets would have for names, unlike X and Y."""
    if not profile.is_yes_no(column):
        return False
    letters = {value.lower() for value in column.values if len(value) == 1 and value.isalpha()}
    return len(letters) < 2 or letters in ({"y", "n"}, {"t", "f"})
