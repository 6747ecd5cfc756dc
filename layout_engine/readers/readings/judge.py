"""A reading is judged by the dataset that it would give, without building that.

Each sign gives or takes points. Two points make a clear lead; one telling header is worth that.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from layout_engine.readers.forms.long_table import members_delimiter
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.row_sets import set_delimiter
from layout_engine.readers.forms.wide import cells_of
from layout_engine.readers.readings.survey import (
    LEAST_ROWS,
    Evidence,
    Proposal,
    Survey,
    is_code,
    says_set,
    time_hints,
)
from layout_engine.readers.tables import headers, lists, profile, relations
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.headers import says, word

_BY_ROW = ("matrix", "long", "lists", "snapshots")
_NEARLY_ALL = 0.95
_LEAST_CONTINUITY = 0.3  # of a panel: the share of elements that are there at the next timestamp


@dataclass(frozen=True, slots=True)
class Verdict:
    plan: Plan
    points: float
    doubt: str
    variants: Sequence[Plan]


def judged(proposal: Proposal, survey: Survey) -> Verdict:
    plan, signs = proposal.plan, list(proposal.signs)
    if plan.element and not plan.transpose:
        signs += _of_elements(plan, plan.element, survey)
    if plan.time and plan.form not in ("columns", "counts"):
        signs += _of_time(plan, survey)
    if plan.form in (*_BY_ROW, "spells", "events"):
        signs += _of_sets(plan, survey)
    if plan.element and plan.form in (*_BY_ROW, "spells", "wide") and not members_delimiter(plan):
        signs += _of_key(plan, plan.element, survey)
    doubt = next((sign.doubt for sign in signs if sign.doubt), "")
    return Verdict(plan, sum(sign.points for sign in signs), doubt, proposal.variants)


def agree(one: Plan, other: Plan) -> bool:
    """Whether both take a row for the same thing, and differ only in their sets or names."""

    def kind(plan: Plan) -> tuple[object, ...]:
        form = "rows" if plan.form in _BY_ROW else plan.form
        amounts = plan.threshold is not None
        return form, bool(plan.transpose), amounts, plan.flag, plan.start, plan.end, plan.event

    pairs = ((one.element, other.element), (one.moment, other.moment))
    return kind(one) == kind(other) and all(
        a is b or (a is not None and b is not None and relations.alike(a, b)) for a, b in pairs
    )


def _header_points(column: Column) -> float:
    if word(column) in headers.NAME:
        return 3
    if word(column) in headers.SET:
        return -2.5
    if says(column, headers.REMARK):
        return -4
    if says(column, headers.KIND | headers.SET):
        return -1
    named = says(column, headers.ELEMENT | headers.THING) or headers.says_name(column)
    return 2 if named or word(column) in headers.IDENTIFIER else 0


def _of_elements(plan: Plan, element: Column, survey: Survey) -> Iterator[Evidence]:
    if survey.given.elements:
        yield Evidence(4)
        return
    parts = [*plan.elements, *filter(None, [plan.label])]
    told = max(map(_header_points, parts))
    if members_delimiter(plan):
        members = lists.items(element, members_delimiter(plan)).names.distinct
        many = word(element) in headers.MEMBERS and all(c.distinct < members for c in plan.sets)
        yield Evidence(told + 2 * (word(element) in headers.LISTED or many))
        return
    yield Evidence(
        told + 2 * any(c in survey.leading for c in parts) + 2 * (len(plan.elements) - 1)
    )
    unique = relations.distinct(element) == len(element)
    if profile.has_time_values(element) or word(element) in headers.TIME:
        named = says(element, (headers.ELEMENT | headers.THING) - headers.IDENTIFIER)
        if not (unique and plan.headed and plan.form == "matrix") and not named:
            yield Evidence(-6, f"The elements would be times, from {element.label}.")
    elif profile.is_numeric(element) and not plan.label:
        others = any(profile.is_text(column) for column in survey.open)
        counts = profile.is_row_counter(element) and others
        yield Evidence(-2 - told if counts else -1.5 * (others and told <= 0))
        if element not in survey.leading and told <= 0:
            yield Evidence(-2, f"The elements would be the numbers in {element.label}.")
    if relations.distinct(element) == 1 < len(element):
        one = f"There would be only one element, {element[0]!r}."
        yield Evidence(-4 if len(element) >= LEAST_ROWS else -2, one if told <= 0 else "")
    if profile.kind(element) == "list":
        yield Evidence(-4)
    if element.written.filled < len(element):
        yield Evidence(-1)
    if unique and plan.label and plan.label.distinct < len(element) and plan.form != "matrix":
        yield Evidence(-4 if profile.is_row_counter(element) else -2)  # its names recur
    if unique and is_code(element) and not plan.label:
        names = (c for c in (*survey.free(plan), *plan.sets, *plan.expand) if profile.is_text(c))
        if any(word(c) in headers.ELEMENT and c.distinct < 0.8 * len(c) for c in names):
            yield Evidence(-2)  # it numbers the rows of those who recur


def _of_time(plan: Plan, survey: Survey) -> Iterator[Evidence]:
    time, element = plan.time[0], plan.element
    named = 3 if word(time) in headers.TIME else 2 * headers.says_time(time)
    yield Evidence(5 if survey.given.time else named + 2 * profile.has_time_values(time))
    if survey.given.time or plan.form not in _BY_ROW or not element or members_delimiter(plan):
        return
    if _bounds_a_spell(time, survey):
        yield Evidence(-7, f"The {time.label} may start or end a spell.")
    if relations.distinct(*plan.time) == len(time) > 3 and element.distinct > 1:
        yield Evidence(-3)  # each timestamp would have one element
    if named == 3:
        return
    unsure = f"Nothing says that {time.label} is time."
    twins = (c for c in survey.free(plan) if profile.is_dated(c) and not says(c, headers.LIFE))
    if not named and any(
        not relations.determines(element, c) and not relations.alike(time, c) for c in twins
    ):
        yield Evidence(-1, f"Not only {time.label} holds times.")
    if profile.kind(time) == "number":
        yield Evidence(-4, unsure)
    if plan.sets or plan.expand or not plan.has_sets:
        full = relations.density(element, time) >= (0.75 if time_hints(time) else 0.8)
        memberships = (element, *plan.sets, *plan.expand)
        listed = any(map(lists.list_delimiter, plan.sets))
        persist = listed or relations.recurring(time, *memberships) >= 0.1
        if not (persist or full):
            yield Evidence(-7)  # a year of joining is no timestamp
        elif not time_hints(time):
            counted = profile.kind(time) == "count"
            yield Evidence(0 if full else -1 if counted else -3, "" if counted and full else unsure)
    if says_set(time) or says(time, headers.ELEMENT | headers.THING):
        yield Evidence(-2)
    if (
        not time_hints(time)
        and time.distinct > (1 if profile.is_text(time) else 3) * element.distinct
    ):
        yield Evidence(
            -2 if profile.is_text(time) else -5
        )  # more timestamps than elements: the two may be the other way round


def _bounds_a_spell(time: Column, survey: Survey) -> bool:
    others = [c for c in survey.open if c is not time and profile.is_dated(c)]
    pairs = ((headers.START, headers.END), (headers.END, headers.START))
    return any(says(time, one) and says(c, other) for one, other in pairs for c in others)


def _of_sets(plan: Plan, survey: Survey) -> Iterator[Evidence]:
    if plan.transpose:
        return
    if not plan.sets:
        answers = any(column.distinct for column in plan.headed) and plan.form == "matrix"
        yield Evidence(4 if answers or plan.rules else 2 if plan.has_sets else 1)
        if any(_header_points(column) >= 2 for column in plan.expand):
            yield Evidence(-1)
        return
    column, element = plan.sets[0], plan.element
    if survey.given.sets or element is None:
        yield Evidence(4)
        return
    delimiter, told = set_delimiter(column, plan), _header_points(column)
    yield Evidence(2 + bool(delimiter) + {-2.5: 2, -1: 1, 2: -1, 3: -3}.get(told, 0))
    if told < 0:
        return
    names = (
        lists.items(column, delimiter).names.distinct
        if len(plan.sets) == 1
        else (cells_of(*plan.sets).distinct)
    )
    members = lists.items(element, members_delimiter(plan)).names.distinct
    if profile.has_time_values(column):
        yield Evidence(-4, f"The sets would be times, from {column.label}.")
    elif profile.is_numeric(column):
        yield Evidence(-2)
    if not delimiter and not members_delimiter(plan) and relations.is_alias(column, element):
        doubt = f"Nearly each element would have a set of its own, from {column.label}."
        yield Evidence(-3, doubt if len(column) >= LEAST_ROWS else "")
    elif names > members and _header_points(plan.label or element) <= max(0, told):
        swapped = f"The elements may be in {element.label}, or in {column.label}."
        far = names >= 2 * members and _header_points(plan.label or element) <= 0
        yield Evidence(-2.1, swapped if far and len(column) >= LEAST_ROWS else "")


def _of_key(plan: Plan, element: Column, survey: Survey) -> Iterator[Evidence]:
    """The element and the time, with the set if a row names one, should identify a row."""
    rows, key = len(element), (element, *plan.time, *filter(None, [plan.start]))
    different = relations.distinct(*key, *plan.sets) / rows
    # Whoever asks for no time expects an element's rows to repeat.
    different = 1 if survey.given.static and plan.elements[0] in survey.leading else different
    yield Evidence(-8 * (1 - different))
    if different < 0.6 and rows >= 2 * LEAST_ROWS and plan.form == "matrix":
        yield Evidence(0, f"Most rows would repeat an element of {element.label}.")
    if plan.form not in _BY_ROW:
        return
    one_each = relations.distinct(*key) >= _NEARLY_ALL * rows
    time = plan.moment
    scattered = time is None or 2 * time.distinct > rows >= 2 * LEAST_ROWS
    panel = (
        time is not None
        and not scattered
        and relations.continuity(time, element) >= _LEAST_CONTINUITY
    )
    yield Evidence(
        2 * (one_each and panel)
        if time
        else float(one_each or (different == 1 and bool(survey.given.static)))
    )
    unused = [c for c in survey.leading if c not in plan.columns() and c.distinct == rows]
    if unused and not survey.given.elements and not relations.alike(unused[0], element):
        yield Evidence(-1 if panel or time is None else -4)
        if profile.is_text(unused[0]) and not is_code(unused[0]):
            yield Evidence(-4)  # each row has a name of its own
    if len(plan.sets) == 1 and not plan.flag and rows >= LEAST_ROWS and plan.sets[0].distinct > 1:
        whole = relations.distinct(*key) * plan.sets[0].distinct
        if relations.distinct(*key, *plan.sets) == whole and not survey.given.sets:
            yield Evidence(-1, f"Every element would be in every set of {plan.sets[0].label}.")
