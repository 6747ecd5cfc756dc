"""The pieces that the Statistics tab of every view is made of."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any, TypedDict

from dash import dcc, html
from dash.development.base_component import Component

from layout_engine.draw.scene import INK, MUTED
from layout_engine.draw.text import FAMILY
from layout_engine.model.records import Json

SERIES_COLOURS = (
    "#2f6fb0", "#e69f00", "#009e73", "#882255", "#56b4e9", "#8b95a1", "#332288", "#d55e00",
    "#cc79a7",
)  # fmt: skip
_GRID_COLOUR = "#e8ebee"
_SHORT_TIMESTAMP, _SLANTED_ROOM = 10, 80  # letters; pixels more under longer ones
_CHART_HEIGHT = 250  # pixels
_BAR_PITCH = 26  # pixels for each horizontal bar
_MOST_TICKS = 12
_LONGEST_TICK = 24  # letters


class Figure(TypedDict):
    data: list[Json]
    layout: Json


def tiles(
    figures: Mapping[str, str | Sequence[str | Component | None]], about: str = ""
) -> Component:
    """A row of headline figures, as {caption: value}. Each says what run it is `about`."""
    source = [html.Dd(about, className="about")] if about else []
    each = [html.Div([html.Dt(name), html.Dd(value), *source]) for name, value in figures.items()]
    return html.Dl(each, className="statistics-tiles")


def card(title: str, help_line: str, *children: Any, wide: bool = False) -> Component:
    """A titled box in the tab's grid. A wide one takes a whole row."""
    return html.Section(
        [html.H2(title), html.P(help_line, className="statistics-help"), *children],
        className="statistics-card wide" if wide else "statistics-card",
    )


def remark(text: str) -> Component:
    """A sentence in the place of something that there is none of."""
    return html.P(text, className="statistics-remark")


def literal(text: str) -> str:
    """Text that Plotly shows as it is, and takes for neither markup, a template nor a formula."""
    return escape(text, quote=False).replace("%", "&#37;").replace("$", "&#36;")


def chart(traces: Sequence[Json], **layout: Any) -> Component:
    drawn = plot(traces, **layout)
    return graph(drawn["layout"]["height"], figure=drawn)


def graph(height: int, **properties: Any) -> Component:
    config: dcc.Graph.Config = {"displayModeBar": False}
    return dcc.Graph(config=config, responsive=True, style={"height": height}, **properties)


def plot(traces: Sequence[Json], **layout: Any) -> Figure:
    """Plotly traces in the tab's look. Keywords are Plotly's layout; axes add to the defaults."""
    axis = {"gridcolor": _GRID_COLOUR, "zeroline": False, "automargin": True, "fixedrange": True}
    whole = {
        "height": _CHART_HEIGHT,
        "margin": {"l": 8, "r": 12, "t": 8, "b": 8},
        "font": {"family": f"{FAMILY}, sans-serif", "size": 11, "color": MUTED},
        "hoverlabel": {"bgcolor": "white", "font": {"color": INK}, "namelength": -1},
        "colorway": SERIES_COLOURS,
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1,
            "yref": "container",  # against the plot's own top, it slides in after a resize
            "yanchor": "top",
            "traceorder": "normal",
        },
        "showlegend": len(traces) > 1,
        **layout,
        **{name: axis | layout.get(name, {}) for name in ("xaxis", "yaxis")},
    }
    return {"data": list(traces), "layout": whole}


def bars(values: Mapping[str, float], unit: str, colours: Sequence[str] | None = None) -> Component:
    """A horizontal bar for each name, with its value at the end."""
    places = list(range(len(values)))  # names that are cut short may be alike
    trace = {
        "type": "bar",
        "orientation": "h",
        "x": list(values.values()),
        "y": places,
        "text": [figure(value) for value in values.values()],
        "textposition": "outside",
        "cliponaxis": False,
        "hovertext": [literal(f"{name}: {figure(value)} {unit}") for name, value in values.items()],
        "hoverinfo": "text",
        "marker": {"color": colours or SERIES_COLOURS[0]},
    }
    return chart(
        [trace],
        bargap=max(0.25, 1 - len(values) / 7),  # a few bars stay slim
        height=max(_CHART_HEIGHT, 60 + _BAR_PITCH * len(values)),
        xaxis={
            "title": {"text": literal(unit)},
            "range": [0, 1.15 * max(values.values(), default=0) or 1],
        },
        yaxis={
            "tickvals": places,
            "ticktext": [literal(clipped(name)) for name in values],
            "ticklabelstandoff": 6,
            "autorange": "reversed",
            "showgrid": False,
        },
    )


def over_time(
    timestamps: Sequence[str],
    series: Mapping[str, Sequence[float | None]],
    unit: str,
    *,
    stacked: bool = False,
    colours: Sequence[str] = SERIES_COLOURS,
    **layout: Any,
) -> Component:
    """A line, or a layer of stacked bars, for each series of one value a timestamp."""
    kind = {"type": "bar"} if stacked else {"type": "scatter", "mode": "lines+markers"}
    traces = [
        {
            **kind,
            "name": literal(clipped(name)),
            "x": [literal(timestamp) for timestamp in timestamps],
            "y": list(values),
            "marker": {"color": colours[i % len(colours)]} | ({} if stacked else {"size": 5}),
        }
        for i, (name, values) in enumerate(series.items())
    ]
    numbers = [value for values in series.values() for value in values if value is not None]
    longest = max(map(len, timestamps), default=0)
    slanted = _SLANTED_ROOM if longest > _SHORT_TIMESTAMP else 0
    few = all(isinstance(value, int) and value < 5 for value in numbers)  # no tick at half a piece
    return chart(
        traces,
        barmode="stack",
        xaxis={"type": "category", "showgrid": False, "nticks": _MOST_TICKS},
        yaxis={"title": {"text": literal(unit)}, "rangemode": "tozero", "hoverformat": ",.2~f"}
        | ({"tickformat": "d", "dtick": 1} if few and not stacked else {}),
        **{"hovermode": "x unified", "height": _CHART_HEIGHT + slanted, **layout},
    )


def figure(value: float) -> str:
    """A number with as many digits as a reader can use."""
    return f"{value:,.0f}" if abs(value) >= 100 else f"{round(value, 3):.3g}"


def clipped(name: str) -> str:
    return name if len(name) <= _LONGEST_TICK else name[: _LONGEST_TICK - 1] + "…"
