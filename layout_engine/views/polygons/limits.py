"""How much of a dataset one polygon diagram can show legibly.

Polygons tangle when the graph of vertices and sets has many cycles: two sets that share k members
close k - 1 of them. So the measure of a tangle is the number of independent cycles per vertex.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from scipy.cluster.hierarchy import DisjointSet

from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.model.focus.capacity import Capacity
from layout_engine.model.focus.key_frames import key_indices
from layout_engine.model.focus.narrowing import members_over_time
from layout_engine.model.focus.omission import with_largest_groups

CLEAR = 0.35  # cycles per vertex, up to which a diagram can be read
CLEAR_GROUPS = 0.12  # cycles per group, in a choice of sets
CLEAR_IF_SMALL = 0.8  # the same where the sets are small, as teams are, and overlap only locally
SMALL_SET = 6  # members, on average
MOST_SHARED = 5  # members of two chosen sets; with more, one polygon hides the other
MOST_CORNERS = 45  # of a polygon whose names can be read
MOST_NAMES = 1500  # of a sparse graph, which is read by zooming in
MOST_CHOSEN_NAMES = 150  # of tangled data, of which a clear part is shown by name
MOST_SETS, MOST_GROUPS, FEWEST_GROUPS = 10, 24, 6  # of a diagram of counts
LEAST_DRAWN = 0.85  # of the members of its sets, at each timestamp
CANDIDATES, FIRSTS = 40, 6  # the largest sets, that a part is chosen from and begun with
SAMPLE = 12  # timestamps that are looked at

_Vertices = Mapping[frozenset[str], int]  # how many vertices are in exactly these sets


def capacity_for(data: Dataset) -> Capacity:
    """All of a sparse graph; a clear choice of sets from small data; else the largest groups."""
    whole = Capacity(timestamps=60)
    sample = [data.frames[index] for index in key_indices(data.frames, SAMPLE)]
    frames = [{group.sets: group.size for group in frame.groups} for frame in sample]
    ranked = [name for name, size in members_over_time(data).most_common() if size]
    names = max(sum(frame.values()) for frame in frames)
    sizes = [size for frame in sample for size in frame.set_sizes().values()]
    if not sizes:
        return whole
    if not data.only_counts and max(sizes) <= MOST_CORNERS:
        small = sum(sizes) <= SMALL_SET * len(sizes)
        if names <= MOST_NAMES and max(map(tangle, frames)) <= (CLEAR_IF_SMALL if small else CLEAR):
            return whole
        if small or names <= MOST_CHOSEN_NAMES:
            return replace(whole, preferred_sets=_clear_sets(frames, ranked[:CANDIDATES]))
    sets, groups = _clear_counts(frames, ranked)
    return replace(whole, whole_sets=sets, whole_groups=groups, sets=sets, groups=groups, names=0)


def tangle(vertices: _Vertices) -> float:
    """Independent cycles per vertex. One is free, or no two small sets could share a side."""
    pieces = DisjointSet(frozenset().union(*vertices))
    for first, *others in vertices:
        for other in others:
            pieces.merge(first, other)
    links = sum(count * (len(sets) - 1) for sets, count in vertices.items())
    cycles = links - len(pieces) + pieces.n_subsets
    return max(0, cycles - 1) / max(1, sum(vertices.values()))


def _within(vertices: _Vertices, sets: frozenset[str]) -> Counter[frozenset[str]]:
    found: Counter[frozenset[str]] = Counter()
    for own, count in vertices.items():
        if own & sets:
            found[own & sets] += count
    return found


def _clear_sets(frames: Sequence[_Vertices], ranked: Sequence[str]) -> tuple[str, ...]:
    """Sets are added by size while the diagram stays clear. The best of a few starts is kept."""

    frames = [_within(frame, frozenset(ranked)) for frame in frames]
    clashes = {pair for frame in frames for pair in _overlapping(frame)}

    def grown(first: str) -> frozenset[str]:
        chosen = frozenset([first])
        for name in ranked:
            if any(frozenset([name, other]) in clashes for other in chosen):
                continue
            if all(_is_clear(_within(frame, chosen | {name})) for frame in frames):
                chosen |= {name}
        return chosen

    def worth(sets: frozenset[str]) -> float:
        """Many sets, and many different combinations of them, rather than one that holds all."""
        parts = [_within(frame, sets) for frame in frames]
        return len(sets) * sum(math.sqrt(count) for part in parts for count in part.values())

    best = max(map(grown, ranked[:FIRSTS]), key=worth)
    return tuple(name for name in ranked if name in best)


def _is_clear(vertices: _Vertices) -> bool:
    """Members with the same sets can stand in a row, so cycles through several groups are worse."""
    return tangle(vertices) <= CLEAR and tangle(dict.fromkeys(vertices, 1)) <= CLEAR_GROUPS


def _overlapping(vertices: _Vertices) -> list[frozenset[str]]:
    shared: Counter[frozenset[str]] = Counter()
    for sets, count in vertices.items():
        shared.update(dict.fromkeys(map(frozenset, combinations(sets, 2)), count))
    return [pair for pair, count in shared.items() if count > MOST_SHARED]


def _clear_counts(frames: Sequence[_Vertices], ranked: Sequence[str]) -> tuple[int, int]:
    """The most sets, and their number of groups, at which the groups drawn hold most members."""
    for sets in range(min(MOST_SETS, len(ranked)), 0, -1):
        kept = [_within(frame, frozenset(ranked[:sets])) for frame in frames]
        groups = _clear_groups(kept)
        if _least_drawn(kept, groups) >= LEAST_DRAWN:
            break
    return sets, groups


def _least_drawn(frames: Sequence[_Vertices], groups: int) -> float:
    """The least share of a frame's members in the groups that are kept, alike over time."""
    counts = (tuple(Group(sets, (), size) for sets, size in f.items()) for f in frames if f)
    data = Dataset((), tuple(Frame("", each) for each in counts))
    kept = with_largest_groups(data, groups, lambda _: lambda _kept, _group: True)
    return min((frame.size / frame.whole().size for frame in kept.frames), default=1.0)


def _clear_groups(frames: Sequence[Counter[frozenset[str]]]) -> int:
    """How many of the largest groups, each as one vertex, make a clear diagram."""

    def is_clear(most: int) -> bool:
        return all(tangle({s: 1 for s, _ in frame.most_common(most)}) <= CLEAR for frame in frames)

    return next(filter(is_clear, range(MOST_GROUPS, FEWEST_GROUPS, -1)), FEWEST_GROUPS)
