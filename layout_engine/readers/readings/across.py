"""Readings in which the headers are timestamps, or name the sets whose members they head."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum
from itertools import pairwise

import numpy as np

from layout_engine.readers import lexicon
from layout_engine.readers.forms.form import Form
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.wide import cells_of, dated_header, has_answers
from layout_engine.readers.readings import sets
from layout_engine.readers.readings.signs import Evidence, Sign, Strength
from layout_engine.readers.readings.survey import Proposal, Survey, is_scattered, says_set
from layout_engine.readers.tables import headers, lists, profile, relations
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.headers import word
from layout_engine.readers.tables.relations import Key
from layout_engine.readers.tables.rules import ANY_CELL
from layout_engine.readers.time.order import is_time_like, pattern

_LEAST_DISTINCT = 0.8  # share of distinct values in a column of members
_MOST_PAIRED_ROWS = 4  # of full columns with nothing in common, that are taken for members
_LEAST_STAYING = 0.15  # share of the elements that keep their value from one column to the next
_NOT_STEPS = frozenset({*lexicon.TIME, "start", "end", "s", "h", "w", "q", "z"})
_NUMBERED = re.compile(r"(?:\d|[ _][IVX]{1,4})$")
_QUESTION = re.compile(r"[QS]\d+(?:[._]\d{1,2})*", re.I)  # or a sample, as likely as a quarter
_LEAST_SERIES = 4  # numbered steps, such as wk1 to wk4, that are as plain as dates


class HeaderKind(IntEnum):
    """How plainly the headers of some columns are timestamps."""

    NAMES = -1  # only their cells are alike
    UNCLEAR = 0  # they are numbered, or only the form says so
    STEPS = 1
    DATES = 2


def propose_wide(survey: Survey) -> Iterator[Proposal]:
    given = survey.given
    if given.transpose is not False:
        yield from _with_time_down(survey)
    if given.time or given.transpose:
        return
    columns, kind = (given.across, HeaderKind.DATES) if given.across else timed_columns(survey)
    if len(columns) < (1 if given.form else 2) or not cells_of(*columns).distinct:
        return
    base, cells = replace(given, form=Form.WIDE, across=columns), cells_of(*columns)
    rest = replace(survey, ignored=survey.ignored | set(columns))
    counts = (c for c in rest.open if word(c) in lexicon.COUNT and profile.kind(c) == "count")
    count = given.count or (None if any(map(profile.is_text, rest.open)) else next(counts, None))
    for identity in [replace(given, count=count)] if count else rest.identities:
        plan = replace(identity, form=Form.WIDE, across=columns)
        counted = count and kind >= HeaderKind.STEPS
        signs = [Sign.COUNTS(count, strength=Strength.COUNTED_PATHS)] if counted else []
        yield from (found.with_signs(*signs) for found in _with_cells(survey, plan, kind))
    listed = profile.is_text(cells) and not has_answers(columns)
    if kind is not HeaderKind.UNCLEAR and listed and not (given.elements or count):
        texts = [column for column in survey.free(base) if profile.is_text(column)]
        if not texts and not given.sets and (given.form or all(map(_lists_members, columns))):
            doubt = [] if given.form else [Sign.TIMES_OR_SETS()]
            yield Proposal(base, [Sign.DATED_HEADERS(), Sign.CELLS_STAY(), *doubt])
        elif given.sets or (texts and lists.holds_lists(cells)):
            plan = replace(base, sets=given.sets or (texts[0],))
            yield Proposal(plan, [Sign.DATED_HEADERS(strength=Strength.LISTS_UNDER_DATES)])


def _lists_members(column: Column) -> bool:
    return column.distinct >= _LEAST_DISTINCT * column.filled


def timed_columns(survey: Survey) -> tuple[Key, HeaderKind]:
    """The columns that may be timestamps, and what their headers are."""
    named = [column for column in survey.open if column.name]
    if len(dated := tuple(c for c in named if dated_header(c))) > 1:
        return _without_amounts(dated), HeaderKind.DATES
    timed = (c for c in named if is_time_like(c.name) or _names_a_step(c))
    steps = tuple(
        column for column in timed if word(column) not in _NOT_STEPS or _names_a_step(column)
    )
    patterns = Counter(pattern(c.name) for c in named if "#" in pattern(c.name))
    commonest = [each for each, count in patterns.most_common(1) if count > 1]
    numbered = tuple(column for column in named if pattern(column.name) in commonest)
    if len(steps) > 1 and len(steps) >= len(numbered):
        questions = all(_QUESTION.fullmatch(column.name) for column in steps)
        return steps, HeaderKind.UNCLEAR if questions else HeaderKind.STEPS
    if numbered:
        bare = all(column.name.isdecimal() for column in numbered)
        return numbered, HeaderKind.STEPS if bare else HeaderKind.UNCLEAR
    rest = [c for c in survey.open if c not in survey.leading or survey.given.elements]
    if survey.given.form:
        return tuple(rest), HeaderKind.UNCLEAR
    few = [column for column in rest if 0 < column.distinct <= profile.MOST_CATEGORIES]
    texts = [column for column in few if profile.is_text(column)]
    return tuple(texts) if _share_values(texts) else (), HeaderKind.NAMES


def _names_a_step(column: Column) -> bool:
    """Such as "Term 2" and "Phase III"."""
    return headers.says_time(column) and _NUMBERED.search(column.name) is not None


def measures(columns: Key) -> list[Key]:
    """Those of status_2001, and those of score_2001."""
    stems: dict[str, list[Column]] = {}
    for column in columns:
        stems.setdefault((dated_header(column) or "_")[0], []).append(column)
    return list(map(tuple, stems.values()))


def _without_amounts(columns: Key) -> Key:
    """A status can make sets by itself. Under years, so can no scale beside it."""
    scale = profile.is_mostly_numeric if ": " in columns[0].name else _are_amounts
    amounts = {c for each in measures(columns) if scale(cells_of(*each)) for c in each}
    return tuple(column for column in columns if column not in amounts) or columns


def _share_values(columns: list[Column]) -> bool:
    each = sum(column.distinct for column in columns)
    return len(columns) > 1 and cells_of(*columns).distinct <= 0.7 * each


def _with_cells(survey: Survey, plan: Plan, kind: HeaderKind) -> Iterator[Proposal]:
    columns, cells = plan.across, cells_of(*plan.across)
    dates, steps = kind is HeaderKind.DATES, kind is HeaderKind.STEPS
    header = Sign.DATED_HEADERS() if dates else Sign.STEP_HEADERS(strength=steps)
    if any(rule.over_cells for rule in plan.rules):
        yield Proposal(plan, [Sign.DATED_HEADERS()])
    elif has_answers(columns) or plan.threshold is not None:
        repeats = bool(plan.element and relations.distinct(plan.element) < len(plan.element))
        named = sorted(survey.categories(plan), key=lambda column: not says_set(column))
        plan = replace(plan, sets=plan.sets or tuple(named[:repeats]))
        others = sum(profile.kind(column) == "yes/no" for column in survey.free(plan))
        stems = {found[0] for column in columns if (found := dated_header(column))}
        bare = dates and stems == {""} and others < len(columns)
        unsure = Strength.DATED_STEM if dates and len(stems) == 1 else Strength.LOOSE_HEADERS
        sure = 1 if bare or (repeats and (dates or steps)) else unsure
        left_out = Sign.OTHER_ANSWERS(strength=bool(others and not bare))
        yield Proposal(plan, [Sign.DATED_HEADERS(strength=sure), left_out])
    elif _are_amounts(cells) and (dates or steps):
        series = len(columns) >= _LEAST_SERIES and len({pattern(c.name) for c in columns}) == 1
        ranks = steps and cells.filled < len(cells)  # as in a chart, where to be listed counts
        made = [replace(plan, rules=(sets.median_rule(cells, ANY_CELL),))]
        zeros = np.nanmin(profile.numbers(cells)) == 0
        made.insert(0 if zeros or ranks else 1, replace(plan, threshold=0))
        few_steps = Sign.STEP_HEADERS(strength=Strength.STEPS_OF_AMOUNTS)
        header = Sign.DATED_HEADERS() if dates or series else few_steps
        yield Proposal(made[0], [header, Sign.NEEDS_RULE()], made[1:])
    elif not profile.is_dated(cells) and not _are_amounts(cells):
        yield _with_categories(plan, header, kind)


def _with_categories(plan: Plan, header: Evidence, kind: HeaderKind) -> Proposal:
    cells, staying = cells_of(*plan.across), _staying(plan.across)
    persists = staying >= float(np.sum((cells.counts[1:] / cells.filled) ** 2)) + _LEAST_STAYING
    strengths = {HeaderKind.STEPS: Strength.STAYING_OVER_STEPS, HeaderKind.UNCLEAR: 1 + persists}
    stays = strengths.get(kind, 0) * (staying >= _LEAST_STAYING)
    signs, coded = [header, Sign.CELLS_STAY(strength=stays)], profile.is_numeric(cells)
    many = cells.distinct > min(profile.MOST_CATEGORIES, max(6, 0.6 * cells.filled))
    if many and not lists.holds_lists(cells):
        signs.append(Sign.MANY_SETS(f"{cells.distinct:,}"))
    if coded:
        signs.append(Sign.MAYBE_CODES() if kind is HeaderKind.DATES else Sign.NEEDS_RULE())
    if kind is HeaderKind.UNCLEAR and not persists:
        signs.append(Sign.TIMES_OR_SETS())
    variants = [replace(plan, threshold=0)] * coded
    if Proposal(plan, signs).doubt and kind is not HeaderKind.DATES and not plan.sets:
        variants.append(replace(plan, form=Form.MATRIX, across=(), expand=plan.across))
    return Proposal(plan, signs, variants)


def _are_amounts(cells: Column) -> bool:
    many = cells.distinct > 12 or 2 * cells.distinct > cells.filled
    return profile.is_numeric(cells) and not profile.is_dated(cells) and many


def _staying(columns: Key) -> float:
    """The share of the filled cells that are like the one to their left."""
    codes = cells_of(*columns).codes.reshape(len(columns), -1)
    same = sum(np.count_nonzero((a == b) & (b > 0)) for a, b in pairwise(codes))
    return same / max(1, int(np.count_nonzero(codes[1:])))


def _with_time_down(survey: Survey) -> Iterator[Proposal]:
    """year,Avalor,Brinia: a row for each timestamp, and a column for each element."""
    given = survey.given
    for time in survey.plain_times(given) if not given.elements else ():
        plan = replace(given, form=Form.WIDE, time=time, transpose=True)
        columns = tuple(column for column in survey.free(plan) if column.distinct)
        if given.form and given.transpose and columns:
            yield Proposal(replace(plan, across=columns), [Sign.STATED_FORM()])
        elif len(columns) > 1 and relations.distinct(*time) == len(time[0]) > 1:
            if has_answers(columns):
                strength: float = 1 if len(time[0]) <= 3 * len(columns) else Strength.REVERSED
            elif profile.kind(cells_of(*columns)) == "category" and _share_values(list(columns)):
                strength = Strength.SHARED_CATEGORIES
            else:
                continue
            if profile.has_time_values(time[0]):
                yield Proposal(replace(plan, across=columns), [Sign.TIME_DOWN(strength=strength)])


def propose_member_columns(survey: Survey) -> Iterator[Proposal]:
    given = survey.given
    if given.elements or (given.has_sets and not given.form):
        return
    timed = (c for c in survey.open if len(word(c)) > 1 and word(c) in lexicon.TIME)
    dated = (c for c in survey.open if profile.is_dated(c))
    repeating = (c for c in (*timed, *dated) if c.filled == len(c) and len(survey.open) > 2)
    time = given.time or (() if given.static else tuple(filter(None, [next(repeating, None)])))
    plan = replace(given, form=Form.COLUMNS, time=time)
    rest = (column for column in survey.free(plan) if not profile.is_bare_counter(column))
    plan = replace(plan, headed=given.headed or tuple(rest))
    if plan.headed and (signs := [Sign.STATED_FORM()] if given.form else _as_members(plan)):
        moment = None if given.form else plan.moment
        if moment and (is_scattered(moment) or moment.distinct == len(moment)):
            signs = [Sign.MEMBER_COLUMNS(strength=Strength.MEMBERS_BY_TIME), Sign.MAYBE_MEMBERS()]
        yield Proposal(plan, signs)


def _as_members(plan: Plan) -> list[Evidence] | None:
    """Whether each column lists the members of the set that heads it."""
    filled = [column for column in plan.headed if column.distinct]
    if not filled or not all(column.name for column in plan.headed):
        return None
    first, *others = filled
    if word(first) in lexicon.ELEMENT or any(word(c) in lexicon.SET | lexicon.NAME for c in filled):
        return None
    if any(profile.kind(column) == "number" for column in filled):
        return None
    if not others:
        listed = lists.holds_lists(first) and plan.time
        if len(plan.headed) > 1 or listed:
            return None
        repeats = _distinct_share(first, plan) < _LEAST_DISTINCT / 2
        return [
            Sign.MEMBER_COLUMNS(strength=Strength.LONE_COLUMN),
            *[Sign.MAYBE_MEMBERS()] * repeats,
        ]
    if any(profile.is_set_like(c) and c.distinct < c.filled for c in filled):
        return None
    if any(map(profile.is_dated, filled)) != all(map(profile.is_dated, filled)):
        return None
    if 1 < sum(bool(dated_header(column)) for column in filled) < len(filled):
        return None
    shares = [_distinct_share(column, plan) for column in filled]
    if max(shares) < _LEAST_DISTINCT and first.codes[-1]:
        return None
    if not profile.is_numeric(first) and any(map(profile.is_numeric, others)):
        return None
    # Full columns with nothing in common are a long table as soon as one name repeats.
    names, paired = set(first.values), all(column.filled == len(column) for column in filled)
    doubt = [Sign.MAYBE_MEMBERS()] * (paired and len(first) > _MOST_PAIRED_ROWS)
    if any(not names.isdisjoint(column.values) for column in others):
        many = 2 * sum(share >= _LEAST_DISTINCT for share in shares) > len(filled)
        signs = [Sign.MEMBER_COLUMNS(), Sign.SHARED_MEMBERS(), *doubt * profile.is_numeric(first)]
        return signs if many or not first.codes[-1] else None
    if lists.holds_lists(first) or any(
        profile.is_set_like(c) or lists.list_delimiter(c) for c in others
    ):
        return None
    if min(shares) < (1 if paired else _LEAST_DISTINCT):
        return None
    return [Sign.MEMBER_COLUMNS(), *doubt]


def _distinct_share(column: Column, plan: Plan) -> float:
    if plan.moment is None:
        return column.distinct / column.filled
    rows = relations.first_rows(column, plan.moment)
    return int(np.count_nonzero(column.codes[rows])) / column.filled
