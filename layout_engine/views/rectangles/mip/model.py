"""The rules of a part as a MIP: a binary for each option and card, and big-M rows for the arcs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from layout_engine.views.rectangles.cards import GAP
from layout_engine.views.rectangles.mip.program import Program, Sum, charge_cost, grant_wishes
from layout_engine.views.rectangles.part import TOLERANCE, Floats, Part, PartLayout
from layout_engine.views.rectangles.rules import AXES, LEAD_GAPS, Arc


@dataclass(frozen=True, slots=True)
class Model:
    """A program whose objective is in units of cost, and what its variables stand for."""

    part: Part
    program: Program
    nodes: list[int]
    cards: list[list[int]]  # by group
    options: list[list[int]]  # by choice

    def layout(self, values: Floats) -> PartLayout:
        cards = [int(values[variables].argmax()) for variables in self.cards]
        return PartLayout.of(self.part, values[self.nodes].reshape(2, -1), cards)

    def start_from(self, old: PartLayout) -> dict[int, float]:
        """Values for the binaries that a layout decides: all if it is of this part, else those
        between sets and groups that it also has."""
        part, sets = self.part, len(self.part.sets)
        known: dict[object, list[int]] = {
            s: [2 * i, 2 * i + 1] for i, s in enumerate(old.part.sets)
        }
        known |= {g.sets: [old.part.nodes.centre(0, h)] for h, g in enumerate(old.part.groups)}
        at = np.full((2, part.nodes.per_axis), np.nan)
        start: dict[int, float] = {}
        for s, name in enumerate(part.sets):
            if name in known:
                at[:, 2 * s : 2 * s + 2] = old.at[:, known[name]]
        half, old_half = np.zeros(at.shape), old.halves()
        for g, group in enumerate(part.groups):
            for node in known.get(group.sets, []):
                at[:, 2 * sets + g], half[:, 2 * sets + g] = old.at[:, node], old_half[:, node]
                card = min(old.cards[node - 2 * len(old.part.sets)], len(self.cards[g]) - 1)
                start |= _one_hot(self.cards[g], card)
        x, h = at.ravel(), half.ravel()
        picked: list[bool] = []
        for choice, variables in zip(part.rules.choices, self.options, strict=True):
            rooms = [
                np.min([x[v] - x[u] - h[u] - h[v] - d for u, v, d in o]) for o in choice.options
            ]
            excused = choice.escape >= 0 and picked[choice.escape]
            picked.append(not excused and max(rooms) >= -TOLERANCE)  # false for NaN
            if picked[-1]:
                start |= _one_hot(variables, int(np.argmax(rooms)))
        return start


def _one_hot(variables: Sequence[int], chosen: int) -> dict[int, float]:
    return {variable: float(k == chosen) for k, variable in enumerate(variables)}


def build_model(part: Part, margin: float = 0) -> Model:
    """`margin` is further room, for a layout that stretches to follow a neighbouring frame."""
    program, rules = Program(), part.rules
    cards = [[program.binary() for _ in choices] for choices in part.cards]
    halves: list[Sum] = []
    for axis in AXES:
        halves += [[] for _ in range(2 * len(part.sets))]
        for variables, choices in zip(cards, part.cards, strict=True):
            sizes = ((card.width, card.height)[axis] / 2 for card in choices)
            halves.append(list(zip(variables, sizes, strict=True)))
    x = [program.variable(*span) for span in _ranges(part, halves, margin)]
    charge_cost(program, part.nodes, x, program.constants(np.zeros(2)), 1)

    def require(arc: Arc, only_if: int | None = None) -> None:
        u, v, length = arc
        row: Sum = [(x[v], 1), (x[u], -1), *((b, -size) for b, size in halves[u] + halves[v])]
        if only_if is None:
            program.at_least(row, length)
            return
        largest = sum(max((size for _, size in halves[n]), default=0) for n in (u, v))
        big_m = length + largest + program.bounds[x[u]][1] - program.bounds[x[v]][0]
        program.at_least([*row, (only_if, -big_m)], length - big_m)

    for variables in cards:
        program.exactly([(b, 1) for b in variables], 1)
    for arc in rules.arcs:
        require(arc)
    grant_wishes(program, rules, x)
    options = [[program.binary() for _ in choice.options] for choice in rules.choices]
    for choice, variables in zip(rules.choices, options, strict=True):
        if not choice.is_escape:
            excuses = options[choice.escape] if choice.escape >= 0 else []
            program.exactly([(b, 1) for b in variables + excuses], 1)
        for option, binary in zip(choice.options, variables, strict=True):
            for arc in option:
                require(arc, binary)
    return Model(part, program, x, cards, options)


def _ranges(part: Part, halves: Sequence[Sum], margin: float) -> list[tuple[float, float]]:
    """Bounds that cut off no optimum, as narrow as the arcs that always hold allow.

    No longest path exceeds all groups, labels and borders in one line.
    """
    sides = [
        sum(
            2 * max(size for _, size in halves[part.nodes.centre(axis, g)]) + GAP
            for g in range(len(part.groups))
        )
        + sum(label[axis] + 2 * GAP for label in part.labels)
        + margin
        for axis in AXES
    ]
    if part.rules.precedences:  # a set may have to stretch to twice the length of all the rest
        sides = [2 * (side + LEAD_GAPS * GAP * len(part.sets)) for side in sides]
    least = [min((size for _, size in half), default=0) for half in halves]
    lower = [0.0] * len(halves)
    upper = [float(np.ceil(side)) for side in sides for _ in range(part.nodes.per_axis)]
    settled = False
    while not settled:
        settled = True
        for u, v, gap in part.rules.arcs:
            length = gap + least[u] + least[v]
            if lower[u] + length > lower[v] or upper[v] - length < upper[u]:
                lower[v], upper[u] = (
                    max(lower[v], lower[u] + length),
                    min(upper[u], upper[v] - length),
                )
                settled = False
    return list(zip(lower, upper, strict=True))
