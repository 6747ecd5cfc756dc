"""A reading is judged by the signs of the dataset that it would give, without building that."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from layout_engine.readers import lexicon
from layout_engine.readers.forms.long_table import members_delimiter
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.row_sets import set_delimiter
from layout_engine.readers.forms.subjects import LEAST_CONTINUITY
from layout_engine.readers.forms.wide import cells_of
from layout_engine.readers.readings.signs import Evidence, Sign, Strength
from layout_engine.readers.readings.survey import (
    LEAST_ROWS,
    RECURRING_IF_NAMED,
    Proposal,
    Survey,
    is_code,
    is_scattered,
    says_set,
    time_hints,
)
from layout_engine.readers.tables import headers, lists, profile, relations
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.headers import says, word
from layout_engine.readers.text.cells import quote

_NEARLY_ALL = 0.95
_MOST = 0.8
_MANY_SETS = 24  # beyond which bare numbers, or names that hardly recur, are doubted as sets
_LEAST_DIFFERENT = 0.6  # share of the rows of a matrix


def judged(proposal: Proposal, survey: Survey) -> Proposal:
    """With the signs of its elements, time and sets, beside those of its form."""
    plan, signs = proposal.plan, list(proposal.signs)
    if plan.element and not plan.transpose:
        signs += _of_elements(plan, plan.element, survey)
    if plan.time and (plan.elements or plan.by_row or plan.across or plan.start or plan.end):
        signs += _of_time(plan, survey)
    if (plan.by_row or plan.start or plan.event) and not plan.transpose:
        signs += _of_sets(plan, survey)
    keyed = plan.by_row or plan.across or (plan.start and not plan.time)
    if plan.element and keyed and not members_delimiter(plan):
        signs += _of_key(plan, plan.element, survey)
    return replace(proposal, signs=[each for each in signs if each.points or each.sign.doubtful])


def agree(one: Plan, other: Plan) -> bool:
    """Whether both take a row for the same thing, and differ only in their sets or names."""

    def kind(plan: Plan) -> tuple[object, ...]:
        form, amounts = plan.by_row or plan.form, plan.threshold is not None
        return form, bool(plan.transpose), amounts, plan.flag, plan.start, plan.end, plan.event

    pairs = ((one.element, other.element), (one.moment, other.moment))
    return kind(one) == kind(other) and all(
        a is b or (a is not None and b is not None and relations.alike(a, b)) for a, b in pairs
    )


def of_header(column: Column) -> Evidence:
    """What its header says to its being the elements."""
    if word(column) in lexicon.NAME or headers.names_members(column):
        return Sign.NAME_HEADER(column)
    if word(column) in lexicon.SET:
        return Sign.SET_HEADER(column)
    if says(column, lexicon.REMARK):
        return Sign.REMARK_HEADER(column)
    if says_set(column):
        return Sign.KIND_HEADER(column)
    named = says(column, lexicon.ELEMENT | lexicon.THING) or headers.says_name(column)
    return Sign.THING_HEADER(column, strength=named or word(column) in lexicon.IDENTIFIER)


def _of_elements(plan: Plan, element: Column, survey: Survey) -> Iterator[Evidence]:
    if survey.given.elements or not element.position:
        yield Sign.STATED("who", strength=bool(survey.given.elements))
        return
    parts, rows = (*plan.elements, *plan.labels), len(element)
    yield (header := max(map(of_header, parts), key=lambda each: each.points))
    if delimiter := members_delimiter(plan):
        yield from _of_member_lists(plan, element, delimiter)
        yield from _of_unused_names(plan, element, survey)
        return
    yield Sign.LEADS(element, strength=any(column in survey.leading for column in parts))
    yield Sign.FULL_NAME(strength=len(plan.elements) > 1 or len(plan.labels) > 1)
    unique, says_who = relations.distinct(element) == rows, header.points > 0
    if profile.has_time_values(element) or word(element) in lexicon.TIME:
        named = says(element, (lexicon.ELEMENT | lexicon.THING) - lexicon.IDENTIFIER)
        if not (unique and plan.headed and plan.by_row and not plan.sets) and not named:
            yield Sign.TIMES_AS_ELEMENTS(element)
    elif profile.is_numeric(element) and not plan.labels:
        if any(map(profile.is_text, survey.open)):
            counter = profile.is_row_counter(element)
            yield Sign.ROW_KEY(element, strength=counter * (1 + header.points / 2))
            yield Sign.NUMBERS_AS_ELEMENTS(element, strength=not counter and not says_who)
        if (element not in survey.leading or profile.kind(element) == "number") and not says_who:
            yield Sign.AMOUNTS_AS_ELEMENTS(element)
    if relations.distinct(element) == 1 < rows:
        sign = Sign.ONE_ELEMENT if says_who else Sign.ONE_UNNAMED_ELEMENT
        yield sign(element if says_who else quote(element[0]), strength=1 + (rows >= LEAST_ROWS))
    yield Sign.LISTS_AS_NAMES(element, strength=profile.kind(element) == "list")
    yield Sign.BLANK_NAMES(element, strength=element.written.filled < rows)
    if unique and plan.label and plan.label.distinct < rows and (plan.sets or not plan.by_row):
        yield Sign.ROW_KEY(element, strength=1 + profile.is_row_counter(element))  # names recur
    elif unique and not plan.labels and (is_code(element) or profile.is_dated(element)):
        others = filter(profile.is_text, (*survey.free(plan), *plan.sets, *plan.expand))
        yield Sign.ROW_KEY(element, strength=any(map(_has_recurring_people, others)))


def _has_recurring_people(column: Column) -> bool:
    named = word(column) in lexicon.ELEMENT or says(column, lexicon.PERSON)
    return named and column.distinct < _MOST * len(column)


def _of_member_lists(plan: Plan, element: Column, delimiter: str) -> Iterator[Evidence]:
    members = lists.items(element, delimiter).names.distinct
    says_members = word(element) in lexicon.MEMBERS
    many = says_members and all(column.distinct < members for column in plan.sets)
    yield Sign.LISTS_MEMBERS(element, strength=word(element) in lexicon.LISTED or many)
    once = relations.distinct(*plan.time, *plan.sets) == len(element)
    snapshots = once and not (plan.sets and plan.moment and is_scattered(plan.moment))
    prose = headers.says_name(element) or 4 * element.text.count(delimiter) < element.distinct
    if (
        plan.by_row
        and not says_members
        and (prose or (not snapshots and 2 * members < len(element)))
    ):
        yield Sign.LISTS_OPTIONS(element)


def _of_time(plan: Plan, survey: Survey) -> Iterator[Evidence]:
    time, element, named = plan.time[0], plan.element, word(plan.time[0]) in lexicon.TIME
    if survey.given.time:
        yield Sign.STATED("when")
        return
    spoken = headers.says_time(time)
    yield Sign.TIME_HEADER(time) if named else Sign.OCCASION_HEADER(time, strength=spoken)
    yield Sign.TIME_VALUES(time, strength=profile.has_time_values(time))
    if not plan.by_row or not element or members_delimiter(plan):
        return
    if _bounds_a_spell(time, survey):
        yield Sign.BOUNDS_A_SPELL(time)
    if relations.distinct(*plan.time) == len(time) > 3 and element.distinct > 1:
        yield Sign.OWN_TIMES()
    measured = is_scattered(time) and not profile.has_time_values(time)
    if measured if named else profile.kind(time) == "number":
        yield Sign.MEASURED_TIME(time)
    if named:
        return
    twins = (c for c in survey.free(plan) if profile.is_dated(c) and not says(c, lexicon.LIFE))
    if not spoken and any(
        not relations.determines(element, c) and not relations.alike(time, c) for c in twins
    ):
        yield Sign.OTHER_TIMES(time)
    if plan.sets or plan.expand or not plan.has_sets:
        yield from _of_persistence(plan, time, element)
    if says_set(time) or says(time, lexicon.ELEMENT | lexicon.THING):
        unmarked = Sign.UNMARKED_TIME(time, strength=Strength.OTHER_HEADER)
        yield Sign.NOT_A_TIME(time) if time_hints(time) else unmarked
    if not time_hints(time):  # with more timestamps than elements, the two may be swapped
        text = profile.is_text(time)
        many = time.distinct > (1 if text else 3) * element.distinct
        yield Sign.NOT_A_TIME(time, strength=many * (1 if text else Strength.MANY_NUMBERS))


def _of_persistence(plan: Plan, time: Column, element: Column) -> Iterator[Evidence]:
    full = relations.density(element, time) >= (0.75 if time_hints(time) else _MOST)
    recurring = relations.recurring(time, element, *plan.sets, *plan.expand)
    once = relations.distinct(element, time, *plan.sets) >= _NEARLY_ALL * len(time)
    counted = profile.kind(time) == "count"
    if not (full or any(map(lists.list_delimiter, plan.sets)) or recurring >= RECURRING_IF_NAMED):
        yield Sign.NOTHING_PERSISTS(time)
    elif not time_hints(time) and not (counted and full and once):
        yield Sign.UNMARKED_TIME(
            time, strength=0 if full else 1 if counted else Strength.SPARSE_TIME
        )


def _bounds_a_spell(time: Column, survey: Survey) -> bool:
    others = [c for c in survey.open if c is not time and profile.is_dated(c)]
    pairs = ((lexicon.START, lexicon.END), (lexicon.END, lexicon.START))
    return any(says(time, one) and says(c, other) for one, other in pairs for c in others)


def _of_sets(plan: Plan, survey: Survey) -> Iterator[Evidence]:
    is_matrix = plan.by_row and not members_delimiter(plan)
    if survey.sets_said or (plan.sets and not plan.element):
        yield Sign.STATED("the sets")
    elif plan.sets and plan.element:
        yield from _of_named_sets(plan, plan.sets[0], plan.element)
    elif plan.rules or (is_matrix and any(column.distinct for column in plan.headed)):
        yield Sign.YES_AND_NO()
    else:
        yield Sign.NAMED_SETS("its columns") if plan.has_sets else Sign.ONE_SET()
    if (count := sum(column.distinct for column in plan.expand)) > profile.MOST_CATEGORIES:
        many = Sign.MANY_SETS(f"{count:,}", strength=Strength.EXPANDED_SETS)
        yield from [many] * (not survey.given.expand)
    if thing := next((c for c in plan.expand if of_header(c).points > 0), None):
        yield Sign.THINGS_AS_SETS(thing)


def _of_named_sets(plan: Plan, column: Column, element: Column) -> Iterator[Evidence]:
    delimiter, header = set_delimiter(column, plan), of_header(column)
    yield Sign.NAMED_SETS(column)
    yield Sign.LISTED_SETS(column, strength=bool(delimiter))
    names = cells_of(*plan.sets) if len(plan.sets) > 1 else lists.items(column, delimiter).names
    lone = names.distinct > (_MOST if header.points < 0 else 0.5) * names.filled
    if lone and names.distinct > _MANY_SETS and not members_delimiter(plan):
        yield Sign.LONE_MEMBERS(column)
    if header.points < 0:
        yield Sign.TELLING_SETS(column, strength=says_set(column) + (word(column) in lexicon.SET))
        return
    who = of_header(plan.label or element).points
    people = says(column, lexicon.PERSON) and not says(element, lexicon.PERSON | lexicon.NAME)
    people |= headers.names_members(column)
    named = Strength.NAMES_AS_SETS if header.sign is Sign.NAME_HEADER else header.points > 0
    strength = Strength.PEOPLE_AS_SETS if people else named
    yield Sign.THINGS_AS_SETS(column, strength=strength * (not headers.names_members(element)))
    members, enough = lists.items(element, members_delimiter(plan)).names, len(column) >= LEAST_ROWS
    if profile.has_time_values(column):
        yield Sign.TIMES_AS_SETS(column)
    elif profile.is_numeric(column):
        yield Sign.NUMBERS_AS_SETS(column)
        if names.distinct > _MANY_SETS and not says(column, lexicon.IDENTIFIER):
            yield Sign.MANY_SETS(f"{names.distinct:,}", strength=0)
    if not delimiter and not members_delimiter(plan) and relations.is_alias(column, element):
        yield Sign.SET_FOR_EACH(column) if enough else Sign.MORE_SETS(strength=Strength.FEW_ALIASES)
    elif names.distinct > members.distinct and who <= header.points:
        yield Sign.MORE_SETS()
        if names.distinct >= 2 * members.distinct and who <= 0 and enough:
            yield Sign.SWAPPED(element, column)


def _unused_key(plan: Plan, element: Column, survey: Survey) -> Column | None:
    unused = (c for c in survey.leading if c not in plan.columns() and c.distinct == len(c))
    listed = members_delimiter(plan)
    others = (column for column in unused if listed or not relations.alike(column, element))
    return None if survey.given.elements else next(others, None)


def _of_unused_names(plan: Plan, element: Column, survey: Survey) -> Iterator[Evidence]:
    key = _unused_key(plan, element, survey)
    if key and profile.is_text(key) and not is_code(key) and not profile.has_time_values(key):
        yield Sign.UNUSED_NAMES(key)


def _of_key(plan: Plan, element: Column, survey: Survey) -> Iterator[Evidence]:
    """The element and the time, with the set if a row names one, should identify a row."""
    rows, key = len(element), (element, *plan.time, *filter(None, [plan.start]))
    named = (*plan.sets, *(column for rule in plan.rules for column in rule.fields))
    # Whoever asks for no time expects an element's rows to repeat.
    expected = survey.given.static and plan.elements[0] in survey.leading
    different = 1 if expected else relations.distinct(*key, *named) / rows
    yield Sign.REPEATS(strength=1 - different)
    matrix = plan.by_row and plan.has_sets and not named
    if different < _LEAST_DIFFERENT and rows >= 2 * LEAST_ROWS and matrix:
        yield Sign.MOSTLY_REPEATS(element)
    if not plan.across:
        yield from _of_unused_names(plan, element, survey)
    if not plan.by_row:
        return
    one_each, time = relations.distinct(*key) >= _NEARLY_ALL * rows, plan.moment
    panel = time and not is_scattered(time) and relations.continuity(time, element)
    panel = (panel or 0) >= LEAST_CONTINUITY
    yield Sign.PANEL(strength=one_each and panel)
    yield Sign.ROW_FOR_EACH(strength=not time and (one_each or bool(expected)))
    if key_column := _unused_key(plan, element, survey):
        yield Sign.UNUSED_KEY(
            key_column, strength=1 if panel or time is None else Strength.KEY_WITHOUT_PANEL
        )
    if len(plan.sets) == 1 and not plan.flag and rows >= LEAST_ROWS and plan.sets[0].distinct > 1:
        whole = relations.distinct(*key) * plan.sets[0].distinct
        if relations.distinct(*key, *plan.sets) == whole and not survey.sets_said:
            yield Sign.ALL_IN_ALL(plan.sets[0])
