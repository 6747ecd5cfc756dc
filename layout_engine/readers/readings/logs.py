"""Readings in which a row tells that somebody joined or left."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

import numpy as np

from layout_engine.readers import lexicon
from layout_engine.readers.forms.events import direction, plain_direction
from layout_engine.readers.forms.form import Form
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.wide import dated_header
from layout_engine.readers.readings import sets
from layout_engine.readers.readings.signs import Evidence, Sign, Strength
from layout_engine.readers.readings.survey import Proposal, Survey, is_code, says_set
from layout_engine.readers.tables import headers, lists, profile, relations
from layout_engine.readers.tables.column import Column, stacked

_MOST_WORDS = 12  # different ones, in a column of events
_MOST_CHECKED_ROWS = 5000  # of a log whose headers tell nothing
_MOST_SLIPS = 0.2  # share of the turns, in a log whose headers are From and To


def propose_events(survey: Survey) -> Iterator[Proposal]:
    given = survey.given
    if not (given.start or given.end):
        yield from _with_words(survey)
    if not given.event:
        yield from _with_columns(survey)


def _with_words(survey: Survey) -> Iterator[Proposal]:
    given = survey.given
    few = [c for c in survey.open if c.written.distinct <= _MOST_WORDS and c.written.distinct]
    worded = [column for column in few if _share(column.written, plain=True) >= 0.5]
    two = [c for c in few if c.written.distinct == 2 and c.written.filled == len(c)]
    two = [column for column in two if profile.kind(column) != "count"]  # 1 and 2 are no events
    for event in [given.event] if given.event else (worded or two)[:4]:
        for identity in survey.identities:
            if event in (*identity.elements, *identity.labels):
                continue
            base = replace(identity, form=Form.EVENTS, event=event)
            for time in survey.plain_times(base):
                found = sets.of_spans(survey, replace(base, time=time))
                explicit = bool(given.event or given.form or worded)
                if signs := _as_log(found.plan, explicit):
                    yield found.with_signs(*signs)


def _share(column: Column, plain: bool) -> float:
    """The share of the rows whose word means joining or leaving."""
    return float(np.mean(column.where(plain_direction if plain else direction)))


def _as_log(plan: Plan, explicit: bool) -> list[Evidence] | None:
    """In a log an element leaves before it joins again. In a panel it mostly stays as it is."""
    assert plan.event and plan.moment and plan.element
    key, event = (*plan.elements, *plan.sets), plan.event.written
    if relations.distinct(*key) == len(event):
        return [Sign.LOG()] if explicit else None
    turns = relations.alternation(event, plan.moment, *key)
    if explicit:
        doubt = Sign.MAYBE_A_LOG(strength=Strength.FEW_TURNS)
        return [Sign.LOG()] if turns >= 0.5 else [Sign.LOG(), doubt]
    if turns < 0.95 or relations.density(plan.moment, *key) > 0.75 or says_set(event):
        return None
    if headers.says(plan.time[0], lexicon.START | lexicon.END):
        return None
    if profile.is_dated(event) or relations.distinct(plan.moment, *key) < 0.9 * len(event):
        return None
    earlier, later = relations.successions(plan.moment, *key)
    opening = np.bincount(event.codes[np.setdiff1d(earlier, later)])
    least = max(4, len(event) / 5) if profile.is_yes_no(event) else event.counts[1:].min() / 2
    if len(earlier) < least or opening.max() < 0.7 * opening.sum():
        return None
    signed = _share(event, plain=False) == 1 and not set(event.values) <= {"0", "1"}
    return [Sign.LOG(), *[Sign.MAYBE_A_LOG()] * (not signed or profile.is_yes_no(event))]


def _with_columns(survey: Survey) -> Iterator[Proposal]:
    given = survey.given
    for time in survey.plain_times(given):
        base = replace(given, form=Form.EVENTS, time=time)
        texts = [c for c in survey.free(base) if profile.is_text(c)]
        texts = [
            c for c in texts if not headers.says(c, lexicon.REMARK) and relations.distinct(c) > 1
        ]
        texts.sort(key=lambda column: not is_code(column))  # a ticker is steadier than a name
        added = given.start or next((c for c in texts if _says(c, lexicon.ADD)), None)
        removed = given.end or next((c for c in texts if _says(c, lexicon.REMOVE)), None)
        if (added and removed and added is not removed) or given.start or given.end:
            if given.form or not any(c and profile.is_dated(c) for c in (added, removed)):
                yield from _sides(survey, replace(base, start=added, end=removed), explicit=True)
        elif (
            len(texts) in (2, 3)
            and not any(map(dated_header, texts))
            and len(survey.table) <= _MOST_CHECKED_ROWS
        ):
            for added, removed in permutations(texts, 2):
                if _takes_turns(added, removed, time[0]):
                    plan = replace(base, start=added, end=removed)
                    yield from _sides(survey, plan, explicit=False)


def _says(column: Column, words: frozenset[str]) -> bool:
    return headers.says(column, words) and not headers.says_time(column)


def _sides(survey: Survey, plan: Plan, explicit: bool) -> Iterator[Proposal]:
    """The two columns hold elements; or, where another column has those, they hold sets."""
    sides = [column for column in (plan.start, plan.end) if column]
    moved, signs = stacked(sides).distinct, [Sign.LOG(), Sign.LOG_SIDES()]
    signs += [] if explicit else [Sign.MAYBE_A_LOG(strength=Strength.UNNAMED_SIDES)]
    for identity in survey.identities:
        element = identity.elements[0]
        twin = headers.says(element, lexicon.ADD | lexicon.REMOVE | lexicon.REMARK)
        named = headers.says(element, lexicon.ELEMENT | lexicon.THING) or element.distinct >= moved
        free = element in survey.free(plan) and profile.is_text(element) and not twin and named
        if free or survey.given.elements:
            yield Proposal(replace(plan, elements=identity.elements, labels=identity.labels), signs)
            return
    telling = [column for column in survey.free(plan) if says_set(column)]
    rest = [] if explicit else [c for c in survey.categories(plan) if profile.kind(c) == "category"]
    journeys = plan.start and plan.end and headers.word(plan.start) == "to" and explicit
    if journeys and not _takes_turns(
        sides[0], sides[1], plan.time[0], _MOST_SLIPS
    ):  # from one place to another
        signs.append(Sign.MAYBE_A_LOG())
    yield Proposal(replace(plan, sets=plan.sets or tuple((telling or rest)[:1])), signs)


def _takes_turns(added: Column, removed: Column, time: Column, most_slips: float = 0) -> bool:
    """Whether each name is added and removed by turns, and is mostly added first."""
    delimiter = lists.any_delimiter(stacked([added, removed]))
    inside: dict[str, bool] = {}
    turns = slips = early = 0
    for row in np.argsort(relations.ranks(time), kind="stable").tolist():
        joins, leaves = (set(lists.split_list(c[row], delimiter)) for c in (added, removed))
        slips += len(joins & leaves)
        if slips and not most_slips:
            return False
        for name in (*joins, *leaves):
            slips += inside.get(name) == (name in joins)
            turns, early = turns + (name in inside), early + (name not in inside and name in leaves)
            inside[name] = name in joins
    return turns > 0 and slips <= most_slips * turns and 2 * early <= len(inside)
