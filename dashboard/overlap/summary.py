"""The figures below the maps."""

from __future__ import annotations

from typing import TYPE_CHECKING

from dash.development.base_component import Component

from dashboard.widgets.figures import chart, remark, tiles
from layout_engine.overlap.drawing.wording import count_text, percent_text

if TYPE_CHECKING:
    from layout_engine.overlap import HeatMap
    from layout_engine.overlap.sweep.grid import Grid

_CHART_HEIGHT = 150  # pixels
_MOST_BARS = 80
_MOST_TICKS = 16


def figures(heat: HeatMap) -> Component:
    counts = {
        "Rectangles": len(heat.rectangles),
        "Greatest depth": heat.max_depth,
        "Overlapping pairs": heat.overlapping_pairs,
        "Overlaps of 2 or more": heat.total_overlaps,
    }
    return tiles({k: "Out of reach" if n is None else count_text(n) for k, n in counts.items()})


def accuracy(grid: Grid) -> Component:
    return tiles(
        {
            "Grid: correct cells": percent_text(grid.cell_accuracy),
            "Grid: correct area": percent_text(grid.area_accuracy),
        }
    )


def areas(heat: HeatMap) -> Component:
    found = heat.area_by_depth
    if not found:
        return remark("No rectangle has an area.")
    trace = {
        **({"type": "bar"} if heat.max_depth <= _MOST_BARS else {"type": "scatter"}),
        "x": list(found),
        "y": list(found.values()),
        "hovertemplate": "Depth %{x:,}: area %{y:,.7~g}<extra></extra>",
    }
    whole_ticks = {"dtick": 1} if heat.max_depth <= _MOST_TICKS else {}
    return chart(
        [trace],
        height=_CHART_HEIGHT,
        hovermode="x",
        xaxis={"title": {"text": "Depth", "standoff": 4}, "showgrid": False, **whole_ticks},
        yaxis={"title": {"text": "Area (log)"}, "type": "log", "exponentformat": "power"},
    )
