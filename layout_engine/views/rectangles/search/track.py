"""One slot through consecutive frames, and the ways to improve its chain of layouts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from layout_engine.views.rectangles.objective import Link, Objective, Prices
from layout_engine.views.rectangles.part import Diagram, Floats, PartLayout
from layout_engine.views.rectangles.search.anneal import Schedule, anneal
from layout_engine.views.rectangles.search.arrays import NO_PULL, Graph, Pull, graph_of
from layout_engine.views.rectangles.search.warm import carry_over

Chain = list[PartLayout]
CHANGER_ANCHOR = 0.05  # an element that changed its sets says little about where things belong


@dataclass(frozen=True, slots=True)
class Track:
    """Its frames are numbered from 0. `links[i]` leads to frame i, so the first is None."""

    slot: int
    first: int  # the timeline's number for frame 0
    starts: tuple[PartLayout, ...]
    graphs: tuple[Graph, ...]
    links: tuple[Link | None, ...]
    prices: tuple[Prices, ...] = ()  # none until a first layout gives the objective its scale

    def __len__(self) -> int:
        return len(self.starts)

    def priced(self, prices: Sequence[Prices]) -> Track:
        return replace(self, prices=tuple(prices[self.first : self.first + len(self)]))

    def pull(self, i: int, neighbours: dict[int, PartLayout]) -> Pull:
        """The stability terms between frame i and the given layouts of frames beside it."""
        sides = []
        for j, other in neighbours.items():
            link = self.links[max(i, j)]
            if link is None or not self.prices or not self.prices[i].terms.any():
                continue
            own, theirs = (link.after, link.before) if j < i else (link.before, link.after)
            low, high = other.at.T[theirs[:, 0]], other.at.T[theirs[:, 1]]
            step, growth = link.weights(self.prices[max(i, j)].terms / self.prices[i].cost)
            anchor = (step + 1e-9) * np.where(link.stays, 1, CHANGER_ANCHOR)
            sides.append(
                (own.astype(np.uint32), (low + high) / 2, high - low, step, growth, anchor)
            )
        if not sides:
            return NO_PULL
        first = np.cumsum([0, *(len(side[0]) for side in sides)]).astype(np.uint32)
        columns = (np.ascontiguousarray(np.concatenate(c)) for c in zip(*sides, strict=True))
        return Pull(first, *columns)

    def change(self, i: int, before: Floats, after: Floats) -> Floats:
        """The priced terms of the link to frame i, after the best shift. Coordinates broadcast."""
        link = self.links[i]
        assert link is not None
        return link.least_price(before, after, self.prices[i].terms)

    def value(self, chain: Chain) -> float:
        total = sum(p.cost * layout.cost() for p, layout in zip(self.prices, chain, strict=True))
        changes = (self.change(i, chain[i - 1].at, chain[i].at) for i in range(1, len(self)))
        return total + float(sum(changes))

    def splice(self, chains: Sequence[Chain]) -> Chain:
        """The best chain that takes each frame from any of the given ones (Viterbi)."""
        frames = list(zip(*chains, strict=True))
        totals, routes = np.zeros(len(chains)), []
        for i, layouts in enumerate(frames):
            if i:
                before, after = (np.array([s.at for s in frames[j]]) for j in (i - 1, i))
                via = totals[:, None] + self.change(i, before[:, None], after[None])
                routes.append(via.argmin(axis=0))
                totals = via.min(axis=0)
            totals += [self.prices[i].cost * layout.cost() for layout in layouts]
        picks = [int(totals.argmin())]
        for route in reversed(routes):
            picks.append(route[picks[-1]])
        return [layouts[k] for layouts, k in zip(frames, reversed(picks), strict=True)]


def tracks_of(starts: Sequence[Diagram], objective: Objective) -> list[Track]:
    """A track ends where a slot's part has nothing in common with the next."""
    tracks = []
    for slot in sorted({slot for diagram in starts for slot in diagram}):
        links = [links.get((slot, slot)) for links in objective.links]
        number = np.cumsum([link is None for link in links]).tolist()
        for _, run in groupby((t for t, d in enumerate(starts) if slot in d), number.__getitem__):
            frames = list(run)
            layouts = tuple(starts[t][slot] for t in frames)
            graphs = tuple(graph_of(layout.part) for layout in layouts)
            tracks.append(Track(slot, frames[0], layouts, graphs, tuple(links[t] for t in frames)))
    return tracks


@dataclass(slots=True)
class Annealer:
    """One task's work on a track. It counts the steps that it takes in each frame."""

    track: Track
    rng: Generator
    halt: NDArray[np.bool_]
    warm_start: bool
    spent: list[int]

    def grow(self, chain: Chain, pivot: int, schedule: Schedule) -> Chain:
        """Spread one frame's layout forward and backward, each frame following the last."""
        chain = list(chain)
        onward = [(i, i - 1) for i in range(pivot + 1, len(chain))]
        for i, j in onward + [(i, i + 1) for i in reversed(range(pivot))]:
            start, graph = chain[i], self.track.graphs[i]
            if self.warm_start and not self.halt[0]:
                start = carry_over(chain[j], start.part, graph, self.rng) or start
            chain[i] = self.improve(i, start, {j: chain[j]}, schedule)
        return chain

    def settle(self, chain: Chain, schedule: Schedule) -> Chain:
        """Improve each frame against both its neighbours."""
        chain = list(chain)
        for i in self.rng.permutation(len(chain)).tolist():
            beside = {j: chain[j] for j in (i - 1, i + 1) if 0 <= j < len(chain)}
            chain[i] = self.improve(i, chain[i], beside, schedule)
        return chain

    def improve(
        self, i: int, start: PartLayout, beside: dict[int, PartLayout], plan: Schedule
    ) -> PartLayout:
        pull, seed = self.track.pull(i, beside), int(self.rng.integers(2**63))
        layout, steps = anneal(self.track.graphs[i], start, pull, plan, seed, self.halt)
        self.spent[i] += steps
        return layout
