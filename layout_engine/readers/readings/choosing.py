"""The best reading of a table is taken if it is a clear winner. Otherwise the user is asked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import AmbiguousError, InputError
from layout_engine.model.reading import Offer
from layout_engine.readers.forms.building import build, content_of
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.hints import FORMS, Hints
from layout_engine.readers.readings import sets, wording
from layout_engine.readers.readings.across import propose_member_columns, propose_wide
from layout_engine.readers.readings.judge import Verdict, agree, judged
from layout_engine.readers.readings.logs import propose_events
from layout_engine.readers.readings.rows import propose_rows
from layout_engine.readers.readings.spans import propose_dates, propose_spells
from layout_engine.readers.readings.survey import Survey
from layout_engine.readers.readings.tallies import propose_counts
from layout_engine.readers.tables import headers, profile
from layout_engine.readers.tables.table import Table
from layout_engine.readers.time.steps import TooFineError

MOST_CHOICES = 3  # in a question
MOST_OFFERS = 5  # beside a reading that is taken

_CLEAR_LEAD = 1.5  # points
_PLAUSIBLE = 6  # points behind the best
_MOST_TRIED = 10  # other readings that are built, to see that they work
_MOST_COUNTED_CELLS = 300_000  # in a table whose other readings are built unasked
_PROPOSERS = (
    propose_rows,
    propose_member_columns,
    propose_wide,
    propose_spells,
    propose_dates,
    propose_events,
    propose_counts,
)
_NEEDS = {
    "long": "a column of the names of sets",
    "lists": "a column of the names of sets",
    "spells": "a start column and an element column",
    "dates": "a column of dates for each set",
    "wide": "a column for each timestamp",
    "snapshots": "a time column and an element column",
    "events": "a time column, and an event column or columns of who is added and removed",
    "counts": "a count column, and columns that say which sets each row counts",
}


@dataclass(frozen=True, slots=True)
class Outcome:
    """A dataset, or else a question or a fault. `plan` is the best reading even then."""

    table: Table | None = None
    plan: Plan | None = None
    hints: Hints | None = None  # that give the plan again
    points: float = 0
    data: Dataset | None = None
    error: InputError | None = None
    offers: Sequence[Offer] = ()


def verdicts(table: Table, hints: Hints) -> tuple[Survey, list[Verdict]]:
    """Every reading that obeys the hints, best first."""
    survey = Survey(table, Plan.given(table, hints), frozenset(map(table.column, hints.ignore)))
    proposals = chain.from_iterable(propose(survey) for propose in _PROPOSERS)
    found = [judged(p, survey) for p in proposals if _obeys(p.plan, survey.given)]
    return survey, sorted(found, key=lambda verdict: -verdict.points)


def _obeys(plan: Plan, given: Plan) -> bool:
    uses = {
        "time": plan.form not in ("spells", "dates"),
        "start": plan.form in ("spells", "events"),
        "end": plan.form in ("spells", "events", "dates"),
        "event": plan.form == "events",
        "count": plan.form == "counts",
        "inclusive": plan.form == "counts",
        "transpose": plan.form in ("matrix", "wide"),
        "label": bool(plan.elements),
        "sets": plan.form not in ("matrix", "columns", "dates"),
    }
    unused = any(getattr(given, role) and not used for role, used in uses.items())
    return not unused and given.form in ("", plan.form)


def choose(table: Table, hints: Hints) -> Outcome:
    survey, found = verdicts(table, hints)
    if not found:
        return Outcome(table, survey.given, hints, -_PLAUSIBLE, error=_unreadable(survey))
    best, *others = found
    rivals = [v for v in others if v.points > best.points - _CLEAR_LEAD]
    rivals = [v for v in rivals if not agree(v.plan, best.plan)]
    settled = hints.about_columns() and _is_complete(survey.given, best.plan)
    doubt = "" if settled else best.doubt or ("It can be read in several ways." if rivals else "")
    plan = best.plan if doubt else _with_codes(survey, best.plan)
    outcome = Outcome(table, plan, exact_hints(table, plan, hints)[0], best.points)
    candidates = list(_candidates(best, rivals, others))
    if doubt:
        beside = _Offers(table, hints, None).of(candidates, MOST_CHOICES)
        # A rival that cannot be read, or that gives the same, is none.
        if len(beside) > 1 or (beside and best.doubt):
            return replace(outcome, error=AmbiguousError(f"{doubt} Choose a reading:", beside))
    offers = _Offers(table, hints, plan)
    candidates = [other for other in candidates if other != plan]
    try:
        data = build(table, plan, content := content_of(table, plan, hints.missing))
    except InputError as error:
        if isinstance(error, TooFineError):
            candidates = [replace(plan, every=error.every)] * bool(error.every)
        beside = offers.of(candidates, MOST_CHOICES)
        lead = f"{error.problem} Or choose a reading:" if beside else error.problem
        return replace(outcome, error=InputError(lead, beside))
    small = len(table) * len(table.columns) <= _MOST_COUNTED_CELLS
    data = replace(
        data,
        sentence=wording.sentence(plan, wording.sizes(data.sets, data.frames, content.population)),
    )
    return replace(outcome, data=data, offers=offers.of(candidates, MOST_OFFERS, small, data))


def _is_complete(given: Plan, plan: Plan) -> bool:
    """Whether the user has said what a row is. Then the reader's doubts are beside the point."""
    made_up = plan.rules != given.rules or (plan.threshold is None) != (given.threshold is None)
    who = given.elements or given.sets or given.count or not plan.elements
    how = given.form or given.has_sets or given.time or given.start or given.event or given.count
    return bool(who and how and not made_up)


