"""A heat map as JSON."""

from __future__ import annotations

from collections.abc import Callable
from typing import NotRequired, TypedDict, TypeVar

from layout_engine.model.errors import TooLargeError
from layout_engine.overlap.depths import Depths
from layout_engine.overlap.limits import DEFAULT_GRID

T = TypeVar("T")


class GridRecord(TypedDict):
    size: int
    cell_accuracy: float
    area_accuracy: float


class RegionRecord(TypedDict):
    rectangles: list[int]
    depth: int
    area: float
    pieces: list[list[float]]


class Report(TypedDict):
    """None stands for what is out of reach, and `notices` then says why."""

    rectangles: int
    bounds: list[float]
    max_depth: int
    deepest: list[float] | None
    area_by_depth: dict[str, float]
    overlapping_pairs: int | None
    total_overlaps: int | None
    grid: GridRecord
    notices: list[str]
    names: NotRequired[list[str]]
    regions: NotRequired[list[RegionRecord] | None]
    graph: NotRequired[list[list[int]] | None]


def report(heat: Depths, grid_size: int | None, regions: bool, graph: bool) -> Report:
    grid = heat.grid(DEFAULT_GRID if grid_size is None else grid_size)
    notices = heat.notices
    found: Report = {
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
        "notices": notices,
    }
    if regions or graph:
        found["names"] = [heat.rectangles.name(i) for i in range(len(heat.rectangles))]
    if regions:
        found["regions"] = _within_reach(lambda: _regions(heat), notices)
    if graph:
        found["graph"] = _within_reach(lambda: list(map(list, heat.graph().edges)), notices)
    return found


def _regions(heat: Depths) -> list[RegionRecord]:
    return [
        {
            "rectangles": list(region.rectangles),
            "depth": region.depth,
            "area": region.area,
            "pieces": list(map(list, region.pieces)),
        }
        for region in heat.regions()
    ]


def _within_reach(listing: Callable[[], T], notices: list[str]) -> T | None:
    try:
        return listing()
    except TooLargeError as error:
        notices.append(str(error))
        return None
