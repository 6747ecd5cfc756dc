"""Readings in which a row tells the sets of an element, or the members of a set."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from layout_engine.readers import lexicon
from layout_engine.readers.forms.form import Form, Trait
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.stated import as_long, is_grid, with_form
from layout_engine.readers.forms.subjects import row_numbers
from layout_engine.readers.readings import sets
from layout_engine.readers.readings.signs import AcrossPoints, Sign, Strength
from layout_engine.readers.readings.survey import (
    LEAST_ROWS,
    RECURRING_IF_NAMED,
    Proposal,
    Survey,
    is_scattered,
    says_element,
    says_set,
    time_hints,
)
from layout_engine.readers.tables import headers, lists, profile, relations
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.headers import word
from layout_engine.readers.time.axis import is_serial

_LEAST_OWN_TIMES = 0.9  # share of the rows, in a column of the moments at which a form was sent
_LEAST_ZEROS = 0.1  # share of the cells, where numbers say how much of something is there
_LEAST_FOR_ZEROS = 12  # rows, for a column without any zero to stand out
_LEAST_ACROSS = 4  # columns, for their headers to be the elements with no word of it
_WIDE, _VERY_WIDE = 1.2, 3  # columns for each row
_LEAST_CHANGES = 0.9  # share of an element's rows, in a table that has only its changes


def propose_rows(survey: Survey) -> Iterator[Proposal]:
    given = survey.given
    nameless = not given.elements and not any(map(profile.is_text, survey.leading))
    for identity in [*survey.identities, *[given] * nameless]:
        for time in survey.times(identity):
            yield from _of_rows(survey, replace(identity, time=time))
    yield from _of_members(survey)
    sent = survey.open[0] if survey.open and not given.elements else None
    if sent and _is_sending_time(sent) and not any(map(says_element, survey.open)):
        responses = replace(given, elements=(row_numbers(survey.table),))
        yield from (each.with_signs(Sign.RESPONSES(sent)) for each in _of_rows(survey, responses))


def is_plain(plan: Plan) -> bool:
    """Whether it is a matrix or a long table, as those are that were made for this program."""
    return plan.by_row and not plan.has(Trait.PRESENCE)


def _is_sending_time(column: Column) -> bool:
    clocked = profile.kind(column) == "date" and ":" in column.values[0]
    return clocked and column.distinct >= _LEAST_OWN_TIMES * len(column)


def _of_rows(survey: Survey, base: Plan) -> Iterator[Proposal]:
    usual = sets.usual(survey, base)
    if usual is None and base.labels and not survey.given.labels:
        usual = sets.usual(survey, replace(base, labels=()))
    if usual:
        plan = usual.plan
        if plan.has(Trait.ANSWERS) and plan.elements and plan.headed and not plan.expand:
            yield from _transposed(survey, plan)
        if plan.sets and plan.time and plan.elements and _has_only_changes(plan):
            changes = replace(plan, form=Form.SPELLS, start=plan.time[0], time=())
            variants = [replace(changes, end_inclusive=False)]
            yield replace(usual.with_signs(Sign.MAYBE_CHANGES()), variants=variants)
        elif not plan.transpose:
            own = plan.moment and is_scattered(plan.moment) and profile.kind(plan.moment) == "date"
            yearly = [replace(plan, every="year")] if own and not plan.every else []
            yield replace(usual, variants=[*yearly, *usual.variants])
    if base.elements and not base.has_sets and (rules := sets.changed(survey.table)):
        yield _of_changes(survey, replace(base, rules=rules))
    if base.elements and not base.expand and not base.flag:
        yield from _flagged(survey, base)
    if not survey.sets_said:
        yield from _of_amounts(survey, base)
    if not base.has_sets and base.elements and not base.transpose:
        yield from _of_presence(survey, base, usual is not None)


def _of_changes(survey: Survey, plan: Plan) -> Proposal:
    """Each comparison may be a timestamp, or have sets of its own."""
    named = (c for c in (*plan.time, *survey.free(plan)) if word(c) in lexicon.COMPARISON)
    plans = [plan]
    if (by := next(named, None)) and (by in plan.time or not plan.time):
        apart = replace(plan, rules=sets.changed(survey.table, by), time=())
        plans.insert(1 if profile.is_numeric(by) or profile.has_time_values(by) else 0, apart)
    first, *others = map(with_form, plans)
    return Proposal(first, [Sign.TESTS()], others)


def _transposed(survey: Survey, plan: Plan) -> Iterator[Proposal]:
    corner = plan.elements[0]
    rows, across = corner.distinct, len(plan.headed)
    if word(corner) in lexicon.SET:
        corner_points = AcrossPoints.SET_CORNER
    else:
        corner_points = AcrossPoints.KIND_CORNER * headers.says(corner, lexicon.KIND)
    if across > _WIDE * rows and across >= _LEAST_ACROSS:
        shape = AcrossPoints.VERY_WIDE if across >= _VERY_WIDE * rows else AcrossPoints.WIDE
    else:
        shape = AcrossPoints.SQUARE if 2 * across >= rows else AcrossPoints.TALL
    named = headers.says(corner, lexicon.ELEMENT | lexicon.THING) and not corner_points
    unsure = not (named or profile.is_dated(corner) or survey.sets_said or not corner.position)
    if plan.transpose or (plan.transpose is None and unsure):
        strength = 1 + (corner_points + shape) / Sign.ELEMENTS_ACROSS.points
        sign = Sign.ELEMENTS_ACROSS(corner, strength=strength)
        repeats = 1 - relations.distinct(corner, *plan.time) / len(corner)
        yield Proposal(replace(plan, transpose=True), [sign, Sign.REPEATS(strength=repeats)])


def _has_only_changes(plan: Plan) -> bool:
    assert plan.element and plan.moment
    if len(plan.time) > 1 or not profile.is_dated(plan.moment) or len(plan.moment) < 8:
        return False
    if relations.density(plan.element, plan.moment) > 0.6:
        return False
    one_each = relations.distinct(plan.element, plan.moment) == len(plan.moment)
    changing = relations.alternation(plan.sets[0], plan.moment, plan.element) >= _LEAST_CHANGES
    return one_each and changing


def _flagged(survey: Survey, base: Plan) -> Iterator[Proposal]:
    """A long table with a column that says whether each row holds, or by how much."""
    free = survey.free(base)
    flags = [column for column in free if profile.is_set_like(column)]
    amounts = [column for column in free if column not in flags and _has_zeros(column)]
    if base.threshold is not None:
        amounts = [column for column in free if column.distinct and profile.is_numeric(column)]
    if len(flags or amounts) != 1 or not survey.allows(Trait.NAMES_SETS):
        return
    flag, key = (flags or amounts)[0], (*base.elements, *base.time)
    named = sorted(survey.categories(base), key=lambda column: word(column) not in lexicon.SET)
    varying = (
        c
        for c in named
        if word(c) in lexicon.SET or relations.recurring(c, *key) >= RECURRING_IF_NAMED
    )
    if (column := next(iter(base.sets), None) or next(varying, None)) is None:
        return
    says_flag = word(flag) in (lexicon.FLAG if flags else lexicon.FLAG | lexicon.COUNT)
    if says_flag or base.threshold is not None or is_grid(key, column):
        threshold = base.threshold if flags or base.threshold is not None else 0
        plan = replace(base, sets=base.sets or (column,), flag=flag, threshold=threshold)
        strength = Strength.NAMED_FLAG if says_flag else Strength.UNNAMED_FLAG
        yield Proposal(as_long(plan), [Sign.FLAGGED(flag, strength=strength)])


def _has_zeros(column: Column) -> bool:
    if (
        not profile.is_mostly_numeric(column)
        or profile.is_dated(column)
        or headers.says(column, lexicon.IDENTIFIER)
    ):
        return False
    amounts = profile.numbers(column)[1:]
    return bool(
        np.nanmin(amounts) == 0
        and column.counts[1:][amounts == 0].sum() >= _LEAST_ZEROS * len(column)
    )


def _of_amounts(survey: Survey, base: Plan) -> Iterator[Proposal]:
    """Cells that say how much of an element each set has."""
    cells = [
        column
        for column in survey.free(base)
        if (profile.is_mostly_numeric(column) or profile.kind(column) == "yes/no")
        and not (profile.is_dated(column) and (base.threshold is None or time_hints(column) > 1))
        and not headers.says(column, lexicon.TOTAL | lexicon.IDENTIFIER)
        and not profile.is_row_counter(column)
    ]
    plan = replace(base, form=Form.MATRIX, headed=tuple(cells), threshold=base.threshold or 0)
    if base.threshold is not None:
        if cells:
            yield Proposal(plan, [Sign.AMOUNTS()])
            yield from _transposed(survey, plan) if base.elements else ()
        return
    amounts = [column for column in cells if not profile.is_yes_no(column)]
    if (
        sum(not profile.stray_value(column) for column in sets.answer_columns(amounts))
        > len(amounts) / 3
    ):
        return  # 9 among 0 and 1 is no amount
    if not amounts or len(cells) < 2 or base.has_sets or not base.elements:
        return
    sparse = [c for c in amounts if _has_zeros(c) or c.filled <= (1 - _LEAST_ZEROS) * len(c)]
    if 2 * len(sparse) < len(amounts) or any(np.nanmin(profile.numbers(c)) < 0 for c in sparse):
        return
    unnamed = profile.is_row_counter(base.elements[0]) or profile.is_dated(base.elements[0])
    faulty, most = any(map(profile.stray_value, amounts)), 2 * len(amounts) > len(cells)
    if len(amounts) < len(cells) and not (faulty and most):
        sign = Sign.AMOUNTS_AND_ANSWERS()
    elif (
        3 * len(sparse) < 2 * len(amounts) or len(sparse) < 2 or unnamed or survey.categories(base)
    ):
        sign = Sign.MAYBE_AMOUNTS()
    else:
        sign = Sign.AMOUNTS()
    if all(
        is_serial(np.nanmin(profile.numbers(c))) and is_serial(np.nanmax(profile.numbers(c)))
        for c in amounts
    ):
        sign = Sign.MAYBE_SERIALS()
        yield Proposal(
            replace(base, form=Form.DATES, headed=tuple(amounts)), [sign, Sign.JOINING_DATES()]
        )
    dense = [column for column in amounts if column not in sparse]
    thinner = replace(plan, headed=tuple(column for column in cells if column not in dense))
    if dense and {*map(profile.kind, dense)}.isdisjoint(map(profile.kind, sparse)):
        plan, thinner = thinner, plan  # fractions among counts measure something else
    elif sign.points > 0 and {"count", "number"} <= set(map(profile.kind, amounts)):
        sign = Sign.MAYBE_AMOUNTS(strength=Strength.REVERSED)  # they measure different things
    elif sign.points > 0 and len(plan.headed[0]) >= _LEAST_FOR_ZEROS and any(map(_is_full, dense)):
        sign = Sign.FULL_SET(dense[0])
    yield Proposal(plan, [sign], [thinner] * bool(dense))
    for other in _transposed(survey, plan):
        yield other.with_signs(sign)


def _is_full(column: Column) -> bool:
    return column.filled == len(column) and bool((profile.numbers(column)[1:] > 0).all())


def _of_presence(survey: Survey, base: Plan, has_sets: bool) -> Iterator[Proposal]:
    """No column names sets: to be listed is to be a member, or numbers must be made into sets."""
    made = sets.from_numbers(survey, base)
    if not has_sets and made and made[0].expand and says_set(made[0].expand[0]):
        yield Proposal(made[0], [], made[1:])
    elif base.time and survey.allows(Trait.PRESENCE):
        assert base.element and base.moment
        changes = relations.density(base.element, base.moment) < 1
        scattered = 2 * base.moment.distinct > len(base.moment) >= LEAST_ROWS
        signs = [Sign.ONE_SET(), Sign.THIN(strength=has_sets + scattered)]
        if made or not changes:
            signs.append(Sign.LISTED_OR_RULED() if changes else sets.no_sets(survey.free(base)))
        if changes or not made:
            yield Proposal(replace(base, form=Form.SNAPSHOTS), signs, made)
        else:
            yield Proposal(
                made[0], [*signs, Sign.THIN(strength=Strength.UNCHANGING_LIST)], made[1:]
            )
    elif made and not has_sets:
        yield Proposal(made[0], [sets.no_sets(survey.free(base)), Sign.THIN()], made[1:])


def _of_members(survey: Survey) -> Iterator[Proposal]:
    """A row for each set, or timestamp, with a list of its members."""
    given = survey.given
    listed = [
        column
        for column in given.elements or survey.open
        if lists.holds_lists(column)
        or (word(column) in lexicon.LISTED and lists.any_delimiter(column))
    ]
    for column in listed[:2]:
        base = replace(given, form=given.form or Form.SNAPSHOTS, elements=(column,))
        for time in [*survey.plain_times(base), *[()] * (not given.time)]:
            found = sets.of_spans(survey, replace(base, time=time))
            if found.plan.has_sets or time:
                if not time and not given.form and word(column) in lexicon.LISTED:
                    found = replace(found, plan=replace(found.plan, form=Form.LISTS))
                once = time and relations.distinct(*time, *found.plan.sets) == len(column)
                strength = Strength.LIST_FOR_EACH_TIME if once else 1
                yield found.with_signs(Sign.ROW_FOR_EACH(strength=strength))
    if len(listed) > 1 and not given.elements:
        yield from _of_member_lists(survey, listed)


def _of_member_lists(survey: Survey, listed: list[Column]) -> Iterator[Proposal]:
    """year,Chess,Choir, with a list of members in each cell."""
    for time in survey.plain_times(survey.given):
        plan = replace(survey.given, form=Form.COLUMNS, time=time)
        rest = tuple(column for column in survey.free(plan) if profile.is_text(column))
        if time[0].distinct == len(time[0]):
            shared = Sign.SHARED_MEMBERS(strength=Strength.MEMBERS_BY_TIME)
            signs = [Sign.MEMBER_COLUMNS(), shared, Sign.MAYBE_MEMBERS()]
            yield Proposal(replace(plan, headed=rest), signs)
