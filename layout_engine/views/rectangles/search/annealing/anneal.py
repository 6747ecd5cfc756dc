"""The annealing loop. It walks among valid layouts only."""

import math

import numpy as np
from numpy.typing import NDArray

from layout_engine.kernels.compiled import hot_kernel, inlined, widen
from layout_engine.kernels.integers import blocks
from layout_engine.kernels.lanes import WIDTH, store
from layout_engine.kernels.structs import Bytes, clear, copy
from layout_engine.views.rectangles.limits import MOST_SETS
from layout_engine.views.rectangles.search.annealing import moves
from layout_engine.views.rectangles.search.annealing.bounds import (
    LEAST_CLEARANCE,
    bound_groups,
    refit,
)
from layout_engine.views.rectangles.search.annealing.compaction import find_ranges, pack
from layout_engine.views.rectangles.search.annealing.flips import flip, separate
from layout_engine.views.rectangles.search.annealing.loading import (
    load_part,
    save_layout,
    set_shape,
)
from layout_engine.views.rectangles.search.annealing.memory import (
    FAR,
    MEMO_SIZE,
    REPAIRS,
    Place,
    Reals,
    Work,
    as_places,
    as_rules,
    as_terms,
    as_work,
)
from layout_engine.views.rectangles.search.annealing.order import BROKEN, VALID, find_overlap, pick
from layout_engine.views.rectangles.search.annealing.random_numbers import below, uniform
from layout_engine.views.rectangles.search.annealing.steadiness import add_pull, price_movement
from layout_engine.views.rectangles.search.annealing.wishes import with_wishes
from layout_engine.views.rectangles.search.annealing.zones import count_zones

SHRINK_SHARE = 0.7  # of moves after which sets shrink onto their groups' centres
EQUAL = 0.01  # units of cost; energies closer than this are a tie


@inlined
def _begin(work: Work, start: list[Place]) -> None:
    nodes, sets = work.nodes, work.sets
    work.pulls = 0
    clear(work.memo_key, MEMO_SIZE)
    clear(work.sides, nodes)
    clear(work.sign, work.edges + WIDTH)
    for axis in range(2):
        clear(work.trailing[axis], work.edges + WIDTH)
        clear(work.kept[axis], nodes + WIDTH)
        for node in range(nodes):
            work.kept[axis][node] = start[node].at[axis]
        for edge in range(work.edges):
            work.order[axis][edge], work.sign[edge] = edge, -1 if edge < sets else 1
    for node in range(nodes):
        work.shifting[node] = 0 if sets <= node < work.edges else 1
        set_shape(work, node, int(start[node].shape))


@inlined
def _restore(work: Work) -> None:
    for i in blocks(work.nodes):
        store(work.clearance, i, 1)
    for axis in range(2):
        copy(work.at[axis], work.kept[axis], work.nodes + WIDTH - 1 & -WIDTH)
    copy(work.vertical, work.kept_vertical, work.nodes)
    clear(work.held, work.nodes)


@inlined
def _keep(work: Work) -> None:
    for i in blocks(work.nodes):
        store(work.clearance, i, 1)
    for axis in range(2):
        copy(work.kept[axis], work.at[axis], work.nodes)
    copy(work.kept_vertical, work.vertical, work.nodes)
    bound_groups(work, 0)


