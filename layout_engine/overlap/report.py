"""A heat map as JSON."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from layout_engine.model.errors import TooLargeError
from layout_engine.model.records import Json
from layout_engine.overlap.limits import DEFAULT_GRID

if TYPE_CHECKING:
    from layout_engine.overlap.heatmap import HeatMap


def report(heat: HeatMap, grid_size: int | None, regions: bool, graph: bool) -> Json:
    grid = heat.grid(DEFAULT_GRID if grid_size is None else grid_size)
    found = {
        "rectangles": len(heat.rectangles),
        "bounds": list(heat.bounds),
        "max_depth": heat.max_depth,
        "deepest": list(heat.deepest()) if heat.max_depth else None,
        "area_by_depth": {str(depth): area for depth, area in heat.area_by_depth.items()},
        "overlapping_pairs": heat.overlapping_pairs,
        "total_overlaps": heat.total_overlaps,
        "grid": {
            "size": grid.size,
            "cell_accuracy": grid.cell_accuracy,
            "area_accuracy": grid.area_accuracy,
        },
    }
    notices = heat.notices
    if regions or graph:
        found["names"] = [heat.rectangles.name(i) for i in range(len(heat.rectangles))]
    if regions:
        found["regions"] = _within_reach(lambda: _regions(heat), notices)
    if graph:
        found["graph"] = _within_reach(lambda: list(map(list, heat.graph().edges)), notices)
    return {**found, "notices": notices}


def _regions(heat: HeatMap) -> list[Json]:
    return [
        {
            "rectangles": list(region.rectangles),
            "depth": region.depth,
            "area": region.area,
            "pieces": list(map(list, region.pieces)),
        }
        for region in heat.regions()
    ]


def _within_reach(listing: Callable[[], list], notices: list[str]) -> list | None:
    try:
        return listing()
    except TooLargeError as error:
        notices.append(str(error))
        return None
