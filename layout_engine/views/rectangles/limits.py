"""How much data a rectangle diagram can hold."""

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import TooLargeError

MOST_SETS = 64  # in one timestamp; a group's sets are the bits of one machine word
MOST_GROUPS = 500


def admit(data: Dataset) -> None:
    for frame in data.frames:
        sets, groups = len(frame.used_sets()), len(frame.groups)
        if sets > MOST_SETS:
            excess = f"{sets:,} sets, and rectangles can show {MOST_SETS}"
        elif groups > MOST_GROUPS:
            excess = f"{groups:,} combinations of sets, and rectangles can show {MOST_GROUPS}"
        else:
            continue
        place = f"Timestamp {frame.timestamp!r}" if frame.timestamp else "The data"
        some = ",".join(data.ordered(frame.used_sets())[:3])
        raise TooLargeError(
            f"{place} has {excess}.",
            f"Choose fewer sets (such as --sets {some!r}), or the polygon view (--view polygons).",
        )
