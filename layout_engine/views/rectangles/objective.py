"""What both solvers minimise, for each frame after the first:

    (1 - alpha) * cost / previous cost + alpha * sum(weight * term) / scale

The terms are the mean L1 changes of set centres, set sizes and element positions, and the scale
is three times the mean side of the previous frame's hull. The first frame is its own previous.
The step of an element whose sets did not change means nothing, so it counts `stillness` times as
much as other changes: its price is multiplied by the square root, and theirs are divided by it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from layout_engine.model.history.frames import Flow
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.part import Diagram, Floats

TERMS = ("set_position", "set_size", "element_position")
SIDES_PER_SCALE = 3


def weighted_median(values: Floats, weights: Floats) -> Floats:
    """Along the last dimension, which is kept with length one."""
    order = np.argsort(values, axis=-1, kind="stable")
    middle = (np.cumsum(weights[order], axis=-1) < weights.sum() / 2).sum(axis=-1, keepdims=True)
    return np.take_along_axis(values, np.take_along_axis(order, middle, axis=-1), axis=-1)


@dataclass(frozen=True, slots=True)
class Link:
    """What a part has in common with one of the next frame: sets, then pairs of groups.

    Row k names the thing's first and last node on an axis, before and after. `shares[k]` is its
    share in each of the three means.
    """

    before: NDArray[np.int64]
    after: NDArray[np.int64]
    shares: Floats
    elements: NDArray[np.int64]  # how many go from the one group to the other
    stays: NDArray[np.bool_]  # false for elements that changed their sets
    stillness: float
    firmness: float = 1  # a further factor on the steps of elements whose sets did not change

    def changes(self, before: Floats, after: Floats) -> tuple[Floats, Floats]:
        """Each thing's step and growth, by axis. Leading dimensions of coordinates broadcast."""
        low, high = (after[..., self.after[:, e]] - before[..., self.before[:, e]] for e in (0, 1))
        return (low + high) / 2, high - low

    def weights(self, term_weights: Floats) -> tuple[Floats, Floats]:
        """The price of one unit of each thing's step, and of its growth."""
        weighted = self.shares * term_weights / self.stillness**0.5
        elements = weighted[:, 2] * np.where(self.stays, self.stillness * self.firmness, 1)
        return weighted[:, 0] + elements, weighted[:, 1]

    def price(self, before: Floats, after: Floats, term_weights: Floats) -> float:
        """The weighted terms of the two parts as they lie."""
        pairs = zip(self.changes(before, after), self.weights(term_weights), strict=True)
        return sum(float((np.abs(change) * prices).sum()) for change, prices in pairs)

    def least_price(self, before: Floats, after: Floats, term_weights: Floats) -> Floats:
        """The weighted terms once the two parts are lined up. Coordinates broadcast."""
        steps, growths = self.changes(before, after)
        step_prices, growth_prices = self.weights(term_weights)
        steps = steps - weighted_median(steps, step_prices)
        return (np.abs(steps) * step_prices + np.abs(growths) * growth_prices).sum(axis=(-2, -1))


Links = dict[tuple[int, int], Link]  # by the slots before and after
FlowsBetween = Callable[[int, int], Sequence[Flow]]  # two diagrams, by their numbers


def link_frames(before: Diagram, after: Diagram, flows: Sequence[Flow], stillness: float) -> Links:
    rows: dict[tuple[int, int], list[tuple[int, int, int, int, int, int, bool]]] = {}
    for slot in sorted(before.keys() & after.keys()):
        old = {name: 2 * s for s, name in enumerate(before[slot].part.sets)}
        for s, name in enumerate(after[slot].part.sets):
            if name in old:
                row = (old[name], old[name] + 1, 2 * s, 2 * s + 1, 1, 0, True)
                rows.setdefault((slot, slot), []).append(row)
    for (old_slot, u, old_sets), (slot, v, sets), n in _counted(before, after, flows):
        rows.setdefault((old_slot, slot), []).append((u, u, v, v, 0, n, old_sets == sets))
    tables = {slots: np.array(table, np.int64) for slots, table in rows.items()}
    totals = np.maximum(1, sum(table[:, [4, 4, 5]].sum(axis=0) for table in tables.values()))
    return {
        slots: Link(
            t[:, 0:2], t[:, 2:4], t[:, [4, 4, 5]] / totals, t[:, 5], t[:, 6] == 1, stillness
        )
        for slots, t in tables.items()
    }


