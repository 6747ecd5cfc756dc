"""The curved views' share of the dashboard: a typed description, the stages and the report."""

from __future__ import annotations

import secrets
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import dash_bootstrap_components as dbc
from dash import Dash, Input, NoUpdate, Output, State, html, no_update
from dash.development.base_component import Component

from dashboard import ids, runs
from dashboard.statistics.scope import time_taken
from dashboard.widgets.controls import choice, field, section
from dashboard.widgets.figures import bars, card, remark, tiles
from dashboard.widgets.forms import form, submit_button
from layout_engine import InputError
from layout_engine.model.wording import listed
from layout_engine.views.curves.conditions import CONDITIONS
from layout_engine.views.curves.document import CurveDocument, CurveFrame
from layout_engine.views.curves.drawing.stage_names import FINISHED, STAGES
from layout_engine.views.curves.limits import admit

_DESCRIPTION, _DRAW, _FAULT = "curves-description", "curves-draw", "curves-fault"
_STAGE = ids.show("stage")
_LONGEST_DESCRIPTION = 4000  # letters; all zones of eight sets take 1,279
_MOST_TIMESTAMPS = 6  # named in one sentence
_STEPS = {"dual": "Finding the dual", "smoothing": "Routing and smoothing", "labels": "Labels"}


def options_panel() -> Component:
    text = dbc.Input(id=_DESCRIPTION, placeholder="∅ a b ab bc abc", maxlength=_LONGEST_DESCRIPTION)
    parts = [
        field("Abstract description", text, "One word for each zone, one letter for each set."),
        html.P(id=_FAULT, className="field-help text-danger", role="alert"),
        submit_button(_DRAW, "Draw description", minor=True),
    ]
    return section("Without data", html.Div(parts, **form()))


def show_panel() -> Component:
    stage = choice(_STAGE, "Stage", _stages("curves"), "Look at a step on the way to the curves.")
    return section("Construction", stage)


def _stages(view: str) -> dict[str, str]:
    """The finished curves first, and then the steps that lead to them, numbered."""
    steps = [(name, title) for name, title in STAGES[view].items() if name != FINISHED]
    numbered = {name: f"{number}. {title}" for number, (name, title) in enumerate(steps, 1)}
    return {FINISHED: STAGES[view][FINISHED], **numbered}


def statistics(document: CurveDocument, timestamp: str | None) -> list[Component]:
    """The cards for one timestamp, or with None for all."""
    frames = [frame for frame in document["frames"] if timestamp in (None, frame["timestamp"])]
    if not all(map(_is_reported, frames)):
        return [
            remark("This layout does not say how it was made. Lay its data out again for that.")
        ]
    seconds: Counter[str] = Counter()
    for frame in frames:
        seconds.update(
            {_STEPS.get(step, step): s for step, s in frame["statistics"]["seconds"].items()}
        )
    held = sum(all(f["well_formed"][name]["holds"] for f in frames) for name in CONDITIONS)
    headline = {
        "Conditions that hold": f"{held} of {len(CONDITIONS)}",
        "Filled zones": f"{sum(len(frame['groups']) for frame in frames):,}",
        "Helper zones": f"{sum(len(frame['helper_zones']) for frame in frames):,}",
        **time_taken(document, len(frames), seconds.total()),
    }
    return [
        tiles(headline),
        card("Well-formedness", "Read from the finished curves.", _conditions(frames)),
        card("What it took", "Helper zones are hatched, as they hold nothing.", _remedies(frames)),
        card("Stages", "Where the solver spent its time.", bars(seconds, "seconds")),
    ]


def _is_reported(frame: CurveFrame) -> bool:
    """Whether it has what we write beside the geometry. Another program's layout may not."""
    keys = {"statistics", "helper_zones", "remedies"}
    return keys <= frame.keys() and CONDITIONS.keys() <= frame.get("well_formed", {}).keys()


def _conditions(frames: Sequence[CurveFrame]) -> Component:
    rows = []
    for name, title in CONDITIONS.items():
        failing = [frame for frame in frames if not frame["well_formed"][name]["holds"]]
        if not failing:
            detail = ""
        elif len(frames) == 1:
            detail = failing[0]["well_formed"][name]["detail"]
        else:
            detail = f"At {_timestamps(failing)}."
        verdict = html.Td("✗ Fails" if failing else "✓ Holds", className="text-nowrap")
        rows.append(html.Tr([html.Th(title, scope="row"), verdict, html.Td(detail or None)]))
    return dbc.Table(html.Tbody(rows), size="sm", className="curves-report")


def _remedies(frames: Sequence[CurveFrame]) -> Component:
    needed: dict[str, list[CurveFrame]] = {}
    for frame in frames:
        if frame["remedies"]:
            needed.setdefault(" ".join(frame["remedies"]), []).append(frame)
    if not needed:
        return remark("No helper zone was needed, and every set has a curve of its own.")
    items = [
        html.Li([html.B(f"{_timestamps(where)}: ") if len(frames) > 1 else None, sentences])
        for sentences, where in needed.items()
    ]
    return html.Ul(items, className="curves-remedies", tabIndex=0)


def _timestamps(frames: Sequence[CurveFrame]) -> str:
    return listed([frame["timestamp"] for frame in frames], _MOST_TIMESTAMPS)


def describe(text: str | None, view: str) -> ids.RequestData:
    """Keep a typed description as a dataset, and return the request for its layout."""
    from layout_engine.readers.formats.description import read_description

    data = read_description(text or "")
    admit(data)
    dataset = runs.add_dataset(replace(data, name=" ".join(data.elements)))
    return {"dataset": dataset, "options": {"view": view}, "nonce": secrets.token_hex(8)}


def register(app: Dash) -> None:
    @app.callback(
        Output(ids.REQUEST, "data", allow_duplicate=True),
        Output(_FAULT, "children"),
        Output(_DESCRIPTION, "invalid"),
        Input(_DRAW, "n_clicks"),
        State(_DESCRIPTION, "value"),
        State(ids.VIEW, "value"),
        prevent_initial_call=True,
    )
    def draw(
        _clicks: int, text: str | None, view: str
    ) -> tuple[ids.RequestData | NoUpdate, str, bool]:
        try:
            return describe(text, view), "", False
        except InputError as error:
            return no_update, str(error), True

    @app.callback(
        Output(_STAGE, "options"),
        Output(_STAGE, "value"),
        Input(ids.VIEW, "value"),
        State(_STAGE, "value"),
        prevent_initial_call=True,
    )
    def offer_stages(
        view: str, stage: str
    ) -> tuple[list[dict[str, str]] | NoUpdate, str | NoUpdate]:
        if view not in STAGES:
            return no_update, no_update
        stages = _stages(view)
        options = [{"value": name, "label": title} for name, title in stages.items()]
        return options, no_update if stage in stages else FINISHED
