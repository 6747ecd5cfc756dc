"""Which columns make the sets, once the elements and the time are chosen."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from layout_engine.readers import lexicon
from layout_engine.readers.forms.form import Form, Trait
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.stated import as_long, continue_one_list, with_form
from layout_engine.readers.forms.wide import cells_of
from layout_engine.readers.readings.signs import Evidence, Sign
from layout_engine.readers.readings.survey import (
    RECURRING_IF_NAMED,
    Proposal,
    Survey,
    blocks,
    says_set,
)
from layout_engine.readers.tables import headers, lists, profile, relations
from layout_engine.readers.tables.column import Column, Mask
from layout_engine.readers.tables.conditions import written
from layout_engine.readers.tables.headers import word
from layout_engine.readers.tables.relations import Key
from layout_engine.readers.tables.rules import Rule
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing

_FEW_VALUES = 12  # of a column that is offered together with others
_MOST_REPEATS = 0.15  # share of the rows
_MOST_VARIANTS = 4
_SIGNIFICANT = "0.05"
_MOST_DESCRIBED = 0.8  # different values for each row, in descriptions that name sets


def usual(survey: Survey, base: Plan) -> Proposal | None:
    """The likeliest sets of a table with a row for each element or membership, and others."""
    if survey.sets_said or any(rule.fields for rule in base.rules):
        return Proposal(with_form(base))
    free, categories = survey.free(base), survey.categories(base)
    named = _named(free)
    answers = [c for c in answer_columns(free, faulty=not base.rules) if c not in named]
    answers = [c for c in answers if not (named and word(c) in ("weight", "count"))]
    if categories and all(
        profile.kind(c) == "count" or relations.distinct(c) == 1 for c in answers
    ):
        answers = []  # neither a number that is mostly 0 or 1, nor yes in every row, makes the sets
    blank = [column for column in free if not column.written.distinct]
    options = [] if answers or named or base.has_sets or not base.elements else blocks(free)
    chosen = next(iter(options), ()) or _set_columns(survey, base, named, bool(answers))
    signs = []
    if chosen:
        plan = as_long(replace(base, sets=chosen))
    elif not survey.allows(Trait.ANSWERS):
        return None
    elif answers or base.has_sets or (blank and len(blank) == len(free)):
        plan = replace(base, form=Form.MATRIX, headed=_in_order([*answers, *blank]))
    elif few := list(filter(_has_few_values, categories)):
        plan = replace(base, form=Form.MATRIX, expand=tuple(few), headed=tuple(blank))
        if base.elements and not is_conventional(survey, plan) and not base.form:
            first, *others = _variants(survey, base, [])
            return Proposal(first, [Sign.SEVERAL_SETS()] * (len(few) > 1), others)
    else:
        return None
    if len(chosen) > 1 and np.mean((chosen[0].codes > 0) & _alike(*chosen[:2])) >= _MOST_REPEATS:
        signs.append(Sign.REPEATED_NAMES())
    unsure = len(chosen) == 1 and not named and not says_set(chosen[0])
    if unsure and _is_one_of_several(base, categories):
        signs.append(Sign.SEVERAL_SETS())
    return Proposal(plan, signs, [] if base.has_sets else _variants(survey, base, answers))


def _named(columns: Sequence[Column]) -> list[Column]:
    named = [column for column in columns if word(column) in lexicon.SET]
    return [c for c in named if not profile.holds_answers(c) and not _has_third(c, columns)]


def _has_third(column: Column, columns: Sequence[Column]) -> bool:
    """Whether it is yes and no, with 9 for no answer or a third that another column has too."""
    thirds = set(profile.other_answers(column) or ())
    if set(column.values) == {"0", "1", "9"}:
        return True
    others = (other for other in columns if other is not column)
    return bool(thirds) and any(thirds.intersection(profile.other_answers(o) or ()) for o in others)


def answer_columns(columns: Sequence[Column], faulty: bool = True) -> list[Column]:
    """Those of yes and no; and those with a slip, or with a third answer that others have too."""
    if not faulty:
        return [column for column in columns if profile.kind(column) == "yes/no"]
    return [c for c in columns if profile.is_set_like(c) or _has_third(c, columns)]


def _alike(one: Column, other: Column) -> Mask:
    codes = cells_of(one, other).codes
    return codes[: len(one)] == codes[len(one) :]


def _has_few_values(column: Column) -> bool:
    """Places such as "Austin, Texas" would be split, and are better left to the user."""
    places = lists.list_delimiter(column) and not lists.holds_lists(column)
    return not places and 0 < len(profile.categories(column)) < column.filled


def _set_columns(survey: Survey, base: Plan, named: list[Column], has_answers: bool) -> Key:
    """The columns that name sets, or none if the table is a matrix."""
    if not base.elements or not survey.allows(Trait.NAMES_SETS | Trait.PRESENCE):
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
    if len(across := named or others) > 1 and continue_one_list(across):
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


def is_conventional(survey: Survey, plan: Plan) -> bool:
    """Whether the elements come first, as they do in a table that was made for this program."""
    columns = [c for c in survey.table.columns if not profile.is_bare_counter(c)]
    first = next((c for c in columns if word(c) not in lexicon.TIME and c not in plan.time), None)
    return (
        first in (*plan.elements, *plan.labels)
        or word(plan.label or plan.elements[0]) in lexicon.NAME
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
    """Tick-all questions and lists come first: they are what such a diagram is for."""
    element, free = base.element, survey.free(base)
    timed = [c for c in free if profile.has_time_values(c) and 1 < c.distinct <= c.filled / 2]
    ranked = [column for column in _ranked(survey, base) if column not in (*timed, *answers)]
    ranked = ranked or _ranked(survey, base)
    few = [c for c in ranked if c.distinct <= _FEW_VALUES and not lists.holds_lists(c)]
    changing = [c for c in few if element and not relations.determines(element, c)]
    sound = tuple(column for column in answers if profile.is_yes_no(column))
    matrix = replace(base, form=Form.MATRIX, headed=sound)
    plans = [matrix] * (0 < len(sound) < len(answers))
    if element:
        listed = ((c,) for c in ranked if lists.holds_lists(c) and profile.categories(c))
        plans += (_of_block(base, block) for block in [*blocks(free), *listed][:_MOST_VARIANTS])
    if sound or not element:
        groups = [changing, few, *([column] for column in ranked)]
        plans += [replace(matrix, expand=_in_order(group)) for group in groups if group]
    if element:
        singles = [as_long(replace(base, sets=(column,))) for column in ranked[:_MOST_VARIANTS]]
        if timed and not (base.time or base.static) and (plans or singles):
            singles.insert(1, replace([*plans, *singles][0], time=(timed[0],)))
        plans += [*singles[:2], *[_together(base, few)] * (len(few) > 1), *singles[2:]]
    if faulty := tuple(column for column in answers if column not in sound):
        plans.append(replace(matrix, expand=faulty))
    return list(dict.fromkeys(plans))


def _of_block(base: Plan, block: Key) -> Plan:
    if all(map(profile.holds_answers, block)):
        return replace(base, form=Form.MATRIX, headed=block)
    return as_long(replace(base, sets=block))


def _together(base: Plan, columns: Sequence[Column]) -> Plan:
    """Values that speak for themselves need no header before them."""
    values = [value for column in columns for value in column.values]
    plain = len(set(values)) == len(values) and not any(map(lists.any_delimiter, columns))
    if plain or base.form:
        return as_long(replace(base, sets=_in_order(columns)))
    return replace(base, form=Form.MATRIX, expand=_in_order(columns))


def _in_order(columns: Sequence[Column]) -> Key:
    return tuple(sorted(columns, key=lambda column: column.position))


def of_spans(survey: Survey, base: Plan) -> Proposal:
    """The sets of spells, events or lists of members, which may all be of one unnamed set."""
    if survey.sets_said:
        return Proposal(base)
    free = survey.free(base)
    answers = tuple(c for c in free if c.distinct and profile.holds_answers(c))
    if base.has_sets:
        return Proposal(replace(base, headed=answers))
    named = _named(free)
    ranked = named or sorted(_ranked(survey, base), key=lambda column: not says_set(column))
    ranked = [c for c in ranked if says_set(c) or not _names_elements(c, base)]
    constants = [c for c in free if c.distinct == 1 and profile.is_text(c) and says_set(c)]
    plans = [replace(base, sets=(column,)) for column in (ranked or constants)[:_MOST_VARIANTS]]
    plans += [replace(base, headed=answers)] * bool(answers)
    if len(few := [c for c in ranked if c.distinct <= _FEW_VALUES]) > 1:
        plans.insert(2, replace(base, sets=_in_order(few)))
    telling = [column for column in ranked if says_set(column)]
    unsure = len(ranked) > 1 and len(telling) != 1 and not named
    element = base.element
    if not plans and element and not base.label:
        # Each of a few elements may have a set of its own.
        texts = [c for c in free if profile.kind(c) == "name" and not headers.says_name(c)]
        texts = [c for c in texts if not headers.says(c, lexicon.REMARK | lexicon.THING)]
        plans = [replace(base, sets=(c,)) for c in texts[:1] if not profile.is_coded(element)]
        unsure = bool(plans)
    described = (c for c in free if profile.is_text(c) and headers.says(c, lexicon.REMARK))
    recurring = (c for c in described if 1 < c.distinct <= _MOST_DESCRIBED * c.filled)
    plans += [base, *(replace(base, sets=(column,)) for column in recurring)]
    first, *others = plans
    return Proposal(first, [Sign.SEVERAL_SETS()] * unsure, others)


def _names_elements(column: Column, plan: Plan) -> bool:
    """A ticker beside a company's name has too many values to be its sets."""
    says_who = headers.says_name(column) or headers.says(column, lexicon.IDENTIFIER)
    many = plan.element is not None and 2 * column.distinct > plan.element.distinct
    return many and (says_who or column.distinct > profile.MOST_CATEGORIES)


