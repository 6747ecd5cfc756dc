"""The Runs tab's page and callbacks. Nothing is computed while another tab is open."""

from __future__ import annotations

import secrets
from typing import TypedDict

import dash_bootstrap_components as dbc
from dash import (
    ClientsideFunction,
    Dash,
    Input,
    Output,
    State,
    ctx,
    dcc,
    html,
    no_update,
    set_props,
)
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from dashboard import ids
from dashboard.review import listing, pair
from dashboard.review.listing import Entry
from dashboard.review.sweep import PLOT_HEIGHT, Sweep, trade_off_plot
from dashboard.review.table import tables
from dashboard.store.schema import ACTIVE
from dashboard.viewer import scene_box, scene_id
from dashboard.views import family_of
from dashboard.widgets.controls import needing
from dashboard.widgets.figures import card, graph, remark
from layout_engine.draw.scene import Show

_LISTED, _VERSUS, _DRAWN = "review-listed", "review-versus", "review-drawn"  # stores
_COMMAND = "sweep-command"  # a store that is written when a sweep has started or stopped
_CLOCK, _EMPTY, _CONTENT, _TABLES = "review-clock", "review-empty", "review-content", "review-list"
_START, _STOP, _PLOT = "sweep-start", "sweep-stop", "sweep-plot"
_PLOT_PLACE, _TIMESTAMP = "sweep-place", "review-timestamp"
_SIDES = ("review-opened", "review-other")
_ASK_AGAIN_MS = 700  # while a run is under way


class Listed(TypedDict):
    opened: str
    entries: list[Entry]


def panel() -> Component:
    help_line = "Each change of settings makes a run. Open one, and compare another with it."
    listed = card("Runs of this dataset", help_line, html.Div(id=_TABLES, className="review-list"))
    top = [listed, html.Div(needing("steps", _sweep_card()), id="sweep")]
    waiting = "Runs are listed here once there is a layout. Choose a dataset, or upload one."
    content = [html.Div(top, className="review-top"), _pair_card()]
    return html.Div(
        [
            *(dcc.Store(id=name) for name in (_LISTED, _VERSUS, _DRAWN, _COMMAND)),
            dcc.Interval(id=_CLOCK, interval=_ASK_AGAIN_MS, n_intervals=0, max_intervals=0),
            html.Div(remark(waiting), id=_EMPTY, className="without-layout"),
            html.Div(content, id=_CONTENT, hidden=True),
        ],
        className="statistics",
    )


def _sweep_card() -> Component:
    controls = [
        dbc.Button(id=_START, color="primary", size="sm", children="Sweep"),
        html.Span(id="sweep-text", role="status"),
        html.Div(
            [
                html.Progress(id="sweep-progress", max="1", title="Progress of the sweep"),
                dbc.Button("Stop", id=_STOP, color="light", size="sm"),
            ],
            id="sweep-busy",
            hidden=True,
        ),
    ]
    return card(
        "Compactness against movement",
        "The best layouts lie at the lower left. Click a point to open its run.",
        html.Div(controls, className="sweep-controls"),
        html.Div(id=_PLOT_PLACE, style={"height": PLOT_HEIGHT}),
    )


def _pair_card() -> Component:
    select = html.Label(["Timestamp", dbc.Select(id=_TIMESTAMP, size="sm")], id="review-when")
    sides = [
        html.Div(
            [
                html.Div(id=f"{side}-heading"),
                html.Div(scene_box(side), id=f"{side}-picture"),
                html.P(id=f"{side}-left-out", className="statistics-help"),
            ],
            className=side,
        )
        for side in _SIDES
    ]
    return card(
        "Side by side",
        "The open run, and the one that it is compared with. Two of one view have one scale.",
        html.Div(select, className="statistics-controls"),
        html.Div(sides, className="review-pair"),
    )


def register(app: Dash) -> None:
    app.callback(
        Output(_LISTED, "data"),
        Output(_CLOCK, "max_intervals"),
        Output("sweep-text", "children"),
        Output("sweep-progress", "value"),
        Output("sweep-busy", "hidden"),
        Output(_START, "disabled"),
        Input(ids.IN_SIGHT["runs"], "data"),
        Input(_CLOCK, "n_intervals"),
        Input(_COMMAND, "data"),
        State(ids.TAB, "data"),
        State(ids.RUN, "data"),
        State(_LISTED, "data"),
        State(_VERSUS, "data"),
        prevent_initial_call=True,
    )(_follow)
    app.callback(
        Output(_COMMAND, "data"),
        Input(_START, "n_clicks"),
        Input(_STOP, "n_clicks"),
        State(ids.RUN, "data"),
        State(_LISTED, "data"),
        prevent_initial_call=True,
    )(_command)
    app.callback(
        Output(_EMPTY, "hidden"),
        Output(_CONTENT, "hidden"),
        Output(_TABLES, "children"),
        *(Output(f"{side}-heading", "children") for side in _SIDES),
        Output(_DRAWN, "data"),
        Input(_LISTED, "data"),
        Input(_VERSUS, "data"),
        State(_DRAWN, "data"),
        prevent_initial_call=True,
    )(_list)
    app.callback(
        Output("sweep", "hidden"),
        Output(_START, "children"),
        Output(_PLOT_PLACE, "children"),
        Input(_LISTED, "data"),
        State(_PLOT, "id", allow_optional=True),
        prevent_initial_call=True,
    )(_plot)
    app.callback(
        Output(_TIMESTAMP, "options"),
        Output(_TIMESTAMP, "value"),
        Output("review-when", "hidden"),
        *(
            output
            for side in _SIDES
            for output in (
                Output(scene_id(side), "data"),
                Output(f"{side}-picture", "hidden"),
                Output(f"{side}-left-out", "children"),
            )
        ),
        Input(_DRAWN, "data"),
        Input(_TIMESTAMP, "value"),
        Input(ids.SHOW, "data"),
        prevent_initial_call=True,
    )(_draw)
    app.clientside_callback(
        ClientsideFunction("recteuler", "openPoint"),
        Output(_PLOT, "clickData"),
        Input(_PLOT, "clickData"),
        prevent_initial_call=True,
    )


