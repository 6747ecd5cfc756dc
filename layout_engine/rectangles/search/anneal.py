"""The annealing loop."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from layout_engine.compiled import inlined, kernel
from layout_engine.rectangles.part import Floats, Sketch
from layout_engine.rectangles.search import moves
from layout_engine.rectangles.search.arrays import (
    UNMET,
    Graph,
    Pull,
    Scratch,
    State,
    scratch_for,
    sketch_of,
    state_of,
)
from layout_engine.rectangles.search.compaction import (
    FAR,
    best_option,
    count_unwanted,
    find_latest,
    gather_arcs,
    pack,
    pick_all,
    slack,
)
from layout_engine.rectangles.search.steadiness import centre_groups, hold_still

# How often each kind of move is tried, in the order of their numbers.
MOVE_SHARES = (25, 25, 8, 4, 3, 10, 8, 10, 5, 10)
PENALTY = 0.2  # for each choice that a start leaves unmet, as a share of the energy
REPAIR_HEAT = 0.04  # the temperature until all are met
EQUAL = 1e-6  # energies closer than this are a tie
STATS = np.zeros((10, 4))


class Schedule(NamedTuple):
    """Temperatures are shares of the energy."""

    steps: int
    hot: float
    cold: float


@dataclass(frozen=True, slots=True)
class Outcome:
    """The best valid layout that a run met, if any."""

    sketch: Sketch | None
    energy: float
    steps: int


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
def _find_unmet(state: State, work: Scratch) -> tuple[int, int]:
    """How many choices are unmet, and one of them at random."""
    count = 0
    for choice in range(len(state.picked)):
        count += state.picked[choice] == UNMET
    if count:
        skip = int(moves.uniform(work) * count)
        for choice in range(len(state.picked)):
            skip -= state.picked[choice] == UNMET
            if skip < 0:
                return count, choice
    return 0, -1


@inlined
def _pick_moved(graph: Graph, state: State, work: Scratch, tolerated: int) -> int:
    """Pick again for whatever moved. Returns how many picks changed, or -1 if too many fail."""
    changed = failed = 0
    for thing in range(len(work.moved) - 1, -1, -1):
        if not work.moved[thing]:
            continue
        for k in range(graph.concerns.start[thing], graph.concerns.start[thing + 1]):
            choice = graph.concerns.items[k]
            other = np.int64(graph.between[choice, 0]) + graph.between[choice, 1] - thing
            if work.moved[other] and (other > thing or work.moved[other] * work.moved[thing] == 1):
                continue
            option = best_option(graph, state, choice)
            changed += option != state.picked[choice]
            state.picked[choice] = option
            failed += option == UNMET
            if failed > tolerated:
                return -1
    return changed


@inlined
def _propose(
    graph: Graph, pull: Pull, old: State, state: State, work: Scratch, kind: int, unmet: int, tune
) -> int:
    """Make one move, and mend what it breaks with a few flips.

    Returns the number of unmet choices, or -1 if the result is hopeless or nothing new.
    """
    if kind == moves.TRAIL:
        moves.trail(graph, state, work)
        return unmet
    if kind == moves.RESHAPE:
        return unmet if moves.reshape(graph, state, work) else -1
    choice, left, changed = -1, unmet, 0
    if kind == moves.FLIP:
        choice = (
            _find_unmet(state, work)[1]
            if unmet
            else moves.tight_choice(graph, state, work, int(tune[2]))
        )
    for _ in range(1 + int(tune[0])):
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
        snug = 0.02 if kind == moves.SQUEEZE or moves.uniform(work) < tune[3] else 1.0
        moves.refit(graph, state, work, snug)
        picks = _pick_moved(graph, state, work, unmet + int(tune[1]))
        if picks < 0:
            return -1
        changed += picks
        if option >= 0 and state.picked[choice] >= 0 and slack(graph, state, option) > -FAR:
            changed += option != state.picked[choice]
            state.picked[choice] = option
        left, choice = _find_unmet(state, work)
        if left <= unmet:
            break
    return left if changed else -1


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


@inlined
def _run(
    graph: Graph,
    pull: Pull,
    states: tuple[State, State, State],
    work: Scratch,
    schedule: Schedule,
    kinds: NDArray[np.int64],
    halt: NDArray[np.bool_],
    tune,
    stats,
) -> tuple[float, int]:
    current, trial, best = states
    energy = least = FAR
    unmet = unwanted = step = kind = 0
    temperature = schedule.hot
    cooling = (schedule.cold / schedule.hot) ** (1 / max(1, schedule.steps))
    pick_all(graph, current)
    stale = True  # the picks are newer than the coordinates
    while stale or (step < schedule.steps and not halt[0]):
        _copy(current, trial)
        if stale:
            trial_unmet, ceiling = _find_unmet(trial, work)[0], FAR / 2
        else:
            step += 1
            temperature *= cooling
            kind = kinds[int(moves.uniform(work) * len(kinds))]
            stats[kind, 0] += 1
            trial_unmet = _propose(graph, pull, current, trial, work, kind, unmet, tune)
            if trial_unmet < 0 or (trial_unmet and not unmet):
                continue
            stats[kind, 1] += 1
            heat = REPAIR_HEAT if unmet else temperature
            allowance = -heat * math.log(1 - moves.uniform(work))
            ceiling = energy * (1 + allowance + PENALTY * (unmet - trial_unmet))
        trial_energy = _settle(graph, pull, trial, work, ceiling)
        if trial_energy > ceiling:
            if stale:
                break
            continue
        if not stale:
            stats[kind, 2] += trial_energy != energy
            stats[kind, 3] += max(0, energy - trial_energy) / energy
        energy, unmet = trial_energy, trial_unmet
        if unmet == 0 and energy < least + EQUAL:
            trial_unwanted = count_unwanted(graph, trial, work)
            if energy < least - EQUAL or trial_unwanted < unwanted:
                least, unwanted = energy, trial_unwanted
                _copy(trial, best)
        _copy(trial, current)
        stale = not stale and pick_all(graph, current)
    return least, step


@kernel
def _anneal(
    graph: Graph,
    pull: Pull,
    states: tuple[State, State, State],
    work: Scratch,
    schedule: Schedule,
    kinds: NDArray[np.int64],
    halt: NDArray[np.bool_],
    tune,
    stats,
) -> tuple[float, int]:
    return _run(graph, pull, states, work, schedule, kinds, halt, tune, stats)


TUNE = np.array([2, 2, 3, 0.5, 0, 0, 0, 0])


def anneal(
    graph: Graph, start: Sketch, pull: Pull, schedule: Schedule, seed: int, halt: NDArray[np.bool_]
) -> Outcome:
    """Search from a start that need not be valid. Setting `halt[0]` ends the run early."""
    current = state_of(start)
    trial, best = (State(*(array.copy() for array in current)) for _ in range(2))
    shares = list(MOVE_SHARES)
    shares[moves.FOLLOW] *= len(pull.anchor) > 0
    kinds = np.repeat(np.arange(len(shares)), shares)
    work = scratch_for(graph, seed)
    energy, steps = _anneal(
        graph, pull, (current, trial, best), work, schedule, kinds, halt, TUNE, STATS
    )
    return Outcome(sketch_of(start.part, best) if energy < FAR else None, energy, steps)
