"""A part and its layout as the flat arrays that the kernels work on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from layout_engine.views.rectangles.part import Floats, Part, PartLayout
from layout_engine.views.rectangles.topology.relations import bits, likeness

Indices = NDArray[np.uint32]  # unsigned, so that Numba does not test for negative indices
UNMET, EXCUSED = -1, -2  # what a choice has picked, if no option


class Lists(NamedTuple):
    """List i is items[start[i]:start[i + 1]]."""

    start: Indices
    items: Indices


class Graph(NamedTuple):
    """A part's rules. The arcs that always hold come first, then those of each option in turn."""

    sets: int
    groups: int
    per_axis: int
    tail: Indices
    head: Indices
    length: Floats
    first_arc: Indices  # of each option
    first_option: Indices  # of each choice
    between: Indices
    escape: NDArray[np.int32]
    is_escape: NDArray[np.bool_]
    parted: Indices  # the pairs of things that must be apart
    concerns: Lists  # the choices about each set or group
    members: Lists  # each set's groups
    subsets: Lists  # the sets directly inside each set
    masks: NDArray[np.uint64]  # each group's sets
    similar: Indices  # for each group, the others from the most alike
    card_halves: Floats  # by group, card and axis
    card_count: Indices


class State(NamedTuple):
    at: Floats
    half: Floats
    cards: NDArray[np.int64]
    trailing: NDArray[np.bool_]
    picked: NDArray[np.int32]  # each choice's option


class Pull(NamedTuple):
    """The stability terms towards the neighbouring frames, in units of cost.

    Term k wants the middle of nodes `ends[k]` at `place[k]`, up to a shift that is free for each
    neighbour, and their distance at `size[k]`. A group is both ends of its terms.
    """

    first: Indices  # each neighbour's first term
    ends: Indices
    place: Floats
    size: Floats
    place_weight: Floats
    size_weight: Floats
    anchor: Floats  # the term's say in the shift


class Scratch(NamedTuple):
    random: NDArray[np.uint64]
    order: Indices  # nodes by coordinate, one axis after the other
    slot: Indices
    active: Indices  # the arcs in force
    tail: Indices  # the same, sorted by the position of their tails
    head: Indices
    length: Floats
    before: Floats  # the coordinates before the last move
    latest: Floats
    home: Floats
    home_weight: Floats
    shift: Floats
    moved: NDArray[np.uint8]  # by set or group
    slabs: NDArray[np.uint64]
    zones: NDArray[np.uint64]


def _indices(values: object) -> Indices:
    return np.array(values, np.uint32)


def _starts(lists: Sequence[Sequence[object]], first: int = 0) -> Indices:
    return np.cumsum([first, *map(len, lists)]).astype(np.uint32)


def _lists(lists: Sequence[Sequence[int]]) -> Lists:
    return Lists(_starts(lists), _indices([item for items in lists for item in items]))


def graph_of(part: Part) -> Graph:
    nodes, choices, masks = part.nodes, part.rules.choices, part.relations.groups
    options = [option for choice in choices for option in choice.options]
    tail, head, length = zip(*part.rules.arcs, *(a for o in options for a in o), strict=True)
    concerns: list[list[int]] = [[] for _ in range(nodes.sets + nodes.groups)]
    for c, choice in enumerate(choices):
        for thing in choice.between:
            concerns[thing].append(c)
    members: list[list[int]] = [[] for _ in part.sets]
    for g, mask in enumerate(masks):
        for s in bits(mask):
            members[s].append(g)
    subsets: list[list[int]] = [[] for _ in part.sets]
    for inner, outer in part.relations.nested_pairs():
        subsets[outer].append(inner)
    card_halves = np.zeros((nodes.groups, max(map(len, part.cards)), 2))
    for g, cards in enumerate(part.cards):
        card_halves[g, : len(cards)] = [(card.width / 2, card.height / 2) for card in cards]
    return Graph(
        sets=nodes.sets,
        groups=nodes.groups,
        per_axis=nodes.per_axis,
        tail=_indices(tail),
        head=_indices(head),
        length=np.array(length, np.float64),
        first_arc=_starts(options, len(part.rules.arcs)),
        first_option=_starts([choice.options for choice in choices]),
        between=_indices([choice.between for choice in choices]).reshape(-1, 2),
        escape=np.array([choice.escape for choice in choices], np.int32),
        is_escape=np.array([choice.is_escape for choice in choices], np.bool_),
        parted=_indices(
            [c.between for c in choices if c.kind == "apart" and not c.is_escape]
        ).reshape(-1, 2),
        concerns=_lists(concerns),
        members=_lists(members),
        subsets=_lists(subsets),
        masks=np.array(masks, np.uint64),
        similar=_indices(np.argsort(-likeness(masks), axis=1, kind="stable")),
        card_halves=card_halves,
        card_count=_indices([len(cards) for cards in part.cards]),
    )


def state_of(layout: PartLayout) -> State:
    picked = np.full(len(layout.part.rules.choices), EXCUSED, np.int32)
    at, trailing = layout.at.flatten(), layout.trailing.flatten()
    return State(at, layout.halves().ravel(), layout.cards.copy(), trailing, picked)


def layout_of(part: Part, state: State) -> PartLayout:
    return PartLayout(part, state.at.reshape(2, -1), state.cards, state.trailing.reshape(2, -1))


def scratch_for(graph: Graph, seed: int) -> Scratch:
    nodes, arcs, edges = 2 * graph.per_axis, len(graph.tail), 2 * graph.sets
    return Scratch(
        random=np.array([seed], np.uint64),
        order=np.arange(nodes, dtype=np.uint32),
        slot=np.empty(nodes, np.uint32),
        active=np.arange(arcs, dtype=np.uint32),
        tail=np.empty(arcs, np.uint32),
        head=np.empty(arcs, np.uint32),
        length=np.empty(arcs),
        before=np.empty(nodes),
        latest=np.empty(nodes),
        home=np.empty(nodes),
        home_weight=np.empty(nodes),
        shift=np.zeros((2, 2)),
        moved=np.zeros(graph.sets + graph.groups, np.uint8),
        slabs=np.empty((2, edges), np.uint64),
        zones=np.empty(edges * edges + graph.groups, np.uint64),
    )


NO_PULL = Pull(
    _indices([0]), _indices([]).reshape(0, 2), *[np.empty((0, 2))] * 2, *[np.empty(0)] * 3
)
