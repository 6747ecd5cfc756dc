"""A stated reading is obeyed. Otherwise a clear winner is taken, or the user is asked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import AmbiguousError, InputError
from layout_engine.model.reading import Offer
from layout_engine.readers import explaining, lexicon
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.stated import (
    given_plan,
    hints_of,
    names_its_sets,
    obeys,
    plan_of,
    stated_plan,
)
from layout_engine.readers.hints import Hints
from layout_engine.readers.limits import MAX_TIMESTAMPS
from layout_engine.readers.readings import rows, sets
from layout_engine.readers.readings.building import build
from layout_engine.readers.readings.judge import agree, judged
from layout_engine.readers.readings.offers import offer as offer
from layout_engine.readers.readings.offers import tried
from layout_engine.readers.readings.registry import RECORDS, record_of
from layout_engine.readers.readings.shape import check_header
from layout_engine.readers.readings.signs import Sign
from layout_engine.readers.readings.survey import Proposal, Survey, is_scattered
from layout_engine.readers.tables import headers, profile
from layout_engine.readers.tables.table import Table
from layout_engine.readers.values.adding import RULE_WORDS

MOST_CHOICES = 3  # in a question
MOST_OFFERS = 5  # beside a reading that is taken

_CLEAR_LEAD = 1.5  # points
_PLAUSIBLE = 6  # points behind the best
_MOST_TRIED_ROWS = 60_000  # of a table whose other readings are built unasked
_MOST_THIN_SETS, _MOST_RICH_SETS = 2, 40


@dataclass(frozen=True, slots=True)
class Outcome:
    """A dataset, or else a question or a fault. `plan` is the best reading even then."""

    table: Table | None = None
    plan: Plan | None = None
    hints: Hints | None = None  # that state the plan
    points: float = 0
    data: Dataset | None = None
    error: InputError | None = None
    offers: Sequence[Offer] = ()
    richer: Offer | None = None  # of the offers, if the sets that were taken are only a sliver
    remedy: Offer | None = None  # of the fault


def choose(table: Table, hints: Hints) -> Outcome:
    given = given_plan(table, hints)
    if (plan := stated_plan(table, given, hints)) is None:
        ignored = frozenset(map(table.column, hints.ignore))
        return _guess(Survey(table, given, ignored, names_its_sets(given, hints)), hints)
    explaining.note("The keywords say who belongs to what and when, so nothing is guessed.")
    others = [replace(plan, end_inclusive=not plan.end_inclusive)] if plan.end else []
    others = others if hints.end_inclusive is None else []
    exact = hints_of(table, plan, hints)
    return _taken(Outcome(table, plan, exact, Sign.STATED_FORM.points), hints, others)


def verdicts(survey: Survey) -> list[Proposal]:
    """Every reading that obeys what is said, with its signs, best first."""
    given = survey.given
    forms = (record for record in RECORDS if obeys(Plan(record.form), given))
    proposals = chain.from_iterable(p(survey) for p in dict.fromkeys(r.propose for r in forms))
    found = [judged(proposal, survey) for proposal in proposals if survey.admits(proposal.plan)]
    return sorted(found, key=lambda verdict: -verdict.points)


def _guess(survey: Survey, hints: Hints) -> Outcome:
    table = survey.table
    check_header(table)
    if not (found := verdicts(survey)):
        return Outcome(table, survey.given, hints, -_PLAUSIBLE, error=_unreadable(survey))
    explaining.weigh((record_of(v.plan).statement(v.plan), v.signs) for v in found)
    best, *others = found
    rivals = [v for v in others if v.points > best.points - _CLEAR_LEAD]
    rivals = [v for v in rivals if not agree(v.plan, best.plan)]
    settled = hints.about_columns() and _is_settled(survey.given, best.plan)
    doubt = "" if settled else best.doubt or ("It can be read in several ways." if rivals else "")
    guessed = best.plan if doubt else _with_codes(survey, best.plan)
    exact = hints_of(table, guessed, hints)
    outcome = Outcome(table, plan_of(table, exact), exact, best.points)
    candidates = list(_candidates(best, rivals, others))
    if doubt:
        fuller = {v.plan: v.variants[0] for v in found if _has_options(v)}
        every = [*candidates, *(verdict.plan for verdict in others if best.doubt)]
        plans = map(_coarser, [*(fuller.get(plan, plan) for plan in candidates), *every])
        choices = tried(table, hints, dict.fromkeys(plans), MOST_CHOICES)
        # A rival that cannot be read, or that gives the same, is none. A fault of the best is told.
        sure = all(each.sign is Sign.SEVERAL_SETS for each in best.signs if each.sign.doubtful)
        faulty = sure and not tried(table, hints, (v.plan for v in (best, *rivals)), 1)
        if not faulty and (len(choices) > 1 or (choices and best.doubt)):
            plan, question = next(iter(choices)), AmbiguousError(doubt, list(choices.values()))
            return replace(outcome, plan=plan, hints=hints_of(table, plan, hints), error=question)
    others_first = dict.fromkeys(map(_coarser, [guessed, *candidates]))
    return _taken(outcome, hints, [plan for plan in others_first if plan != guessed])


def _taken(outcome: Outcome, source: Hints, others: Sequence[Plan]) -> Outcome:
    table, plan, hints = outcome.table, outcome.plan, outcome.hints
    assert table is not None and plan and hints
    try:
        built = build(table, plan, hints)
    except InputError as error:
        choices = tried(table, source, others, MOST_CHOICES)
        return replace(outcome, error=error, offers=list(choices.values()))
    data, small = built.data, len(table) <= _MOST_TRIED_ROWS
    offers = tried(table, source, others, MOST_OFFERS, (plan, data)) if small else {}
    richer = next((each for other, each in offers.items() if _is_richer(other, plan)), None)
    found = list(offers.values())
    if rule := built.other_rule:
        sentence = data.sentence.replace(RULE_WORDS[data.weight_rule], RULE_WORDS[rule])
        label = f"Weights {RULE_WORDS[rule]}"
        found.insert(0, offer(replace(hints, weight_rule=rule), label, sentence))
    return replace(outcome, data=data, offers=found, richer=richer)


def _has_options(verdict: Proposal) -> bool:
    """Whether it passes over lists or a tick-all question, for a yes/no column or two."""
    other = next(iter(verdict.variants), None)
    ticked = other and any(profile.kind(c) == "list" or profile.is_option(c) for c in other.sets)
    return bool(other and ticked and _is_richer(other, verdict.plan))


def _is_richer(other: Plan, plan: Plan) -> bool:
    """Whether it has several times the sets of a plan with hardly any, of the same rows."""
    if plan.sets or plan.expand or plan.rules or plan.across or len(plan.headed) > _MOST_THIN_SETS:
        return False
    named = [c for c in (*other.sets, *other.expand) if not set(plan.columns()) & {c}]
    count = sum(len(profile.categories(column)) or column.distinct for column in named)
    return agree(other, plan) and len(plan.headed) < count - 1 <= _MOST_RICH_SETS


def _is_settled(given: Plan, plan: Plan) -> bool:
    """Whether the user has said what a row is. Then the reader's doubts are beside the point."""
    made_up = plan.rules != given.rules or (plan.threshold is None) != (given.threshold is None)
    who = given.elements or given.sets or given.count or not plan.elements
    how = given.form or given.has_sets or given.time or given.start or given.event or given.count
    return bool(who and how and not made_up)


