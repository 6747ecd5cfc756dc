"""What an arrangement leaves free, and the search among that for a packing that fits.

With the order of all edges kept, a rule is either a fixed arc or a switch between an arc along x
and one along y: a label is cleared to its right or below it, and two things that lie diagonally
are held apart across or down. A part's width and height are then the longest paths of two acyclic
graphs. As in job-shop scheduling, only a change on a longest path can shorten it, and its price
on the other axis is known from the heads and tails of the nodes.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from layout_engine.views.rectangles.cards import Card, nearest_shape
from layout_engine.views.rectangles.part import Part, PartLayout
from layout_engine.views.rectangles.rules import AXES, Arc, Option, Rules, X, Y, state_rules
from layout_engine.views.rectangles.topology.relations import Relations

# Tuned on the bundled examples: more steps gain under 1 %.
TABU_STEPS = 7  # for which a change may not be taken back
PATIENCE = 24  # steps without a better packing
_LABEL = 1000  # stands for the size of a label in rules that are stated with a gap of 1
_CRITICAL = 1e-6  # units of slack
# How far a width and a height are from their goal, each. Up to 1 they fit.
Strain = Callable[[float, float], tuple[float, float]]


class _Rule(NamedTuple):
    """An arc whose length is a gap, or the size of its tail's label, or both."""

    tail: int
    head: int
    gaps: int
    labels: int


class _Switch(NamedTuple):
    key: Hashable  # the same in every frame
    rules: tuple[_Rule, _Rule]  # by axis
    axis: int  # along which it holds in the source


@dataclass(slots=True)
class Habits:
    """The picks made in neighbouring frames, which a frame keeps if it can."""

    axes: dict[Hashable, int] = field(default_factory=dict)
    aspects: dict[frozenset[str], float] = field(default_factory=dict)  # of the groups' cards


