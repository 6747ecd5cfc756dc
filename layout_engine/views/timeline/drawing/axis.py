"""Where the timestamps stand, and which of their labels have room."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.draw.labels import set_labels
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.views.timeline.drawing.chart import MARGIN, Label

_USUAL_WIDTH, _LEAST_PITCH, _MOST_PITCH = 1120, 3, 240
_BAR_SHARE, _WIDEST_BAR = 0.3, 34  # of the pitch; in units
_NARROWEST_TICK, _WIDEST_TICK, _TICK_GAP = 100, 150, 10
_LAST_LINE, _LEADING = -10, 14  # the middle of a tick's last line, above the first row
_NARROWEST = 0.45  # the share of its width to which a phone squeezes the axis


@dataclass(frozen=True, slots=True)
class Axis:
    timestamps: Sequence[str]
    room: float | None = None  # its width, if that is given

    @property
    def pitch(self) -> float:
        if self.room is not None:
            return self.room / len(self.timestamps)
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
        """A long timestamp takes two lines."""
        widest = max(_NARROWEST_TICK, min(_WIDEST_TICK, self.pitch - _TICK_GAP))
        labels = set_labels(self.timestamps, min(widest, self.width / 2 - _TICK_GAP), 2, bold=False)
        texts = [labels[timestamp].lines for timestamp in self.timestamps]
        width = max(text_width(line, TEXT_SIZE) for lines in texts for line in lines) + _TICK_GAP
        ticks = [
            Label(line, self.x(i), _LAST_LINE - (len(lines) - 1 - row) * _LEADING, room)
            for i, (lines, room) in enumerate(zip(texts, self.rooms(width), strict=True))
            for row, line in enumerate(lines)
            if line
        ]
        squeezed = _NARROWEST * self.pitch + 2 * MARGIN
        fit = width <= (squeezed if self.room is None else self.pitch + _TICK_GAP)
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
