"""Readings in which a row tells how long memberships last: spells, and dates of joining."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

import numpy as np

from layout_engine.readers import lexicon
from layout_engine.readers.forms.form import Form
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.spells import end_rule, is_own_table, spell_bounds
from layout_engine.readers.readings import sets
from layout_engine.readers.readings.signs import Evidence, Sign, Strength
from layout_engine.readers.readings.survey import Proposal, Survey
from layout_engine.readers.tables import headers, profile, relations
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.headers import says

_MOST_DATED = 8  # columns that are tried as a start and an end
_LEAST_ORDERED = 0.9  # share of the rows that end after they start, where no header tells


def propose_spells(survey: Survey) -> Iterator[Proposal]:
    for start, end, explicit in spell_columns(survey):
        for identity in survey.identities:
            if start in identity.elements or end in identity.elements:
                continue
            found = sets.of_spans(survey, replace(identity, form=Form.SPELLS, start=start, end=end))
            inclusive, unsure = end_rule(survey.table, found.plan)
            plan, *others = (
                replace(each, end_inclusive=inclusive) for each in (found.plan, *found.variants)
            )
            if end and survey.given.end_inclusive is None:
                others.insert(
                    0 if unsure else len(others), replace(plan, end_inclusive=not inclusive)
                )
            signs = [
                *found.signs,
                *_as_spells(survey, plan, explicit),
                *[Sign.ENDS_MEET()] * unsure,
            ]
            yield Proposal(plan, signs, others)


def spell_columns(survey: Survey) -> list[tuple[Column, Column | None, bool]]:
    """A start, an end, and whether their headers or the user say so."""
    given, own = survey.given, is_own_table(survey.table)
    dated = [c for c in survey.open if profile.is_dated(c)][:_MOST_DATED]
    steps = [c for c in survey.open if profile.kind(c) == "count" or profile.has_time_values(c)]
    steps += [c for c in survey.open if own or profile.kind(c) == "blank" or _is_ones(c)]
    possible = list(dict.fromkeys([*dated, *steps]))
    starts = [given.start] if given.start else [c for c in possible if _starts(c) and c.distinct]
    ends = [given.end] if given.end else [c for c in possible if says(c, lexicon.END)]
    pairs = [(start, end) for start in starts[:3] for end in ends[:3] if start is not end]
    if given.start and given.end:
        return [(given.start, given.end, True)]
    pairs = [(a, b) for a, b in pairs if _ordered(a, b) >= 0.5 or profile.is_dated(a)]
    if pairs:  # of a date and a year of the same thing, the date tells more
        start, end = max(pairs, key=lambda p: sum(profile.kind(c) == "date" for c in p))
        return [(start, end, True)]
    loose = dated if len(dated) > 1 else [c for c in steps if profile.kind(c) == "count"][:3]
    loose = [*filter(None, (given.start, given.end)), *loose]
    found = [
        (start, end, bool(given.start or given.end))
        for start, end in permutations(loose, 2)
        if given.start in (None, start)
        and given.end in (None, end)
        and start.filled >= _LEAST_ORDERED * len(start)
        and (profile.kind(start) == profile.kind(end) or not relations.alike(start, end))
        and _ordered(start, end) >= (_LEAST_ORDERED if profile.is_dated(start) else 1)
    ]
    lone = [start for start in starts[:1] if given.start or profile.is_dated(start)]
    return [*found[:2], *((start, None, bool(given.start)) for start in lone if not given.end)]


def _is_ones(column: Column) -> bool:
    return list(column.values) == ["1"]


def _starts(column: Column) -> bool:
    return says(column, lexicon.START) and not says(column, lexicon.END - {"to"})


def _ordered(start: Column, end: Column) -> float:
    """The share of the rows with both times that end no earlier than they start."""
    if (bounds := spell_bounds(start, end)) is None:
        return 1
    lengths = bounds[1] - bounds[0]
    lengths = lengths[~np.isnan(lengths)]
    return float(np.mean(lengths >= 0)) if len(lengths) else float(not end.distinct)


def _as_spells(survey: Survey, plan: Plan, explicit: bool) -> list[Evidence]:
    assert plan.start and plan.element
    start, free = plan.start, survey.free(plan)
    unique = relations.distinct(plan.element) == len(plan.element)
    if plan.end is None:
        guessed = Strength.LONE_START_WITH_SETS if plan.has_sets else Strength.LONE_START
        strength = Strength.STATED_START if explicit else guessed
        return [Sign.SPELLS(start), Sign.DESCRIBING_DATES(strength=strength)]
    is_open = plan.end.filled < len(plan.end)
    if unique and (answers := sum(profile.kind(c) == "yes/no" for c in (*free, *plan.headed))):
        if explicit and is_open and plan.sets and 2 * answers < len(survey.open):  # a roster
            describing = Sign.DESCRIBING_DATES(strength=Strength.ROSTER)
            return [Sign.SPELLS(start), describing, Sign.MAYBE_SPELLS()]
        return [Sign.SPELLS(start), Sign.DESCRIBING_DATES(strength=Strength.DATES_IN_MATRIX)]
    times = (column for column in free if headers.word(column) in lexicon.TIME)
    if any(relations.recurring(time, plan.element, start) >= 0.5 for time in times):
        return [Sign.SPELLS(start), Sign.DESCRIBING_DATES()]  # a panel repeats each spell
    if explicit:
        return [Sign.SPELLS(start)]
    if says(start, lexicon.LIFE) or any(headers.word(c) in lexicon.TIME for c in (start, plan.end)):
        return [Sign.DESCRIBING_DATES(strength=Strength.LIFE_DATES), Sign.MAYBE_SPELLS()]
    if not profile.is_dated(start):
        return [
            Sign.SPELLS(start, strength=Strength.UNDATED_SPELLS * (not unique)),
            Sign.MAYBE_SPELLS(),
        ]
    if any(profile.is_dated(c) and not says(c, lexicon.LIFE) for c in free):
        return [
            Sign.SPELLS(start, strength=Strength.AMONG_OTHER_DATES * (not unique)),
            Sign.MAYBE_SPELLS(),
        ]
    strength = Strength.ONE_SPELL_EACH if unique else Strength.RECURRING_SPELLS
    signs = [Sign.SPELLS(start, strength=strength), Sign.OPEN_ENDS(strength=is_open)]
    return signs + [Sign.MAYBE_SPELLS()] * unique


def propose_dates(survey: Survey) -> Iterator[Proposal]:
    given = survey.given
    if given.has_sets and not given.form:
        return
    for identity in survey.identities:
        free = survey.free(identity)
        dated = [c for c in free if profile.is_dated(c) and not says(c, lexicon.LIFE)]
        dated = dated or [c for c in free if given.form and profile.kind(c) == "count"]
        end = given.end or next((c for c in dated if says(c, lexicon.END)), None)
        joined = [c for c in dated if c is not end and not says(c, lexicon.END)]
        # A year beside a date may only repeat it.
        dates = [c for c in joined if profile.kind(c) == "date"]
        joined = [c for c in joined if c in dates or not any(_repeats(c, d) for d in dates)]
        joined = [c for c in joined if headers.word(c) not in lexicon.TIME] or joined
        joined = list(given.headed) or joined
        element = identity.elements[0]
        if not joined or profile.is_dated(element):
            continue
        inclusive = None if end is None else given.end_inclusive is not False
        plan = replace(identity, form=Form.DATES, headed=tuple(joined), end=end)
        unique = relations.distinct(element) == len(element)
        in_order = any(_ordered(a, b) >= _LEAST_ORDERED for a, b in permutations(joined[:2], 2))
        no_spell = len(joined) > 2 or not in_order
        several = Sign.JOINING_DATES(strength=Strength.NO_START_AND_END if no_spell else 1)
        answers = any(profile.kind(column) == "yes/no" for column in free)
        describing = Strength.BESIDE_CATEGORIES * bool(survey.categories(plan))
        describing += Strength.BESIDE_ANSWERS_OR_REPEATS * (answers + (not unique))
        first = several if len(joined) > 1 else Sign.MAYBE_JOINING(joined[0])
        signs = [first, Sign.DESCRIBING_DATES(strength=describing)]
        yield Proposal(replace(plan, end_inclusive=inclusive), signs)


def _repeats(year: Column, date: Column) -> bool:
    rows = range(min(len(year), 200))
    return all(year[row][:4] in date[row] and bool(year[row]) == bool(date[row]) for row in rows)
