"""From the controls to a request for a layout, and from a run back to the controls."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NotRequired, TypedDict

from dash import ALL, ClientsideFunction, Dash, Input, Output, State, dcc, no_update
from dash.development.base_component import Component

from dashboard import ids
from dashboard.panels import focus, layout, per_view
from dashboard.runs.orders import run_options
from dashboard.widgets.controls import collect
from dashboard.widgets.options import as_keywords, as_shown
from layout_engine.readers.examples import catalogue

FIRST_DATASET = "europe"
_ASKED = "layout-asked"
_OPENED = "layout-opened"  # the run, written when another one comes on the screen
_FOLLOWED = "layout-followed"  # what that run makes of the controls
_OPTIONS = {"kind": "option", "name": ALL}


class Asked(TypedDict):
    dataset: str | None
    view: str
    fresh: bool  # another dataset than before
    nonce: str
    carried: NotRequired[ids.Keywords]  # those that act at once, and are in no panel's form


def stores() -> list[Component]:
    return [dcc.Store(id=_ASKED), dcc.Store(id=_OPENED), dcc.Store(id=_FOLLOWED)]


def make_request(
    asked: Asked, controls: Sequence[ids.ControlId], values: Sequence[object]
) -> ids.RequestData:
    """Another dataset opens with no focus of the user's, and an example in its own view."""
    dataset, view = asked["dataset"] or FIRST_DATASET, asked["view"]
    if asked["fresh"] and dataset in catalogue():
        view = catalogue()[dataset].view
    of_data = () if asked["fresh"] else (*focus.defaults(view), *focus.CHOOSER)
    counted = {*per_view.option_defaults(view), *of_data}
    kept = [v if c["name"] in counted else None for c, v in zip(controls, values, strict=True)]
    options = {**as_keywords(collect(controls, kept), run_options()), "view": view}
    options |= {k: v for k, v in asked.get("carried", {}).items() if v is not None}
    return {"dataset": dataset, "options": options, "nonce": asked["nonce"]}


def control_values(run: ids.RunData, controls: Sequence[ids.ControlId]) -> list[object]:
    """What the controls must show for a run's options. Those of other views stay as they are."""
    options = _with_times_listed(run)["options"]
    defaults = focus.defaults(options["view"]) | per_view.option_defaults(options["view"])

    def value(name: str) -> object:
        outer, _, inner = name.rpartition(".")
        chosen = ((options.get(outer) or {}) if outer else options).get(inner)
        if chosen is None:
            return defaults[name]
        return chosen if outer or name in focus.LISTS else as_shown(run_options()[name], chosen)

    return [value(c["name"]) if c["name"] in defaults else no_update for c in controls]


def _properties(run: ids.RunData, controls: Sequence[ids.ControlId]) -> list[object]:
    """Each control's id with the properties that it is to get."""
    properties: list[object] = [
        (store, {"data": run["options"].get(name)}) for name, store in focus.CHOOSER.items()
    ]
    for control, value in zip(controls, control_values(run, controls), strict=True):
        if value is not no_update:
            # A dropdown forgets the values that it does not offer.
            offered = {"options": value or []} if control["name"] in focus.LISTS else {}
            properties.append((control, {**offered, "value": value}))
    return properties


def _with_times_listed(run: ids.RunData) -> ids.RunData:
    """One control serves both `timestamp` and `timestamps`."""
    options = run["options"]
    if "timestamp" not in options:
        return run
    return {**run, "options": {**options, "timestamps": [options["timestamp"]]}}


def register(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("recteuler", "ask"),
        Output(_ASKED, "data"),
        Input(ids.DATASET, "value"),
        Input(ids.VIEW, "value"),
        Input(layout.RUN_BUTTON, "n_clicks"),
        Input(focus.APPLY, "n_clicks"),
    )
    app.clientside_callback(
        ClientsideFunction("recteuler", "follow"), Output(_OPENED, "data"), Input(ids.RUN, "data")
    )

    @app.callback(
        Output(ids.REQUEST, "data", allow_duplicate=True),
        Input(_ASKED, "data"),
        State(_OPTIONS, "id"),
        State(_OPTIONS, "value"),
        *(State(store, "data") for store in focus.CHOOSER.values()),
        prevent_initial_call=True,
    )
    def request(
        asked: Asked, controls: list[ids.ControlId], values: list[object], *chosen: object
    ) -> ids.RequestData:
        stored: list[ids.ControlId] = [{"kind": "option", "name": n} for n in focus.CHOOSER]
        return make_request(asked, [*controls, *stored], [*values, *chosen])

    app.clientside_callback(
        ClientsideFunction("recteuler", "noteControls"),
        Input(_OPTIONS, "value"),
        *(Input(store, "data") for store in focus.CHOOSER.values()),
    )
    app.clientside_callback(
        ClientsideFunction("recteuler", "setControls"),
        Input(_FOLLOWED, "data"),
        prevent_initial_call=True,
    )

    @app.callback(
        Output(_FOLLOWED, "data"),
        Output(focus.SOURCE, "data"),
        Input(_OPENED, "data"),
        State(_OPTIONS, "id"),
        prevent_initial_call=True,
    )
    def follow(run: ids.RunData, controls: list[ids.ControlId]) -> tuple[object, ids.RunData]:
        return {"run": run["id"], "controls": _properties(run, controls)}, run