def _with_codes(survey: Survey, plan: Plan) -> Plan:
    """A table made for this program keeps the codes that it starts with. Names are offered."""
    label = plan.label
    if not label or survey.given.labels or len(plan.labels) > 1:
        return plan
    key, first = plan.elements[0], survey.open[0]
    chosen = headers.word(label) in lexicon.NAME and profile.is_numeric(key)
    is_key = not profile.is_numeric(key) or headers.says(key, lexicon.IDENTIFIER | lexicon.ELEMENT)
    plain = not any(column.original for column in (*plan.headed, *plan.sets))
    leads = key is first or (first in plan.time and key is survey.open[1])
    keeps = leads and is_key and plain and not chosen and not profile.is_row_counter(key)
    made_for_it = keeps and rows.is_plain(plan) and plan.threshold is None
    return replace(plan, labels=()) if made_for_it else plan


def _coarser(plan: Plan) -> Plan:
    """Of year, month and day, the year alone, where each day has only a few rows."""
    moment = plan.moment
    fine = moment and (is_scattered(moment) or moment.distinct > MAX_TIMESTAMPS)
    return replace(plan, time=plan.time[:1]) if fine and plan.sets and not plan.every else plan


def _candidates(best: Proposal, rivals: list[Proposal], others: list[Proposal]) -> Iterator[Plan]:
    """A reading that is another story comes before one that only has other sets."""
    stories = [best.plan]
    for verdict in (v for v in others if v.points > best.points - _PLAUSIBLE):
        fresh = not any(agree(verdict.plan, plan) for plan in stories)
        other = not verdict.plan.by_row and verdict.plan.form is not best.plan.form
        if fresh and (verdict in rivals or other or (verdict.plan.elements and not verdict.doubt)):
            stories.append(verdict.plan)
    near = [v for v in rivals if v.plan in stories]
    sound, variants = [v.plan for v in near if not v.doubt], best.variants
    doubted = [v.plan for v in near if v.doubt]
    first = [best.plan, *sound, *doubted[:1], *variants[:1], *doubted[1:], *variants[1:2]]
    yield from dict.fromkeys([*first, *stories, *variants])


def _unreadable(survey: Survey) -> InputError:
    given = survey.given
    fitting = [r.form for r in RECORDS if obeys(Plan(r.form), given)]
    if given.form or not any(form.by_row for form in fitting):
        if not fitting:
            return InputError("No form of table has a use for all these roles. Leave one out.")
        return InputError(
            f"To be read as {fitting[0].title}, it needs {fitting[0].needs}. Choose those that "
            "are lacking, or another form."
        )
    rest = survey.open[0 if given.elements else 1 :]
    return InputError(
        f"{sets.no_sets(rest).reason} Give each set a column of 1 and 0, with commas, semicolons "
        "or tabs between cells, or make a set of each value of a column."
    )
