"""Which colour each set gets: sets that overlap get colours that every reader can tell apart."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import combinations

from layout_engine.draw.style import linear_channels
from layout_engine.model.dataset import Dataset

# Okabe and Ito's colours and Paul Tol's come first. Data with n sets uses the first n.
# None is so pale that a border in it would vanish among the tints.
PALETTE = (
    *("#0072b2", "#e69f00", "#009e73", "#882255", "#56b4e9", "#d55e00", "#332288", "#cc79a7"),
    *("#2e5315", "#9545ff", "#a09b3d", "#69bb91", "#815c35", "#ff2074", "#554e79", "#9787f7"),
    *("#cc2344", "#519105", "#2236dd", "#f48d7a", "#7c1cb0", "#107556", "#767e89", "#5c2100"),
    *("#00a6b9", "#f035df", "#ff626e", "#49cd3c", "#a37b51", "#6781ce", "#4f2253", "#696d09"),
)
# For the values of `colour_by`: dark and light in turn, so that neighbours differ in grey too.
_VALUE_PALETTE = (
    *("#1f3f66", "#f0a830", "#2a9d8f", "#e8b7c8", "#8c2f39", "#8fc1e3", "#6b4c9a", "#b9cf6b"),
)
_OTHER_VALUES = "#b4bbc2"
_SWAP_ROUNDS = 3
_LEADING_SETS = 10  # of more sets than colours, the largest so many get the best
_MOST_SETS_TO_SWAP = 20  # beyond this, swapping colours takes longer than it is worth

_Times = dict[frozenset[str], int]  # for each combination of sets, a bit for each frame that has it
Matrix = Sequence[Sequence[float]]
# Linear RGB as it is seen with normal sight, and without red, green or blue cones
# (Machado, Oliveira and Fernandes 2009, severity 1).
_SIGHTS: Sequence[Matrix] = (
    ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    ((0.1523, 1.0526, -0.2049), (0.1145, 0.7863, 0.0992), (-0.0039, -0.0481, 1.0520)),
    ((0.3673, 0.8606, -0.2280), (0.2801, 0.6725, 0.0474), (-0.0118, 0.0429, 0.9689)),
    ((1.2555, -0.0767, -0.1788), (-0.0784, 0.9308, 0.1476), (0.0047, 0.6914, 0.3039)),
)
# Ottosson's Oklab, in which distance follows perceived difference.
_RGB_TO_CONES = ((0.4122, 0.5363, 0.0514), (0.2119, 0.6807, 0.1074), (0.0883, 0.2817, 0.6300))
_CONES_TO_LAB = ((0.2105, 0.7936, -0.0041), (1.9780, -2.4286, 0.4506), (0.0259, 0.7828, -0.8087))


def assign_colours(data: Dataset) -> dict[str, str]:
    """A colour for each set, for all timestamps. None is repeated until the palette runs out."""
    times: _Times = {}
    sizes = Counter(dict.fromkeys(data.sets, 0))
    held: dict[frozenset[str], int] = {}
    for index, frame in enumerate(data.frames):
        for group in frame.groups:
            times[group.sets] = times.get(group.sets, 0) | 1 << index
            held[group.sets] = held.get(group.sets, 0) + group.size
    if len(data.sets) <= len(PALETTE):
        return _coloured(data.sets, times, {})
    for sets, size in held.items():
        for name in sets:
            sizes[name] += size
    largest = frozenset(name for name, _ in sizes.most_common(_LEADING_SETS))
    theirs: _Times = {}
    for sets, mask in times.items():
        theirs[sets & largest] = theirs.get(sets & largest, 0) | mask
    return _coloured(data.sets, times, _coloured(data.ordered(largest), theirs, {}))


def _coloured(names: Sequence[str], times: _Times, leading: Mapping[str, str]) -> dict[str, str]:
    """The `leading` sets keep the colours that they have been given."""
    neighbours, groups = _neighbours(names, times), dict.fromkeys(names, 0)
    for sets, mask in times.items():
        for name in sets:
            groups[name] += mask.bit_count()
    crowding = [(-mask.bit_count(), -groups[n]) for n, mask in zip(names, neighbours, strict=True)]
    fixed = {names.index(name): PALETTE.index(colour) for name, colour in leading.items()}
    order = sorted(range(len(crowding)), key=lambda i: (i not in fixed, crowding[i]))
    chosen = _greedy(neighbours, order, fixed)
    if len(chosen) <= _MOST_SETS_TO_SWAP:
        _swap(chosen, neighbours)
    return {name: PALETTE[colour] for name, colour in zip(names, chosen, strict=True)}


def colours_of_part(
    whole: Dataset, sets: Sequence[str], merges: Mapping[str, Sequence[str]]
) -> dict[str, str]:
    """Sets keep the colours that they have in the whole data, but no two of them share one.

    A merged set has that of the first set that it replaces.
    """
    own = assign_colours(whole)
    colours = {name: own[merges[name][0] if name in merges else name] for name in sets}
    spare = [colour for colour in PALETTE if colour not in colours.values()]
    seen = set()
    for name, colour in colours.items():
        if colour in seen and len(sets) <= len(PALETTE):
            colours[name] = spare.pop(0)
        seen.add(colour)
    return colours


def value_colours(values: Sequence[str]) -> dict[str, str]:
    """A colour for each value of `colour_by`. What gathers the rest is grey."""
    own = iter(_VALUE_PALETTE)
    return {v: _OTHER_VALUES if v == "other" else next(own, _OTHER_VALUES) for v in values}


def difference(one: str, other: str) -> float:
    """The Oklab distance between two colours, for the reader to whom they look most alike."""
    return min(map(math.dist, _appearances(one), _appearances(other)))


def _neighbours(names: Sequence[str], times: _Times) -> list[int]:
    """For each set, a bit for every set that it shares an element with at some time."""
    index = {name: i for i, name in enumerate(names)}
    masks = [0] * len(index)
    for sets in times:
        together = sum(1 << index[name] for name in sets)
        for name in sets:
            masks[index[name]] |= together
    return masks


def _greedy(neighbours: Sequence[int], order: Sequence[int], fixed: Mapping[int, int]) -> list[int]:
    """In the given order, each set takes the colour farthest from those of its neighbours."""
    size = min(len(neighbours), len(PALETTE))
    differences = _differences(size)
    owners, uses = [0] * size, [0] * size  # for each colour: a bit for each of its sets; how many
    chosen = [0] * len(neighbours)
    for i in order:
        near = [differences[c] for c in range(size) if owners[c] & neighbours[i]]
        room = [min(column) for column in zip([math.inf] * size, *near, strict=True)]
        best = max(range(size), key=lambda c: (uses[c] == 0, room[c], -uses[c]))
        chosen[i] = best = fixed.get(i, best)
        owners[best] |= 1 << i
        uses[best] += 1
    return chosen


def _swap(chosen: list[int], neighbours: Sequence[int]) -> None:
    """Exchange colours while that parts the most alike neighbours, which greed leaves for last."""
    count = len(chosen)
    clash = [[d**-4 if d else 0.0 for d in row] for row in _differences(count)]
    near = [[j for j in range(count) if mask >> j & 1] for mask in neighbours]

    def gain(i: int, j: int) -> float:
        now, then = clash[chosen[i]], clash[chosen[j]]
        return sum(now[chosen[k]] - then[chosen[k]] for k in near[i] if k not in (i, j))

    # The most crowded set is often the ground of the whole picture, so it keeps the calm blue.
    free = [i for i in range(count) if chosen[i] != 0]
    for _ in range(_SWAP_ROUNDS):
        for i, j in combinations(free, 2):
            if gain(i, j) + gain(j, i) > 1e-6:
                chosen[i], chosen[j] = chosen[j], chosen[i]


@cache
def _differences(size: int) -> list[list[float]]:
    return [[difference(one, other) for other in PALETTE[:size]] for one in PALETTE[:size]]


@cache
def _appearances(colour: str) -> list[list[float]]:
    """The colour in Oklab, for each kind of sight."""
    seen = ([max(0.0, c) for c in _times(sight, linear_channels(colour))] for sight in _SIGHTS)
    return [_times(_CONES_TO_LAB, [*map(math.cbrt, _times(_RGB_TO_CONES, rgb))]) for rgb in seen]


def _times(matrix: Matrix, vector: Sequence[float]) -> list[float]:
    return [sum(a * b for a, b in zip(row, vector, strict=True)) for row in matrix]
