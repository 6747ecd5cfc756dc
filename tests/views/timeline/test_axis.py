import layout_engine
from layout_engine.views.timeline.drawing.axis import Axis


def test_long_timestamps_are_written_whole_in_two_lines_over_their_bars():
    axis = Axis(layout_engine.read("harry_potter").timestamps)
    ticks = axis.ticks()
    for index, timestamp in enumerate(axis.timestamps):
        upper, lower = ticks[2 * index : 2 * index + 2]
        assert f"{upper.text} {lower.text}" == timestamp
        assert upper.y + upper.size <= lower.y < 0
        assert abs(upper.x - axis.x(index)) < axis.pitch / 3 and upper.stretch <= 1
