"""How much data a rectangle diagram can hold."""

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.errors import TooLargeError
from layout_engine.model.focus.capacity import Capacity

MOST_SETS = 64  # in one timestamp; a group's sets are the bits of one machine word
MOST_GROUPS = 500
CAPACITY = Capacity(
    whole_sets=24,
    whole_groups=32,
    sets=10,
    groups=30,
    timestamps=60,
    chosen_sets=MOST_SETS,
    names=120,
)


def admit(data: Dataset) -> None:
    for frame in data.frames:
        admit_sets(frame)
        if (groups := len(frame.groups)) > MOST_GROUPS:
            excess = f"{groups:,} combinations of sets, and rectangles can show {MOST_GROUPS}"
            raise _refusal(frame, excess)


def admit_sets(frame: Frame) -> None:
    if (sets := len(frame.whole().used_sets())) > MOST_SETS:
        raise _refusal(frame, f"{sets:,} sets, and rectangles can show {MOST_SETS}")


def _refusal(frame: Frame, excess: str) -> TooLargeError:
    place = f"Timestamp {frame.timestamp!r}" if frame.timestamp else "The data"
    some = ",".join(
        name for name, _ in sorted(frame.set_sizes().items(), key=lambda s: (-s[1], s))[:3]
    )
    return TooLargeError(
        f"{place} has {excess}.",
        f"Draw the largest part that can be read (--fit), choose fewer sets (such as --sets "
        f"{some!r}), or use the polygon view (--view polygons).",
    )