class Arrangement:
    """The rules of a part that agree with the order of a valid layout, whatever the sizes."""

    def __init__(self, source: PartLayout) -> None:
        self.source, part = source, source.part
        self._at, self._half = source.at.ravel().tolist(), source.halves().ravel().tolist()
        rules, names = _unit_rules(part.relations), [*part.sets, *(g.sets for g in part.groups)]
        arcs, held = list(rules.arcs), list[bool]()
        self.switches: list[_Switch] = []
        for (a, b), kind, options, _, escape in rules.choices:
            options = () if escape >= 0 and held[escape] else tuple(filter(self._agrees, options))
            held.append(bool(options))
            if len(options) == 1:
                arcs += options[0]
            elif options:
                common, own = _factored(*options)
                arcs += common
                across, down = map(_rule, sorted(own))
                axis = Y if self._slack(down) > self._slack(across) else X
                key = (kind == "label", frozenset((names[a], names[b])))
                self.switches.append(_Switch(key, (across, down), axis))
        self.fixed = [_rule(arc) for arc in arcs]

    def _agrees(self, option: Option) -> bool:
        return all(self._at[u] < self._at[v] for u, v, _ in option)

    def _slack(self, rule: _Rule) -> float:
        (u, v, _, labelled), part = rule, self.source.part
        axis, node = divmod(u, part.nodes.per_axis)
        label = part.labels[node // 2][axis] if labelled else 0
        return float(self._at[v] - self._half[v] - self._at[u] - self._half[u] - label)


@lru_cache(maxsize=256)
def _unit_rules(relations: Relations) -> Rules:
    return state_rules(relations, [(_LABEL, _LABEL)] * len(relations.sets), 1)


def _rule(arc: Arc) -> _Rule:
    labels, gaps = divmod(int(arc[2]), _LABEL)
    return _Rule(arc[0], arc[1], gaps, labels)


def _factored(one: Option, other: Option) -> tuple[list[Arc], list[Arc]]:
    """What two options both imply, and the one arc that each has beyond that."""

    def implied(arc: Arc, option: Option) -> bool:
        return any(arc[:2] == known[:2] and arc[2] <= known[2] for known in option)

    arcs = dict.fromkeys((*one, *other))
    common = [arc for arc in arcs if implied(arc, one) and implied(arc, other)]
    return common, [arc for arc in arcs if arc not in common]


@dataclass(slots=True)
class _Edge:
    """Of a precedence graph. It is switched off by a length of minus infinity."""

    tail: int
    head: int
    length: float


class Packer:
    """An arrangement with sizes. In its graphs a card is an edge, from its node to one more."""

    def __init__(
        self,
        arrangement: Arrangement,
        cards: Sequence[Sequence[Card]],
        labels: Sequence[tuple[int, int]],
        gap: float,
        habits: Habits,
    ) -> None:
        self._arrangement, self._cards, self._labels = arrangement, cards, labels
        self._gap, source = gap, arrangement.source
        self._first_card, self._nodes = 2 * len(labels), source.part.nodes.per_axis
        self._graphs: tuple[list[_Edge], list[_Edge]] = [], []
        self._sides = [
            [self._add(axis, node, node + len(cards), 0) for axis in AXES]
            for node in range(self._first_card, self._nodes)
        ]
        for rule in arrangement.fixed:
            self._add_rule(rule)
        self._switched = [[self._add_rule(r) for r in s.rules] for s in arrangement.switches]
        self._lengths = [[edge.length for edge in pair] for pair in self._switched]
        for graph, at in zip(self._graphs, source.at.tolist(), strict=True):
            order = at + at[self._first_card :]
            graph.sort(key=lambda edge: order[edge.tail])  # stable: a card before what follows it
        self._axes, self._shapes = [X] * len(self._switched), [0] * len(cards)
        self._follow(habits)

    def _follow(self, habits: Habits) -> None:
        """Pick as the habits do, and elsewhere as the source does."""
        source = self._arrangement.source
        for k, switch in enumerate(self._arrangement.switches):
            self._set_axis(k, habits.axes.get(switch.key, switch.axis))
        for g, (group, cards) in enumerate(zip(source.part.groups, self._cards, strict=True)):
            own = source.part.cards[g][source.cards[g]].aspect
            self._set_shape(g, nearest_shape(cards, habits.aspects.get(group.sets, own)))

    def teach(self, habits: Habits) -> None:
        keys = (switch.key for switch in self._arrangement.switches)
        habits.axes.update(zip(keys, self._axes, strict=True))
        groups = self._arrangement.source.part.groups
        for group, cards, k in zip(groups, self._cards, self._shapes, strict=True):
            if len(cards) > 1:
                habits.aspects[group.sets] = cards[k].aspect

    def size(self) -> tuple[float, float]:
        return max(self._heads(X)), max(self._heads(Y))

    def tighten(self, strain: Strain, enough: float) -> None:
        """Tabu search, until the strain on both axes is at most `enough` or stops falling."""
        best, picks, step, last = (math.inf, math.inf), (self._axes, self._shapes), 0, PATIENCE
        changed: dict[int, int] = {}  # the step at which each switch or card last changed
        while step <= last:
            heads = [self._heads(axis) for axis in AXES]
            strains = strain(max(heads[X]), max(heads[Y]))
            if (score := (max(strains), min(strains))) < best:
                best, picks, last = score, (self._axes[:], self._shapes[:]), step + PATIENCE
            if score[0] <= enough:
                break
            axis = X if strains[X] >= strains[Y] else Y
            moves = self._moves(axis, heads)
            allowed = [m for m in moves if step - changed.get(m[1], -math.inf) > TABU_STEPS]
            step += 1
            if allowed:
                _, k, shape = min(allowed)
                changed[k] = step
                if k >= 0:
                    self._set_axis(k, 1 - axis)
                else:
                    self._set_shape(~k, shape)
            elif changed:
                changed.clear()
            else:
                break
        for k, axis in enumerate(picks[0]):
            self._set_axis(k, axis)
        for g, shape in enumerate(picks[1]):
            self._set_shape(g, shape)

    def layout(self) -> PartLayout:
        """Everything as far up and left as it goes. The part's rules are the arcs as picked."""
        arrangement, source = self._arrangement, self._arrangement.source.part
        picked = (s.rules[axis] for s, axis in zip(arrangement.switches, self._axes, strict=True))
        arcs = tuple((r.tail, r.head, self._length(r)) for r in (*arrangement.fixed, *picked))
        heads = np.array([self._heads(axis) for axis in AXES])
        at = heads[:, : self._nodes].copy()
        at[:, self._first_card :] += (heads[:, self._nodes :] - at[:, self._first_card :]) / 2
        part: Part = replace(
            source,
            cards=tuple(map(tuple, self._cards)),
            labels=tuple(self._labels),
            rules=replace(source.rules, gap=self._gap, arcs=arcs, choices=()),
        )
        return PartLayout.of(part, at, self._shapes)

    def _moves(self, axis: int, heads: list[list[float]]) -> Iterator[tuple[float, int, int]]:
        """The changes on a longest path of the axis: the path that each makes on the other axis,
        its switch or the complement of its group, and the group's new card."""
        other = 1 - axis
        head, tail = heads[axis], self._tails(axis)
        other_head, other_tail = heads[other], self._tails(other)
        longest = max(head) - _CRITICAL
        for k, pair in enumerate(self._switched):
            edge = pair[axis]
            if head[edge.tail] + edge.length + tail[edge.head] >= longest:
                new = pair[other]
                yield other_head[new.tail] + self._lengths[k][other] + other_tail[new.head], k, 0
        for g, (edge, _) in enumerate(self._sides):
            shape = self._shapes[g] + (1 if axis == Y else -1)  # the narrowest is first
            if 0 <= shape < len(self._cards[g]) and head[edge.head] + tail[edge.head] >= longest:
                card = self._cards[g][shape]
                side = card.height if other == Y else card.width
                yield other_head[edge.tail] + side + other_tail[edge.head], ~g, shape

    def _heads(self, axis: int) -> list[float]:
        """The longest path to each node."""
        at = [0.0] * (self._nodes + len(self._cards))
        for edge in self._graphs[axis]:
            if (reach := at[edge.tail] + edge.length) > at[edge.head]:
                at[edge.head] = reach
        return at

    def _tails(self, axis: int) -> list[float]:
        """The longest path from each node."""
        at = [0.0] * (self._nodes + len(self._cards))
        for edge in reversed(self._graphs[axis]):
            if (reach := at[edge.head] + edge.length) > at[edge.tail]:
                at[edge.tail] = reach
        return at

    def _set_axis(self, k: int, axis: int) -> None:
        self._axes[k] = axis
        self._switched[k][axis].length = self._lengths[k][axis]
        self._switched[k][1 - axis].length = -math.inf

    def _set_shape(self, g: int, shape: int) -> None:
        self._shapes[g], card = shape, self._cards[g][shape]
        self._sides[g][X].length, self._sides[g][Y].length = card.width, card.height

    def _length(self, rule: _Rule) -> float:
        axis, node = divmod(rule.tail, self._nodes)
        return rule.gaps * self._gap + (self._labels[node // 2][axis] if rule.labels else 0)

    def _add_rule(self, rule: _Rule) -> _Edge:
        axis, tail = divmod(rule.tail, self._nodes)
        tail += len(self._cards) if tail >= self._first_card else 0
        return self._add(axis, tail, rule.head % self._nodes, self._length(rule))

    def _add(self, axis: int, tail: int, head: int, length: float) -> _Edge:
        self._graphs[axis].append(_Edge(tail, head, length))
        return self._graphs[axis][-1]
