"""The polygon view's share of the dashboard: its weights, its colouring and its energies."""

from __future__ import annotations

from collections.abc import Mapping

import dash_bootstrap_components as dbc
from dash import Dash, Input, NoUpdate, Output, State, html, no_update
from dash.development.base_component import Component

from dashboard import ids, runs
from dashboard.statistics.scope import time_taken
from dashboard.widgets.controls import choice, number, section
from dashboard.widgets.figures import bars, card, figure, over_time, remark, tiles
from layout_engine.document.types import Document
from layout_engine.views.polygons.document import FrameStatistics, PolygonDocument
from layout_engine.views.polygons.drawing.colouring import ATTRIBUTE, attribute_names
from layout_engine.views.polygons.energies.weights import ENERGIES, resolve

_MODE, _COLOUR = ids.option("polygons"), ids.show("colour")
_WEIGHTS = {name: ids.option(f"energy_weights.{name}") for name in ENERGIES}
_MODES = {"primal": "The primal", "dual": "The dual", "joint": "Both jointly"}
_STARTS = {"force": "Force-directed", "circular": "Circular", "random": "Random"}
_SIDES = {
    "optimised": "What is optimised",
    "both": "Primal and dual",
    "primal": "Primal only",
    "dual": "Dual only",
}
_COLOURS = {"set": "Set", "size": "Size"}
_MOST_ATTRIBUTES = 100
_FIGURES = {
    "overlaps": "Overlaps",
    "strays": "Strays",
    "regularity": "Regularity",
    "crowded": "Crowded pairs",
    "longest_pair": "Longest set of two",
}
_FIGURES_HELP = (
    "Overlaps: polygons that share at most two vertices and still overlap. Strays: vertices in a "
    "polygon that they do not belong to. Regularity is 1 if all polygons are regular. Lengths are "
    "in sides. A dash: nothing to measure, or too much to count."
)


def options_panel() -> Component:
    defaults = resolve({}, "primal")
    weights = [
        number(_WEIGHTS[name], energy.title, f"{defaults[name]:g}", f"{energy.purpose}.")
        for name, energy in ENERGIES.items()
    ]
    return html.Div(
        [
            section(
                "Polygons",
                choice(
                    _MODE,
                    "Optimise",
                    _MODES,
                    "In the primal, sets are polygons; in the dual, elements are. A view that is "
                    "not optimised follows the other.",
                ),
                choice(ids.option("start"), "Start", _STARTS, "Where the vertices begin."),
            ),
            section("Weights of the energies", *weights),
        ]
    )


def show_panel() -> Component:
    return section(
        "Polygons",
        choice(ids.show("sides"), "Show", _SIDES),
        choice(_COLOUR, "Colour by", _COLOURS, "The data's attributes are offered too."),
    )


def statistics(document: PolygonDocument, timestamp: str | None) -> list[Component]:
    """The cards for one timestamp, or with None for all."""
    frames = [frame for frame in document["frames"] if timestamp in (None, frame["timestamp"])]
    whole = document.get("statistics")
    parts = [whole, *(frame.get("statistics") for frame in frames)]
    if not whole or whole["weights"].keys() != ENERGIES.keys() or not all(map(_is_whole, parts)):
        return [remark("The energies show once a run has had the time to finish.")]
    shown, weights = whole if timestamp is None else frames[0]["statistics"], whole["weights"]
    used = [name for name in ENERGIES if whole["energies"][name] or name == "regularity"]
    weighted = {ENERGIES[name].title: weights[name] * shown["energies"][name] for name in used}
    headline = {
        "Energy": figure(shown["energy"]),
        "Connected pieces": f"{shown['pieces']:,}",
        **time_taken(document, len(frames), shown["seconds"]),
    }
    cards = [
        tiles(headline),
        card("Energies", "Each energy times its weight.", bars(weighted, "energy")),
        card("Weights", "What the objective is made of.", _energy_table(shown, weights)),
        card("Quality", _FIGURES_HELP, _quality_table(shown)),
    ]
    if len(frames) > 1:
        series = {
            ENERGIES[name].title: [
                weights[name] * f["statistics"]["energies"][name] for f in frames
            ]
            for name in used
        }
        chart = over_time([frame["timestamp"] for frame in frames], series, "energy", stacked=True)
        cards.append(card("Energies over time", "Weighted, at each timestamp.", chart, wide=True))
    return cards


def _is_whole(statistics: FrameStatistics | None) -> bool:
    """A draft has none, and a saved layout's may name other energies or sides."""
    return (
        statistics is not None
        and statistics["energies"].keys() == ENERGIES.keys()
        and statistics["start"].keys() == statistics["final"].keys()
    )


def _energy_table(shown: FrameStatistics, weights: Mapping[str, float]) -> Component:
    rows = {
        energy.title: [figure(shown["energies"][name]), f"{weights[name]:g}"]
        for name, energy in ENERGIES.items()
    }
    return _table(["Value", "Weight"], rows)


def _quality_table(shown: FrameStatistics) -> Component:
    columns = {
        f"{view.capitalize()}, {stage}": figures[view]
        for view in shown["final"]
        for stage, figures in (("start", shown["start"]), ("final", shown["final"]))
    }
    rows = {
        title: [_written(each.get(key)) for each in columns.values()]
        for key, title in _FIGURES.items()
    }
    return _table(list(columns), rows)


def _written(value: object) -> str:
    return figure(value) if isinstance(value, int | float) else "–"


def _table(columns: list[str], rows: Mapping[str, list[str]]) -> Component:
    head = html.Tr([html.Td(), *(html.Th(c, scope="col", className="text-end") for c in columns)])
    body = [
        html.Tr(
            [
                html.Th(title, scope="row", className="fw-normal"),
                *(html.Td(cell, className="text-end") for cell in cells),
            ]
        )
        for title, cells in rows.items()
    ]
    return dbc.Table([html.Thead(head), html.Tbody(body)], size="sm", className="small")


def colour_choices(document: Document | None) -> dict[str, str]:
    """What the polygons of a layout can be coloured by, as {value: text}."""
    names = attribute_names(document)[:_MOST_ATTRIBUTES] if document else []
    return _COLOURS | {ATTRIBUTE + name: f"Attribute: {name}" for name in names}


def register(app: Dash) -> None:
    @app.callback(
        [Output(control, "placeholder") for control in _WEIGHTS.values()],
        Input(_MODE, "value"),
        prevent_initial_call=True,
    )
    def show_default_weights(mode: str) -> list[str]:
        return [f"{weight:g}" for weight in resolve({}, mode).values()]

    @app.callback(
        Output(_COLOUR, "options"),
        Output(_COLOUR, "value"),
        Input(ids.RUN, "data"),
        State(_COLOUR, "value"),
        prevent_initial_call=True,
    )
    def offer_attributes(
        run: ids.RunData | None, chosen: str
    ) -> tuple[list[dict[str, str]] | NoUpdate, str | NoUpdate]:
        if not run or not run["revision"] or run["options"]["view"] != "polygons":
            return no_update, no_update
        choices = colour_choices(runs.document(run["id"]))
        options = [{"value": value, "label": text} for value, text in choices.items()]
        return options, no_update if chosen in choices else next(iter(choices))
