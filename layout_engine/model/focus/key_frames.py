"""Choosing the frames between which the most changes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from layout_engine.model.dataset import Frame

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# Where choices keep as much change, these spread the change evenly, and then the time.
_EVEN_CHANGE, _EVEN_TIME = 1e-3, 1e-6
_MOST_COMPARISONS = 400_000_000  # beyond these, an even sample of the elements stands for all


def key_indices(frames: Sequence[Frame], most: int, wanted: Sequence[int] = ()) -> list[int]:
    """The first frame, the last, and those between which the most elements differ, in sum.

    A single frame is the last. Of those `wanted`, the first are kept as far as there is room.
    """
    count = len(frames)
    if count <= most:
        return list(range(count))
    if most == 1:
        return [count - 1]
    import numpy as np

    distance = _distances(frames)
    distance /= max(1.0, distance.max())
    steps = np.arange(count) - np.arange(count)[:, None]
    gain = distance + _EVEN_CHANGE * distance**0.5 + _EVEN_TIME * np.abs(steps / count) ** 0.5
    inner = [index for index in dict.fromkeys(wanted) if 0 < index < count - 1]
    gain[:, inner[: most - 2]] += 2 * most  # more than all other gains of a path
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

    from layout_engine.model.history.arrays import History

    history, count = History(frames), len(frames)
    if not len(history.names):
        counts = np.zeros((count, len(history.combinations)))
        for row, kinds, sizes in zip(counts, history.kinds, history.sizes, strict=True):
            row[kinds] = sizes
        return np.array([np.abs(counts - row).sum(axis=1) for row in counts])
    stride = 1 + len(history.names) * count**2 // (2 * _MOST_COMPARISONS)
    places = np.array([history.places(index)[::stride].copy() for index in range(count)])
    places = np.ascontiguousarray(places[:, (places != places[0]).any(axis=0)])
    distance = np.zeros((count, count))
    for i, place in enumerate(places):
        distance[i, i + 1 :] = [np.count_nonzero(later != place) for later in places[i + 1 :]]
    return distance + distance.T
