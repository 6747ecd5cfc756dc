"""Marks as pixels, quickly enough for the hundreds of pictures in a movie.

Each mark is a mask through which its colour is pasted. Masks of texts, dots and pictures are made
once, and only shapes are drawn anew.
"""

from __future__ import annotations

import io
import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageDraw

from layout_engine.draw import scene
from layout_engine.draw.scene import Dot, Mark, Paint, Shape, Text
from layout_engine.draw.style import WHITE, Style
from layout_engine.draw.text import ANCHORS
from layout_engine.draw.writers.bitmaps import picture_bitmap, svg_as_png
from layout_engine.draw.writers.shaping import shaped
from layout_engine.draw.writers.svg import BASELINE_EM, DASHES
from layout_engine.draw.writers.typefaces import EM

Points = NDArray[np.float64]

_FINE = 3  # samples along a pixel's side, for smooth edges
_PHASES = 4  # places within a pixel at which a text or a dot can stand
_SIZE_STEPS = 8  # sizes of text for each pixel
_ABOVE_EM, _BELOW_EM, _BESIDE_EM = 1.1, 0.35, 0.2  # room for ink round a text's baseline
_MOST_TEXT_MASKS = 4096
_FAINT = 0.25  # the opacity under which a fill's jagged edge cannot be seen


