"""What an arrangement fixes, and what it leaves free.

With the order of all edges kept, a rule is either a fixed arc or a switch between an arc along x
and one along y: a label is cleared to its right or below it, and two things that lie diagonally
are held apart across or down. A part's width and height are then the longest paths of two acyclic
graphs.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from layout_engine.views.rectangles.part import PartLayout
from layout_engine.views.rectangles.rules import AXES, Arc, Option, X, Y, state_rules

_LEVEL = 0  # the length of an arc from where a thing starts, even if it is a card
_LABEL = 1000  # stands for the size of a label, in rules that are stated with a gap of 1


class Switch(NamedTuple):
    key: Hashable  # the same in every frame
    arcs: tuple[int, int]  # its place in each axis's graph
    axis: int  # along which it holds in the source


@dataclass(frozen=True, slots=True)
class Graph:
    """The arcs of one axis, in topological order.

    A card is an arc too: from its group's node to one more, so many places on as there are groups.
    """

    tails: list[int]
    heads: list[int]
    gaps: list[int]  # an arc's length is so many gaps,
    labels: list[int]  # and the side of this set's label, unless that is -1
    cards: list[int]  # each group's arc

    def lengths(self, gap: float, label_sides: Sequence[int]) -> list[float]:
        sides = [*label_sides, 0]
        return [gaps * gap + sides[s] for gaps, s in zip(self.gaps, self.labels, strict=True)]


class Arrangement:
    """The rules of a part that agree with the order of a valid layout, whatever the sizes."""

    def __init__(self, source: PartLayout) -> None:
        self.source, part = source, source.part
        self._at, self._half = source.at.ravel().tolist(), source.halves().ravel().tolist()
        rules = state_rules(part.relations, ((_LABEL, _LABEL),) * len(part.sets), 1)
        names = [*part.sets, *(g.sets for g in part.groups)]
        fixed, held = list(rules.arcs), list[bool]()
        free: list[tuple[Hashable, Arc, Arc]] = []
        for (a, b), kind, options, _, escape in rules.choices:
            options = () if escape >= 0 and held[escape] else tuple(filter(self._agrees, options))
            held.append(bool(options))
            if len(options) == 1:
                fixed += options[0]
            elif options:
                common, (across, down) = _factored(*options)
                fixed += common
                free.append(((kind == "label", frozenset((names[a], names[b]))), across, down))
        arcs = [
            *dict.fromkeys([*fixed, *self._sides()]),
            *(arc for _, *pair in free for arc in pair),
        ]
        self.graphs, places = self._graphs(arcs)
        first = len(arcs) - 2 * len(free)
        self.switches = [
            Switch(key, (places[k], places[k + 1]), Y if self._slack(y) > self._slack(x) else X)
            for k, (key, x, y) in zip(range(first, len(arcs), 2), free, strict=True)
        ]

    def _graphs(self, arcs: Sequence[Arc]) -> tuple[list[Graph], list[int]]:
        """With the place of each arc in its axis's graph."""
        nodes = self.source.part.nodes
        first_card, size = 2 * nodes.sets, nodes.per_axis
        graphs = [Graph([], [], [], [], [0] * nodes.groups) for _ in AXES]
        cards = [
            (u, u, 0) for axis in AXES for u in range(nodes.centre(axis, 0), (axis + 1) * size)
        ]
        every, places = [*cards, *arcs], [0] * len(arcs)
        for k in sorted(range(len(every)), key=lambda k: self._at[every[k][0]]):  # cards first
            (axis, tail), head = divmod(every[k][0], size), every[k][1] % size
            (labelled, gaps), graph = divmod(int(every[k][2]), _LABEL), graphs[axis]
            if k < len(cards):
                graph.cards[tail - first_card] = len(graph.tails)
                head += nodes.groups
            else:
                places[k - len(cards)] = len(graph.tails)
                tail += nodes.groups if tail >= first_card and every[k][2] != _LEVEL else 0
            graph.tails.append(tail)
            graph.heads.append(head)
            graph.gaps.append(gaps)
            graph.labels.append(tail // 2 if labelled else -1)
        return graphs, places

    def _sides(self) -> Iterator[Arc]:
        """What lies wholly before another thing does not start after it, though no rule joins
        them. Pairs with a third thing wholly between them follow."""
        source, half = self.source, self.source.halves()
        nodes, edges = source.part.nodes, 2 * len(source.part.sets)
        firsts = np.r_[0:edges:2, edges : nodes.per_axis]
        lasts = np.r_[1:edges:2, edges : nodes.per_axis]
        for axis in AXES:
            at = source.at[axis]
            before = (at + half[axis])[lasts, None] < (at - half[axis])[firsts]
            pairs = firsts[np.argwhere(before & ~(before @ before))] + axis * nodes.per_axis
            yield from ((u, v, _LEVEL) for u, v in pairs.tolist())

    def _agrees(self, option: Option) -> bool:
        return all(self._at[u] < self._at[v] for u, v, _ in option)

    def _slack(self, arc: Arc) -> float:
        (u, v, length), part = arc, self.source.part
        axis, node = divmod(u, part.nodes.per_axis)
        label = part.labels[node // 2][axis] if length >= _LABEL else 0
        return float(self._at[v] - self._half[v] - self._at[u] - self._half[u] - label)


def _factored(one: Option, other: Option) -> tuple[list[Arc], list[Arc]]:
    """What two options both imply, and the one arc that each has beyond that, x before y."""
    if len(one) == len(other) == 1:
        return [], sorted((*one, *other))

    def implied(arc: Arc, option: Option) -> bool:
        return any(arc[:2] == known[:2] and arc[2] <= known[2] for known in option)

    arcs = dict.fromkeys((*one, *other))
    common = [arc for arc in arcs if implied(arc, one) and implied(arc, other)]
    return common, sorted(arc for arc in arcs if arc not in common)
