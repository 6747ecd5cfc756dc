"""The annealing loop. It walks among valid layouts only."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from layout_engine.kernels.compiled import hot_kernel, inlined, widen
from layout_engine.model.errors import VerificationError
from layout_engine.views.rectangles.part import PartLayout
from layout_engine.views.rectangles.search import moves
from layout_engine.views.rectangles.search.arrays import (
    UNMET,
    Graph,
    Pull,
    Scratch,
    State,
    layout_of,
    scratch_for,
    state_of,
)
from layout_engine.views.rectangles.search.compaction import (
    FAR,
    best_option,
    count_unwanted,
    find_latest,
    gather_arcs,
    pack,
    pick_all,
    slack,
)
from layout_engine.views.rectangles.search.random_numbers import below, uniform
from layout_engine.views.rectangles.search.steadiness import centre_groups, hold_still

# How often each kind of move is tried, in the order of their numbers.
MOVE_SHARES = (22, 24, 7, 6, 3, 18, 7, 12, 7, 10)
MENDS = 2  # flips that may follow a move, to mend the one choice that it broke
SNUG_SHARE = 0.7  # of moves after which sets hug their groups' centres
EQUAL = 1e-6  # energies closer than this are a tie


class Schedule(NamedTuple):
    """Temperatures are shares of the energy."""

    steps: int
    hot: float
    cold: float


class Run(NamedTuple):
    current: State
    trial: State
    best: State
    kinds: NDArray[np.int64]  # each kind of move, as often as its share
    halt: NDArray[np.bool_]


@inlined
def _copy(source: State, target: State) -> None:
    for node in range(len(source.at)):
        target.at[node] = source.at[node]
    for node in range(len(source.at)):
        target.half[node] = source.half[node]
    for node in range(len(source.at)):
        target.trailing[node] = source.trailing[node]
    for g in range(len(source.cards)):
        target.cards[g] = source.cards[g]
    for choice in range(len(source.picked)):
        target.picked[choice] = source.picked[choice]


@inlined
def _first_unmet(state: State) -> int:
    first = len(state.picked)
    for choice in range(len(state.picked)):
        first = min(first, choice if state.picked[choice] == UNMET else len(state.picked))
    return first if first < len(state.picked) else -1


@inlined
def _pick_moved(graph: Graph, state: State, work: Scratch) -> int:
    """Pick again for whatever moved. Returns how many picks changed, or -1 if two fail."""
    changed = failed = 0
    for thing in range(len(work.moved) - 1, -1, -1):
        if not work.moved[thing]:
            continue
        for k in range(graph.concerns.start[thing], graph.concerns.start[thing + 1]):
            choice = widen(graph.concerns.items[k])
            other = widen(graph.between[choice, 0]) + graph.between[choice, 1] - thing
            carried_together = work.moved[other] == work.moved[thing] == moves.CARRIED
            if carried_together or (work.moved[other] and other > thing):
                continue
            option = best_option(graph, state, choice)
            changed += option != state.picked[choice]
            state.picked[choice] = option
            failed += option == UNMET
            if failed > 1:
                return -1
    return changed


@inlined
def _propose(graph: Graph, pull: Pull, old: State, state: State, work: Scratch, kind: int) -> bool:
    """Make one move, and say whether the result is valid and new."""
    if kind == moves.TRAIL:
        moves.trail(graph, state, work)
        return True
    if kind == moves.RESHAPE:
        return moves.reshape(graph, state, work)
    choice = moves.tight_choice(graph, state, work) if kind == moves.FLIP else -1
    changed = 0
    for _ in range(1 + MENDS):
        for thing in range(len(work.moved)):
            work.moved[thing] = moves.STILL
        for node in range(len(state.at)):
            work.before[node] = state.at[node]
        option = -1
        if choice >= 0:
            option = moves.flip(graph, state, work, choice)
        elif kind == moves.RELOCATE:
            moves.relocate(graph, state, work)
        elif kind == moves.SWAP:
            moves.swap(graph, state, work)
        elif kind == moves.FOLLOW:
            moves.follow(graph, pull, state, work)
        else:
            moves.transform(graph, old, state, work, kind)
        moves.refit(graph, state, work, kind == moves.SQUEEZE or uniform(work.random) < SNUG_SHARE)
        picks = _pick_moved(graph, state, work)
        if picks < 0:
            break
        changed += picks
        if option >= 0 and state.picked[choice] >= 0 and slack(graph, state, option) > -FAR:
            changed += option != state.picked[choice]
            state.picked[choice] = option
        choice = _first_unmet(state)
        if choice < 0:
            return changed > 0
    return False


@inlined
def _settle(graph: Graph, pull: Pull, state: State, work: Scratch, ceiling: float) -> float:
    """Pack the state and return its energy, or FAR once that is sure to exceed the ceiling."""
    arcs = gather_arcs(graph, state, work)
    if arcs == 0:
        return FAR
    cost = pack(graph, state, work, arcs)
    if cost > ceiling:
        return FAR
    find_latest(state, work, arcs)
    if len(pull.anchor) == 0:
        centre_groups(graph, state, work)
        return cost
    return cost + hold_still(graph, pull, state, work)


@hot_kernel
def _anneal(graph: Graph, pull: Pull, run: Run, work: Scratch, schedule: Schedule) -> int:
    """Returns the number of steps taken, or -1 if the start is not valid."""
    current, trial = run.current, run.trial
    energy = least = FAR / 2
    unwanted = step = 0
    temperature = schedule.hot
    cooling = (schedule.cold / schedule.hot) ** (1 / max(1, schedule.steps))
    pick_all(graph, current)
    if _first_unmet(current) >= 0:
        return -1
    stale = True  # the picks are newer than the coordinates
    while stale or (step < schedule.steps and not run.halt[0]):
        _copy(current, trial)
        ceiling = FAR / 2
        if not stale:
            step += 1
            temperature *= cooling
            kind = run.kinds[below(work.random, len(run.kinds))]
            if not _propose(graph, pull, current, trial, work, kind):
                continue
            ceiling = energy * (1 - temperature * math.log(1 - uniform(work.random)))
        trial_energy = _settle(graph, pull, trial, work, ceiling)
        if trial_energy > ceiling:
            if stale:
                return -1
            continue
        energy = trial_energy
        if energy < least + EQUAL:
            trial_unwanted = count_unwanted(graph, trial, work)
            if energy < least - EQUAL or trial_unwanted < unwanted:
                least, unwanted = energy, trial_unwanted
                _copy(trial, run.best)
        _copy(trial, current)
        stale = not stale and pick_all(graph, current)
    return step


def anneal(
    graph: Graph,
    start: PartLayout,
    pull: Pull,
    schedule: Schedule,
    seed: int,
    halt: NDArray[np.bool_],
) -> tuple[PartLayout, int]:
    """The best layout met, and the steps taken. Setting `halt[0]` ends the run early.

    The start needs only a valid order. Of equally good layouts, the one with the fewest unwanted
    zones wins.
    """
    current = state_of(start)
    trial, best = state_of(start), state_of(start)
    shares = list(MOVE_SHARES)
    shares[moves.FOLLOW] *= len(pull.anchor) > 0
    run = Run(current, trial, best, np.repeat(np.arange(len(shares)), shares), halt)
    steps = _anneal(graph, pull, run, scratch_for(graph, seed), schedule)
    if steps < 0:
        raise VerificationError(
            "The search was given a start that breaks a rule. Please report it."
        )
    return layout_of(start.part, best), steps
