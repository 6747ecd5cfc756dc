"""The search among what an arrangement leaves free, for a packing that fits.

As in job-shop scheduling, only a change on a longest path can shorten it, and the path that the
change makes on the other axis is known from the longest paths to and from each node.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from layout_engine.views.rectangles.cards import Card, nearest_shape
from layout_engine.views.rectangles.packing.arrangement import Arrangement
from layout_engine.views.rectangles.part import PartLayout
from layout_engine.views.rectangles.rules import AXES, X, Y

# Tuned on the bundled examples, where ten times the patience packs none tighter.
TABU_STEPS = 7  # for which a change may not be taken back
PATIENCE = 24  # steps without a better packing
TIDYING_ROUNDS = 2
_EPSILON = 1e-6  # units

# How far a width and a height are from their goal, each. Up to 1 they fit.
Strain = Callable[[float, float], tuple[float, float]]


@dataclass(slots=True)
class Preferences:
    """The picks made in neighbouring frames, which a frame keeps if it can."""

    axes: dict[Hashable, int] = field(default_factory=dict)
    aspects: dict[frozenset[str], float] = field(default_factory=dict)  # of the groups' cards


class Packer:
    """An arrangement with sizes, and a pick for each variable: the switches, then the groups.

    A switch's pick is its axis, and a group's its card.
    """

    def __init__(
        self,
        arrangement: Arrangement,
        cards: Sequence[Sequence[Card]],
        labels: Sequence[tuple[int, int]],
        gap: float,
        preferences: Preferences,
    ) -> None:
        self._graphs, self._switches = arrangement.graphs, arrangement.switches
        self._source, self._cards, self._labels, self._gap = arrangement.source, cards, labels, gap
        self._nodes = self._source.part.nodes.per_axis + len(cards)
        self._stated = [
            graph.lengths(gap, [label[axis] for label in labels])
            for axis, graph in enumerate(self._graphs)
        ]
        self._lengths = [lengths[:] for lengths in self._stated]  # minus infinity if switched off
        self._picks = [preferences.axes.get(switch.key, switch.axis) for switch in self._switches]
        part, drawn = self._source.part, self._source.cards.tolist()
        for group, choices, own, k in zip(part.groups, cards, part.cards, drawn, strict=True):
            aspect = preferences.aspects.get(group.sets, own[k].aspect)
            self._picks.append(nearest_shape(choices, aspect) if len(choices) > 1 else 0)
        self._pick_all(self._picks)

    def record(self, preferences: Preferences) -> None:
        preferences.axes.update(zip((s.key for s in self._switches), self._picks, strict=False))
        shapes, groups = self._picks[len(self._switches) :], self._source.part.groups
        for group, cards, k in zip(groups, self._cards, shapes, strict=True):
            if len(cards) > 1:
                preferences.aspects[group.sets] = cards[k].aspect

    def size(self) -> tuple[float, float]:
        return max(self._paths_to(X)), max(self._paths_to(Y))

    def tighten(self, strain: Strain, enough: float) -> None:
        """Tabu search, until the strain on both axes is at most `enough` or stops falling."""
        best, picks, step, last = (math.inf, math.inf), self._picks, 0, PATIENCE
        changed: dict[int, int] = {}  # the step at which each variable last changed
        while step <= last:
            paths = [self._paths_to(axis) for axis in AXES]
            strains = strain(max(paths[X]), max(paths[Y]))
            if (score := (max(strains), min(strains))) < best:
                best, picks, last = score, self._picks[:], step + PATIENCE
            if score[0] <= enough:
                break
            moves = list(self._moves(X if strains[X] >= strains[Y] else Y, paths))
            if not moves:
                break
            free = [move for move in moves if step - changed.get(move[1], -math.inf) > TABU_STEPS]
            _, variable, pick = min(free or moves)
            step = changed[variable] = step + 1
            self._pick(variable, pick)
        self._pick_all(picks)

    def tidy(self, strain: Strain, enough: float, preferences: Preferences) -> None:
        """Make each change that shrinks the sets and still fits, where no neighbour has picked."""
        counts = [len(AXES) * (switch.key not in preferences.axes) for switch in self._switches]
        for group, cards in zip(self._source.part.groups, self._cards, strict=True):
            counts.append(len(cards) * (group.sets not in preferences.aspects))
        least = self._cost(strain, enough)
        for _ in range(TIDYING_ROUNDS):
            before = least
            for variable, count in enumerate(counts):
                own = self._picks[variable]
                for other in (pick for pick in (own - 1, own + 1) if 0 <= pick < count):
                    self._pick(variable, other)
                    if (cost := self._cost(strain, enough)) < least - _EPSILON:
                        least = cost
                        break
                    self._pick(variable, own)
            if least == before:
                break

    def layout(self) -> PartLayout:
        """Everything as far up and left as it goes. The part's rules are the arcs as picked."""
        source, groups = self._source.part, len(self._cards)
        size = self._nodes - groups
        arcs = []
        for axis, graph in enumerate(self._graphs):
            lengths, first = self._lengths[axis], axis * size
            # A rule's length counts from a card's far side.
            sides = [0.0] * (size - groups) + [lengths[k] for k in graph.cards] + [0.0] * groups
            arcs += [
                (first + (u if u < size else u - groups), first + v, length - sides[u])
                for u, v, length in zip(graph.tails, graph.heads, lengths, strict=True)
                if v < size and length > -math.inf
            ]
        paths = np.array([self._paths_to(axis) for axis in AXES])
        at = paths[:, :size].copy()
        at[:, -groups:] = (at[:, -groups:] + paths[:, size:]) / 2
        part = replace(
            source,
            cards=tuple(map(tuple, self._cards)),
            labels=tuple(self._labels),
            rules=replace(source.rules, gap=self._gap, arcs=tuple(arcs), choices=()),
        )
        return PartLayout.of(part, at, self._picks[len(self._switches) :])

    def _moves(self, axis: int, paths: list[list[float]]) -> Iterator[tuple[float, int, int]]:
        """The changes on a longest path of the axis: the path that each makes on the other axis,
        its variable, and its pick."""
        other = 1 - axis
        graph, lengths, to, onward = (
            self._graphs[axis],
            self._lengths[axis],
            paths[axis],
            self._paths_from(axis),
        )
        across, other_to, other_onward = self._graphs[other], paths[other], self._paths_from(other)
        longest = max(to) - _EPSILON

        def is_critical(arc: int) -> bool:
            return to[graph.tails[arc]] + lengths[arc] + onward[graph.heads[arc]] >= longest

        def path(arc: int, length: float) -> float:
            return other_to[across.tails[arc]] + length + other_onward[across.heads[arc]]

        for k, (switch, pick) in enumerate(zip(self._switches, self._picks, strict=False)):
            if pick == axis and is_critical(switch.arcs[axis]):
                yield path(switch.arcs[other], self._stated[other][switch.arcs[other]]), k, other
        for g, cards in enumerate(self._cards):
            variable = len(self._switches) + g
            shape = self._picks[variable] + (1 if axis == Y else -1)  # the narrowest is first
            if 0 <= shape < len(cards) and is_critical(graph.cards[g]):
                side = cards[shape].height if other == Y else cards[shape].width
                yield path(across.cards[g], side), variable, shape

    def _cost(self, strain: Strain, enough: float) -> float:
        """The sum of the sets' and the part's sides, with high edges early and low edges late."""
        paths = [self._paths_to(axis) for axis in AXES]
        size = max(paths[X]), max(paths[Y])
        if max(strain(*size)) > enough + _EPSILON:
            return math.inf
        total, edges = sum(size), 2 * len(self._labels)
        for axis, early in enumerate(paths):
            ends = [-math.inf] * self._nodes
            ends[1:edges:2] = [-high for high in early[1:edges:2]]
            late = self._paths_from(axis, ends)  # negated
            total += sum(late[0:edges:2]) - sum(late[1:edges:2])
        return total

    def _paths_to(self, axis: int) -> list[float]:
        """The longest path to each node."""
        graph, at = self._graphs[axis], [0.0] * self._nodes
        for u, v, length in zip(graph.tails, graph.heads, self._lengths[axis], strict=True):
            if (path := at[u] + length) > at[v]:
                at[v] = path
        return at

    def _paths_from(self, axis: int, ends: list[float] | None = None) -> list[float]:
        """The longest path from each node, with what `ends` adds for ending at a node."""
        graph, at = self._graphs[axis], ends or [0.0] * self._nodes
        arcs = zip(graph.tails[::-1], graph.heads[::-1], self._lengths[axis][::-1], strict=True)
        for u, v, length in arcs:
            if (path := at[v] + length) > at[u]:
                at[u] = path
        return at

    def _pick(self, variable: int, pick: int) -> None:
        self._picks[variable] = pick
        if (g := variable - len(self._switches)) < 0:
            arcs = self._switches[variable].arcs
            self._lengths[pick][arcs[pick]] = self._stated[pick][arcs[pick]]
            self._lengths[1 - pick][arcs[1 - pick]] = -math.inf
        else:
            self._lengths[X][self._graphs[X].cards[g]] = self._cards[g][pick].width
            self._lengths[Y][self._graphs[Y].cards[g]] = self._cards[g][pick].height

    def _pick_all(self, picks: Sequence[int]) -> None:
        for variable, pick in enumerate(picks):
            self._pick(variable, pick)
