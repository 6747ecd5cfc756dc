"""Labelled controls with a line of help, and the reading of their values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from dashboard.ids import ControlId, ControlValue, Keywords

Id = str | dict[str, str]
_FINE_STEP = 0.01  # a slider's box rounds what is typed to its step


def field(label: str, control: Component, help_line: str = "") -> Component:
    """A control inside its label, which names it for screen readers whatever its id."""
    named = html.Label([html.Span(label, className="field-name"), control])
    return html.Div([named, _help(help_line)], className="field")


def switch(id: Id, label: str, value: bool, help_line: str = "") -> Component:
    return html.Div(
        [dbc.Switch(id=id, label=label, value=value), _help(help_line)], className="field"
    )


def slider(
    id: Id,
    label: str,
    value: float,
    most: float,
    help_line: str = "",
    step: float = 0.05,
    least: float = 0,
) -> Component:
    step = min(step, _FINE_STEP) if step < 1 else step
    control = dcc.Slider(id=id, min=least, max=most, step=step, value=value, marks=None)
    return field(label, control, help_line)


def choice(
    id: Id, label: str, choices: Mapping[str, str], help_line: str = "", value: str | None = None
) -> Component:
    """A select of {value: text} that starts at `value`, or else at the first."""
    options = [{"value": key, "label": text} for key, text in choices.items()]
    first = value or next(iter(choices))
    # For the value "", the select shows its placeholder.
    select = dbc.Select(id=id, options=options, value=first, placeholder=choices.get("", ""))
    return field(label, select, help_line)


def number(id: Id, label: str, placeholder: str, help_line: str = "") -> Component:
    """A number that may be left empty. The engine checks it, so that a bad one gets a message."""
    control = dbc.Input(id=id, type="number", step="any", placeholder=placeholder)
    return field(label, control, help_line)


def section(title: str, *children: Any) -> Component:
    return html.Section([html.H2(title), *children], className="panel-section")


def for_views(views: Iterable[str], *children: Component) -> Component:
    """Controls that the page shows only in these views."""
    return html.Div(list(children), **marks({"data-views": " ".join(views)}))


def needing(need: str | None, child: Component, class_name: str | None = None) -> Component:
    """Controls that the page shows only if the data has this, such as "names"."""
    return html.Div(child, className=class_name, **marks({"data-needs": need} if need else {}))


def defaults_of(tree: Iterable[object], kind: str) -> Iterator[tuple[str, ControlValue]]:
    """The name and first value of each control of a kind."""
    for node in tree:
        if isinstance(node, Component):
            name = getattr(node, "id", None)
            if isinstance(name, dict) and name.get("kind") == kind:
                yield name["name"], getattr(node, "value", None)
            children = getattr(node, "children", None)
            yield from defaults_of(children if isinstance(children, list) else [children], kind)


def marks(attributes: Mapping[str, object]) -> Mapping[str, Any]:
    """The data-* and aria-* attributes of a component, which its signature does not list."""
    return attributes


def collect(control_ids: Sequence[ControlId], values: Sequence[object]) -> Keywords:
    """The controls' values by name, without the empty ones. A dotted name nests."""
    collected: Keywords = {}
    for control, value in zip(control_ids, values, strict=True):
        if value not in (None, "", [], {}):
            outer, _, name = control["name"].rpartition(".")
            (collected.setdefault(outer, {}) if outer else collected)[name] = value
    return collected


def _help(line: str) -> Component | None:
    return html.P(line, className="field-help") if line else None