class Painter:
    """Paints at `zoom` pixels for each unit, with the origin in the upper left corner."""

    def __init__(self, style: Style, zoom: float, size: tuple[int, int]) -> None:
        self._style, self._zoom, self._size = style, zoom, size
        self._bitmap = lru_cache(maxsize=512)(picture_bitmap)
        self._lettering = lru_cache(maxsize=_MOST_TEXT_MASKS)(_lettering)

    def painted(self, marks: Iterable[Mark], ground: Image.Image | None = None) -> Image.Image:
        """A new picture: the marks on the ground, or on white."""
        picture = ground.copy() if ground else Image.new("RGB", self._size, WHITE)
        for mark in filter(self._style.shows, marks):
            match mark:
                case Shape():
                    self._shape(picture, mark)
                case Text():
                    self._text(picture, mark)
                case Dot():
                    self._dot(picture, mark)
                case scene.Image():
                    self._image(picture, mark)
        return picture

    def _paste(
        self, picture: Image.Image, mask: Image.Image, at: tuple[int, int], paint: Paint, mark: Mark
    ) -> None:
        colour, share = self._style.resolve(paint)
        picture.paste(colour, at, _faded(mask, share * mark.opacity))

    def _shape(self, picture: Image.Image, shape: Shape) -> None:
        if not (rings := [np.array(ring) * self._zoom for ring in shape.rings if len(ring) > 1]):
            return
        width, points = shape.stroke_width * self._zoom, np.concatenate(rings)
        corner = np.floor(points.min(axis=0) - width - 1)
        across, down = (np.ceil(points.max(axis=0) + width + 1) - corner).astype(int).tolist()
        rings, at = [ring - corner for ring in rings], (int(corner[0]), int(corner[1]))
        upright = shape.closed and all(map(_is_upright, rings))
        if shape.fill is not None:
            if upright:
                mask = _upright(rings, (across, down))
            else:
                faint = self._style.resolve(shape.fill)[1] < _FAINT
                mask = _filled(rings, (across, down), 1 if faint else _FINE)
            self._paste(picture, mask, at, shape.fill, shape)
        if shape.stroke is None:
            return
        if upright and not shape.dashed and len(points) == 4:
            for x, y, side in _border(rings[0], width):
                self._paste(picture, side, (at[0] + x, at[1] + y), shape.stroke, shape)
            return
        lines = [np.concatenate([r, r[:1]]) if shape.closed else r for r in rings]
        if shape.dashed:
            lines = [dash for line in lines for dash in _dashes(line, width)]
        self._paste(picture, _stroked(lines, (across, down), width), at, shape.stroke, shape)

    def _text(self, picture: Image.Image, text: Text) -> None:
        size = round(text.size * self._zoom * _SIZE_STEPS) / _SIZE_STEPS
        if size <= 0:
            return
        start = text.x * self._zoom - ANCHORS[text.anchor] * shaped(text.text).width * size / EM
        x, phase = divmod(round(start * _PHASES), _PHASES)
        baseline = round(text.y * self._zoom + BASELINE_EM * size)  # on a whole pixel it is crisp
        masks = self._lettering(text.text, size)
        at = x - math.ceil(_BESIDE_EM * size), baseline - math.ceil(_ABOVE_EM * size)
        self._paste(picture, masks[phase], at, text.colour, text)

    def _dot(self, picture: Image.Image, dot: Dot) -> None:
        (x, dx), (y, dy) = (
            divmod(round(c * self._zoom * _PHASES), _PHASES) for c in (dot.x, dot.y)
        )
        mask = _disc(round(dot.radius * self._zoom, 1), dx, dy)
        self._paste(picture, mask, (x - mask.width // 2, y - mask.height // 2), dot.fill, dot)

    def _image(self, picture: Image.Image, image: scene.Image) -> None:
        x0, y0, x1, y1 = (side * self._zoom for side in image.box)
        bitmap = self._bitmap(image.uri, (max(1, round(x1 - x0)), max(1, round(y1 - y0))))
        picture.paste(bitmap, (round(x0), round(y0)), _faded(bitmap.getchannel("A"), image.opacity))


def _faded(mask: Image.Image, opacity: float) -> Image.Image:
    return mask if opacity >= 1 else mask.point(_levels(round(255 * opacity)))


@lru_cache(maxsize=256)
def _levels(top: int) -> list[int]:
    return [round(level * top / 255) for level in range(256)]


def _is_upright(ring: Points) -> bool:
    """Whether all its edges are level or plumb."""
    corners = ring.tolist()
    return all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise([*corners, corners[0]]))


def _shares(stops: Points, count: int) -> NDArray[np.float32]:
    """How much of each of so many pixels lies between each stop and the next."""
    edges = np.clip(np.arange(count + 1), stops[:-1, None], stops[1:, None])
    return (edges[:, 1:] - edges[:, :-1]).astype(np.float32)


def _upright(rings: list[Points], size: tuple[int, int]) -> Image.Image:
    """Exact: the corners span a grid, each of whose cells is wholly inside or outside."""
    points = np.concatenate(rings)
    (xs, columns), (ys, rows) = (np.unique(axis, return_inverse=True) for axis in points.T)
    corners = np.zeros((len(ys), len(xs)), np.int32)
    # Every plumb edge turns over all that is right of it.
    ends = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
    plumb = points[:, 1] != ends[:, 1]
    for row in (rows[plumb], np.searchsorted(ys, ends[plumb, 1])):
        np.add.at(corners, (row, columns[plumb]), 1)
    inside = (corners.cumsum(axis=0).cumsum(axis=1)[:-1, :-1] % 2).astype(np.float32)
    lines = 255.5 * inside @ _shares(xs, size[0])
    return Image.fromarray(np.einsum("cy,cx->yx", _shares(ys, size[1]), lines).astype(np.uint8))


def _border(corners: Points, width: float) -> Iterator[tuple[int, int, Image.Image]]:
    """The four sides of a rectangle, each with its place: one mask would be mostly empty."""
    (x0, y0), (x1, y1), half = corners.min(axis=0), corners.max(axis=0), width / 2
    level = [(x0 - half, y - half, x1 + half, y + half) for y in (y0, y1)]
    plumb = [(x - half, y0, x + half, y1) for x in (x0, x1)]
    for left, top, right, bottom in (*level, *plumb):
        x, y = int(left), int(top)
        across = _shares(np.array([left - x, right - x]), int(right) - x + 1)
        down = _shares(np.array([top - y, bottom - y]), int(bottom) - y + 1)
        yield x, y, Image.fromarray((255.5 * down.T * across).astype(np.uint8))


def _filled(rings: list[Points], size: tuple[int, int], fine: int) -> Image.Image:
    """Even-odd: each ring turns over what is inside it."""
    mask = Image.new("L", (size[0] * fine, size[1] * fine))
    for ring in rings:
        points = np.round(ring * fine - 0.5).astype(int)
        (left, top), (right, bottom) = (
            points.min(axis=0).tolist(),
            (points.max(axis=0) + 1).tolist(),
        )
        under = mask.crop((left, top, right, bottom))
        inside = Image.new("L", under.size)
        ImageDraw.Draw(inside).polygon((points - (left, top)).ravel().tolist(), fill=255)
        mask.paste(ImageChops.difference(under, inside) if rings[1:] else inside, (left, top))
    return mask.reduce(fine)


def _stroked(lines: list[Points], size: tuple[int, int], width: float) -> Image.Image:
    mask = Image.new("L", (size[0] * _FINE, size[1] * _FINE))
    pen, samples = ImageDraw.Draw(mask), max(1, round(width * _FINE))
    ink = min(255, round(255 * width * _FINE / samples))  # a hairline is faint instead of thin
    for line in lines:
        points = np.round(line * _FINE - 0.5).ravel().tolist()
        pen.line(points, ink, samples, "curve" if samples > 2 * _FINE else None)
    return mask.reduce(_FINE)


def _dashes(line: Points, width: float) -> Iterator[Points]:
    along = np.concatenate([[0], np.hypot(*np.diff(line, axis=0).T).cumsum()])
    for start in np.arange(0, along[-1], max(1.0, sum(DASHES) * width)):
        end = min(start + DASHES[0] * width, along[-1])
        stops = [start, *along[(along > start) & (along < end)], end]
        yield np.stack([np.interp(stops, along, axis) for axis in line.T], axis=1)


@lru_cache(maxsize=1024)
def _disc(radius: float, dx: int, dy: int) -> Image.Image:
    reach = math.ceil(radius) + 1
    centres = np.arange(-reach, reach) + 0.5
    distance = np.hypot(centres - dx / _PHASES, centres[:, None] - dy / _PHASES)
    return Image.fromarray((255 * np.clip(radius + 0.5 - distance, 0, 1)).astype(np.uint8))


def _lettering(text: str, size: float) -> list[Image.Image]:
    """A text's mask in each phase, from one drawing that is as many times too wide."""
    line, scale = shaped(text), size / EM
    left, above = math.ceil(_BESIDE_EM * size), math.ceil(_ABOVE_EM * size)
    width = math.ceil(line.width * scale) + 2 * left + 1
    height = above + math.ceil(_BELOW_EM * size)
    matrix = f"{scale * _PHASES} 0 0 {-scale} {left * _PHASES} {above}"
    png = svg_as_png(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * _PHASES}" height="{height}">'
        f'<path transform="matrix({matrix})" d="{line.path()}"/></svg>'
    )
    wide = Image.open(io.BytesIO(png)).convert("RGBA").getchannel("A")
    return [ImageChops.offset(wide, phase, 0).reduce((_PHASES, 1)) for phase in range(_PHASES)]
