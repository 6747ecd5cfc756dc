"""A layout in a Matplotlib Axes."""

from __future__ import annotations

import math
from dataclasses import replace
from importlib.util import find_spec
from typing import TYPE_CHECKING

from layout_engine.document.types import Document
from layout_engine.draw.geometry import sides
from layout_engine.draw.measure import POINTS
from layout_engine.export.measured import sheets
from layout_engine.export.options import ExportOptions
from layout_engine.extras import how_to_install
from layout_engine.model.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_NATURAL_SCALE = 0.75  # points for each unit, where neither an Axes nor a measure is given


def draw(document: Document, options: ExportOptions, axes: Axes | None) -> tuple[Axes, str]:
    """The Axes, which is new and of the figure's size unless one is given, and what gave way."""
    if find_spec("matplotlib") is None:
        raise InputError(f"draw needs Matplotlib. {how_to_install('matplotlib')}")
    from layout_engine.draw.writers import artists

    if axes is not None:
        width, height = (
            f"{math.floor(10 * side / POINTS['mm']) / 10}mm"
            for side in artists.size_in_points(axes)
        )
        options = replace(options, width=width, height=height)
    made = sheets(document, options, lenient=axes is not None)
    scene = made.scene
    if axes is None:
        from matplotlib import pyplot

        inches = (made.scale or _NATURAL_SCALE) / POINTS["in"]
        across, down = (side * inches for side in sides(scene.box))
        axes = pyplot.figure(figsize=(across, down)).add_axes((0, 0, 1, 1))
    artists.draw(scene, options.style(document, "svg"), axes)
    return axes, made.notice
