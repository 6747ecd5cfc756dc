"""The Data panel: which sets, groups and timestamps are drawn. Each control is a focus keyword."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import TypedDict

import dash_bootstrap_components as dbc
from dash import ClientsideFunction, Dash, Input, NoUpdate, Output, State, dcc, html, no_update
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from dashboard import ids, runs
from dashboard.derivation import SECTION, Derivation
from dashboard.panels import attributes
from dashboard.panels.layout import offered
from dashboard.runs.orders import OPENING
from dashboard.views import family_of
from dashboard.widgets.controls import Id, defaults_of, field, for_views, needing, section
from dashboard.widgets.forms import submit_button
from dashboard.widgets.options import by_section, option_control
from layout_engine import InputError
from layout_engine.model.focus.narrowing import members_over_time, merged
from layout_engine.model.focus.options import Focus
from layout_engine.model.kinds import Number
from layout_engine.model.options import Option
from layout_engine.views.registry import VIEWS

APPLY = "focus-apply"
SOURCE = "focus-source"  # a store of the dataset that the controls are about
CHOOSER = {"sets": "focus-sets", "merge": "focus-merge"}  # keyword -> its store
LISTS = ("timestamps", "elements", "where")  # the keywords whose control is a dropdown
_ELSEWHERE = ("timestamp", "merge", "weighted", "weight_column")  # a timestamp is a list of one
_LAST = ("timestamps", "unit")  # in their sections
_OUTLINE = "focus-outline"
_SECTIONS = (SECTION, "Sets", "Time", "Groups")  # these come first
_TITLES = {"Data": "Fitting and elements"}  # the whole panel is called Data
# What the data must have for a section or a control
_NEEDS = {"Time": "times", "elements": "names", SECTION: "attributes", "unit": "weights"}


class Outline(TypedDict):
    """What there is to choose from. assets/shell/chooser.mjs is its reader."""

    dataset: str
    sets: list[tuple[str, float]]  # each with its mean number of members, after merging
    timestamps: list[str]
    names: bool  # whether the data names its elements


def panel() -> list[Component]:
    sections = by_section(_options().values())
    titles = [*_SECTIONS, *(title for title in sections if title not in _SECTIONS)]
    body = [
        needing(
            _NEEDS.get(title), section(_TITLES.get(title, title), *map(_control, sections[title]))
        )
        for title in titles
    ]
    return [
        html.Div(body, className="panel-body"),
        html.Footer(submit_button(APPLY, "Apply")),
        *(dcc.Store(id=name) for name in (SOURCE, _OUTLINE, *CHOOSER.values())),
    ]


@cache
def _options() -> dict[str, Option]:
    """The top bar has the choice of weights, and the chooser of sets has `merge`."""
    declared = {**Derivation.declarations(), **Focus.declarations()}.items()
    opening = {n: replace(o, default=OPENING.get(n, o.default)) for n, o in declared}
    # The limits that are left empty are chosen by `fit`.
    opening |= {n: replace(o, unset="automatic") for n, o in declared if isinstance(o.kind, Number)}
    opening["cards"] = replace(opening["cards"], help="Their members' names, or their number.")
    opening |= {name: replace(opening[name], section=SECTION) for name in attributes.BY_COLUMN}
    order = sorted(opening, key=lambda name: name in _LAST)
    return {name: opening[name] for name in order if name not in _ELSEWHERE}


@cache
def defaults(view: str) -> dict[str, ids.ControlValue]:
    """The controls that do something in the view, each with the value that it starts with."""
    idle = family_of(view).IDLE_OPTIONS
    return {name: value for name, value in defaults_of(panel(), "option") if name not in idle}


def _control(option: Option) -> Component:
    views = [view for view in VIEWS if option.name not in family_of(view).IDLE_OPTIONS]
    control = _CONTROLS.get(option.name, option_control)(option, ids.option(option.name))
    return needing(_NEEDS.get(option.name), for_views(views, control), f"focus-{option.name}")


def _chooser(_option: Option, _id: Id) -> Component:
    return html.Div(id="set-chooser")


def _end_of_range(option: Option, id: Id) -> Component:
    select = dbc.Select(id=id, value="", placeholder=option.unset.capitalize())
    return field(option.label, select)


def _ends(option: Option, timestamps: Sequence[str]) -> list[dict[str, str]]:
    unset = {"value": "", "label": option.unset.capitalize()}
    return [unset, *({"value": time, "label": time} for time in timestamps if time)]


def _list(option: Option, id: Id) -> Component:
    control = dcc.Dropdown(id=id, multi=True, placeholder=f"All {option.name}", maxHeight=420)
    return field(option.label, control, f"{option.help} Type to find any.")


_CONTROLS: dict[str, Callable[[Option, Id], Component]] = {
    "sets": _chooser,
    "since": _end_of_range,
    "until": _end_of_range,
    "timestamps": _list,
    "elements": _list,
    "where": attributes.where_control,
    **dict.fromkeys(attributes.BY_COLUMN, attributes.column_control),
}


@runs.heavy("Listing the sets", brief=True, unless=runs.small_dataset)
def outline(dataset_id: str, where: object, merge: object) -> Outline:
    data = runs.dataset(dataset_id)
    named = data
    with suppress(InputError):  # the run is refused for it, with the reason
        named = runs.data(dataset_id, {"where": where})
    with suppress(InputError):
        named = merged(named, Focus.among({"merge": merge}).merge or {})
    sizes = members_over_time(named)
    return {
        "dataset": dataset_id,
        "sets": [(name, sizes[name] / len(data.frames)) for name in named.sets],
        "timestamps": list(data.timestamps),
        "names": not data.only_counts,
    }


@runs.heavy("Looking for names", brief=True, unless=runs.small_dataset)
def _elements(dataset_id: str, chosen: list[str] | None, typed: str | None) -> list[str]:
    return offered(runs.dataset(dataset_id).elements, chosen, typed)


def register(app: Dash) -> None:
    stores = [Input(name, "data") for name in (_OUTLINE, *CHOOSER.values())]
    app.clientside_callback(ClientsideFunction("recteuler", "showSets"), *stores)
    times, elements = ids.option("timestamps"), ids.option("elements")
    unset = {name: _options()[name].unset.capitalize() for name in attributes.BY_COLUMN}
    attributes.register(app, SOURCE, unset)

    @app.callback(
        Output(_OUTLINE, "data"),
        Output(ids.option("since"), "options"),
        Output(ids.option("until"), "options"),
        Output(times, "options", allow_duplicate=True),
        Input(ids.PANEL, "data"),
        Input(SOURCE, "data"),
        Input(CHOOSER["merge"], "data"),
        prevent_initial_call=True,
    )
    def list_choices(
        opened: str | None, source: ids.RunData | None, merge: object
    ) -> tuple[object, ...]:
        """Only while the panel is open, as it takes the whole dataset."""
        if opened != "data" or not source or not source["dataset"]:
            raise PreventUpdate
        found = outline(source["dataset"], source["options"].get("where"), merge)
        ends = (_ends(_options()[end], found["timestamps"]) for end in ("since", "until"))
        return found, *ends, found["timestamps"]

    @app.callback(
        Output(elements, "options", allow_duplicate=True),
        Input(_OUTLINE, "data"),
        Input(elements, "search_value"),
        State(elements, "value"),
        prevent_initial_call=True,
    )
    def offer_elements(
        found: Outline | None, typed: str | None, chosen: list[str] | None
    ) -> list[str] | NoUpdate:
        return _elements(found["dataset"], chosen, typed) if found else no_update
