"""The few timestamps that tell most of a long history."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from layout_engine.model.dataset import Frame

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# Where choices keep as much change, these spread the change evenly, and then the time.
_EVEN_CHANGE, _EVEN_TIME = 1e-3, 1e-6


def key_indices(frames: Sequence[Frame], most: int) -> list[int]:
    """The first frame, the last, and those between which the most elements differ, in sum.

    A single frame is the last.
    """
    count = len(frames)
    if count <= most:
        return list(range(count))
    if most == 1:
        return [count - 1]
    import numpy as np

    distance = _distances([frame.whole() for frame in frames])
    distance /= max(1.0, distance.max())
    steps = np.arange(count) - np.arange(count)[:, None]
    gain = distance + _EVEN_CHANGE * distance**0.5 + _EVEN_TIME * np.abs(steps / count) ** 0.5
    gain[steps <= 0] = -np.inf
    best, origins = gain[0], []  # of a path from the first frame to each
    for _ in range(most - 2):
        through = best[:, None] + gain
        origins.append(through.argmax(axis=0))
        best = through.max(axis=0)
    path = [count - 1]
    for origin in reversed(origins):
        path.append(int(origin[path[-1]]))
    return [0, *reversed(path)]


def _distances(frames: Sequence[Frame]) -> NDArray[np.float64]:
    """How many elements differ between every two frames; of counts, the sum of differences."""
    import numpy as np

    codes = {sets: i for i, sets in enumerate({g.sets: 0 for f in frames for g in f.groups}, 2)}
    rows = {e: i for i, e in enumerate({e: 0 for f in frames for e in f.memberships()})}
    if not rows:
        counts = np.zeros((len(frames), len(codes) + 2))
        for row, frame in zip(counts, frames, strict=True):
            row[[1, *(codes[g.sets] for g in frame.groups)]] = [
                frame.outside_count,
                *(g.size for g in frame.groups),
            ]
        return np.array([np.abs(counts - row).sum(axis=1) for row in counts])
    places = np.zeros((len(frames), len(rows)), np.int32)  # 0 is absent, and 1 in no set
    for place, frame in zip(places, frames, strict=True):
        place[[rows[e] for e in frame.outside]] = 1
        for group in frame.groups:
            place[[rows[e] for e in group.elements]] = codes[group.sets]
    places = places[:, (places != places[0]).any(axis=0)]
    distance = np.zeros((len(frames), len(frames)))
    for i, place in enumerate(places):
        distance[i, i:] = np.count_nonzero(places[i:] != place, axis=1)
    return distance + distance.T