def from_numbers(survey: Survey, base: Plan) -> list[Plan]:
    """A set for each of a few numbers, or one for the upper half of many."""
    plans = []
    for column in sorted(survey.free(base), key=lambda column: not says_set(column)):
        if profile.is_measure(column) and column.distinct > 1:
            if column.distinct <= _FEW_VALUES and 2 * column.distinct <= column.filled:
                plans.append(replace(base, form=Form.MATRIX, expand=(column,)))
            elif not headers.says(column, lexicon.IDENTIFIER):
                plans.append(replace(base, form=Form.MATRIX, rules=(median_rule(column),)))
        if len(plans) == _MOST_VARIANTS:
            break
    return plans


def changed(table: Table, by: Column | None = None) -> tuple[Rule, ...]:
    """Up and Down, of a table with p-values and fold changes; or those for each comparison."""
    measures = {
        word(column): column for column in table.columns if profile.is_mostly_numeric(column)
    }
    chance = next((measures[name] for name in lexicon.P_VALUES if name in measures), None)
    effect = next((column for name, column in measures.items() if name in lexicon.EFFECTS), None)
    if not (chance and effect):
        return ()
    test = f"{written(chance.key)} < {_SIGNIFICANT} and {written(effect.key)}"
    names = [f"{{{by.key}}} up", f"{{{by.key}}} down"] if by else ["Up", "Down"]
    return tuple(
        Rule.of(name, f"{test} {sign} 0", table)
        for name, sign in zip(names, [">", "<"], strict=True)
    )


