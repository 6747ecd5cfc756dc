"""The public face of a collection of rectangles: its depths, and the ways to get them out."""

from __future__ import annotations

import os
from pathlib import Path

from layout_engine.draw.scene import Box
from layout_engine.draw.writers.files import check_output, write_file
from layout_engine.overlap.depths import Depths
from layout_engine.overlap.report import Report, report


class HeatMap(Depths):
    """The exact depths of whatever `read` accepts. Each figure is computed on first use.

    Example:
        >>> HeatMap([(0, 0, 2, 2), (1, 1, 3, 3)]).area_by_depth
        {1: 6.0, 2: 1.0}
    """

    def to_dict(
        self, *, grid: int | None = None, regions: bool = False, graph: bool = False
    ) -> Report:
        """The JSON of `recteuler overlap`."""
        return report(self, grid, regions, graph)

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        grid: int | None = None,
        regions: bool = False,
        graph: bool = False,
        colours: str = "heat",
        logarithmic: bool | None = None,
        y_down: bool = False,
        window: Box | None = None,
    ) -> None:
        """Write the JSON, a picture, or the rectangles as CSV, as the extension says.

        The keywords are the flags of `recteuler overlap`.
        """
        from layout_engine.overlap.export import FORMATS, Choices, render

        extension = check_output(Path(path), FORMATS)
        choices = Choices(grid, regions, graph, colours, logarithmic, y_down, window)
        write_file(Path(path), render(self, extension, choices))
