"""How much data a curved diagram can show."""

from dataclasses import replace

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import TooLargeError
from layout_engine.model.focus.capacity import Capacity
from layout_engine.model.focus.narrowing import members_over_time

MOST_SETS = 8
FEWEST_FITTED_SETS = 5
CAPACITY = Capacity(
    whole_sets=MOST_SETS,
    whole_groups=20,
    sets=MOST_SETS,
    groups=20,
    timestamps=60,
    chosen_sets=MOST_SETS,
    names=80,
)


def capacity_for(data: Dataset) -> Capacity:
    """As many of the largest sets as have few enough zones: curves wind more with each."""
    largest = [name for name, size in members_over_time(data).most_common(MOST_SETS) if size]
    frames = {frozenset(group.sets for group in frame.groups) for frame in data.frames}

    def zones(sets: frozenset[str]) -> int:
        return max(len({own & sets for own in frame} - {frozenset()}) for frame in frames)

    counts = range(len(largest), FEWEST_FITTED_SETS, -1)
    clear = (n for n in counts if zones(frozenset(largest[:n])) <= CAPACITY.groups)
    return replace(CAPACITY, sets=next(clear, FEWEST_FITTED_SETS))


def admit(data: Dataset) -> None:
    """Refuse data with more sets than the eye can follow as curves. Empty sets do not count."""
    used = data.ordered(name for frame in data.frames for name in frame.used_sets())
    if len(used) > MOST_SETS:
        raise TooLargeError(
            f"The data has {len(used):,} sets, and curves can show at most {MOST_SETS}.",
            f"Choose up to {MOST_SETS} sets, such as {', '.join(map(repr, used[:3]))} "
            "(--sets), draw the largest (--fit), or use the rectangles view.",
        )
