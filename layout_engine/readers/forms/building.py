"""A table and its reading become a dataset, by the reader of its form."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from layout_engine.model.dataset import Dataset
from layout_engine.readers.collect import last_remarks
from layout_engine.readers.forms.counts import read_counts
from layout_engine.readers.forms.events import read_events
from layout_engine.readers.forms.frames import Content
from layout_engine.readers.forms.long_table import read_long, read_member_columns
from layout_engine.readers.forms.matrix import read_matrix
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.spells import read_dates, read_spells
from layout_engine.readers.forms.subjects import attributes
from layout_engine.readers.forms.wide import read_wide
from layout_engine.readers.hints import FORMS
from layout_engine.readers.tables import headers, profile
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.table import Table
from layout_engine.readers.tables.tidying import about_gaps
from layout_engine.readers.text.cells import listing

_READERS: dict[str, Callable[[Table, Plan], Content]] = {
    "matrix": read_matrix,
    "long": read_long,
    "lists": read_long,
    "snapshots": read_long,
    "columns": read_member_columns,
    "spells": read_spells,
    "dates": read_dates,
    "wide": read_wide,
    "events": read_events,
    "counts": read_counts,
}


def content_of(table: Table, plan: Plan, missing: Collection[str] | None) -> Content:
    # A marker among names is a name, and one among events is a sign.
    valued = [c for c in dict.fromkeys(plan.columns()) if c not in (*plan.elements, plan.event)]
    gaps = about_gaps(table, plan.elements, valued, missing)
    content = _READERS[plan.form](table, plan)
    return replace(content, notices=[*content.notices, *gaps])


def build(table: Table, plan: Plan, content: Content) -> Dataset:
    used = dict.fromkeys(plan.columns())
    rest = [c for c in table.columns if c not in used and not profile.is_bare_counter(c)]
    names = content.names
    notices = [
        *last_remarks(content.sets, names.values if names else (), content.frames),
        *content.notices,
        *(_about_commas(c) for c in _compared(plan) if profile.has_doubtful_commas(c)),
        *table.notices,
        *_about_left_out(rest, plan),
    ]
    described = [*(plan.elements if plan.label else ()), *rest]
    return Dataset(
        sets=tuple(content.sets),
        frames=tuple(content.frames),
        name=table.name,
        form=FORMS[content.form or plan.form] + content.detail,
        notices=tuple(notices),
        element_attributes=attributes(names, described) if names else {},
    )


def _compared(plan: Plan) -> Sequence[Column]:
    ruled = [rule.column for rule in plan.rules if rule.column]
    return list(dict.fromkeys([*ruled, *(plan.headed[:1] if plan.threshold else ())]))


def _about_commas(column: Column) -> str:
    return f"The commas in {column.label} are read as separating thousands, not decimals."


def _about_left_out(columns: Sequence[Column], plan: Plan) -> list[str]:
    if not columns:
        return []
    notice = f"These columns are left out: {listing([column.key for column in columns])}."
    if len(columns) == 1:
        notice = f"The {columns[0].label} is left out."
    timeless = not plan.time and plan.form in ("matrix", "long", "lists")
    timed = (c for c in columns if headers.says_time(c) or profile.has_time_values(c))
    if timeless and (time := next(timed, None)):
        notice += f" The {time.label} is not taken for time; make it the time column if it is."
    return [notice]
