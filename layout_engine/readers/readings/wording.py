"""A reading in words: a sentence that says what was understood, and a short label."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.wording import counted, listed
from layout_engine.readers.forms.long_table import members_delimiter
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.wide import has_answers
from layout_engine.readers.tables.column import Column
from layout_engine.readers.time.steps import step_words

_MOST_NAMED = 3  # columns in one list
_LONGEST_NAME = 40  # letters


def quoted(name: str) -> str:
    half = _LONGEST_NAME // 2
    return f"“{name if len(name) <= _LONGEST_NAME else f'{name[:half]}…{name[-half:]}'}”"


def _name(column: Column | None) -> str:
    return "" if column is None else quoted(column.name) if column.name else column.key


def _names(columns: Sequence[Column]) -> str:
    return listed([_name(column) for column in columns], _MOST_NAMED)


def _who(plan: Plan) -> str:
    shown = (plan.label,) if plan.label else plan.elements
    if not shown:
        return "one unnamed element"
    titled = shown[0].name and not shown[0].name.endswith(":")  # "Year:" is about the other headers
    return f"one {_names(shown)}" if titled else f"one element, named in column {shown[0].position}"


def _sets(plan: Plan) -> str:
    """What the sets are, such as 'the values of "Status"'."""
    parts = [f"the values of {_names(named)}" for named in [(*plan.sets, *plan.expand)] if named]
    if plan.headed and plan.form != "wide":
        parts.append(_names(plan.headed))
    if plan.rules:
        parts.append(listed([quoted(rule.name) for rule in plan.rules], _MOST_NAMED))
    return ", with ".join(parts)


def _statement(plan: Plan) -> str:
    who, sets = _who(plan), _sets(plan)
    at = f" at one {_names(plan.time)}" if plan.time else ""
    lone = len(plan.headed) + len(plan.rules) == 1 and not (plan.sets or plan.expand)
    those = f"; the {'set is' if lone else 'sets are'} {sets}" if sets else ""
    over = "" if plan.threshold is None else f", where a cell is more than {plan.threshold:g}"
    if plan.form == "spells":
        inside = f" in one {_names(plan.sets)}" if len(plan.sets) == 1 else ""
        lasting = " until its next row" if plan.end_inclusive is False else " on"
        to = f" {'to' if plan.end_inclusive else 'until just before'} {_name(plan.end)}"
        span = f"from {_name(plan.start)}{to if plan.end else lasting}"
        return f"Each row is a spell of {who}{inside}, {span}{'' if inside else those}"
    if plan.form == "dates":
        left = f", and left at {_name(plan.end)}" if plan.end else ""
        return f"Each row is {who}, with the time at which it joined {sets}{left}"
    if plan.form == "events":
        return _about_events(plan, who, at) + those
    if plan.form == "wide":
        return _about_wide(plan, who) + over + those
    if plan.form == "counts":
        how = (
            "at least these sets (inclusive)"
            if plan.inclusive
            else "exactly these sets (exclusive)"
        )
        where = _name(plan.count) or _names(plan.tallies)
        return f"Each row counts, in {where}, those who are in {how}{at}"
    if plan.form == "columns":
        return f"Each column lists the members of a set{at}"
    if members_delimiter(plan):
        return f"Each row lists, in {_names(plan.elements)}, the members{at}{those}"
    if plan.transpose:
        return f"Each row is a set{at}, and each other column an element{over}"
    if not sets:
        return f"Each row is {who} that is a member{at}"
    return f"Each row is {who}{at}{those}{over}"


def _about_events(plan: Plan, who: str, at: str) -> str:
    if plan.event:
        return f"Each row is {who} joining or leaving{at}, as {_name(plan.event)} says"
    sides = ((plan.start, "joins"), (plan.end, "leaves"))
    if plan.elements:
        moves = listed([f"{verb} {_name(column)}" for column, verb in sides if column])
        return f"Each row is {who} that {moves}{at}"
    moves = listed([f"who {verb} ({_name(column)})" for column, verb in sides if column])
    return f"Each row says {moves}{at}"


def _about_wide(plan: Plan, who: str) -> str:
    across = f"each column from {_name(plan.headed[0])} to {_name(plan.headed[-1])}"
    if plan.transpose:
        return f"Each row is one {_names(plan.time)}, and {across} an element"
    if not plan.elements:
        return f"The cells list members, and {across} is a timestamp"
    plain = not plan.rules and plan.threshold is None and not has_answers(plan.headed)
    return f"Each row is {who}, and {across} a timestamp{' that holds its set' * plain}"


def sentence(plan: Plan, sizes: str) -> str:
    return f"{_statement(plan)}: {sizes}." if sizes else f"{_statement(plan)}."


def sizes(sets: Sequence[str], frames: Sequence[Frame], population: int | None = None) -> str:
    """Such as "193 elements, 4 sets and 26 timestamps"."""
    groups = [group for frame in frames for group in frame.groups]
    if population is not None:
        elements = counted(population, "element")
    elif any(group.count for group in groups):
        most = int(np.max([frame.size for frame in frames]))
        elements = ("up to " if len(frames) > 1 else "") + counted(most, "element")
    else:
        named = set().union(*(g.elements for g in groups), *(frame.outside for frame in frames))
        elements = counted(len(named), "element")
    timed = [counted(len(frames), "timestamp")] if any(f.timestamp for f in frames) else []
    return listed([elements, counted(len(sets), "set"), *timed])


def about(data: Dataset) -> str:
    """The sentence for a source that has only one reading."""
    return f"It is read as {data.form}: {sizes(data.sets, data.frames)}."


def label(plan: Plan, beside: Plan | None) -> str:
    """A few words for what sets this reading apart."""
    if beside and plan.every != beside.every and plan.every:
        return step_words(plan.every).capitalize()
    if beside and plan.form == beside.form and _sets(plan) == _sets(beside):
        if plan.label and plan.label is not beside.label:
            return f"Names from {_name(plan.label)}"
        if plan.end_inclusive != beside.end_inclusive:
            return "Ends belong to spells" if plan.end_inclusive else "Ends hand over"
    if plan.form == "counts":
        return "Inclusive counts" if plan.inclusive else "Exclusive counts"
    if plan.transpose:
        return "Elements across"
    kinds = {"wide": "Time across", "dates": "Dates of joining", "columns": "Columns of members"}
    if plan.threshold is not None:
        return f"Cells above {plan.threshold:g}"
    if plan.form in kinds and not plan.rules:
        return kinds[plan.form]
    made = [*(c.key for c in (*plan.sets, *plan.expand)), *(rule.name for rule in plan.rules)]
    made += [c.key for c in plan.headed if plan.form != "wide"]
    what = f"Sets from {listed([quoted(name) for name in made], 2)}" if made else "One set"
    lead = {"spells": "Spells: ", "events": "A log: "}.get(plan.form, "")
    return lead + what[0].lower() + what[1:] if lead else what
