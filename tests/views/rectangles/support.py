from itertools import combinations

import numpy as np

import layout_engine
from layout_engine.model.dataset import Dataset, Frame

QUICK = 20_000  # search steps a frame


def dataset(*frames):
    """A frame is a string of zones such as "a ab", or {element: its sets as letters}."""
    frames = [{zone: zone for zone in f.split()} if isinstance(f, str) else f for f in frames]
    sets = tuple(sorted({s for frame in frames for zone in frame.values() for s in zone}))
    names = [""] if len(frames) == 1 else map(str, range(len(frames)))
    return Dataset(sets, tuple(Frame.of(t, f) for t, f in zip(names, frames, strict=True)))


def zones_of(letters, *sizes):
    return " ".join("".join(zone) for size in sizes for zone in combinations(letters, size))


IMPOSSIBLE = zones_of("abcdef", 1, 2)


def solved(data, **options):
    return layout_engine.layout(data, **{"max_iterations": QUICK, **options}).to_dict()


def drawable(seed, sets=6, points=30, frames=1):
    """Points among drifting random rectangles, so that a drawing in one piece exists."""
    rng = np.random.default_rng(seed)
    corners, at = rng.random((sets, 2, 2)), rng.random((points, 2))
    memberships = []
    for _ in range(frames):
        low, high = corners.min(axis=1), corners.max(axis=1)
        inside = ((low < at[:, None]) & (at[:, None] < high)).all(axis=2)
        names = [f"Set {'x' * int(7 * s % 23)}{s}" for s in range(sets)]
        memberships.append(
            {f"p{i}": np.compress(row, names).tolist() for i, row in enumerate(inside)}
        )
        corners = corners + rng.normal(0, 0.05, corners.shape)
    return dataset(*memberships)


def without_statistics(value):
    if isinstance(value, dict):
        return {k: without_statistics(v) for k, v in value.items() if k != "statistics"}
    return [without_statistics(v) for v in value] if isinstance(value, list) else value


def boxes(frame):
    return {s["name"]: s["box"] for part in frame["parts"] for s in part["sets"]}


def nested(inner, outer):
    return all(outer[k] < inner[k] and inner[k + 2] < outer[k + 2] for k in (0, 1))


def cards(frame):
    return [card for part in frame["parts"] for card in part["groups"]]
