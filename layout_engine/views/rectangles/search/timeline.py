"""The search over a whole timeline: a population for each track, improved in rounds."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from random import Random

import numpy as np

from layout_engine.views.rectangles.journal import Journal
from layout_engine.views.rectangles.objective import Objective, Prices
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.part import Diagram
from layout_engine.views.rectangles.placement import place
from layout_engine.views.rectangles.search.annealer import Annealer
from layout_engine.views.rectangles.search.arrays import layout_of
from layout_engine.views.rectangles.search.rounds import PILOT, Round, effort, rounds_for
from layout_engine.views.rectangles.search.track import Chain, Track, tracks_of
from layout_engine.views.watch import Watch

POLL_SECONDS = 0.01
FINALISTS = 4
RoundCallback = Callable[
    [float, Sequence[Diagram]], None
]  # the share done, and the best placed timeline


@dataclass(slots=True)
class _Population:
    """A track's chains with their values, the best first."""

    track: Track
    chains: list[tuple[float, Chain]] = field(default_factory=list)

    def admit(self, value: float, chain: Chain) -> bool:
        """Add a chain unless it has a twin, and say whether it is the best."""
        if any(math.isclose(value, known, rel_tol=1e-9) for known, _ in self.chains):
            return False
        self.chains.append((value, chain))
        self.chains.sort(key=lambda entry: entry[0])
        return self.chains[0][1] is chain

    def chain(self, rank: int) -> Chain:
        return self.chains[rank % len(self.chains)][1]


class Search:
    """Tasks get their seeds and are collected in a fixed order, so threads change nothing."""

    def __init__(
        self,
        starts: Sequence[Diagram],
        objective: Objective,
        watch: Watch,
        journal: Journal,
        pool: ThreadPoolExecutor,
    ) -> None:
        self._pool = pool
        self._objective, self._watch, self._journal = objective, watch, journal
        self._options: RectangleOptions = objective.options
        self._frames = len(starts)
        self._populations = [_Population(track) for track in tracks_of(starts, objective)]
        self._seeds = Random(self._options.seed)
        self._halt = np.zeros(1, np.bool_)
        self._effort = effort([f.track for f in self._populations], self._options.max_iterations)
        self._reserve = 0.0
        self._noted: list[Chain] = []
        self._placed: list[Diagram] = []
        self.prices: list[Prices] = []

    def run(self, report: RoundCallback, reserve: float) -> None:
        """It leaves `reserve` seconds of a time limit."""
        self._reserve = reserve
        try:
            self._pilot()
            self._improve(report)
        finally:
            self._halt[0] = True

    def finalists(self, most: int) -> list[list[Diagram]]:
        """The best few timelines, not yet placed."""
        count = min(most, FINALISTS, max(len(f.chains) for f in self._populations))
        return [self._timeline(rank) for rank in range(count)]

    def _pilot(self) -> None:
        """A quick layout of everything, which sets the objective's scale."""
        tasks = [(f, self._submit(f, PILOT, 0)) for f in self._populations]
        for f, _, chain in self._collect(tasks):
            f.chains = [(0, chain)]
        self.prices = self._objective.prices(self.placed())
        for f in self._populations:
            f.track = f.track.priced(self.prices)
            f.chains = [(f.track.value(f.chain(0)), f.chain(0))]

    def _improve(self, report: RoundCallback) -> None:
        plans = [rounds_for(f.track) for f in self._populations]
        count = max(map(len, plans))
        for r in range(count):
            if self._out_of_time():
                return
            rounds = [
                (f, p[r]) for f, p in zip(self._populations, plans, strict=True) if r < len(p)
            ]
            tasks = [(f, self._submit(f, x, k)) for f, x in rounds for k in range(x.tasks)]
            for f, value, chain in self._collect(tasks):
                if f.admit(value, chain) and len(self._populations) == self._frames == 1:
                    self.placed()
            for f, x in rounds:
                if len(f.track) > 1 and not self._halt[0]:
                    chain = f.track.splice([chain for _, chain in f.chains])
                    f.admit(f.track.value(chain), chain)
                del f.chains[x.survivors :]
            report((r + 1) / count, self.placed())

    def _submit(self, f: _Population, plan: Round, k: int) -> Future:
        track, parent = f.track, f.chain(k) if f.chains else list(f.track.starts)
        rng = Random(self._seeds.getrandbits(64))

        def work() -> tuple[float, Chain, list[int]] | None:
            if self._halt[0] and track.worths:
                return None
            annealer = Annealer(track, rng, self._halt, self._options.warm_start, [0] * len(track))
            chain = plan.work(annealer, parent, self._effort)
            return track.value(chain) if track.worths else 0, chain, annealer.spent

        return self._pool.submit(work)

    def _collect(
        self, tasks: list[tuple[_Population, Future]]
    ) -> Iterator[tuple[_Population, float, Chain]]:
        for f, future in tasks:
            while not self._out_of_time() and not wait([future], POLL_SECONDS).done:
                pass
            if (outcome := future.result()) is not None:
                value, chain, spent = outcome
                self._journal.iterations.update(dict(enumerate(spent, f.track.first)))
                yield f, value, chain

    def _out_of_time(self) -> bool:
        if self._watch.remaining() <= self._reserve:
            self._halt[0] = self._journal.cut_short = True
        return bool(self._halt[0])

    def _timeline(self, rank: int) -> list[Diagram]:
        diagrams: list[Diagram] = [{} for _ in range(self._frames)]
        for f in self._populations:
            for t, pair in enumerate(zip(f.track.parts, f.chain(rank), strict=True), f.track.first):
                diagrams[t][f.track.slot] = layout_of(*pair)
        return diagrams

    def placed(self) -> list[Diagram]:
        """The best timeline, placed, and written in the journal if it is new."""
        best = [f.chain(0) for f in self._populations]
        if not self._noted or any(a is not b for a, b in zip(best, self._noted, strict=True)):
            self._noted, self._placed = best, place(self._timeline(0), self._objective)
            self._journal.note_timeline(self._watch.elapsed(), "search", self._placed)
        return self._placed
