"""The columns that the reading did not use: as weights, as a filter, as colours and as panels."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypedDict

import dash_bootstrap_components as dbc
from dash import ClientsideFunction, Dash, Input, Output, State, dcc, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from dashboard import ids, runs
from dashboard.panels.layout import offered
from dashboard.widgets.controls import Id, field
from layout_engine.model.options import Option

FOUND = "attributes"  # a store of the open dataset's Attributes
BY_COLUMN = ("colour_by", "panels")
_MOST_VALUES = 300  # of a column, for each to be offered as a condition


class Attributes(TypedDict):
    """assets/shell/sizes.mjs is its reader."""

    dataset: str
    weight: str  # the column that the data was read with, or ""
    weights: list[str]  # those that could be taken, the likeliest first
    columns: list[str]
    conditions: list[str]  # such as "segment = Enterprise"


def size_choice() -> Component:
    """The one control between counts and weights, for the top bar. The page fills it."""
    return html.Div([dcc.Store(id=FOUND), html.Div(id="size-choice")], className="pick-size")


def where_control(option: Option, id: Id) -> Component:
    control = dcc.Dropdown(id=id, multi=True, placeholder=option.unset, maxHeight=420)
    return field(option.label, control, option.help)


def column_control(option: Option, id: Id) -> Component:
    return field(option.label, dbc.Select(id=id, value="", placeholder=option.unset.capitalize()))


@runs.heavy("Listing the columns", brief=True, unless=runs.small_dataset)
def attributes(dataset_id: str) -> Attributes:
    from layout_engine.readers.tables.conditions import written
    from layout_engine.readers.values.stored import weight_columns

    data = runs.dataset(dataset_id)
    timed = data.history.columns.attributes if data.attribute_names else {}
    weights = weight_columns(data) if timed else []
    values = {
        column: sorted({str(level) for level in attribute.levels} - {""})
        for column, attribute in timed.items()
        if len(attribute.levels) <= _MOST_VALUES and isinstance(attribute.levels, Sequence)
    }
    fewest_first = sorted(values, key=lambda column: len(values[column]))
    return {
        "dataset": dataset_id,
        "weight": data.weight_column,
        "weights": list(dict.fromkeys(filter(None, [data.weight_column, *weights]))),
        "columns": list(dict.fromkeys([*fewest_first, *data.attribute_names])),
        "conditions": [f"{written(c)} = {written(v)}" for c in fewest_first for v in values[c]],
    }


def conditions(found: Attributes, chosen: list[str] | None, typed: str | None) -> list[str]:
    """What is typed is offered too, once it compares something."""
    rule = " ".join((typed or "").split())
    compares = any(sign in rule for sign in ("=", "<", ">", " in ", " contains "))
    own = [rule] if compares and rule[-1] not in "=<>" else []
    return list(dict.fromkeys([*offered(found["conditions"], chosen, typed), *own]))


def register(app: Dash, source: str, unset: dict[str, str]) -> None:
    """`source` is the store of the run that the controls are about."""
    where = ids.option("where")

    @app.callback(
        Output(FOUND, "data"),
        *(Output(ids.option(name), "options") for name in BY_COLUMN),
        Input(source, "data"),
        State(FOUND, "data"),
        prevent_initial_call=True,
    )
    def list_columns(run: ids.RunData | None, before: Attributes | None) -> tuple[object, ...]:
        if not run or (before and before["dataset"] == run["dataset"]):
            raise PreventUpdate
        found = attributes(run["dataset"])
        columns = [{"value": column, "label": column} for column in found["columns"]]
        return found, *([{"value": "", "label": unset[name]}, *columns] for name in BY_COLUMN)

    @app.callback(
        Output(where, "options"),
        Input(FOUND, "data"),
        Input(where, "search_value"),
        Input(where, "value"),
        prevent_initial_call=True,
    )
    def offer(found: Attributes | None, typed: str | None, chosen: list[str] | None) -> list[str]:
        if not found:
            raise PreventUpdate
        return conditions(found, chosen, typed)

    app.clientside_callback(ClientsideFunction("recteuler", "showSizes"), Input(FOUND, "data"))
