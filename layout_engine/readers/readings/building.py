"""A table and its reading become a dataset, by the reader of its form."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import ELEMENT, noun_of
from layout_engine.readers import lexicon
from layout_engine.readers.collect import last_remarks
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.subjects import attributes
from layout_engine.readers.hints import Hints
from layout_engine.readers.limits import MOST_NAMED_ROWS
from layout_engine.readers.readings import wording
from layout_engine.readers.readings.registry import record_of
from layout_engine.readers.tables import headers, profile
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.table import Table
from layout_engine.readers.tables.tidying import about_gaps
from layout_engine.readers.text.cells import listing
from layout_engine.readers.values.adding import Valued, with_values


def build(table: Table, plan: Plan, hints: Hints, trial: bool = False) -> Valued:
    """A `trial` fails where the reading would, but leaves out attributes and notices."""
    record, used = record_of(plan), dict.fromkeys(plan.columns())
    # A marker among names is a name, and one among events is a sign.
    valued = [column for column in used if column not in (*plan.elements, plan.event)]
    gaps = about_gaps(table, plan.elements, valued, hints.missing)
    content = record.build(table, plan)
    data = Dataset(
        sets=tuple(content.sets),
        frames=tuple(content.frames),
        name=table.name,
        form=(content.form or record.form.title) + content.detail,
        noun=noun_of(hints.noun) if hints.noun else _noun(plan),
        universe=hints.universe,
    )
    sizes = wording.sizes(data, content.population)
    data = replace(data, sentence=f"{record.statement(plan)}: {sizes}.")
    if trial:
        return with_values(data, table, plan, content, hints) if plan.aside else Valued(data)
    rest = [c for c in table.columns if c not in used and not profile.is_bare_counter(c)]
    names = content.names
    notices = [
        *last_remarks(content.sets, names.values if names else (), content.frames),
        *content.notices,
        *gaps,
        *(notice for column in _compared(plan) for notice in profile.about_separators(column)),
        *table.notices,
        *_about_left_out(
            [column for column in rest if column not in plan.aside], plan, bool(names)
        ),
    ]
    described = [*(plan.elements if plan.labels else ()), *rest]
    known = attributes(names, described) if names and len(table) <= MOST_NAMED_ROWS else {}
    data = replace(data, notices=tuple(notices), element_attributes=known)
    return with_values(data, table, plan, content, hints)


def _noun(plan: Plan) -> str:
    """The header of the elements, where that is a plain noun, such as country or customer_id."""
    named = () if plan.transpose else (*plan.elements, *plan.labels)
    nouns = (noun_of(headers.subject(column)) for column in named if headers.subject(column))
    return next((noun for noun in nouns if noun.partition("/")[0] in lexicon.NOUNS), ELEMENT)


def _compared(plan: Plan) -> Sequence[Column]:
    ruled = [column for rule in plan.rules for column in rule.columns]
    return list(dict.fromkeys([*ruled, *((*plan.headed, *plan.across)[:1] * bool(plan.threshold))]))


def _about_left_out(columns: Sequence[Column], plan: Plan, kept: bool) -> list[str]:
    if not columns:
        return []
    notice = f"These columns are left out: {listing([column.key for column in columns])}."
    if len(columns) == 1:
        notice = f"The {columns[0].label} is left out."
    if kept:
        notice += (
            " It is kept as an attribute." if len(columns) == 1 else " They are kept as attributes."
        )
    timed = (c for c in columns if headers.says_time(c) or profile.has_time_values(c))
    if plan.by_row and not plan.time and (time := next(timed, None)):
        notice += f" The {time.label} is not taken for time; make it the time column if it is."
    flags = (c for c in columns if headers.word(c) in lexicon.FLAG and profile.kind(c) == "yes/no")
    if plan.by_row and plan.sets and not plan.flag and (flag := next(flags, None)):
        notice += f" Every row is a membership, whatever {flag.label} says."
    return [notice]
