"""A reading in words: a sentence that says what was understood, and a short label."""

from __future__ import annotations

from collections.abc import Sequence

from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import counted, listed
from layout_engine.readers.forms.long_table import members_delimiter
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.subjects import has_own_dates
from layout_engine.readers.forms.wide import has_answers
from layout_engine.readers.tables import headers
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.headers import quoted as quoted
from layout_engine.readers.time.steps import step_words

_MOST_NAMED = 3  # columns in one list


def _name(column: Column | None) -> str:
    return "" if column is None else quoted(column.name) if column.name else column.key


def _names(columns: Sequence[Column], most: int = _MOST_NAMED) -> str:
    return listed([_name(column) for column in columns], most)


def _who(plan: Plan) -> str:
    shown = plan.labels or plan.elements
    if not shown or not shown[0].position:
        return "one unnamed element"
    titled = shown[0].name and not shown[0].name.endswith(":")  # "Year:" is about the other headers
    return f"one {_names(shown)}" if titled else f"one element, named in column {shown[0].position}"


def _at(plan: Plan) -> str:
    return f" at one {_names(plan.time)}" if plan.time else ""


def _options(plan: Plan) -> str:
    """Of one tick-all question."""
    asked = {headers.question(c) * (c.distinct <= 1) for c in (*plan.sets, *plan.expand)}
    return (
        f"the options of {quoted(*asked)}"
        if len(plan.sets) > len(asked) == 1 and all(asked)
        else ""
    )


def _sets(plan: Plan) -> str:
    """Such as '; the sets are the values of "Status"'."""
    named, rules = (*plan.sets, *plan.expand), [quoted(rule.name) for rule in plan.rules]
    parts = [_options(plan) or f"the values of {_names(named)}"] * bool(named)
    parts += filter(None, [_names(plan.headed), listed(rules, _MOST_NAMED)])
    lone = len(plan.headed) + len(rules) == 1 and not (named or "{" in "".join(rules))
    return f"; the {'set is' if lone else 'sets are'} {', with '.join(parts)}" if parts else ""


def _members(plan: Plan) -> str:
    """What makes a member, where that is not plain."""
    if plan.threshold is not None:
        return f", where {_name(plan.flag) or 'a cell'} is more than {plan.threshold:g}"
    if plan.count_as_no:
        return f", with {listed(list(map(quoted, plan.count_as_no)), _MOST_NAMED)} as no"
    return f", where {_name(plan.flag)} says yes" if plan.flag else ""


def of_rows(plan: Plan) -> str:
    step = ""
    if plan.time and plan.every and plan.every != "change":
        kept = "each one's last row" if has_own_dates(plan) else "the last snapshot"
        step = f"; {step_words(plan.every)} takes {kept}"
    if members_delimiter(plan):
        return (
            f"Each row lists, in {_names(plan.elements)}, the members{_at(plan)}{_sets(plan)}{step}"
        )
    if plan.transpose:
        return f"Each row is a set{_at(plan)}, and each other column an element{_members(plan)}"
    member = "" if plan.has_sets else " that is a member"
    return f"Each row is {_who(plan)}{member}{_at(plan)}{_sets(plan)}{_members(plan)}{step}"


def of_columns(plan: Plan) -> str:
    return f"Each column lists the members of a set{_at(plan)}"


def of_spells(plan: Plan) -> str:
    alone = len(plan.sets) == 1 and not (plan.headed or plan.expand or plan.rules)
    inside, sets = (f" in one {_names(plan.sets)}", "") if alone else ("", _sets(plan))
    lasting = " until its next row" if plan.end_inclusive is False else " on"
    to = f" {'to' if plan.end_inclusive else 'until just before'} {_name(plan.end)}"
    span = f"from {_name(plan.start)}{to if plan.end else lasting}"
    return f"Each row is a spell of {_who(plan)}{inside}, {span}{sets}"


