"""Controls that derive from declared options, and the way between their values and keywords."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import dash_bootstrap_components as dbc
from dash.development.base_component import Component

from dashboard import ids
from dashboard.widgets.controls import Id, choice, field, number, slider, switch
from layout_engine.model.kinds import Choice, Number, Switch, Text
from layout_engine.model.options import Option


def option_control(option: Option, id: Id | None = None) -> Component:
    """The control for an option. A kind without one of its own is typed as its flag is."""
    id, label, help_line = id or ids.option(option.name), option.label, option.help
    match option.kind:
        case Switch() if option.default is not None:
            return switch(id, label, option.default, help_line)
        case Switch():
            return choice(id, label, {"": _unset(option), "yes": "Yes", "no": "No"}, help_line)
        case Choice(labels=labels):
            unset = {"": _unset(option)} if option.default is None else {}
            return choice(id, label, {**unset, **labels}, help_line, option.default)
        case Number(least=least, most=most, step=step) if step and option.default is not None:
            return slider(id, label, option.default, most, help_line, step, least)
        case Number():
            unset_text = option.unset if option.default is None else f"{option.default:g}"
            return number(id, label, unset_text, help_line)
        case Text():
            return field(label, dbc.Input(id=id, placeholder=option.unset), help_line)
    lines = dbc.Textarea(id=id, rows=1, placeholder=option.kind.metavar)
    return field(label, lines, help_line)


def by_section(options: Iterable[Option]) -> dict[str, list[Option]]:
    """The options under their headings, in the order in which they were declared."""
    sections: dict[str, list[Option]] = {}
    for option in options:
        sections.setdefault(option.section or "Options", []).append(option)
    return sections


def as_keywords(values: ids.Keywords, options: Mapping[str, Option]) -> ids.Keywords:
    """The keywords that the values of derived controls stand for."""
    return {
        n: _keyword(options[n], value) if n in options else value for n, value in values.items()
    }


def as_shown(option: Option, value: object) -> object:
    """What the option's derived control holds for a keyword's value."""
    match option.kind:
        case Switch() if option.default is None:
            return "yes" if value else "no"
        case Switch() | Choice() | Number() | Text():
            return value
    return "\n".join(option.kind.written(value))


def _keyword(option: Option, value: object) -> object:
    if not isinstance(value, str) or isinstance(option.kind, Choice | Number):
        return value
    if isinstance(option.kind, Switch):
        return value == "yes"
    lines = [line.strip() for line in value.splitlines() if line.strip()]
    return option.kind.parsed(option.label, lines) if lines else None


def _unset(option: Option) -> str:
    text = option.unset or "automatic"
    return text[0].upper() + text[1:]
