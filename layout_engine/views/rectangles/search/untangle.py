"""The valid order nearest to given places: groups are points, and sets their bounding boxes.

Shrinking a set onto its members never breaks a rule, so this loses no drawing. It ignores sizes,
which makes its steps far cheaper than those of the main search. Lengths are shares of a side.
"""

import math
from typing import NamedTuple

import numpy as np

from layout_engine.kernels.compiled import hot_kernel, inlined, widen
from layout_engine.views.rectangles.part import Floats
from layout_engine.views.rectangles.search.arrays import Graph
from layout_engine.views.rectangles.search.random_numbers import below, uniform

CLEARANCE = 1e-4  # between things that count as apart
DEPTH_PRICE = 3  # a broken rule costs 1, and this much for the length by which it is broken
HOT, COLD = 0.2, 0.01  # temperatures while rules are broken, and after
HOMESICKNESS, FADING = 1.4, 0.9994  # the weight of distance from home, which fades at each step
TIDYING_STEPS = 500  # towards home, once no rule is broken


class Points(NamedTuple):
    """Coordinates by axis and group."""

    home: Floats
    weight: Floats  # each group's price for leaving home
    current: Floats
    trial: Floats
    best: Floats
    low: Floats  # by axis and set or group
    high: Floats


@inlined
def _bound(graph: Graph, points: Points) -> None:
    for axis in range(2):
        for s in range(graph.sets):
            low, high = math.inf, -math.inf
            for k in range(graph.members.start[s], graph.members.start[s + 1]):
                at = points.trial[axis, graph.members.items[k]]
                low, high = min(low, at), max(high, at)
            points.low[axis, s], points.high[axis, s] = low, high
        for g in range(graph.groups):
            thing = graph.sets + g
            points.low[axis, thing] = points.high[axis, thing] = points.trial[axis, g]


@inlined
def _tangle(graph: Graph, points: Points, random: np.ndarray) -> tuple[float, int]:
    """How badly the trial breaks the rules, and a group that has a part in that."""
    _bound(graph, points)
    low, high = points.low, points.high
    total, culprit = 0.0, 0
    for k in range(len(graph.parted)):
        a, b = graph.parted[k, 0], graph.parted[k, 1]
        across = min(high[0, a] - low[0, b], high[0, b] - low[0, a])
        depth = min(across, high[1, a] - low[1, b], high[1, b] - low[1, a])
        if depth > -CLEARANCE:
            price = 1 + DEPTH_PRICE * depth
            total += price
            if uniform(random) * total < price:
                culprit = widen(graph.parted[k, below(random, 2)])
    if culprit >= graph.sets:
        return total, culprit - graph.sets
    first, end = graph.members.start[culprit], graph.members.start[culprit + 1]
    return total, widen(graph.members.items[first + below(random, widen(end - first))])


@inlined
def _move(graph: Graph, points: Points, random: np.ndarray, g: int) -> None:
    """Take a group, or all groups of one of its sets, home, a little way, or to another's line."""
    at, block = points.trial, np.uint64(0)
    if uniform(random) < 0.3:
        while not block & graph.masks[g]:
            block = np.uint64(1) << np.uint64(below(random, graph.sets))
    spared_axis, other = below(random, 3), below(random, graph.groups)
    for axis in range(2):
        if axis == spared_axis:
            continue
        draw, was = uniform(random), at[axis, g]
        goal = points.home[axis, g] if draw < 0.15 else was if draw < 0.3 else at[axis, other]
        goal += (uniform(random) - 0.5) * (0.3 if 0.15 <= draw < 0.3 else 0.03)
        scale = 1.0 if draw < 0.65 else -1.0 if draw < 0.75 else 0.1
        for h in range(graph.groups):
            if h == g or block & graph.masks[h]:
                at[axis, h] = goal + scale * (at[axis, h] - was)


@inlined
def _copy(source: Floats, target: Floats) -> None:
    for axis in range(2):
        for g in range(source.shape[1]):
            target[axis, g] = source[axis, g]


@hot_kernel
def untangle(graph: Graph, points: Points, random: np.ndarray, steps: int) -> bool:
    """Anneal from `points.current`, and say whether `points.best` now breaks no rule."""
    tangle = away = least = math.inf
    homesickness, culprit, step = HOMESICKNESS, 0, 0
    while step <= steps and least > 0:
        _copy(points.current, points.trial)
        if step:
            focused = tangle > 0 and uniform(random) < 0.7
            _move(graph, points, random, culprit if focused else below(random, graph.groups))
        step += 1
        homesickness *= FADING
        trial_tangle, suspect = _tangle(graph, points, random)
        trial_away = 0.0
        for axis in range(2):
            for g in range(graph.groups):
                trial_away += points.weight[g] * abs(points.trial[axis, g] - points.home[axis, g])
        if trial_tangle > 0 and uniform(random) < 0.2:
            culprit = suspect
        allowance = -math.log(1 - uniform(random)) * (HOT if tangle > 0 else COLD)
        if trial_tangle - tangle + homesickness * (trial_away - away) > allowance:
            continue
        tangle, away, culprit = trial_tangle, trial_away, suspect
        _copy(points.trial, points.current)
        if tangle == 0 and away < least:
            if least == math.inf:
                steps = step + step // 8 + TIDYING_STEPS
            least = away
            _copy(points.trial, points.best)
    return least < math.inf