def of_dates(plan: Plan) -> str:
    left = f", and left at {_name(plan.end)}" if plan.end else ""
    return f"Each row is {_who(plan)}, with the time at which it joined {_names(plan.headed)}{left}"


def of_events(plan: Plan) -> str:
    if plan.event:
        says = f", as {_name(plan.event)} says{_sets(plan)}"
        return f"Each row is {_who(plan)} joining or leaving{_at(plan)}{says}"
    sides = [(_name(c), verb) for c, verb in ((plan.start, "joins"), (plan.end, "leaves")) if c]
    if plan.elements:
        moves = f"is {_who(plan)} that {listed([f'{verb} {name}' for name, verb in sides])}"
    else:
        moves = f"says {listed([f'who {verb} ({name})' for name, verb in sides])}"
    return f"Each row {moves}{_at(plan)}{_sets(plan)}"


def of_wide(plan: Plan) -> str:
    across = f"each column from {_name(plan.across[0])} to {_name(plan.across[-1])}"
    rest = _members(plan) + _sets(plan)
    if plan.transpose:
        return f"Each row is one {_names(plan.time)}, and {across} an element{rest}"
    if not (plan.elements or plan.count):
        return f"The cells list members, and {across} is a timestamp{rest}"
    who = f"as many elements as {_name(plan.count)} says" if plan.count else _who(plan)
    plain = not plan.rules and plan.threshold is None and not has_answers(plan.across)
    return f"Each row is {who}, and {across} a timestamp{' that holds its set' * plain}{rest}"


def of_counts(plan: Plan) -> str:
    how = "at least these sets (inclusive)" if plan.inclusive else "exactly these sets (exclusive)"
    where = _name(plan.count) or _names(plan.across)
    return f"Each row counts, in {where}, those who are in {how}{_at(plan)}"


def sizes(data: Dataset, population: int | None = None) -> str:
    """Such as "193 countries, 4 sets and 26 timestamps"."""
    if population is None and data.only_counts:
        most = counted(max(frame.size for frame in data.frames), data.noun)
        elements = f"up to {most}" if len(data.frames) > 1 else most
    else:
        elements = counted(data.element_count if population is None else population, data.noun)
    timed = [counted(len(data.frames), "timestamp")] * any(data.timestamps)
    return listed([elements, counted(len(data.sets), "set"), *timed])


def about(data: Dataset) -> str:
    """The sentence for a source that has only one reading."""
    return f"It is read as {data.form}: {sizes(data)}."


def label(plan: Plan, beside: Plan, form: str = "") -> str:
    """A few words for what sets this reading apart from the other. `form` is its form's label."""
    if plan.every and plan.every != beside.every:
        return step_words(plan.every).capitalize()
    made = [*(c.key for c in (*plan.sets, *plan.expand, *plan.headed))]
    made += (rule.name for rule in plan.rules)
    what = (
        f"sets from {listed(list(map(quoted, made)), 2)}" if made else "one set" * (not plan.across)
    )
    what = _options(plan) or what
    differences = {
        form.lower(): plan.form is not beside.form or plan is beside,
        "elements across": plan.transpose,
        f"cells above {plan.threshold or 0:g}": plan.threshold is not None,
        f"only where {_name(plan.flag)}": plan.flag and plan.flag is not beside.flag,
        what: not plan.transpose and (_sets(plan) != _sets(beside) or plan is beside),
        f"names from {_names(plan.labels or plan.elements, 2)}": _who(plan) != _who(beside)
        and plan.elements,
        f"by {_names(plan.time, 2)}" if plan.time else "no time": plan.by_row
        and (plan.time != beside.time or not beside.by_row),
        "ends belong to spells" if plan.end_inclusive else "ends hand over": plan.end
        and plan.end is beside.end
        and plan.end_inclusive != beside.end_inclusive,
        "inclusive" if plan.inclusive else "exclusive": plan.inclusive is not None,
    }
    words = ", ".join(text for text, differs in differences.items() if text and differs)
    words = words or what or form
    return words[:1].upper() + words[1:]
