"""The page's geometry, which jobs compute. An engine keeps the maps from one call to the next."""

from __future__ import annotations

import gzip
from typing import TypedDict

from dash import html
from dash.development.base_component import Component

from dashboard import runs
from dashboard.overlap import sources, summary
from layout_engine import InputError
from layout_engine.draw.scene import Box
from layout_engine.overlap.drawing.outlines import outlines
from layout_engine.overlap.drawing.scales import is_skewed
from layout_engine.overlap.limits import DEFAULT_GRID


class MapRecord(TypedDict):
    """All that the script needs to know. `tops` and `skewed` are by layer."""

    key: str
    bounds: Box
    size: int
    tops: dict[str, int]
    skewed: dict[str, bool]


class Figures(TypedDict):
    title: str
    figures: Component
    areas: Component
    notices: list[Component]


class NamedBox(TypedDict):
    name: str
    box: Box


class Place(TypedDict):
    box: Box
    depth: int
    cell: int  # the grid's value there
    rectangles: list[NamedBox]


@runs.heavy("Reading the rectangles", brief=True)
def loaded(file_id: str, name: str) -> str:
    return sources.loaded(file_id, name)


@runs.heavy("Measuring the overlaps", brief=True)
def figures(key: str) -> Figures:
    heat = sources.heat_map(key)
    runs.progress(0.5, f"{len(heat.rectangles):,} rectangles")
    return {
        "title": heat.rectangles.title,
        "figures": summary.figures(heat),
        "areas": summary.areas(heat),
        "notices": [html.Li(notice) for notice in heat.notices],
    }


@runs.heavy("Comparing with the grid", brief=True)
def compared(key: str, size: object, size_before: int | None) -> tuple[MapRecord, Component, str]:
    """With the grid's accuracy, and what is wrong with the size, if anything."""
    heat, complaint = sources.heat_map(key), ""
    try:
        grid = sources.grid(key, size)
    except InputError as error:  # new data must replace the old maps all the same
        grid, complaint = sources.grid(key, size_before or DEFAULT_GRID), str(error)
    tops = {"exact": heat.max_depth, "grid": int(grid.values.max())}
    skewed = {name: is_skewed(heat.area_by_depth, top) for name, top in tops.items()}
    record = MapRecord(key=key, bounds=heat.bounds, size=grid.size, tops=tops, skewed=skewed)
    return record, summary.accuracy(grid), complaint


@runs.heavy("Drawing the map", brief=True)
def raster(key: str, layer: str, grid_size: int, window: Box, width: int, height: int) -> bytes:
    """A little-endian 32-bit value for each pixel, from the least y, gzipped."""
    if layer == "exact":
        values = sources.heat_map(key).raster(window, width, height)
    elif layer == "grid":
        values = sources.grid(key, grid_size).raster(window, width, height)
    else:
        values = outlines(sources.heat_map(key).rectangles.boxes, window, width, height)
    return gzip.compress(values.astype("<i4").tobytes(), compresslevel=1)


@runs.heavy("Looking up the place", brief=True)
def place(key: str, grid_size: int, window: Box, most: int) -> Place:
    """The deepest place within a window. In a pixel, that is what gave it its colour."""
    heat = sources.heat_map(key)
    box = heat.deepest(window)
    found, data = heat.at(*box[:2]), heat.rectangles
    return {
        "box": box,
        "depth": len(found),
        "cell": int(sources.grid(key, grid_size).raster(box, 1, 1)[0, 0]),
        "rectangles": [{"name": data.name(i), "box": data.boxes[i].tolist()} for i in found[:most]],
    }
