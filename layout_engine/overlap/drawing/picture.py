"""A heat map as a scene: the exact map, perhaps the grid beside it, and their legend."""

from __future__ import annotations

import base64
import io
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from textwrap import wrap

import numpy as np

from layout_engine.draw.geometry import grown, moved
from layout_engine.draw.scene import INK, MUTED, Image, Mark, Scene, Shape, Text, rectangle
from layout_engine.draw.text import shorten, text_width
from layout_engine.model.wording import counted
from layout_engine.overlap.depths import Depths
from layout_engine.overlap.drawing.axes import Plot, axes, round_numbers
from layout_engine.overlap.drawing.outlines import outlines
from layout_engine.overlap.drawing.scales import Scale
from layout_engine.overlap.drawing.wording import count_text, percent_text
from layout_engine.overlap.rectangles import Floats, Integers, clipped, divided, has_area, meeting
from layout_engine.overlap.sweep.events import events_of
from layout_engine.overlap.sweep.grid import Grid
from layout_engine.overlap.sweep.regions import pieces

# Lengths are diagram units.
_MARGIN = 20
_GUTTER = 64  # between two maps, with room for the y labels
_TITLE_SIZE, _TEXT_SIZE, _SMALL_SIZE, _LINE = 18, 13, 11, 20
_NARROWEST = 600
_HAIRLINE = 0.5  # round each piece: keeps tiny ones visible, and closes the seams
_MOST_VECTOR_BOXES = 40_000  # beyond this a raster is smaller, and quicker to open
_PIXELS_PER_UNIT = 3
_LEGEND_WIDTH, _LEGEND_HEIGHT = 360, 12
_MOST_SWATCHES = 18  # with a number under each
_BAR_STEPS = 120
_OUTLINE, _CROWDED_OUTLINES = "#3d6ea5", ("#e8eef5", "#7da3cd", "#102a4e")


@dataclass(frozen=True, slots=True)
class _Map:
    title: str
    detail: str
    marks: list[Mark]


def picture(
    heat: Depths, grid: Grid | None, scale: Scale, plot: Plot, layer: str | None = None
) -> Scene:
    """`layer` shows the "grid" or the "rectangles" alone, in place of the exact map."""
    maps = [_grid_map(grid, plot, scale)] if grid else []
    if layer == "rectangles":
        maps = [_outline_map(heat, plot)]
    elif layer != "grid" or not grid:
        maps.insert(0, _exact_map(heat, plot, scale))
    pitch = max(plot.width, *(text_width(m.detail, _TEXT_SIZE) for m in maps)) + _GUTTER
    width = max(_NARROWEST, len(maps) * pitch - _GUTTER)
    title = shorten(heat.rectangles.title or "Overlaps", _TITLE_SIZE, width)
    marks: list[Mark] = [_line("title", title, 0, _TITLE_SIZE)]
    top = 3.6 * _LINE
    frame = list(axes(plot))
    for number, drawn in enumerate(maps):
        heading = _line("heading", drawn.title, -1.8 * _LINE)
        detail = _line("detail", drawn.detail, -0.8 * _LINE, colour=MUTED)
        own = (*frame, *drawn.marks, heading, detail)
        marks += [moved(mark, number * pitch, top, f"{number}/") for mark in own]
    bottom = top + plot.height + 2.2 * _LINE
    if layer != "rectangles":
        marks += [moved(mark, 0, bottom) for mark in _legend(scale)]
        bottom += 2.2 * _LINE
    letters = int(width / text_width("n", _SMALL_SIZE))
    notices = heat.notices
    if plot.window != heat.bounds:
        notices.append("The figures are those of all the data, also where it is not in view.")
    for number, line in enumerate(line for n in notices for line in wrap(n, letters)):
        bottom += 0.8 * _LINE
        marks.append(_line(f"notice:{number}", line, bottom, _SMALL_SIZE, MUTED))
    left = min(m.x - text_width(m.text, m.size) for m in frame if isinstance(m, Text))
    return Scene(grown((left, -_LINE / 2, width + _MARGIN / 2, bottom), _MARGIN), tuple(marks))


def _line(key: str, text: str, y: float, size: float = _TEXT_SIZE, colour: str = INK) -> Text:
    return Text(key=key, role="note", text=text, x=0, y=y, size=size, colour=colour)


def _exact_map(heat: Depths, plot: Plot, scale: Scale) -> _Map:
    facts = [counted(len(heat.rectangles), "rectangle"), f"greatest depth {heat.max_depth:,}"]
    if (total := heat.total_overlaps) is not None:
        facts.append(f"{count_text(total)} overlap{'' if total == 1 else 's'}")
    boxes = clipped(heat.rectangles.boxes, plot.window)
    boxes = boxes[has_area(boxes)]
    if len(boxes) <= _MOST_VECTOR_BOXES and (found := pieces(events_of(boxes), _MOST_VECTOR_BOXES)):
        marks = _shapes(*found, plot, scale)
    else:
        marks = [_image(heat.raster(plot.window, *_pixels(plot)), plot, scale)]
    return _Map("Exact", " · ".join(facts), marks)


