"""The changes that the search tries. Each edits a copy of the state and marks what it moved."""

import numpy as np

from layout_engine.kernels.compiled import inlined, widen
from layout_engine.views.rectangles.cards import GAP
from layout_engine.views.rectangles.search.arrays import Graph, Pull, Scratch, State
from layout_engine.views.rectangles.search.compaction import FAR, slack
from layout_engine.views.rectangles.search.random_numbers import below, uniform

STILL, CARRIED, CHANGED = 0, 1, 2  # carried things keep their choices among each other
FLIP, RELOCATE, SWAP, RESHAPE, TRAIL, SHIFT, SQUEEZE, MIRROR, TRANSPOSE, FOLLOW = range(10)
TRIES_FOR_TIGHT = 4


@inlined
def _alike(graph: Graph, work: Scratch, g: int) -> int:
    """Another group, most often one with nearly the same sets."""
    draw = uniform(work.random)
    return widen(graph.similar[g, min(graph.groups - 1, 1 + int(draw**3 * (graph.groups - 1)))])


@inlined
def _thing(graph: Graph, node: int) -> int:
    i = node % graph.per_axis
    return i // 2 if i < 2 * graph.sets else i - graph.sets


@inlined
def tight_choice(graph: Graph, state: State, work: Scratch) -> int:
    """A random choice, preferably one whose option leaves no room."""
    choice = 0
    for _ in range(TRIES_FOR_TIGHT):
        choice = below(work.random, len(state.picked))
        if state.picked[choice] >= 0 and slack(graph, state, widen(state.picked[choice])) < 1:
            break
    return choice


@inlined
def flip(graph: Graph, state: State, work: Scratch, choice: int) -> int:
    """Reorder nodes so that the choice can take another option, and return that."""
    first = widen(graph.first_option[choice])
    count = graph.first_option[choice + 1] - first
    option = first + below(work.random, count - 1)
    if count > 1 and option >= state.picked[choice] >= 0:
        option += 1
    for arc in range(graph.first_arc[option], graph.first_arc[option + 1]):
        u, v = graph.tail[arc], graph.head[arc]
        if state.at[v] <= state.at[u]:
            ahead = uniform(work.random) < 0.5
            node, other = (v, u) if ahead else (u, v)
            step = (0.01 + uniform(work.random)) * (GAP + state.half[u] + state.half[v])
            state.at[node] = state.at[other] + (step if ahead else -step)
            work.moved[_thing(graph, node)] = CHANGED
    return option


@inlined
def relocate(graph: Graph, state: State, work: Scratch) -> None:
    """Put a group beside a similar one."""
    g = below(work.random, graph.groups)
    h, along = _alike(graph, work, g), below(work.random, 2)
    for axis in range(2):
        first = axis * graph.per_axis + 2 * graph.sets
        reach = state.half[first + g] + state.half[first + h] + 2 * GAP
        draw = 2 * uniform(work.random) - 1
        offset = np.sign(draw) * 0.3 + draw if axis == along else draw * 0.6
        state.at[first + g] = state.at[first + h] + offset * reach
    work.moved[graph.sets + g] = CARRIED


@inlined
def swap(graph: Graph, state: State, work: Scratch) -> None:
    g = below(work.random, graph.groups)
    h = _alike(graph, work, g)
    for first in (2 * graph.sets, graph.per_axis + 2 * graph.sets):
        state.at[first + g], state.at[first + h] = state.at[first + h], state.at[first + g]
    work.moved[graph.sets + g] = work.moved[graph.sets + h] = CHANGED


@inlined
def reshape(graph: Graph, state: State, work: Scratch) -> bool:
    """Give a group another number of columns, if it has the choice."""
    g = below(work.random, graph.groups)
    count = widen(graph.card_count[g])
    if count == 1:
        return False
    card = state.cards[g] = (state.cards[g] + 1 + below(work.random, count - 1)) % count
    for axis in range(2):
        state.half[axis * graph.per_axis + 2 * graph.sets + g] = graph.card_halves[g, card, axis]
    return True


@inlined
def trail(graph: Graph, state: State, work: Scratch) -> None:
    node = below(work.random, 2) * graph.per_axis + 2 * below(work.random, graph.sets) + 1
    state.trailing[node] = not state.trailing[node]


