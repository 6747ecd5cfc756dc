"""How much data a curved diagram can show."""

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import TooLargeError

MOST_SETS = 8


def admit(data: Dataset) -> None:
    """Refuse data with more sets than the eye can follow as curves. Empty sets do not count."""
    used = data.ordered(name for frame in data.frames for name in frame.used_sets())
    if len(used) > MOST_SETS:
        raise TooLargeError(
            f"The data has {len(used):,} sets, and curves can show at most {MOST_SETS}.",
            f"Choose up to {MOST_SETS} sets, such as {', '.join(map(repr, used[:3]))} "
            "(--sets on the command line), or use the rectangles view.",
        )
