"""Random histories as plain dictionaries, and recounts that share no code with the timeline."""

import random
from collections import Counter
from itertools import pairwise

import numpy as np

from layout_engine import Dataset, layout
from layout_engine.model.dataset import Frame, Group
from layout_engine.model.history.building import frames_from_arrays


def random_history(seed, *, sets=4, elements=25, timestamps=5):
    """{timestamp: {element: its sets}}. Elements come, go, and may be in no set."""
    rng, names = random.Random(seed), [f"S{i}" for i in range(sets)]

    def some_sets():
        return frozenset(rng.sample(names, rng.randint(0, min(3, sets))))

    held, history = {f"e{i}": some_sets() for i in range(elements)}, {}
    for year in range(2000, 2000 + timestamps):
        held = {e: some_sets() if rng.random() < 0.3 else was for e, was in held.items()}
        history[str(year)] = {e: was for e, was in held.items() if rng.random() < 0.85}
    return history


def weight_of(element, timestamp):
    """Some are 0, and all change with time."""
    return (sum(map(ord, element)) * 7 + int(timestamp) * 3) % 11 * 1.5


def size_of(element):
    return "small" if ord(element[-1]) % 3 else "large"


def dataset(history, *, weighted=False):
    """If it is weighted, its elements also have the attribute "size"."""
    sets = sorted({name for frame in history.values() for held in frame.values() for name in held})
    if not weighted:
        return Dataset(tuple(sets), tuple(Frame.of(t, frame) for t, frame in history.items()))
    entries = [(t, e, frozenset(held)) for t, frame in history.items() for e, held in frame.items()]
    times, elements, held = ([*dict.fromkeys(column)] for column in zip(*entries, strict=True))
    frames = frames_from_arrays(
        times,
        np.array([times.index(t) for t, _, _ in entries]),
        elements,
        np.array([elements.index(e) for _, e, _ in entries]),
        held,
        np.array([held.index(s) for _, _, s in entries]),
        np.array([weight_of(e, t) for t, e, _ in entries]),
    )
    sizes = {element: {"size": size_of(element)} for element in elements}
    return Dataset(tuple(sets), frames, element_attributes=sizes, weight_column="pay", unit="$")


def only_counts(*frames):
    """From a {"AB": count} for each timestamp."""
    made = (
        Frame(
            str(t), tuple(Group(frozenset(s), (), n) for s, n in frame.items() if s), (), frame[""]
        )
        for t, frame in enumerate(frames)
    )
    return Dataset(
        tuple(sorted({name for f in frames for sets in f for name in sets})), tuple(made)
    )


def timeline_of(data, **keywords):
    return layout(data, view="timeline", **keywords).to_dict()["timeline"]


def in_rows(frame, kind, rows):
    """For each row, its elements in this {element: its sets}."""
    named = [row for row in rows if "other" not in row]

    def holds(row, element):
        if kind == "elements":
            return row["element"] == element
        if kind != "groups":
            return set(row["sets"]) <= frame[element]
        return set(row["sets"]) == frame[element]

    def is_other(element):
        if kind == "sets":
            return bool(frame[element] - {row["sets"][0] for row in named})
        return not any(holds(row, element) for row in named)

    return [{e for e in frame if (is_other(e) if "other" in r else holds(r, e))} for r in rows]


def recount(history, kind, rows):
    """The elements of each bar by (timestamp, row), and of each flow by (step, from, to)."""
    places = [in_rows(frame, kind, rows) for frame in history.values()]
    bars = {(t, row): held for t, place in enumerate(places) for row, held in enumerate(place)}
    flows = {}
    for step, (was, now) in enumerate(pairwise(places) if kind != "intersections" else ()):
        for a in range(len(rows)):
            if kind == "sets":
                flows[step, a, a] = was[a] & now[a]
                flows[step, a, None], flows[step, None, a] = was[a] - now[a], now[a] - was[a]
                continue
            flows |= {(step, a, b): was[a] & now[b] for b in range(len(rows))}
            flows[step, a, None] = was[a].difference(*now)
            flows[step, None, a] = now[a].difference(*was)
    return bars, {key: held for key, held in flows.items() if held}


def ribbon_length(record, order=None):
    place = {row: i for i, row in enumerate(order or range(len(record["rows"])))}
    moves = Counter()
    for flow in record["flows"]:
        if None not in (flow["from"], flow["to"]):
            moves[abs(place[flow["from"]] - place[flow["to"]])] += flow["count"]
    return sum(distance * count for distance, count in moves.items())