def round_median(column: Column) -> float:
    """The middle value, to as few digits as still divide the rows about in half."""
    values = profile.numbers(column)[column.codes]
    low, middle, high = np.nanpercentile(values, [40, 50, 60]).tolist()
    rounded = (float(f"{middle:.{digits}g}") for digits in range(1, 7))
    return next((value for value in rounded if low <= value <= high), middle)


def median_rule(column: Column, header: str = "") -> Rule:
    """`header` stands for the cells of every timestamp's column."""
    if word(column) in lexicon.P_VALUES and not header:
        return Rule.comparing(f"{column.key} < {_SIGNIFICANT}", column, "<", _SIGNIFICANT)
    limit, name = f"{round_median(column):.12g}", header or column.key
    shown, sign = ("≥", ">=") if float(limit) > np.nanmin(profile.numbers(column)) else (">", ">")
    compared = None if header else column
    return Rule.comparing(f"{name} {shown} {limit}", compared, sign, limit)


def no_sets(columns: Sequence[Column]) -> Evidence:
    ranked = sorted(columns, key=profile.is_text)
    filled = next((column for column in ranked if column.distinct), None)
    if filled is None:
        return Sign.NO_SETS("it has only names")
    shown = [*map(profile.rounded, filled.values[:_FEW_VALUES]), *filled.values[_FEW_VALUES:]]
    return Sign.NO_SETS(f"{filled.label} holds {listing(shown)}")
