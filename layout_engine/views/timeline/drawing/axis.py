"""Where the timestamps stand, and which of their labels have room."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.draw.text import shorten, text_width
from layout_engine.views.timeline.drawing.chart import MARGIN, TICK_SIZE, TICKS_HEIGHT, Label

_USUAL_WIDTH, _LEAST_PITCH, _MOST_PITCH = 1080, 3, 220
_BAR_SHARE, _WIDEST_BAR = 0.3, 30  # of the pitch; in units
_WIDEST_TICK, _TICK_GAP = 130, 9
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
        texts = [shorten(timestamp, TICK_SIZE, _WIDEST_TICK) for timestamp in self.timestamps]
        width = max(text_width(text, TICK_SIZE) for text in texts) + _TICK_GAP
        ticks = [
            Label(text, self.x(i), -TICKS_HEIGHT / 2, TICK_SIZE, room)
            for i, (text, room) in enumerate(zip(texts, self.rooms(width), strict=True))
            if text
        ]
        return ticks if width <= _NARROWEST * self.pitch + 2 * MARGIN else self._flush(ticks, width)

    def _flush(self, ticks: Sequence[Label], width: float) -> list[Label]:
        """Long first and last labels begin and end with the axis, and so push others aside."""
        first, *inner, last = ticks
        pushed = [
            tick._replace(stretch=max(tick.stretch, 1.5 * width / min(tick.x, self.width - tick.x)))
            for tick in inner
        ]
        ends = first._replace(x=0, anchor="start"), last._replace(x=self.width, anchor="end")
        return [ends[0], *pushed, ends[1]]
