"""A dataset gets its weights, its attributes, and the gaps in the values that its rules ask for."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.wording import counted
from layout_engine.readers.forms.frames import Content, Frames
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.hints import Hints
from layout_engine.readers.large.progress import Stage, reached
from layout_engine.readers.limits import MOST_NAMED_ROWS
from layout_engine.readers.tables import profile
from layout_engine.readers.tables.column import Column, Mask
from layout_engine.readers.tables.conditions import named_column
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import quote
from layout_engine.readers.values.gathering import Attributes, Rows
from layout_engine.readers.values.weights import ONCE, SUM, currency, weights_of

RULE_WORDS = {SUM: "summed over its rows", ONCE: "taken once"}


@dataclass(frozen=True, slots=True)
class Valued:
    data: Dataset
    other_rule: str = ""  # of the weights, if it can be followed too


def with_values(data: Dataset, table: Table, plan: Plan, content: Content, hints: Hints) -> Valued:
    reached(Stage.VALUES)
    if where := (hints.where or "").strip():
        data = replace(
            data, where=where, sentence=f"{data.sentence} Only rows where {where} count."
        )
    if len(table) > MOST_NAMED_ROWS:
        data = replace(data, source_rows=len(table))
    weight = _weight_column(table, hints)
    frames = content.frames
    if not (isinstance(frames, Frames) and frames.sources and content.names) or plan.count:
        if weight:
            raise _weightless(weight, of_counts=bool(plan.count) or data.only_counts)
        return Valued(data)
    rows = Rows(frames.sources, len(frames.times))
    attributes = Attributes(rows, {column.key: column for column in _described(table, plan)})
    gaps = _gaps(table, plan, frames, rows)
    data = replace(data, notices=(*_about_gaps(gaps, frames), *data.notices))
    if not (weight or attributes):
        return Valued(data)
    if weight is None:
        return Valued(replace(data, frames=frames.with_values(None, attributes, gaps)))
    weights = weights_of(weight, table, rows, hints.weight_rule, hints.missing)
    reached(Stage.VALUES, 0.7)
    weighed = replace(
        data,
        frames=frames.with_values(weights.values, attributes, gaps),
        weight_column=weight.key,
        weight_rule=weights.rule,
        unit=hints.unit or currency(weight),
        notices=(*weights.notices, *data.notices),
        sentence=f"{data.sentence} Each weighs its “{weight.key}”, {RULE_WORDS[weights.rule]}.",
    )
    return Valued(weighed, weights.other_rule)


def _weight_column(table: Table, hints: Hints) -> Column | None:
    if hints.weight_column:
        lead = f"The weights are to be {quote(hints.weight_column)}, but"
        return named_column(hints.weight_column, table, lead)
    if hints.weight_rule:
        raise InputError("A rule for the weights is given, but no weights. Choose their column.")
    return None


def _weightless(weight: Column, of_counts: bool) -> InputError:
    if of_counts:
        return InputError(
            f"Each row counts several elements, so the {weight.label} could be the weight of each "
            "or of all. To size the groups by it, make it the column of the counts instead."
        )
    return InputError(
        f"The {weight.label} cannot be the weights, since no row is about one element alone. "
        "Give a row to each element, or leave the weights out."
    )


def _described(table: Table, plan: Plan) -> list[Column]:
    """The columns that make no sets and no time, and those that rules compare."""
    compared = {c for rule in plan.rules for c in rule.columns if c not in rule.fields}
    used = set(plan.columns()) - compared
    unused = (column for column in table.columns if column not in used and column.distinct)
    return [column for column in unused if not profile.is_bare_counter(column)]


def _gaps(table: Table, plan: Plan, frames: Frames, rows: Rows) -> dict[str, Mask]:
    """For each set of a rule, the entries that are not in it because a value is missing."""
    found = {}
    for rule in plan.rules:
        if not rule.over_cells and any(c.filled < len(c) for c in rule.columns):
            for name, unknown in rule.gaps(table).items():
                if (entries := rows.any(unknown) & ~_members(frames, name)).any():
                    found[name] = entries
    return found


def _members(frames: Frames, name: str) -> Mask:
    return np.array([name in sets for sets in frames.combinations.sets])[frames.combinations.codes]


def _about_gaps(gaps: dict[str, Mask], frames: Frames) -> list[str]:
    """Counts those who were members at the timestamp before."""
    if not gaps:
        return []
    keys = frames.elements.codes.astype(np.int64) * (len(frames) + 1) + frames.times
    lost = {
        name: np.flatnonzero(gap)[np.isin(keys[gap] - 1, keys[_members(frames, name)])]
        for name, gap in gaps.items()
    }
    if not (count := sum(map(len, lost.values()))):
        return []
    name, entry = next((name, entries[0]) for name, entries in lost.items() if len(entries))
    return [
        f"A missing value takes a member out of its set in {counted(count, 'case')}, as "
        f"{quote(frames.elements[entry])} out of {quote(name)} at "
        f"{frames.timestamps[frames.times[entry]]}. Such a member may not have left."
    ]