def _with_codes(survey: Survey, plan: Plan) -> Plan:
    """A table made for this program keeps the codes that it starts with. Names are offered."""
    if plan.label is None or survey.given.label or plan.form not in ("matrix", "long", "lists"):
        return plan
    key, first = plan.elements[0], survey.open[0]
    chosen = headers.word(plan.label) in headers.NAME and profile.is_numeric(key)
    told = not profile.is_numeric(key) or headers.says(key, headers.IDENTIFIER | headers.ELEMENT)
    plain = not any(column.original for column in (*plan.headed, *plan.sets))
    leads = key is first or (first in plan.time and key is survey.open[1])
    keeps = leads and told and plain and not chosen and not profile.is_row_counter(key)
    return replace(plan, label=None) if keeps and plan.threshold is None else plan


def _candidates(best: Verdict, rivals: list[Verdict], others: list[Verdict]) -> Iterator[Plan]:
    """A reading that is another story comes before one that only has other sets."""
    plausible = [v for v in others if v.points > best.points - _PLAUSIBLE]
    stories: list[Plan] = [best.plan]
    for verdict in plausible:
        fresh = not any(agree(verdict.plan, plan) for plan in stories)
        other = verdict.plan.form not in ("matrix", "long", "lists", "snapshots", best.plan.form)
        if fresh and (verdict in rivals or other or not verdict.doubt):
            stories.append(verdict.plan)
    near = [v for v in rivals if v.plan in stories]
    sound, variants = [v.plan for v in near if not v.doubt], best.variants
    doubted = [v.plan for v in near if v.doubt]
    first = [best.plan, *sound, *doubted[:1], *variants[:1], *doubted[1:], *variants[1:2]]
    yield from dict.fromkeys([*first, *stories, *variants])


@dataclass(frozen=True, slots=True)
class _Offers:
    table: Table
    hints: Hints
    beside: Plan | None

    def of(
        self, plans: Iterable[Plan], most: int, tried: bool = True, taken: Dataset | None = None
    ) -> list[Offer]:
        """Those that can be read, and that give something new."""
        offers: list[Offer] = []
        seen = [tuple(taken.frames)] if taken else []
        for plan in islice(plans, _MOST_TRIED):
            sizes = ""
            if tried:
                try:
                    content = content_of(self.table, plan, self.hints.missing)
                except InputError:
                    continue
                if (frames := tuple(content.frames)) in seen or not any(f.groups for f in frames):
                    continue
                seen.append(frames)
                sizes = wording.sizes(content.sets, frames, content.population)
            exact, wins = exact_hints(self.table, plan, self.hints)
            if not wins:
                continue
            offers.append(
                offer(exact, wording.label(plan, self.beside), wording.sentence(plan, sizes))
            )
            if len(offers) == most:
                break
        return offers


def offer(hints: Hints, label: str, sentence: str) -> Offer:
    return {
        "keywords": hints.keywords(),
        "label": label,
        "sentence": sentence,
        "flags": hints.flags(),
    }


def exact_hints(table: Table, plan: Plan, source: Hints) -> tuple[Hints, bool]:
    """The fewest keywords with which this very reading wins, and whether any do."""
    hints, used = plan.hints(source), set(plan.columns())
    unused = [c for c in table.columns if c not in used and c.key not in source.ignore]
    answers = [column for column in unused if profile.is_set_like(column)]
    timeless = not plan.time and plan.form in ("matrix", "long", "lists", "snapshots", "columns")
    attempts = [
        replace(hints, ignore=(*source.ignore, *(column.key for column in left_out)))
        for left_out in ([], answers, unused)
    ]
    attempts += [replace(attempts[-1], static=True)] if timeless else []
    for attempt in attempts:
        found = verdicts(table, attempt)[1]
        if found and replace(found[0].plan, static=plan.static) == plan:
            return attempt, True
    return attempt, False


def _unreadable(survey: Survey) -> InputError:
    given = survey.given
    form = given.form or ("spells" if given.start or given.end else "events" if given.event else "")
    if form in _NEEDS:
        return InputError(
            f"To be read as {FORMS[form]}, it needs {_NEEDS[form]}. Set those that are lacking, "
            "or another form."
        )
    rest = survey.open[0 if given.elements else 1 :]
    return InputError(
        f"{sets.no_sets(rest)} Give each set a column of 1 and 0, with commas, semicolons or tabs "
        "between cells, or expand a column into a set for each value."
    )
