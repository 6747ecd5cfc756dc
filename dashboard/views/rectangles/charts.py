"""Charts of how a rectangle layout was found, and of how good it is."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, cast

from dash import html
from dash.development.base_component import Component

from dashboard.widgets.figures import (
    SERIES_COLOURS,
    bars,
    card,
    chart,
    figure,
    literal,
    over_time,
    remark,
    tiles,
)
from dashboard.widgets.notes import folded
from layout_engine.model.dataset import Group, group_of
from layout_engine.model.records import Json
from layout_engine.model.wording import counted, listed
from layout_engine.views.rectangles.document import (
    FrameStatistics,
    RectangleFrame,
    RectangleStatistics,
    TraceStep,
)
from layout_engine.views.rectangles.drawing.zone_overlay import UNWANTED_COLOUR

_COST_TERMS = {"set_sizes": "Set sizes", "hull": "Hull", "squareness": "Squareness"}
_STABILITY_TERMS = {
    "set_position": "Set position",
    "set_size": "Set size",
    "element_position": "Element position",
}
_ZONE_COLOURS: dict[Literal["filled", "spare", "unwanted"], str] = {
    "filled": SERIES_COLOURS[0],
    "spare": "#b8c0c8",
    "unwanted": UNWANTED_COLOUR,
}
_STAGES = {"mip": "Gurobi (MIP)", "topology": "Finding what fits"}
_MOST_REASONS = 20  # of split timestamps, in the overall view
_MOST_NAMES = 12


def headline(
    frames: Sequence[RectangleFrame],
    facts: FrameStatistics,
    run: RectangleStatistics | None,
    about: str,
) -> Component:
    """`run` is given if the facts are those of all timestamps together."""
    parts = sum(len(frame["parts"]) for frame in frames)
    seconds = run["total_seconds"] if run else sum(facts["seconds"].values())
    figures = {
        "Time": f"{figure(seconds)} s",
        "Iterations": f"{facts['iterations']:,.0f}",
        "Cost": figure(facts["cost"]),
    }
    if run and len(frames) > 1:
        figures["Movement"] = f"{100 * run['movement']:.1f} %"
        figures["Split timestamps"] = f"{sum(len(f['parts']) > 1 for f in frames)} of {len(frames)}"
    else:
        figures["Parts"] = str(parts)
    figures["Unwanted zones"] = f"{facts['zones']['unwanted']['pieces']:,}"
    if facts["gap"] is not None:
        figures["Proven gap"] = f"{100 * facts['gap']:.1f} %"
    return tiles(figures, about)


def objective(facts: FrameStatistics, whole: bool) -> Component:
    """`whole` says that the facts are those of all timestamps together."""
    trace = facts["trace"]
    title = "Objective over time"
    help_line = "Cost and movement together, as the solver weighs them. Lower is better."
    if not whole:
        help_line += " One timestamp's may rise where that steadies the others."
    if not trace:
        return card(title, help_line, remark("There was nothing to optimise."))

    def line(key: Literal["objective", "bound", "gap"], name: str, dash: str, **more: Any) -> Json:
        steps = [step for step in trace if step.get(key) is not None]
        return {
            "type": "scatter",
            "name": name,
            "mode": "lines+markers",
            "line": {"shape": "hv", "dash": dash},
            "marker": {"size": 5},
            "x": [step["seconds"] for step in steps],
            "y": [step[key] for step in steps],
            "text": [literal(_progress(step)) for step in steps],
            "hovertemplate": "%{y}<br>%{text}",
            **more,
        }

    lines = [line("objective", "Objective", "solid")]
    layout: Json = {}
    if any(step.get("bound") is not None for step in trace):
        lines += [line("bound", "Proven bound", "dash"), line("gap", "Gap", "dot", yaxis="y2")]
        layout["yaxis2"] = {
            "title": {"text": "gap"},
            "overlaying": "y",
            "side": "right",
            "tickformat": ".0%",
            "tickmode": "auto",
            "rangemode": "tozero",
            "showgrid": False,
            "zeroline": False,
            "automargin": True,
            "fixedrange": True,
        }
        help_line += " The gap is the most by which the optimum can be lower."
    xaxis = {"title": {"text": "seconds"}}
    yaxis = {"title": {"text": "objective"}, "hoverformat": ",.4~f"}
    return card(title, help_line, chart(lines, xaxis=xaxis, yaxis=yaxis, **layout))


def stage_name(stage: str) -> str:
    return _STAGES.get(stage) or stage.replace("_", " ").capitalize()


def _progress(step: TraceStep) -> str:
    nodes = "" if step["nodes"] is None else f", {counted(int(step['nodes']), 'node')}"
    return f"{stage_name(step['stage'])}, {figure(step['seconds'])} s{nodes}"


def stages(facts: FrameStatistics, run: RectangleStatistics | None) -> Component:
    seconds = {stage_name(stage): s for stage, s in facts["seconds"].items()}
    if run:  # loading the engine, and measuring the result
        seconds["Other"] = max(0.0, run["total_seconds"] - sum(seconds.values()))
    return card("Time by stage", "Where the engine spent its time.", bars(seconds, "seconds"))


def compactness(frames: Sequence[RectangleFrame]) -> Component:
    return card(
        "Compactness",
        "The cost: each set's width + height, the hull's, and how far the hull is from square.",
        _by_frame(frames, _terms(frames, "cost_terms", _COST_TERMS), "units", stacked=True),
    )


def stability(frames: Sequence[RectangleFrame], first: RectangleFrame) -> Component:
    """`first` is the first frame of the whole layout, which has none before it."""
    later = [frame for frame in frames if frame is not first]
    drawn = remark("There is no earlier timestamp to compare with.")
    if later:
        drawn = _by_frame(later, _terms(later, "stability", _STABILITY_TERMS), "units")
    return card("Stability", "The mean change from the timestamp before. Lower is steadier.", drawn)


def zones(frames: Sequence[RectangleFrame], measure: Literal["pieces", "area"]) -> Component:
    series: dict[str, list[float]] = {
        kind.capitalize(): [frame["statistics"]["zones"][kind][measure] for frame in frames]
        for kind in _ZONE_COLOURS
    }
    title, unit = "Zones by class", "pieces"
    help_line = (
        "A filled piece holds its group; a spare one repeats a filled zone; "
        "an unwanted one shows an overlap that no element has."
    )
    if measure == "area":
        totals = [sum(areas) or 1 for areas in zip(*series.values(), strict=True)]
        series = {
            kind: [100 * area / total for area, total in zip(areas, totals, strict=True)]
            for kind, areas in series.items()
        }
        title, unit, help_line = "Zone areas", "% of the area", "How much room each class takes."
    colours = list(_ZONE_COLOURS.values())
    return card(title, help_line, _by_frame(frames, series, unit, stacked=True, colours=colours))


def parts(frames: Sequence[RectangleFrame]) -> Component:
    split = [frame for frame in frames if len(frame["parts"]) > 1]
    content = [_why_split(frame) for frame in split[:_MOST_REASONS]]
    if len(split) > _MOST_REASONS:
        more = counted(len(split) - _MOST_REASONS, "more split timestamp")
        content.append(remark(f"Choose a timestamp above for the reasons of {more}."))
    if not split:
        content = [remark(f"{'Every' if len(frames) > 1 else 'This'} diagram is in one piece.")]
    elif len(frames) > 1:
        series = {
            "Parts": [len(frame["parts"]) for frame in frames],
            "Repeated sets": [len(frame["statistics"]["repeated_sets"]) for frame in frames],
        }
        content.insert(0, _by_frame(frames, series, "count"))
    help_line = "A timestamp that cannot be drawn whole is split, and some sets then repeat."
    return card("Parts", help_line, *content, wide=True)


def _why_split(frame: RectangleFrame) -> Component:
    split = frame.get("split") or {}
    when = f"{frame['timestamp']}: " if frame["timestamp"] else ""
    why = "No single diagram of rectangles can show these groups."
    if not split.get("proven"):
        why = "No single diagram was found in the time allowed, though there may be one."
    remedy = "For one diagram, set Most groups under Data, or choose fewer sets."
    lines = [html.H3(f"{when}{len(frame['parts'])} parts"), html.P(f"{why} {remedy}")]
    if repeated := frame["statistics"]["repeated_sets"]:
        lines.append(html.P(f"In more than one part: {listed(repeated, _MOST_NAMES)}."))
    details: list[Component] = [html.P(split.get("reason"))]
    if conflict := split.get("conflict"):
        groups = {frozenset(g["sets"]): group_of(g) for p in frame["parts"] for g in p["groups"]}
        items = [
            html.Li([html.B(" ∩ ".join(sets)), _members(groups.get(frozenset(sets)))])
            for sets in conflict
        ]
        details += [html.P("The groups that cannot share a diagram:"), html.Ul(items)]
    return html.Div([*lines, folded(*details)], className="statistics-split")


def _members(group: Group | None) -> str:
    if group is None:
        return ""
    return f": {listed(group.elements, 3) or counted(group.size, 'element')}"


def _terms(
    frames: Sequence[RectangleFrame],
    key: Literal["cost_terms", "stability"],
    names: Mapping[str, str],
) -> dict[str, list[float]]:
    each = [cast(Mapping[str, float], frame["statistics"][key]) for frame in frames]
    return {name: [terms[term] for terms in each] for term, name in names.items()}


def _by_frame(
    frames: Sequence[RectangleFrame],
    series: Mapping[str, Sequence[float]],
    unit: str,
    stacked: bool = False,
    colours: Sequence[str] = SERIES_COLOURS,
) -> Component:
    if len(frames) == 1:
        values = {name: each[0] for name, each in series.items()}
        return bars(values, unit, colours[: len(values)])
    timestamps = [frame["timestamp"] for frame in frames]
    return over_time(timestamps, series, unit, stacked=stacked, colours=colours)
