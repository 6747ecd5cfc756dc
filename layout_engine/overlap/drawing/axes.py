"""The frame of a map: where coordinates lie in it, and the numbers along its sides."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from layout_engine.draw.scene import MUTED, Box, Mark, Shape, Text, rectangle
from layout_engine.draw.text import text_width
from layout_engine.overlap.rectangles import Floats

# Lengths are diagram units.
_WIDEST, _TALLEST = 720.0, 600.0
_LONGEST_ASPECT = 8.0  # beyond this the axes have different units, so each gets its own scale
_TICK_LENGTH, _TICK_PITCH, _TEXT_SIZE = 4.0, 80.0, 11.0
_LINE_COLOUR, _LINE_WIDTH = "#b8c0c8", 0.8


@dataclass(frozen=True, slots=True)
class Plot:
    """A window of the plane, drawn with its top-left corner at the origin."""

    window: Box
    width: float
    height: float
    y_down: bool

    @classmethod
    def fitting(cls, window: Box, y_down: bool) -> Plot:
        width, height = window[2] - window[0], window[3] - window[1]
        if max(width / height, height / width) > _LONGEST_ASPECT:
            return cls(window, _WIDEST, _TALLEST, y_down)
        zoom = min(_WIDEST / width, _TALLEST / height)
        return cls(window, width * zoom, height * zoom, y_down)

    def x(self, values: Floats) -> Floats:
        return (values - self.window[0]) / (self.window[2] - self.window[0]) * self.width

    def y(self, values: Floats) -> Floats:
        shares = (values - self.window[1]) / (self.window[3] - self.window[1])
        return (shares if self.y_down else 1 - shares) * self.height

    def place(self, boxes: Floats) -> Floats:
        return np.stack([self.x(boxes[:, 0::2]), self.y(boxes[:, 1::2])], axis=2).reshape(-1, 4)


def round_numbers(low: float, high: float, most: float) -> list[float]:
    """At most about `most` multiples of 1, 2 or 5 times a power of ten, from low to high."""
    least_step = (high - low) / max(most, 2)
    power = math.floor(math.log10(least_step))
    step = next(m * 10.0**power for m in (1, 2, 5, 10) if m * 10.0**power >= least_step)
    multiples = range(math.ceil(low / step), math.floor(high / step) + 1)
    return [round(multiple * step, -power) for multiple in multiples]


def axes(plot: Plot) -> Iterator[Mark]:
    x0, y0, x1, y1 = plot.window
    xs = round_numbers(x0, x1, plot.width / _TICK_PITCH)
    widest = max((text_width(_text(x), _TEXT_SIZE) for x in xs), default=0)
    xs = xs[:: 1 + int(1.2 * widest / _TICK_PITCH)]
    ys = round_numbers(y0, y1, plot.height / _TICK_PITCH)
    (corners,) = rectangle((0, 0, plot.width, plot.height))
    lines = [(*corners, corners[0])]
    for value, x in zip(xs, plot.x(np.array(xs)).tolist(), strict=True):
        lines.append(((x, plot.height), (x, plot.height + _TICK_LENGTH)))
        yield _label(f"x:{value}", value, x, plot.height + _TICK_LENGTH + 0.8 * _TEXT_SIZE)
    for value, y in zip(ys, plot.y(np.array(ys)).tolist(), strict=True):
        lines.append(((-_TICK_LENGTH, y), (0, y)))
        x = -2 * _TICK_LENGTH - text_width(_text(value), _TEXT_SIZE) / 2
        yield _label(f"y:{value}", value, x, y)
    yield Shape(
        key="axes",
        role="note",
        rings=tuple(lines),
        closed=False,
        stroke=_LINE_COLOUR,
        stroke_width=_LINE_WIDTH,
    )


def _label(key: str, value: float, x: float, y: float) -> Text:
    text = _text(value)
    return Text(
        key=key, role="note", text=text, x=x, y=y, size=_TEXT_SIZE, colour=MUTED, anchor="middle"
    )


def _text(value: float) -> str:
    return f"{value:.15g}".replace("-", "−")
