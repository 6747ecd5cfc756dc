"""Labelled controls with a line of help, and the reading of their values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

Id = str | dict[str, str]


def field(label: str, control: Component, help_line: str = "") -> Component:
    """A control inside its label, which names it for screen readers whatever its id."""
    named = html.Label([html.Span(label, className="field-name"), control])
    return html.Div([named, _help(help_line)], className="field")


def switch(id: Id, label: str, value: bool, help_line: str = "") -> Component:
    return html.Div(
        [dbc.Switch(id=id, label=label, value=value), _help(help_line)], className="field"
    )


def slider(
    id: Id, label: str, value: float, most: float, help_line: str = "", step: float = 0.05
) -> Component:
    control = dcc.Slider(id=id, min=0, max=most, step=step, value=value, marks=None)
    return field(label, control, help_line)


def choice(id: Id, label: str, choices: Mapping[str, str], help_line: str = "") -> Component:
    """A select of {value: text} that starts at the first."""
    options = [{"value": value, "label": text} for value, text in choices.items()]
    return field(label, dbc.Select(id=id, options=options, value=next(iter(choices))), help_line)


def number(id: Id, label: str, placeholder: str, help_line: str = "") -> Component:
    """A number that may be left empty. The engine checks it, so that a bad one gets a message."""
    control = dbc.Input(id=id, type="number", step="any", placeholder=placeholder)
    return field(label, control, help_line)


def section(title: str, *children: Any) -> Component:
    return html.Section([html.H2(title), *children], className="panel-section")


def collect(control_ids: Sequence[Mapping[str, str]], values: Sequence[Any]) -> dict[str, Any]:
    """The controls' values by name, without the empty ones. A dotted name nests."""
    collected: dict[str, Any] = {}
    for control, value in zip(control_ids, values, strict=True):
        if value not in (None, "", []):
            outer, _, name = control["name"].rpartition(".")
            (collected.setdefault(outer, {}) if outer else collected)[name] = value
    return collected


def _help(line: str) -> Component | None:
    return html.P(line, className="field-help") if line else None
