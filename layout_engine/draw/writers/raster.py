"""Marks as pixels, quickly enough for the hundreds of pictures in a movie.

Each mark is a mask through which its colour is pasted. Masks of texts, dots and pictures are made
once, and only shapes are drawn anew.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import product

import numpy as np
from PIL import Image, ImageDraw

from layout_engine.draw import scene
from layout_engine.draw.scene import Box, Dot, Mark, Paint, Shape, Text
from layout_engine.draw.style import WHITE, Style
from layout_engine.draw.text import ANCHORS
from layout_engine.draw.writers import masks
from layout_engine.draw.writers.bitmaps import picture_bitmap
from layout_engine.draw.writers.masks import PHASES
from layout_engine.draw.writers.shaping import shaped
from layout_engine.draw.writers.svg import BASELINE_EM
from layout_engine.draw.writers.typefaces import EM

_SIZE_STEPS = 8  # sizes of text for each pixel
_MOST_TEXT_MASKS = 4096
_FAINT = 0.25  # the opacity under which a fill's jagged edge cannot be seen


class Painter:
    """Paints at `zoom` pixels for each unit, with the origin in the upper left corner."""

    def __init__(self, style: Style, zoom: float, size: tuple[int, int]) -> None:
        self._style, self._zoom, self._size = style, zoom, size
        self._bitmap = lru_cache(maxsize=512)(picture_bitmap)
        self._lettering = lru_cache(maxsize=_MOST_TEXT_MASKS)(masks.lettering)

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
        width = shape.stroke_width * self._zoom
        if shape.closed and not shape.dashed and (box := masks.box_of(shape.rings)):
            x0, y0, x1, y1 = (side * self._zoom for side in box)
            self._boxes(picture, [(x0, y0, x1, y1)], shape.fill, shape)
            self._boxes(picture, masks.border((x0, y0, x1, y1), width), shape.stroke, shape)
            return
        if not (rings := [np.array(ring) * self._zoom for ring in shape.rings if len(ring) > 1]):
            return
        points = np.concatenate(rings)
        corner = np.floor(points.min(axis=0) - width - 1)
        across, down = (np.ceil(points.max(axis=0) + width + 1) - corner).astype(int).tolist()
        rings, at = [ring - corner for ring in rings], (int(corner[0]), int(corner[1]))
        if shape.fill is not None:
            smooth = self._style.resolve(shape.fill)[1] >= _FAINT
            self._paste(picture, masks.filled(rings, (across, down), smooth), at, shape.fill, shape)
        if shape.stroke is not None:
            lines = [np.concatenate([r, r[:1]]) if shape.closed else r for r in rings]
            mask = masks.stroked(lines, (across, down), width, shape.dashed)
            self._paste(picture, mask, at, shape.stroke, shape)

    def _boxes(
        self, picture: Image.Image, boxes: Iterable[Box], paint: Paint | None, mark: Mark
    ) -> None:
        """Upright boxes need no mask: their edges are strips of a fainter colour."""
        if paint is None:
            return
        colour, share = self._style.resolve(paint)
        pen, (red, green, blue) = ImageDraw.Draw(picture, "RGBA"), bytes.fromhex(colour[1:])
        for x0, y0, x1, y1 in boxes:
            for (left, right, wide), (top, bottom, high) in product(_spans(x0, x1), _spans(y0, y1)):
                alpha = round(255 * share * mark.opacity * wide * high)
                pen.rectangle((left, top, right, bottom), (red, green, blue, alpha))

    def _text(self, picture: Image.Image, text: Text) -> None:
        size = round(text.size * self._zoom * _SIZE_STEPS) / _SIZE_STEPS
        if size <= 0:
            return
        width = shaped(text.text, text.bold).width * size / EM
        start = text.x * self._zoom - ANCHORS[text.anchor] * width
        x, phase = divmod(round(start * PHASES), PHASES)
        baseline = round(text.y * self._zoom + BASELINE_EM * size)  # on a whole pixel it is crisp
        mask = self._lettering(text.text, size, text.bold)[phase]
        left, above = masks.text_origin(size)
        self._paste(picture, mask, (x - left, baseline - above), text.colour, text)

    def _dot(self, picture: Image.Image, dot: Dot) -> None:
        (x, dx), (y, dy) = (divmod(round(c * self._zoom * PHASES), PHASES) for c in (dot.x, dot.y))
        mask = masks.disc(round(dot.radius * self._zoom, 1), dx, dy)
        self._paste(picture, mask, (x - mask.width // 2, y - mask.height // 2), dot.fill, dot)

    def _image(self, picture: Image.Image, image: scene.Image) -> None:
        x0, y0, x1, y1 = (side * self._zoom for side in image.box)
        bitmap = self._bitmap(image.uri, (max(1, round(x1 - x0)), max(1, round(y1 - y0))))
        picture.paste(bitmap, (round(x0), round(y0)), _faded(bitmap.getchannel("A"), image.opacity))


def _faded(mask: Image.Image, opacity: float) -> Image.Image:
    return mask if opacity >= 1 else Image.blend(Image.new("L", mask.size), mask, opacity)


def _spans(low: float, high: float) -> list[tuple[int, int, float]]:
    """The first and last pixel of each run that an interval covers alike, and by how much."""
    first, last = math.ceil(low), math.floor(high)
    if first > last:
        return [(last, last, high - low)]
    runs = [(first - 1, first - 1, first - low), (first, last - 1, 1.0), (last, last, high - last)]
    return [run for run in runs if run[0] <= run[1] and run[2] > 0]
