"""A heat map as the bytes of a file."""

from __future__ import annotations

import json
from dataclasses import dataclass

from layout_engine.draw.scene import Box
from layout_engine.draw.style import Style
from layout_engine.draw.writers.formats import PICTURE_FORMATS, render_scene
from layout_engine.draw.writers.spreadsheets import to_csv
from layout_engine.model.errors import InputError
from layout_engine.overlap.depths import Depths
from layout_engine.overlap.drawing.axes import Plot
from layout_engine.overlap.drawing.picture import picture
from layout_engine.overlap.drawing.scales import Scale, is_skewed
from layout_engine.overlap.limits import LARGEST_GRID, SCALES, whole_number
from layout_engine.overlap.rectangles import Rectangles, checked
from layout_engine.overlap.report import report

FORMATS = ("json", *PICTURE_FORMATS, "csv")


@dataclass(frozen=True, slots=True)
class Choices:
    """What a file holds. A picture shows the grid only if it is given a size."""

    grid: int | None = None
    regions: bool = False
    graph: bool = False
    colours: str = "heat"
    logarithmic: bool | None = None
    y_down: bool = False
    window: Box | None = None
    layer: str | None = None  # "grid" or "rectangles", to be shown alone
    depths: tuple[int, int] | None = None  # the ends of the scale, if it is fitted to the view

    def __post_init__(self) -> None:
        if self.grid is not None:
            whole_number("The grid size", self.grid, 1, LARGEST_GRID)
        if self.window is not None:
            checked(self.window)
        if self.colours not in SCALES:
            raise InputError(
                f"There is no colour scale {self.colours!r}. Use one of: {', '.join(SCALES)}."
            )


def render(heat: Depths, extension: str, choices: Choices) -> bytes:
    """The heat map in one of the FORMATS."""
    if extension == "csv":
        return _table(heat.rectangles)
    if extension == "json":
        found = report(heat, choices.grid, choices.regions, choices.graph)
        indent = None if choices.regions or choices.graph else 2
        return json.dumps(found, ensure_ascii=False, indent=indent).encode() + b"\n"
    grid = None if choices.grid is None else heat.grid(choices.grid)
    low, top = choices.depths or (1, max(1, int(grid.values.max()) if grid else heat.max_depth))
    logarithmic = choices.logarithmic
    if logarithmic is None:
        logarithmic = is_skewed(heat.area_by_depth, top)
    scale = Scale(SCALES[choices.colours], top, logarithmic, low)
    plot = Plot.fitting(choices.window or heat.bounds, choices.y_down)
    return render_scene(picture(heat, grid, scale, plot, choices.layer), Style(), extension)


def _table(rectangles: Rectangles) -> bytes:
    header, rows = ["x0", "y0", "x1", "y1"], rectangles.boxes.tolist()
    if rectangles.names:
        header = ["name", *header]
        rows = [[name, *row] for name, row in zip(rectangles.names, rows, strict=True)]
    return to_csv(header, rows)
