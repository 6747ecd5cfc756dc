"""The changes that the search tries on the places of groups. Each marks what it moved."""

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import each_bit
from layout_engine.kernels.lanes import maximum, minimum
from layout_engine.views.rectangles.cards import GAP
from layout_engine.views.rectangles.search.annealing.bounds import mark_moved
from layout_engine.views.rectangles.search.annealing.memory import FAR, MOST_ALIKE, Work
from layout_engine.views.rectangles.search.annealing.random_numbers import below, uniform

FLIP, RELOCATE, SWAP, RESHAPE, TRAIL, SHIFT, SQUEEZE, MIRROR, TRANSPOSE, FOLLOW = range(10)
# Tuned on the published datasets, for the least cost at a fixed number of steps.
ACROSS_SPREAD, ALONG_OFFSET = 0.6, 0.3  # of a relocated group from another, in their joint size
# A block is a set's groups, those of them beyond a line, all beyond a line, or else all.
SET_BLOCKS, CUT_SET_BLOCKS, CUT_BLOCKS = 0.6, 0.75, 0.97  # cumulative shares
SHIFT_GAPS = 10  # how far a block may shift beyond its own size
HALF_TURN_ABOVE = 0.6  # a draw from -1 to 1 above which a mirror takes both axes
SQUEEZED = 0.02  # the share of its size that a squeezed block keeps
TIE_BREAK = 0.1  # units


@inlined
def any_group(work: Work) -> int:
    return work.edges + below(work, work.nodes - work.edges)


@inlined
def rearrange(work: Work, swaps: bool) -> None:
    """Put a group beside another, or swap the two. Most often they have nearly the same sets."""
    g, others, draw = any_group(work), work.nodes - work.edges - 1, uniform(work)
    h = work.rule[g].alike[
        int(draw * draw * draw * (others if others < MOST_ALIKE else MOST_ALIKE))
    ]
    along = below(work, 2)
    for axis in range(2):
        at = work.at[axis]
        if swaps:
            at[g], at[h] = at[h], at[g]
        else:
            reach = work.half[axis][g] + work.half[axis][h] + 2 * GAP
            draw = 2 * uniform(work) - 1
            offset = draw * ACROSS_SPREAD
            if axis == along:
                offset = draw + ALONG_OFFSET if draw > 0 else draw - ALONG_OFFSET
            at[g] = at[h] + offset * reach
    mark_moved(work, g)
    mark_moved(work, h if swaps else g)


@inlined
def follow(work: Work) -> None:
    """Put a group, or all groups of a set, where a neighbouring frame has them."""
    pull, chosen = (
        work.pull[below(work, work.pulls)],
        work.sets + below(work, work.nodes - work.sets),
    )
    members = 1 << chosen - work.sets if chosen < work.edges else 0
    for node in range(work.edges, work.nodes):
        if (node == chosen or work.rule[node].sets & members) and pull.anchor[node] > 0:
            for axis in range(2):
                work.at[axis][node] = pull.home[axis][node] + pull.shift[axis] + uniform(work)
            mark_moved(work, node)


@inlined
def _select_block(work: Work) -> int:
    """List a set's groups, or all on one side of a line, or both. Returns their number, and
    marks the sets that have no others."""
    draw, chosen = uniform(work), 1 << below(work, work.sets)
    at, sign = work.at[below(work, 2)], 1.0 - 2 * below(work, 2)
    members = -1 if draw > CUT_SET_BLOCKS else chosen
    line = -FAR if draw < SET_BLOCKS or draw > CUT_BLOCKS else sign * at[any_group(work)]
    count = inside = rest = 0
    for node in range(work.edges, work.nodes):
        sets = work.rule[node].sets
        taken = (sets & members != 0) & (sign * at[node] >= line)
        work.block[count] = node
        count += taken
        inside |= sets & -int(taken)
        rest |= sets & int(taken) - 1
    work.touched, work.placed = inside, inside & ~rest
    return count


@inlined
def _block_range(work: Work, count: int, axis: int) -> tuple[float, float]:
    """The middle of the listed groups, and half their extent."""
    low, high, at, half = FAR, -FAR, work.kept[axis], work.half[axis]
    for k in range(count):
        node = work.block[k]
        low, high = minimum(low, at[node] - half[node]), maximum(high, at[node] + half[node])
    return (low + high) / 2, (high - low) / 2


@inlined
def transform(work: Work, kind: int) -> None:
    """Shift, mirror or transpose a block of groups, or squeeze it into a gap elsewhere.

    A block that is shifted or squeezed keeps the picks within it.
    """
    count, sets = _select_block(work), work.sets
    along, beside = below(work, 2), below(work, sets)
    held = work.placed if kind == SHIFT or kind == SQUEEZE else 0  # noqa: SIM109
    for axis in range(2 if count else 0):
        at, old = work.at[axis], work.kept[1 - axis if kind == TRANSPOSE else axis]
        middle, reach = _block_range(work, count, axis)
        former, scale, draw = middle, 1.0, 2 * uniform(work) - 1
        if kind == TRANSPOSE:
            former, former_reach = _block_range(work, count, 1 - axis)
            scale = reach / former_reach
        elif kind == SHIFT and axis == along:
            middle += draw * abs(draw) * (2 * reach + SHIFT_GAPS * GAP)
        elif kind == MIRROR and (axis == along or draw > HALF_TURN_ABOVE):
            scale = -1.0
        elif kind == SQUEEZE:
            scale = SQUEEZED
            if axis == along:
                middle = old[beside + sets * (draw > 0)] + (uniform(work) - 0.5) * GAP
            else:
                middle = old[beside] + abs(draw) * (old[sets + beside] - old[beside])
        middle += TIE_BREAK * uniform(work) - scale * former  # with nodes that stay
        for k in range(count):
            node = work.block[k]
            at[node] = middle + scale * old[node]
            work.clearance[node], work.held[node] = work.moved_clearance, held
        flipped = sets if scale < 0 else 0
        for s in each_bit(work.placed):
            at[s] = middle + scale * old[s + flipped]
            at[sets + s] = middle + scale * old[sets + s - flipped]
            work.held[s] = held