_Home = tuple[int, int, frozenset[str]]  # a group's slot, node and sets


def _counted(
    before: Diagram, after: Diagram, flows: Sequence[Flow]
) -> Iterator[tuple[_Home, _Home, int]]:
    """How many go from each group to each. Without flows, as many as can are taken to stay."""
    old, new = _groups(before), _groups(after)
    for flow in flows:
        if flow.source in old and flow.target in new:
            yield old[flow.source][0], new[flow.target][0], flow.count
    if not flows:
        for sets, (home, size) in new.items():
            if sets in old:
                yield old[sets][0], home, min(size, old[sets][1])


def _groups(diagram: Diagram) -> dict[frozenset[str] | None, tuple[_Home, int]]:
    return {
        group.sets: ((slot, layout.part.nodes.centre(0, g), group.sets), group.size)
        for slot, layout in diagram.items()
        for g, group in enumerate(layout.part.groups)
    }


def cost(diagram: Diagram) -> float:
    return sum(layout.cost() for layout in diagram.values())


def hull(diagram: Diagram) -> tuple[Floats, Floats]:
    nodes = np.hstack([layout.at for layout in diagram.values()])
    return nodes.min(axis=1), nodes.max(axis=1)


def terms(before: Diagram, after: Diagram, links: Links) -> Floats:
    """The three plain means."""
    total = np.zeros(len(TERMS))
    for (old_slot, slot), link in links.items():
        step, growth = (
            np.abs(c).sum(axis=0) for c in link.changes(before[old_slot].at, after[slot].at)
        )
        total += (link.shares * np.stack([step, growth, step], axis=1)).sum(axis=0)
    return total


@dataclass(frozen=True, slots=True)
class Prices:
    """The objective's factors for one frame: of its cost, and of each term."""

    cost: float
    terms: Floats

    @classmethod
    def after(cls, previous: Diagram, options: RectangleOptions) -> Prices:
        low, high = hull(previous)
        scale = SIDES_PER_SCALE * float((high - low).mean())
        weights = np.array([getattr(options, term) for term in TERMS])
        return cls((1 - options.alpha) / cost(previous), options.alpha * weights / scale)


@dataclass(frozen=True, slots=True)
class Objective:
    """The objective over a whole timeline. `links[t]` leads to frame t; the first is empty."""

    links: tuple[Links, ...]
    options: RectangleOptions
    flows: FlowsBetween
    pinned: frozenset[int] = frozenset()  # frames that stay as they are
    anchored: frozenset[int] = frozenset()  # and those that are charged for leaving their start

    @classmethod
    def of(
        cls,
        diagrams: Sequence[Diagram],
        options: RectangleOptions,
        flows: FlowsBetween = lambda _first, _second: (),
    ) -> Objective:
        links = (
            link_frames(diagrams[t - 1], diagram, flows(t - 1, t), options.stillness) if t else {}
            for t, diagram in enumerate(diagrams)
        )
        return cls(tuple(links), options, flows)

    def firmer(self, firmness: float) -> Objective:
        links = ({k: replace(x, firmness=firmness) for k, x in each.items()} for each in self.links)
        return replace(self, links=tuple(links))

    def prices(self, diagrams: Sequence[Diagram]) -> list[Prices]:
        return [Prices.after(diagrams[max(0, t - 1)], self.options) for t in range(len(diagrams))]

    def value(self, t: int, before: Diagram, diagram: Diagram, prices: Prices) -> float:
        return prices.cost * cost(diagram) + sum(
            link.price(before[old].at, diagram[new].at, prices.terms)
            for (old, new), link in self.links[t].items()
        )

    def total(self, diagrams: Sequence[Diagram], prices: Sequence[Prices]) -> float:
        return sum(self.value(t, diagrams[t - 1], d, prices[t]) for t, d in enumerate(diagrams))