def _outline_map(heat: Depths, plot: Plot) -> _Map:
    boxes = heat.rectangles.boxes
    seen = plot.place(clipped(boxes, plot.window))
    if len(seen) <= _MOST_VECTOR_BOXES:
        rings = tuple(rectangle(box)[0] for box in seen.tolist())
        marks: list[Mark] = [
            Shape(key="boxes", role="overlay", rings=rings, stroke=_OUTLINE, stroke_width=_HAIRLINE)
        ]
    else:
        raster = outlines(boxes, plot.window, *_pixels(plot))
        marks = [_image(raster, plot, Scale(_CROWDED_OUTLINES, max(1, int(raster.max())), True))]
    return _Map("The rectangles", counted(len(boxes), "rectangle"), marks)


def _grid_map(grid: Grid, plot: Plot, scale: Scale) -> _Map:
    detail = (
        f"Correct cells {percent_text(grid.cell_accuracy)} · "
        f"correct area {percent_text(grid.area_accuracy)}"
    )
    rows, columns = np.nonzero(grid.values)
    if len(rows) <= _MOST_VECTOR_BOXES:
        xs, ys = (divided(grid.bounds, axis, grid.size) for axis in (0, 1))
        cells = np.column_stack([xs[columns], ys[rows], xs[columns + 1], ys[rows + 1]])
        seen = meeting(cells, plot.window)
        marks = _shapes(clipped(cells, plot.window), grid.values[rows, columns][seen], plot, scale)
    else:
        marks = [_image(grid.raster(plot.window, *_pixels(plot)), plot, scale)]
    return _Map(f"Grid of {grid.size:,} × {grid.size:,}", detail, marks)


def _pixels(plot: Plot) -> tuple[int, int]:
    return round(plot.width * _PIXELS_PER_UNIT), round(plot.height * _PIXELS_PER_UNIT)


def _shapes(boxes: Floats, depths: Integers, plot: Plot, scale: Scale) -> list[Mark]:
    """A shape for each depth, with the deepest in front."""
    placed = plot.place(boxes)
    return [
        Shape(
            key=f"depth:{depth}",
            role="overlay",
            hint=counted(depth, "rectangle"),
            rings=tuple(rectangle(box)[0] for box in placed[depths == depth].tolist()),
            fill=scale.colour(depth),
            stroke=scale.colour(depth),
            stroke_width=_HAIRLINE,
        )
        for depth in np.unique(depths).tolist()
    ]


def _image(raster: Integers, plot: Plot, scale: Scale) -> Image:
    from PIL.Image import fromarray

    table = np.full((raster.max() + 1, 4), 255, np.uint8)
    table[1:, :3] = scale.channels(np.arange(1, len(table)))
    table[0, 3] = 0
    file = io.BytesIO()
    fromarray(table[raster if plot.y_down else raster[::-1]]).save(file, "png")
    uri = "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()
    return Image(key="raster", role="overlay", box=(0, 0, plot.width, plot.height), uri=uri)


def _legend(scale: Scale) -> Iterator[Mark]:
    """A swatch for each depth while they are few, or else a bar."""
    if len(whole := range(scale.low, scale.top + 1)) <= _MOST_SWATCHES:
        caption, step = "", min(1.5 * _LINE, _LEGEND_WIDTH / len(whole))
        depths = np.array(whole, float)
        labels = {depth: (number + 0.5) * step for number, depth in enumerate(whole)}
    else:
        caption = " (logarithmic)" if scale.logarithmic else ""
        step, depths = _LEGEND_WIDTH / _BAR_STEPS, scale.depths(np.linspace(0, 1, _BAR_STEPS))
        labels = _bar_labels(scale)
    yield _line("legend", f"Depth: the number of rectangles{caption}", 0)
    top = 0.6 * _LINE
    for number, depth in enumerate(depths.tolist()):
        rings = rectangle((number * step, top, len(depths) * step, top + _LEGEND_HEIGHT))
        yield Shape(key=f"swatch:{number}", role="note", rings=rings, fill=scale.colour(depth))
    for depth, x in labels.items():
        y = top + _LEGEND_HEIGHT + _LINE / 2
        yield replace(_line(f"step:{depth}", f"{depth:,}", y, _SMALL_SIZE), x=x, anchor="middle")


def _bar_labels(scale: Scale) -> dict[int, float]:
    """Where both ends are, and the round depths that have room between them."""
    if scale.logarithmic:
        powers = range(math.ceil(math.log10(scale.top)))
        rounds = [digit * 10**power for power in powers for digit in (1, 2, 5)]
    else:
        rounds = [round(value) for value in round_numbers(scale.low, scale.top, 6)]
    labels = {scale.low: 0.0, scale.top: float(_LEGEND_WIDTH)}
    room = text_width(f"{scale.top:,}", _TEXT_SIZE) + _LINE / 4
    for depth in rounds:
        x = float(scale.shares(depth)) * _LEGEND_WIDTH
        within = scale.low < depth < scale.top
        if within and all(abs(x - other) > room for other in labels.values()):
            labels[depth] = x
    return labels
