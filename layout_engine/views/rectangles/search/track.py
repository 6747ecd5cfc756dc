"""One slot through consecutive frames, and what a chain of layouts for it is worth."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

import numpy as np

from layout_engine.kernels.lanes import WIDTH
from layout_engine.kernels.structs import Bytes
from layout_engine.views.rectangles.objective import Link, Objective, Prices, link_frames
from layout_engine.views.rectangles.part import Diagram, Part
from layout_engine.views.rectangles.search.annealing.memory import Reals
from layout_engine.views.rectangles.search.annealing.prices import Steps, least_prices
from layout_engine.views.rectangles.search.arrays import (
    NO_TERMS,
    Packed,
    counterparts_of,
    packed_of,
    rules_of,
    terms_of,
)

Chain = list[Packed]
ANCHOR_WEIGHT = 0.5  # of a frame's leaving its earlier layout, against its leaving a neighbour's


@dataclass(frozen=True, slots=True)
class Track:
    """Its frames are numbered from 0. `links[i]` leads to frame i + 1, and so does `terms[i]`."""

    slot: int
    frames: tuple[int, ...]  # their numbers in the timeline
    parts: tuple[Part, ...]
    starts: tuple[Packed, ...]
    rules: tuple[Bytes, ...]
    links: tuple[Link | None, ...]
    counterparts: dict[tuple[int, int], Bytes]  # by a frame and its neighbour
    keys: tuple[int, ...] = ()  # the frames of a long track that are searched first
    pinned: tuple[int, ...] = ()  # the frames that keep their starts
    anchors: dict[int, Link] = field(default_factory=dict)  # from a frame's start to itself
    # There are none of these until a first layout gives the objective its scale:
    cost_prices: tuple[float, ...] = ()  # the price of each frame's cost
    terms: tuple[Bytes, ...] = ()
    anchor_terms: dict[int, Bytes] = field(default_factory=dict)

    @classmethod
    def of(
        cls,
        slot: int,
        frames: Sequence[int],
        starts: Sequence[Diagram],
        links: Sequence[Link | None],
        rules: Sequence[Bytes],
    ) -> Track:
        parts = tuple(starts[t][slot].part for t in frames)
        packed = tuple(packed_of(starts[t][slot]) for t in frames)
        beside = (pair for i in range(1, len(parts)) for pair in ((i, i - 1), (i - 1, i)))
        counterparts = {(i, j): counterparts_of(parts[i], parts[j]) for i, j in beside}
        return cls(slot, tuple(frames), parts, packed, tuple(rules), tuple(links), counterparts)

    def __len__(self) -> int:
        return len(self.parts)

    def priced(self, prices: Sequence[Prices], firmness: float = 1) -> Track:
        own = [prices[t] for t in self.frames]
        terms = (
            terms_of(link, *parts, price.terms, firmness)
            if link and price.terms.any()
            else NO_TERMS
            for link, parts, price in zip(self.links, pairwise(self.parts), own[1:], strict=True)
        )
        anchor_terms = {
            i: terms_of(link, self.parts[i], self.parts[i], ANCHOR_WEIGHT * own[i].terms, 1)
            for i, link in self.anchors.items()
        }
        cost_prices = tuple(price.cost for price in own)
        return replace(self, cost_prices=cost_prices, terms=tuple(terms), anchor_terms=anchor_terms)

    def changes(self, i: int, earlier: Reals, later: Reals) -> Reals:
        """The priced terms from each of some layouts of frame i to each of the next frame."""
        return _least_prices(self.terms[i], earlier, later)

    def change(self, i: int, before: Packed, after: Packed) -> float:
        return self.changes(i, before.places[None], after.places[None]).item()

    def value(self, chain: Chain) -> float:
        total = sum(self._own_value(i, layout) for i, layout in enumerate(chain))
        return total + sum(self.change(i, *pair) for i, pair in enumerate(pairwise(chain)))

    def splice(self, chains: Sequence[Chain]) -> Chain:
        """The best chain that takes each frame from any of the given ones (Viterbi)."""
        frames = list(zip(*chains, strict=True))
        places = [np.array([layout.places for layout in layouts]) for layouts in frames]
        totals, routes = np.zeros(len(chains)), []
        for i, layouts in enumerate(frames):
            if i:
                via = totals[:, None] + self.changes(i - 1, places[i - 1], places[i])
                routes.append(via.argmin(axis=0))
                totals = via.min(axis=0)
            totals += [self._own_value(i, layout) for layout in layouts]
        picks = [int(totals.argmin())]
        for route in reversed(routes):
            picks.append(route[picks[-1]])
        return [layouts[k] for layouts, k in zip(frames, reversed(picks), strict=True)]

    def _own_value(self, i: int, layout: Packed) -> float:
        if i in self.pinned:
            return 0
        value = self.cost_prices[i] * layout.cost
        if (terms := self.anchor_terms.get(i)) is not None:
            value += _least_prices(terms, self.starts[i].places[None], layout.places[None]).item()
        return value


def _least_prices(terms: Bytes, earlier: Reals, later: Reals) -> Reals:
    prices = np.empty((len(earlier), len(later)), np.float32)
    room = np.zeros((len(terms) // WIDTH + 1, Steps.dtype.itemsize), np.uint8)
    least_prices(terms, earlier, later, room, prices)
    return prices


def tracks_of(starts: Sequence[Diagram], objective: Objective) -> list[Track]:
    """A track ends where a slot's part has nothing in common with the next. Of the pinned frames
    it has only those beside a free one."""
    tracks, pinned = [], objective.pinned
    ends = [t in pinned and t - 1 in pinned for t in range(len(starts))]
    for slot in sorted({slot for diagram in starts for slot in diagram}):
        breaks = [(slot, slot) not in links for links in objective.links]
        number = np.cumsum(np.logical_or(breaks, ends)).tolist()
        for _, run in groupby((t for t, d in enumerate(starts) if slot in d), number.__getitem__):
            if not pinned.issuperset(frames := list(run)):
                tracks.append(_track(slot, frames, starts, objective))
    return tracks


def _track(slot: int, frames: list[int], starts: Sequence[Diagram], objective: Objective) -> Track:
    links = [objective.links[t][slot, slot] for t in frames[1:]]
    rules = [rules_of(starts[t][slot].part) for t in frames]
    anchors = {
        i: link_frames(starts[t], starts[t], (), objective.options.stillness)[slot, slot]
        for i, t in enumerate(frames)
        if t in objective.anchored
    }
    pinned = tuple(i for i, t in enumerate(frames) if t in objective.pinned)
    return replace(Track.of(slot, frames, starts, links, rules), pinned=pinned, anchors=anchors)
