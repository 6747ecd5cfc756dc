"""The rectangle view's share of the dashboard."""

from __future__ import annotations

from dash import Dash, html
from dash.development.base_component import Component

from dashboard import ids
from dashboard.runs.orders import saved_options
from dashboard.statistics.settings import method_line
from dashboard.views import TradeOff
from dashboard.views.rectangles import charts, replay
from dashboard.widgets.controls import section, switch
from dashboard.widgets.figures import remark
from layout_engine.views.rectangles.document import RectangleDocument

METHOD = {"solver": "Solver", "alpha": "\N{GREEK SMALL LETTER ALPHA}"}
SHARES = ("Movement",)
TRADE_OFF = TradeOff(
    "alpha",
    (0, 0.1, 0.25, 0.5, 0.75, 0.95),
    across="Movement",
    across_title="movement (lower is steadier)",
    up="Cost",
    up_title="cost (lower is tighter)",
)


def options_panel() -> Component:
    """assets/authoring/ fills the list."""
    help_line = (
        "Drag a set's label past another set, or pin a set and choose Move. "
        "Each wish is listed here, and holds at every timestamp."
    )
    wishes = [html.Div(id="wishes"), html.P(help_line, className="field-help")]
    return section("Where sets lie", html.Div(wishes, className="field"))


def show_panel() -> Component:
    return section(
        "Zones",
        switch(
            ids.show("tint_empty"),
            "Tint empty zones",
            False,
            "Colour the overlaps that no element has, like the others. They are blank otherwise.",
        ),
        switch(
            ids.show("zones"), "Unwanted zones", False, "Mark the overlaps that no element has."
        ),
        switch(ids.show("depth"), "Overlap depth", False, "Shade by the number of sets on top."),
    )


def statistics(document: RectangleDocument, timestamp: str | None) -> list[Component]:
    """The cards for one timestamp, or with None for all."""
    every = document["frames"]
    indices = [i for i, frame in enumerate(every) if timestamp in (None, frame["timestamp"])]
    drawn = [i for i in indices if every[i]["parts"]]
    if not drawn:
        return [remark("No element is in a set, so there was nothing to lay out.")]
    frames = [every[i] for i in drawn]
    replay_card = replay.replay_card(document, drawn[-1], choosable=len(frames) > 1)
    run = document.get("statistics") if len(indices) == len(every) else None
    facts = run or frames[0].get("statistics")
    if not (facts and all("statistics" in frame for frame in frames)):
        return [
            remark(
                "The charts appear when the run has ended. A layout from another program has none."
            ),
            replay_card,
        ]
    return [
        charts.headline(frames, facts, run, method_line(saved_options(document))),
        charts.objective(facts, whole=run is not None),
        charts.stages(facts, run),
        charts.compactness(frames),
        *([charts.stability(frames, every[0])] if len(every) > 1 else []),
        charts.zones(frames, "pieces"),
        charts.zones(frames, "area"),
        replay_card,
        charts.parts(frames),
    ]


def register(app: Dash) -> None:
    replay.register(app)
