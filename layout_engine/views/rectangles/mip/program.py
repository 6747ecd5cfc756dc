"""The rules and the objective as rows of a linear program, for the polish and for the MIP."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

import numpy as np
from scipy.sparse import csr_array

from layout_engine.views.rectangles.objective import Link
from layout_engine.views.rectangles.part import Floats
from layout_engine.views.rectangles.rules import AXES, LEAD_GAPS, Nodes, Rules

Sum = list[tuple[int, float]]  # variables with their factors


@dataclass(slots=True)
class Program:
    """Minimise costs . x, subject to matrix @ x >= floors and the variables' bounds."""

    costs: list[float] = field(default_factory=list)
    bounds: list[tuple[float, float]] = field(default_factory=list)
    binaries: list[int] = field(default_factory=list)
    rows: list[Sum] = field(default_factory=list)
    floors: list[float] = field(default_factory=list)
    equalities: list[int] = field(default_factory=list)  # rows that must equal their floors
    magnitudes: list[tuple[Sum, float]] = field(default_factory=list)  # costs: price * |sum|

    def variable(self, lower: float = -math.inf, upper: float = math.inf, cost: float = 0) -> int:
        self.costs.append(cost)
        self.bounds.append((lower, upper))
        return len(self.costs) - 1

    def binary(self) -> int:
        self.binaries.append(self.variable(0, 1))
        return self.binaries[-1]

    def constants(self, values: Floats) -> list[int]:
        return [self.variable(value, value) for value in values.ravel().tolist()]

    def at_least(self, row: Sum, floor: float) -> None:
        self.rows.append(row)
        self.floors.append(floor)

    def exactly(self, row: Sum, value: float) -> None:
        self.equalities.append(len(self.rows))
        self.at_least(row, value)

    def charge(self, row: Iterable[tuple[int, float]]) -> None:
        for variable, factor in row:
            self.costs[variable] += factor

    def magnitude(self, row: Sum) -> int:
        """A variable that is at least the absolute value of the sum."""
        bound = self.variable(0)
        for sign in (1, -1):
            self.at_least([(bound, 1), *((v, sign * factor) for v, factor in row)], 0)
        return bound

    def matrix(self) -> csr_array:
        """The rows, and under them the sums of the `magnitudes`, which only `solve_dual` knows."""
        rows = [*self.rows, *(row for row, _ in self.magnitudes)]
        entries = np.fromiter(chain.from_iterable(chain.from_iterable(rows)), np.float64)
        starts, shape = np.cumsum([0, *map(len, rows)]), (len(rows), len(self.costs))
        matrix = csr_array((entries[1::2].copy(), entries[::2].astype(np.int64), starts), shape)
        matrix.sum_duplicates()
        return matrix


def charge_cost(
    program: Program, nodes: Nodes, x: list[int], corner: list[int], price: float
) -> list[int]:
    """Charge a part's cost, given its hull's low corner. Returns the hull's high corner."""
    side = program.variable(cost=2 * price)  # W + H + |W - H| is twice the longer side
    far = [program.variable() for _ in AXES]
    for axis in AXES:
        program.at_least([(side, 1), (far[axis], -1), (corner[axis], 1)], 0)
        for s in range(nodes.sets):
            low, high = x[nodes.low(axis, s)], x[nodes.high(axis, s)]
            program.charge([(high, price), (low, -price)])
            program.at_least([(low, 1), (corner[axis], -1)], 0)
            program.at_least([(far[axis], 1), (high, -1)], 0)
    return far


def grant_wishes(program: Program, rules: Rules, x: list[int]) -> None:
    for precedence in rules.precedences:
        program.at_least(
            [(x[node], k) for node, k in precedence.terms(rules.nodes)], LEAD_GAPS * rules.gap
        )


def movement(
    program: Program, link: Link, before: list[int], after: list[int], prices: Floats
) -> Sum:
    """The priced stability terms of a link, where one side may shift as a whole."""
    shifts = [[(program.variable(), 1.0)] for _ in AXES]
    return [
        (program.magnitude(s), price) for s, price in changes(link, before, after, prices, shifts)
    ]


def changes(
    link: Link,
    before: list[int],
    after: list[int],
    prices: Floats,
    shifts: Sequence[Sum] = ([], []),
) -> Iterator[tuple[Sum, float]]:
    """Each step and growth of a link, with the price of its magnitude."""
    step_prices, growth_prices = (each.tolist() for each in link.weights(prices))
    for axis in AXES:
        old, new = before[axis * len(before) // 2 :], after[axis * len(after) // 2 :]
        for (a, b), (c, d), step_price, growth_price in zip(
            link.before.tolist(), link.after.tolist(), step_prices, growth_prices, strict=True
        ):
            if step_price > 0:
                step = [(new[c], 0.5), (new[d], 0.5), (old[a], -0.5), (old[b], -0.5)]
                yield step + shifts[axis], step_price
            if growth_price > 0:
                yield [(new[d], 1), (new[c], -1), (old[b], -1), (old[a], 1)], growth_price
