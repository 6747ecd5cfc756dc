"""Readings in which a row tells how many are in a combination of sets."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from layout_engine.readers import lexicon
from layout_engine.readers.forms.counts import combination_sign
from layout_engine.readers.forms.form import Form
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.wide import dated_header
from layout_engine.readers.readings.signs import Evidence, Sign, Strength
from layout_engine.readers.readings.survey import Proposal, Survey, says_set, time_hints
from layout_engine.readers.tables import headers, lists, profile, relations
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.headers import word

_MOST_OTHERS = 3  # columns beside the combinations and their counts, such as shares
_VENN_JS = ("sets", "size")  # the keys of its records, whose sizes are inclusive


def propose_counts(survey: Survey) -> Iterator[Proposal]:
    given = survey.given
    if given.elements or given.threshold is not None:
        return
    for count in [given.count] if given.count else given.across[:1] or _count_columns(survey):
        base = replace(given, form=Form.COUNTS, count=count)
        times = survey.plain_times(base)
        time = next((t for t in times if given.time or _is_time(t[0])), ())
        if found := _described(survey, replace(base, time=time), count):
            plan, sign = found
            asked = given.form or given.count or given.inclusive is not None
            keys = tuple(column.name for column in (*plan.sets, count))
            venn = keys == _VENN_JS and combination_sign(plan.sets[0]) != "&"
            says_inclusive = venn or word(count) == "inclusive"
            dated = tuple(c for c in survey.open if dated_header(c) and profile.is_numeric(c))
            if given.across or (count in dated and len(dated) > 1 and plan.sets):
                plan = replace(plan, count=None, across=given.across or dated)
            inclusive = says_inclusive if given.inclusive is None else given.inclusive
            other = [replace(plan, inclusive=not inclusive)] * (given.inclusive is None)
            yield Proposal(
                replace(plan, inclusive=inclusive), [Sign.STATED_FORM() if asked else sign], other
            )


def _count_columns(survey: Survey) -> list[Column]:
    """A fraction or a slip among counts is a fault of the table, and no sign of another form."""
    possible = [c for c in survey.open if c.distinct and not headers.says_time(c)]
    numeric = [c for c in possible if profile.is_mostly_numeric(c)]
    headed = [column for column in numeric if headers.says(column, lexicon.COUNT)]
    if headed and not (profile.is_yes_no(headed[-1]) and len(headed[-1].name) == 1):
        return headed[:1]
    amounts = [c for c in numeric if profile.kind(c) in ("count", "number")]
    amounts = amounts or [c for c in numeric[-1:] if profile.kind(c) == "year"]
    return [c for c in amounts if not headers.says(c, lexicon.IDENTIFIER)][-1:]


def _is_time(column: Column) -> bool:
    return time_hints(column) > 0 or (column.distinct > 2 and 2 * column.distinct <= len(column))


def _described(survey: Survey, plan: Plan, count: Column) -> tuple[Plan, Evidence] | None:
    """The columns that say which combination a row counts."""
    free = [column for column in survey.free(plan) if column.distinct]
    answers = tuple(column for column in free if profile.is_set_like(column))
    texts = [c for c in free if profile.is_text(c) and c not in answers]
    says_count = headers.says(count, lexicon.COUNT)
    if survey.sets_said:
        return plan, Sign.MAYBE_COUNTS(strength=0)
    if combined := next((column for column in texts if _combines(column)), None):
        plan = replace(plan, sets=(combined,))
        named = any(c.distinct == len(c) and c.position < combined.position for c in texts)
        named = named or (len(texts) > 1 and not says_count)
        says_count |= word(combined) in lexicon.COMBINATION
        if named or not all(map(dated_header, answers)):
            return None
        others = [c for c in free if c is not combined and not dated_header(c)]
        sure = "&" in combined.text or (
            says_count and (not others or combination_sign(combined) != ",")
        )
        sure = sure and len(others) <= _MOST_OTHERS
        return plan, Sign.COUNTS(count) if sure else Sign.MAYBE_COUNTS()
    if not texts and (answers or plan.expand or any(rule.columns for rule in plan.rules)):
        plan = replace(plan, headed=answers)
        once = relations.distinct(*(c for c in plan.columns() if c is not count)) == len(count)
        numbered = len(free) > len(answers) or profile.is_row_counter(count)
        if says_count and not numbered:
            return plan, Sign.COUNTS(count, strength=1 if once else Strength.REPEATED_COMBINATIONS)
        whole = profile.kind(count) == "count"
        likely = once and whole and not numbered
        return plan, Sign.MAYBE_COUNTS(strength=1 if likely else Strength.REVERSED)
    if not all(map(profile.categories, texts)) or not texts:
        return None
    once = relations.distinct(*texts, *answers, *plan.time) == len(count)
    if len(texts) == 1 and not answers:
        plan = replace(plan, sets=(texts[0],))
        strength = 1 if plan.time else Strength.ONE_STATIC_FACTOR
        strength += Strength.FACTOR_SAYS_SET * says_set(texts[0])
    else:
        plan = replace(plan, expand=(*plan.expand, *texts), headed=answers)
        strength = Strength.MANY_FACTORS if len(texts) + len(answers) > 2 else Strength.TWO_FACTORS
    unnamed = not any(headers.says(c, lexicon.ELEMENT | lexicon.THING) for c in texts)
    likely = says_count and once and unnamed
    return plan, Sign.MAYBE_COUNTS(strength=strength if likely else Strength.REVERSED)


def _combines(column: Column) -> bool:
    """Whether its values are combinations of a few names, and not names such as "AT&T"."""
    if (sign := combination_sign(column)) is None:
        return False
    names = lists.items(column.taken(relations.first_rows(column)), sign).names
    return len(names) > names.distinct and (len(names) >= 1.25 * names.distinct or len(names) < 9)
