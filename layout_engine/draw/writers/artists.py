"""A scene as the artists of a Matplotlib Axes."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from pathlib import Path as File
from typing import Any, Literal

import numpy as np
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.image import AxesImage
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as Label

from layout_engine.draw.fonts import FALLBACK, current_font
from layout_engine.draw.geometry import sides, wound
from layout_engine.draw.scene import Dot, Image, Mark, Paint, Scene, Shape, Text
from layout_engine.draw.style import Style
from layout_engine.draw.writers.bitmaps import picture_bitmap
from layout_engine.draw.writers.svg import BASELINE_EM, DASHES

_ALIGNMENTS: dict[str, Literal["left", "center", "right"]] = {
    "start": "left",
    "middle": "center",
    "end": "right",
}
_POINTS_PER_INCH = 72
_PICTURE_PIXELS = 6  # for each unit
_LOWEST_LAYER = 1.0  # marks lie between this and 2, so lines that the user adds lie above them


def size_in_points(axes: Axes) -> tuple[float, float]:
    box, figure = axes.get_position(original=True), axes.get_figure()
    assert figure is not None
    across, down = (side / figure.dpi * _POINTS_PER_INCH for side in figure.bbox.size)
    return float(box.width * across), float(box.height * down)


def draw(scene: Scene, style: Style, axes: Axes) -> None:
    """Data coordinates are the scene's. Outlines, tints and labels have their set's name as gid."""
    x0, y0, x1, y1 = scene.box
    scale = min(p / u for p, u in zip(size_in_points(axes), sides(scene.box), strict=True))
    marks = list(filter(style.shows, scene.marks))
    for number, mark in enumerate(marks):
        for artist in _added(mark, style, axes, scale):
            artist.set_gid(_gid(mark))
            artist.set_zorder(_LOWEST_LAYER + number / len(marks))
            artist.set_clip_on(False)
    axes.set(xlim=(x0, x1), ylim=(y1, y0))
    axes.set_aspect("equal", adjustable="box", anchor="NW")
    axes.set_axis_off()


class _ScaledLabel(Label):
    """Text that keeps its proportion to the shapes when a layout engine resizes the Axes."""

    points_per_unit: float

    def draw(self, renderer: RendererBase) -> None:
        (left, _), (right, _) = self.get_transform().transform([(0, 0), (1, 0)])
        now = abs(right - left) / renderer.points_to_pixels(1.0)
        if now > 0 and not np.isclose(now, self.points_per_unit):
            self.set_fontsize(self.get_fontproperties().get_size() * now / self.points_per_unit)
            self.points_per_unit = now
        super().draw(renderer)


def _gid(mark: Mark) -> str:
    is_tint = isinstance(mark, Shape) and mark.role == "ground" and not isinstance(mark.fill, str)
    return mark.sets[0] if mark.sets and (is_tint or mark.role in ("set", "label")) else mark.key


def _added(mark: Mark, style: Style, axes: Axes, scale: float) -> Iterator[Artist]:
    def colour(paint: Paint | None) -> Any:
        if paint is None:
            return "none"
        own, share = style.resolve(paint)
        return to_rgba(own, share * mark.opacity)

    match mark:
        case Shape() if any(mark.rings) and (mark.fill or mark.stroke):
            patch = PathPatch(
                _path(mark),
                facecolor=colour(mark.fill),
                edgecolor=colour(mark.stroke),
                linewidth=mark.stroke_width * scale if mark.stroke else 0,
                linestyle=(0, DASHES) if mark.dashed else "solid",
                joinstyle="round",
            )
            yield axes.add_patch(patch)
        case Dot():
            disc = Circle((mark.x, mark.y), mark.radius, facecolor=colour(mark.fill), linewidth=0)
            yield axes.add_patch(disc)
        case Text() if mark.text:
            yield axes.add_artist(_label(mark, colour(mark.colour), scale))
        case Image(box=(x0, y0, x1, y1)):
            across, down = (max(1, round(side * _PICTURE_PIXELS)) for side in sides(mark.box))
            image = AxesImage(axes, extent=(x0, x1, y1, y0), origin="upper", alpha=mark.opacity)
            image.set_data(np.asarray(picture_bitmap(mark.uri, (across, down))))
            yield axes.add_image(image)


def _path(shape: Shape) -> Path:
    rings = (ring for ring in wound(shape) if ring)
    paths = (Path([*r, r[0]], closed=True) if shape.closed else Path(r) for r in rings)
    return Path.make_compound_path(*paths)


def _label(text: Text, colour: Any, scale: float) -> Label:
    font, turn = current_font(), np.radians(text.angle)
    for file in (font.regular, font.bold):
        _register(file)
    drop = BASELINE_EM * text.size
    label = _ScaledLabel(
        text.x + drop * np.sin(turn),
        text.y + drop * np.cos(turn),
        text.text,
        color=colour,
        fontfamily=[font.family, FALLBACK.family],
        fontweight="bold" if text.bold else "normal",
        fontsize=text.size * scale,
        horizontalalignment=_ALIGNMENTS[text.anchor],
        verticalalignment="baseline",
        rotation=text.angle,
        rotation_mode="anchor",
        parse_math=False,
        usetex=False,
    )
    label.points_per_unit = scale
    return label


@cache
def _register(file: File) -> None:
    font_manager.fontManager.addfont(file)