@inlined
def _move(work: Work, kind: int) -> bool:
    """Move things, and say whether their order is valid, perhaps after some mending.

    A negative kind only checks the order.
    """
    work.touched = work.placed = 0
    work.moved_clearance = (
        LEAST_CLEARANCE if kind == moves.SQUEEZE or uniform(work) < SHRINK_SHARE else 1.0
    )
    parting, turn = -1, 0
    if kind == moves.FLIP:
        parting = flip(work)
    elif moves.RELOCATE <= kind <= moves.SWAP:
        moves.rearrange(work, kind == moves.SWAP)
    elif kind == moves.FOLLOW:
        moves.follow(work)
    elif kind >= moves.SHIFT:
        moves.transform(work, kind)
    for _ in range(1 + REPAIRS):
        if parting >= 0:
            separate(work, (parting >> 2) // MOST_SETS, (parting >> 2) % MOST_SETS, parting & 3)
        if work.touched:
            turn += 1
            refit(work, turn)
        elif not work.placed and kind >= 0:
            return True
        clash = find_overlap(work)
        if clash == VALID or clash == BROKEN:  # noqa: SIM109
            return clash == VALID
        parting = 4 * clash + below(work, 4)
        work.touched = work.placed = 0
    return False


@inlined
def _reshape(work: Work, kind: int) -> tuple[int, int]:
    """A node and its next shape: another card for a group, or the other side for an edge."""
    if kind == moves.TRAIL:
        node = work.sets + below(work, work.sets)
        return node, work.shape[node] ^ 1 + below(work, 2)
    node = moves.any_group(work)
    cards = work.rule[node].cards
    return node, (work.shape[node] + 1 + below(work, cards - 1)) % cards


@hot_kernel
def anneal(
    workspace: Bytes,
    rules: Bytes,
    sets: int,
    start: Reals,
    best: Reals,
    link_before: Bytes,
    before: Reals,
    link_after: Bytes,
    after: Reals,
    cost_price: float,
    kinds: Bytes,
    steps: int,
    hot: float,
    cold: float,
    tidy: bool,
    seed: int,
    halt: NDArray[np.bool_],
) -> tuple[int, float]:
    """Write the best layout met to `best`. Returns the steps taken and the layout's cost, or -1
    steps if the start's order is not valid. Setting `halt[0]` ends the run early.

    `kinds` holds each kind of move as often as its share. Temperatures are shares of the energy.
    If `tidy`, ties go to the layout with the fewest unwanted zones.
    """
    work = as_work(workspace)[0]
    load_part(work, as_rules(rules), len(rules), sets, seed)
    _begin(work, as_places(start))
    for own in range(2):
        link = link_before if own else link_after
        theirs = as_places(before) if own else as_places(after)
        add_pull(work, as_terms(link), len(link), own, theirs, cost_price)
    energy = least = best_cost = FAR
    temperature, cooling = hot, (cold / hot) ** (1 / (steps + 1))
    step, kept_key, fewest, reshaped, shape = -1, 0, 0, 0, 0
    while step < 0 or (step < steps and not halt[0]):
        step += 1
        temperature *= cooling
        _restore(work)
        kind = widen(kinds[below(work, len(kinds))]) if step else -1
        set_shape(work, reshaped, shape)  # takes back the last new shape, unless it was kept
        if kind == moves.RESHAPE or kind == moves.TRAIL:
            reshaped, new_shape = _reshape(work, kind)
            shape = work.shape[reshaped]
            if new_shape == shape:
                continue
            set_shape(work, reshaped, new_shape)
        elif not _move(work, kind):
            if step == 0:
                return -1, 0.0
            continue
        key = pick(work)
        slot = key & MEMO_SIZE - 1
        if key == kept_key:
            continue
        ceiling = energy * (1 - temperature * math.log(1 - uniform(work)))
        if work.memo_key[slot] == key and work.memo_energy[slot] > ceiling:
            continue
        cost = trial = with_wishes(work, pack(work))
        if cost <= ceiling:
            find_ranges(work)
            trial += price_movement(work)
        work.memo_key[slot], work.memo_energy[slot] = key, trial
        if trial > ceiling:
            continue
        energy, kept_key, shape = trial, key, work.shape[reshaped]
        _keep(work)
        if energy < least + EQUAL:
            zones = count_zones(work) if tidy else 0
            if energy < least - EQUAL or zones < fewest:
                least, fewest, best_cost = energy, zones, cost
                save_layout(work, as_places(best))
    return step, best_cost
