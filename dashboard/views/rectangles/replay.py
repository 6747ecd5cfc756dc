"""A slider through the layouts that the engine found on its way, with the overlays."""

from __future__ import annotations

from typing import Any, cast

import dash_bootstrap_components as dbc
from dash import Dash, Input, Output, State, ctx, dcc, html, no_update
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from dashboard.statistics.scope import SCOPE, Scope, counting, stored, timestamp_options
from dashboard.viewer import scene_box, scene_id
from dashboard.views.rectangles.charts import stage_name
from dashboard.widgets.figures import card, figure
from layout_engine.draw.scene import Show
from layout_engine.export.browser.series import SeriesData, scene_data
from layout_engine.export.sheet import frame_scene
from layout_engine.views.rectangles.document import RectangleDocument, RectangleFrame, TraceStep

_NAME = "replay"
_FRAME, _STEP, _CAPTION = "replay-frame", "replay-step", "replay-caption"
_ZONES, _DEPTH = "replay-zones", "replay-depth"


def replay_card(document: RectangleDocument, index: int, choosable: bool) -> Component:
    """It starts at the result for the frame at `index`. If `choosable`, a select offers others."""
    options = timestamp_options([frame["timestamp"] for frame in document["frames"]])[1:]
    select = dbc.Select(id=_FRAME, options=options, value=str(index), size="sm")
    steps = _step_count(document["frames"][index])
    slider = dcc.Slider(
        id=_STEP,
        min=1,
        max=max(steps, 2),
        step=1,
        value=steps,
        marks=None,
        updatemode="drag",
        allow_direct_input=False,
    )
    switches = [
        dbc.Switch(id=name, label=label, value=False, persistence=True, persistence_type="memory")
        for name, label in ((_ZONES, "Unwanted zones"), (_DEPTH, "Overlap depth"))
    ]
    controls = [
        html.Label(["Timestamp", select], hidden=not choosable),
        html.Label(["Step", slider], className="replay-slider"),
        *switches,
    ]
    return card(
        "Replay",
        "Drag the slider to see how the layout improved.",
        html.Div(controls, className="statistics-controls"),
        html.P(id=_CAPTION, className="replay-caption", role="status"),
        scene_box(_NAME),
        wide=True,
    )


def register(app: Dash) -> None:
    @app.callback(
        Output(scene_id(_NAME), "data"),
        Output(_CAPTION, "children"),
        Output(_STEP, "value"),
        Output(_STEP, "max"),
        Output(_STEP, "disabled"),
        Input(_FRAME, "value"),
        Input(_STEP, "value"),
        Input(_ZONES, "value"),
        Input(_DEPTH, "value"),
        State(SCOPE, "data"),
    )
    def show_step(
        chosen: str, step: int, zones: bool, depth: bool, scope: Scope
    ) -> tuple[Any, ...]:
        if not scope:
            raise PreventUpdate
        # An answer that arrives during a drag must not pull the handle back.
        other_frame = ctx.triggered_id == _FRAME
        show = {"zones": zones, "depth": depth}
        drawn, caption, steps = _replayed(
            scope["run"], scope, int(chosen), None if other_frame else step, show
        )
        return drawn, caption, steps if other_frame else no_update, max(steps, 2), steps == 1


@counting
def _replayed(
    run_id: str, _scope: Scope, index: int, step: int | None, show: Show
) -> tuple[SeriesData, str, int]:
    """The picture of a step, or of the last; its caption; and the number of steps."""
    document = cast(RectangleDocument, stored(run_id))
    index = min(index, len(document["frames"]) - 1)
    frame = document["frames"][index]
    steps = _step_count(frame)
    step = min(step or steps, steps)
    scene = frame_scene(document, index, {**show, "step": step - 1 if step < steps else None})
    return scene_data(scene, document["colours"]), _caption(frame, step), steps


def _trace(frame: RectangleFrame) -> list[TraceStep]:
    return frame["statistics"]["trace"] if "statistics" in frame else []


def _step_count(frame: RectangleFrame) -> int:
    return max(1, len(_trace(frame)))


def _caption(frame: RectangleFrame, step: int) -> str:
    if not (trace := _trace(frame)):
        return "No steps were recorded for this diagram."
    facts = trace[step - 1]
    result = " (the result)" if step == len(trace) else ""
    return (
        f"Step {step} of {len(trace)}{result} · {stage_name(facts['stage'])} · "
        f"after {figure(facts['seconds'])} s · cost {figure(facts['cost'])}"
    )
