"""Outlines, dots and texts as masks: how much of each pixel they cover. Lengths are pixels."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageDraw

from layout_engine.draw.scene import Box, Point
from layout_engine.draw.writers.bitmaps import svg_as_png
from layout_engine.draw.writers.shaping import shaped
from layout_engine.draw.writers.svg import DASHES
from layout_engine.draw.writers.typefaces import EM

Points = NDArray[np.float64]

PHASES = 4  # places within a pixel at which a text or a dot can stand
_FINE = 3  # samples along a pixel's side, for smooth edges
_ABOVE_EM, _BELOW_EM, _BESIDE_EM = 1.1, 0.35, 0.2  # room for ink round a text's baseline


def box_of(rings: Sequence[Sequence[Point]]) -> Box | None:
    """The box, if the rings are one upright rectangle."""
    if len(rings) != 1 or len(rings[0]) != 4 or not _is_upright(rings[0]):
        return None
    xs, ys = zip(*rings[0], strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def border(box: Box, width: float) -> list[Box]:
    """The four sides of a box's outline. They meet between pixels, so that no seam shows."""
    x0, y0, x1, y1 = box
    half = width / 2
    level = [(round(x0 - half), y - half, round(x1 + half), y + half) for y in (y0, y1)]
    return [*level, *((x - half, round(y0), x + half, round(y1)) for x in (x0, x1))]


def filled(rings: list[Points], size: tuple[int, int], smooth: bool) -> Image.Image:
    if all(_is_upright(ring.tolist()) for ring in rings):
        return _upright(rings, size)
    return _filled(rings, size, _FINE if smooth else 1)


def text_origin(size: float) -> tuple[int, int]:
    """Where the baseline starts in a text's mask."""
    return math.ceil(_BESIDE_EM * size), math.ceil(_ABOVE_EM * size)


def _is_upright(corners: Sequence[Sequence[float]]) -> bool:
    """Whether all its edges are level or plumb."""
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


def stroked(lines: list[Points], size: tuple[int, int], width: float, dashed: bool) -> Image.Image:
    if dashed:
        lines = [dash for line in lines for dash in _dashes(line, width)]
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
def disc(radius: float, dx: int, dy: int) -> Image.Image:
    reach = math.ceil(radius) + 1
    centres = np.arange(-reach, reach) + 0.5
    distance = np.hypot(centres - dx / PHASES, centres[:, None] - dy / PHASES)
    return Image.fromarray((255 * np.clip(radius + 0.5 - distance, 0, 1)).astype(np.uint8))


def lettering(text: str, size: float, bold: bool) -> list[Image.Image]:
    """A text's mask in each phase, from one drawing that is as many times too wide."""
    line, scale = shaped(text, bold), size / EM
    left, above = text_origin(size)
    width = math.ceil(line.width * scale) + 2 * left + 1
    height = above + math.ceil(_BELOW_EM * size)
    matrix = f"{scale * PHASES} 0 0 {-scale} {left * PHASES} {above}"
    png = svg_as_png(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * PHASES}" height="{height}">'
        f'<path transform="matrix({matrix})" d="{line.path()}"/></svg>'
    )
    wide = Image.open(io.BytesIO(png)).convert("RGBA").getchannel("A")
    return [ImageChops.offset(wide, phase, 0).reduce((PHASES, 1)) for phase in range(PHASES)]
