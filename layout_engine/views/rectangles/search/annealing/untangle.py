"""The valid order nearest to given places: groups are points, and sets their bounding boxes.

Shrinking a set onto its members never breaks a rule, so this loses no drawing. It ignores sizes,
which makes its steps far cheaper than those of the main search. Lengths are shares of a side.
"""

import math

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import bit_count, blocks, each_bit
from layout_engine.kernels.lanes import ALL_LANES, load, magnitude, spread, store, total
from layout_engine.kernels.structs import copy
from layout_engine.views.rectangles.search.annealing.bounds import bound_groups
from layout_engine.views.rectangles.search.annealing.memory import FAR, Work
from layout_engine.views.rectangles.search.annealing.moves import any_group
from layout_engine.views.rectangles.search.annealing.order import distance
from layout_engine.views.rectangles.search.annealing.random_numbers import below, uniform

CLEARANCE = 5e-4  # between things that count as apart
DEPTH_PRICE = 3  # a broken rule costs 1, and this much for the length by which it is broken
HOT, COLD = 0.2, 0.01  # temperatures while rules are broken, and after
ATTRACTION, FADING = 1.4, 0.9994  # the weight of distance from home, which fades at each step
# The moves, tuned on the published timelines. Shares of goals and of scales are cumulative.
BLOCK_SHARE = 0.3  # of moves that take a set's groups along
HOME_GOALS, NEARBY_GOALS = 0.15, 0.3  # the others go to another group's line
NEARBY_SPREAD, LINE_SPREAD = 0.3, 0.03
PLAIN_BLOCKS, MIRRORED_BLOCKS, SQUEEZED = 0.65, 0.75, 0.1  # the others are squeezed to that
FOCUS_SHARE = 0.7  # of moves that take a group of a broken rule
REFOCUS_SHARE = 0.2  # of refused moves whose broken rule is looked at next


@inlined
def bound_sets(work: Work) -> None:
    bound_groups(work, 0)
    for edge in range(4):
        at, first = work.at[edge >> 1], work.sets * (edge & 1)
        for s in range(work.sets):
            at[first + s] = work.extents[0][edge][s]


@inlined
def _violation(work: Work, limit: float) -> tuple[float, int]:
    """How badly the places break the rules, counted up to the limit, and the node of a thing
    that has a part in that."""
    bound_sets(work)
    sets, violation, violator, depths = work.sets, 0.0, 0, work.packed[0]
    for high in range(sets, work.nodes):
        low = high - sets if high < work.edges else high
        for s in blocks(sets):
            away = distance(work, s, low, high)
            for lane in each_bit(work.rule[low].apart >> s & (away < CLEARANCE) & ALL_LANES):
                if s + lane < low:
                    store(depths, 0, away)
                    price = 1 - DEPTH_PRICE * depths[lane]
                    violation += price
                    draw = uniform(work) * violation
                    if draw < price:
                        violator = low if 2 * draw < price else s + lane
        if violation > limit:
            break
    return violation, violator


@inlined
def _group_of(work: Work, thing: int) -> int:
    """The group itself, or a random member of the set."""
    node = thing
    while node < work.edges or not (node == thing or work.rule[node].sets >> thing & 1):
        node = any_group(work)
    return node


@inlined
def _move(work: Work, g: int) -> None:
    """Take a group, or all groups of one of its sets, home, a little way, or to another's line."""
    block = 0
    if uniform(work) < BLOCK_SHARE:
        skipped = below(work, bit_count(work.rule[g].sets))
        for s in each_bit(work.rule[g].sets):
            block = 1 << s if skipped == 0 else block
            skipped -= 1
    spared_axis, other = below(work, 3), any_group(work)
    for axis in range(2):
        if axis == spared_axis:
            continue
        at, draw = work.at[axis], uniform(work)
        was = at[g]
        goal = (
            work.home[axis][g] if draw < HOME_GOALS else was if draw < NEARBY_GOALS else at[other]
        )
        goal += (uniform(work) - 0.5) * (
            NEARBY_SPREAD if HOME_GOALS <= draw < NEARBY_GOALS else LINE_SPREAD
        )
        scale = 1.0 if draw < PLAIN_BLOCKS else -1.0 if draw < MIRRORED_BLOCKS else SQUEEZED
        for h in range(work.edges, work.nodes if block else 0):
            if block & work.rule[h].sets:
                at[h] = goal + scale * (at[h] - was)
        at[g] = goal


@inlined
def untangle(work: Work, steps: int, tidying: int) -> bool:
    """Anneal from `work.home`, and say whether `work.best` now breaks no rule.

    Once none is broken, it goes on towards home for `tidying` steps.
    """
    violation = away = least = FAR
    attraction, violator, step, nodes = ATTRACTION, 0, 0, work.nodes
    while step <= steps and least > 0:
        for axis in range(2):
            copy(work.at[axis], work.kept[axis] if step else work.home[axis], nodes)
        if step:
            focused = violation > 0 and uniform(work) < FOCUS_SHARE
            _move(work, _group_of(work, violator) if focused else any_group(work))
        step += 1
        attraction *= FADING
        distances = spread(0)
        for axis in range(2):
            for i in blocks(nodes):
                offset = magnitude(load(work.at[axis], i) - load(work.home[axis], i))
                distances = distances + offset * load(work.weight, i)
        trial_away = total(distances)
        allowance = -math.log(1 - uniform(work)) * (HOT if violation > 0 else COLD)
        allowance += violation - attraction * (trial_away - away)
        if allowance < 0:
            continue
        trial_violation, trial_violator = _violation(work, allowance)
        if trial_violation > allowance:
            violator = trial_violator if uniform(work) < REFOCUS_SHARE else violator
            continue
        violation, away, violator = trial_violation, trial_away, trial_violator
        improved = violation == 0 and away < least
        for axis in range(2):
            copy(work.kept[axis], work.at[axis], nodes)
            copy(work.best[axis], work.at[axis], nodes if improved else 0)
        if improved:
            if least == FAR:
                steps = step + step // 8 + tidying
            least = away
    return least < FAR