@inlined
def follow(graph: Graph, pull: Pull, state: State, work: Scratch) -> None:
    """Put a group, or all groups of a set, where a neighbouring frame has them."""
    k = below(work.random, len(pull.anchor))
    side = 0 if k < pull.first[1] else 1
    is_set, s = pull.ends[k, 0] != pull.ends[k, 1], np.uint64(pull.ends[k, 0] // 2)
    for j in range(pull.first[side], pull.first[side + 1]):
        node = widen(pull.ends[j, 0])
        g = node - 2 * graph.sets
        if g >= 0 and (graph.masks[g] >> s & np.uint64(1) if is_set else j == k):
            for axis in range(2):
                place = pull.place[j, axis] + work.shift[side, axis] + uniform(work.random)
                state.at[axis * graph.per_axis + node] = place
            work.moved[graph.sets + g] = CHANGED


@inlined
def _select_block(graph: Graph, state: State, work: Scratch) -> None:
    """Mark a set's groups, or all on one side of a line, or both; and the sets within those."""
    draw, s = uniform(work.random), np.uint64(below(work.random, graph.sets))
    first = below(work.random, 2) * graph.per_axis + 2 * graph.sets
    line, sign = state.at[first + below(work.random, graph.groups)], 1 - 2 * below(work.random, 2)
    block = rest = np.uint64(0)
    for g in range(graph.groups):
        in_set = draw > 0.75 or graph.masks[g] >> s & np.uint64(1) != 0
        on_side = draw < 0.6 or draw > 0.97 or sign * (state.at[first + g] - line) >= 0
        if in_set and on_side:
            work.moved[graph.sets + g] = CARRIED
            block |= graph.masks[g]
        else:
            rest |= graph.masks[g]
    for t in range(graph.sets):
        work.moved[t] = (block & ~rest) >> np.uint64(t) & np.uint64(1)


@inlined
def _block_range(graph: Graph, state: State, work: Scratch, axis: int) -> tuple[float, float]:
    """The middle of the marked groups, and half their extent."""
    low, high = FAR, -FAR
    for g in range(graph.groups):
        if work.moved[graph.sets + g]:
            node = axis * graph.per_axis + 2 * graph.sets + g
            low = min(low, state.at[node] - state.half[node])
            high = max(high, state.at[node] + state.half[node])
    return (low + high) / 2, (high - low) / 2


@inlined
def transform(graph: Graph, old: State, state: State, work: Scratch, kind: int) -> None:
    """Shift, mirror or transpose a block of groups, or squeeze it into a gap elsewhere."""
    _select_block(graph, old, work)
    ranges = _block_range(graph, old, work, 0), _block_range(graph, old, work, 1)
    along, beside = below(work.random, 2), below(work.random, graph.sets)
    for axis in range(2):
        source = 1 - axis if kind == TRANSPOSE else axis
        (middle, reach), (source_middle, source_reach) = ranges[axis], ranges[source]
        scale, draw = reach / source_reach, 2 * uniform(work.random) - 1
        if kind == SHIFT and axis == along:
            middle += draw * abs(draw) * (2 * reach + 10 * GAP)
        elif kind == MIRROR and (axis == along or draw > 0.6):
            scale = -scale
        elif kind == SQUEEZE:
            low = axis * graph.per_axis + 2 * beside
            scale = 0.02
            if axis == along:
                middle = old.at[low + (draw > 0)] + (uniform(work.random) - 0.5) * GAP
            else:
                middle = old.at[low] + abs(draw) * (old.at[low + 1] - old.at[low])
        middle += 0.01 * uniform(work.random)  # breaks ties with nodes that stay
        for i in range(graph.per_axis):
            if work.moved[_thing(graph, i)]:
                twin = i ^ 1 if scale < 0 and i < 2 * graph.sets else i
                offset = old.at[source * graph.per_axis + twin] - source_middle
                state.at[axis * graph.per_axis + i] = middle + scale * offset
    if kind in (MIRROR, TRANSPOSE):
        for thing in range(len(work.moved)):
            work.moved[thing] *= CHANGED


@inlined
def refit(graph: Graph, state: State, work: Scratch, hug: bool) -> None:
    """Move each set edge whose outermost group is no longer where it was.

    An edge that hugs makes room for just the group's centre, so that a set can reach into a
    narrow place without swallowing its neighbours.
    """
    snug = 0.02 if hug else 1.0
    touched = np.uint64(0)
    for g in range(graph.groups):
        if work.moved[graph.sets + g]:
            touched |= graph.masks[g]
    for s in range(graph.sets):
        if work.moved[s] or not touched >> np.uint64(s) & np.uint64(1):
            continue
        for edge in range(4):
            first, sign = (edge >> 1) * graph.per_axis, 2 * (edge & 1) - 1
            was = now = -FAR
            for k in range(graph.members.start[s], graph.members.start[s + 1]):
                g = graph.members.items[k]
                node = first + 2 * graph.sets + g
                room = state.half[node] + GAP / 2
                was = max(was, sign * work.before[node] + room)
                now = max(
                    now, sign * state.at[node] + room * (snug if work.moved[graph.sets + g] else 1)
                )
            node = first + 2 * s + (edge & 1)
            place = sign * state.at[node] if was == now else now + snug * GAP * uniform(work.random)
            for k in range(graph.subsets.start[s], graph.subsets.start[s + 1]):
                inner = sign * state.at[first + 2 * graph.subsets.items[k] + (edge & 1)]
                if place <= inner:
                    place = inner + 0.01 + snug * GAP * uniform(work.random)
            if sign * place != state.at[node]:
                state.at[node] = sign * place
                work.moved[s] = CHANGED
