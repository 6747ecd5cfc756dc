from itertools import pairwise

import layout_engine
from layout_engine.draw.text import TEXT_SIZE
from layout_engine.views.timeline.drawing.axis import Axis


def test_long_timestamps_are_written_whole_in_two_lines_over_their_bars():
    axis = Axis(layout_engine.read("harry_potter").timestamps, 900)
    for index, timestamp in enumerate(axis.timestamps):
        lines = [tick for tick in axis.ticks() if abs(tick.x - axis.x(index)) < axis.pitch / 2]
        assert " ".join(line.text for line in lines) == timestamp
        assert all(line.y < 0 and line.stretch <= 1 for line in lines)
        assert all(upper.y + TEXT_SIZE <= lower.y for upper, lower in pairwise(lines))
    assert len(axis.ticks()) > len(axis.timestamps)
