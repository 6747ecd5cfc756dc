"""Where the timestamps stand, and which of their labels have room."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.draw.text import shorten, text_width
from layout_engine.views.timeline.drawing.chart import MARGIN, TICK_SIZE, TICKS_HEIGHT, Label

_USUAL_WIDTH, _LEAST_PITCH, _MOST_PITCH = 1080, 3, 220
_BAR_SHARE, _WIDEST_BAR = 0.3, 30  # of the pitch; in units
_WIDEST_TICK, _TICK_GAP = 130, 9
_SMALL_TICK, _TICK_HEIGHT = 11, TICKS_HEIGHT / 2  # a size, and a middle above the first row
_NARROWEST = 0.45  # the share of its width to which a phone squeezes the axis


@dataclass(frozen=True, slots=True)
class Axis:
    timestamps: Sequence[str]

    @property
    def pitch(self) -> float:
        return min(_MOST_PITCH, max(_LEAST_PITCH, _USUAL_WIDTH / len(self.timestamps)))

    @property
    def width(self) -> float:
        return self.pitch * len(self.timestamps)

    @property
    def bar_width(self) -> float:
        return min(_WIDEST_BAR, _BAR_SHARE * self.pitch)

    def x(self, index: float) -> float:
        return (index + 0.5) * self.pitch

    def stride(self, index: int) -> int:
        """How far a label is from the nearest that outlasts it, as labels are thinned by halves."""
        last = len(self.timestamps) - 1
        return len(self.timestamps) if index in (0, last) else min(index & -index, last - index)

    def rooms(self, width: float) -> list[float]:
        """For each timestamp, the stretch from which labels of this width do not touch."""
        return [width / (self.stride(i) * self.pitch) for i in range(len(self.timestamps))]

    def ticks(self) -> list[Label]:
        """If a timestamp is too long for one line, all take a smaller size and up to two."""
        long = any(text_width(text, TICK_SIZE) > _WIDEST_TICK for text in self.timestamps)
        size = _SMALL_TICK if long else TICK_SIZE
        texts = [
            [shorten(line, size, _WIDEST_TICK) for line in (_halves(text) if long else [text])]
            for text in self.timestamps
        ]
        width = max(text_width(line, size) for lines in texts for line in lines) + _TICK_GAP
        ticks = [
            Label(line, self.x(i), (row - (len(lines) - 1) / 2) * size - _TICK_HEIGHT, size, room)
            for i, (lines, room) in enumerate(zip(texts, self.rooms(width), strict=True))
            for row, line in enumerate(lines)
            if line
        ]
        fit = width <= _NARROWEST * self.pitch + 2 * MARGIN
        return ticks if fit else [self._flush(tick, width) for tick in ticks]

    def _flush(self, tick: Label, width: float) -> Label:
        """Long first and last labels keep within the axis, and so push others aside."""
        inset = max(0.0, (self.pitch - width) / 2)
        if tick.x < self.pitch:
            return tick._replace(x=inset, anchor="start")
        if tick.x > self.width - self.pitch:
            return tick._replace(x=self.width - inset, anchor="end")
        needed = 1.5 * width / (min(tick.x, self.width - tick.x) - inset)
        return tick._replace(stretch=max(tick.stretch, needed))


def _halves(text: str) -> list[str]:
    """The text in two lines, broken at the space that is nearest to its middle."""
    spaces = [i for i, letter in enumerate(text) if letter == " "]
    if not spaces:
        return [text]
    at = min(spaces, key=lambda i: abs(2 * i - len(text)))
    return [text[:at], text[at + 1 :]]