def _follow(
    _seen_at: float,
    ticks: int,
    _commanded: object,
    tab: str,
    run: ids.RunData | None,
    before: Listed | None,
    versus: str | None,
) -> tuple[object, ...]:
    """The clock ticks once more after each answer, so that a slow server is not flooded."""
    if tab != "runs":
        raise PreventUpdate
    found = listing.of_dataset(run, _seen(before, versus)) if run else []
    if not run or all(other.id != run["id"] for other in found):
        return None, no_update, "", None, True, True
    listed: Listed = {"opened": run["id"], "entries": listing.entries(found)}
    under_way = any(other.state in ACTIVE for other in found)
    sweep = Sweep.around(listing.options_of(run), found)
    return (
        no_update if listed == before else listed,
        ticks + 1 if under_way else no_update,
        *(_progress(sweep) if sweep else ("", None, True, True)),
    )


def _seen(listed: Listed | None, versus: str | None = None) -> list[str]:
    known = [entry["id"] for entry in listed["entries"]] if listed else []
    return [versus, *known] if versus else known


def _progress(sweep: Sweep) -> tuple[str, str | None, bool, bool]:
    if sweep.active:
        done, total, fraction = sweep.progress()
        return f"{done} of {total} done", str(fraction), False, True
    if sweep.missing:
        return (
            f"Still to try: {', '.join(f'{value:g}' for value in sweep.missing)}",
            None,
            True,
            False,
        )
    return "All values have been run.", None, True, True


def _command(_starts: int, _stops: int, run: ids.RunData | None, listed: Listed | None) -> str:
    if run and (
        sweep := Sweep.around(listing.options_of(run), listing.of_dataset(run, _seen(listed)))
    ):
        if ctx.triggered_id == _START:
            sweep.start(run)
        else:
            sweep.stop()
    return secrets.token_hex(8)


def _opened(listed: Listed) -> Entry:
    return next(entry for entry in listed["entries"] if entry["id"] == listed["opened"])


def _list(listed: Listed | None, chosen: str | None, drawn: object) -> tuple[object, ...]:
    if listed is None:
        return False, True, *[no_update] * 4
    entries, opened = listed["entries"], _opened(listed)
    other = pair.partner(entries, opened, chosen)
    alone = remark("Change a setting under Layout or Data, and the new run can be compared here.")
    revisions = [[e["id"], e["revision"]] if e and e["revision"] else None for e in (opened, other)]
    return (
        True,
        False,
        tables(entries, opened, other),
        pair.heading(opened),
        pair.heading(other, opened) if other else alone,
        no_update if revisions == drawn else revisions,
    )


def _plot(listed: Listed | None, present: str | None) -> tuple[object, ...]:
    """The graph is made on first use, since even a hidden one would slow the page's start."""
    if listed is None:
        raise PreventUpdate
    opened = _opened(listed)
    family = family_of(opened["options"]["view"])
    if (trade_off := family.TRADE_OFF) is None:
        return True, no_update, no_update
    label = f"Sweep {family.METHOD[trade_off.option]}"
    drawn = trade_off_plot(listed["entries"], opened, trade_off)
    if not present:
        return False, label, graph(PLOT_HEIGHT, id=_PLOT, figure=drawn)
    set_props(_PLOT, {"figure": drawn})
    return False, label, no_update


def _draw(
    revisions: list[tuple[str, int] | None], timestamp: str | None, show: Show
) -> list[object]:
    if not (ready := [revision for revision in revisions or () if revision]):
        return [no_update, no_update, True, *[no_update, True, ""] * len(_SIDES)]
    found = pair.pictures(ready, timestamp, show)
    drawn = zip(found["scenes"], found["left_out"], strict=True)
    sides: list[object] = []
    for revision in revisions:
        scene, left_out = next(drawn) if revision else (no_update, "")
        sides += [scene, not revision, left_out]
    return [found["timestamps"], found["timestamp"], len(found["timestamps"]) < 2, *sides]
