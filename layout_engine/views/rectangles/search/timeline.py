"""The search over a whole timeline: a population for each track, improved in rounds."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from random import Random

import numpy as np

from layout_engine.views.rectangles.journal import Journal
from layout_engine.views.rectangles.objective import Objective, Prices
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.part import Diagram
from layout_engine.views.rectangles.placement import place
from layout_engine.views.rectangles.search.annealer import Annealer
from layout_engine.views.rectangles.search.arrays import layout_of
from layout_engine.views.rectangles.search.key_frames import LONG
from layout_engine.views.rectangles.search.population import Population, population_of
from layout_engine.views.rectangles.search.rounds import PILOT, Round, effort
from layout_engine.views.rectangles.search.track import Chain, tracks_of
from layout_engine.views.watch import Watch

POLL_SECONDS = 0.01
FINALISTS = 4
# The search counts a needless step so much more than the objective does. It finds savings in cost
# frame by frame, but could take back the steps that they bring only in many frames at once.
FIRMNESS, LONG_FIRMNESS = 1.1, 3.0
KEYS_SHARE = 0.5  # of the progress, and of the time that a limit leaves
LEAST_GAIN = 7e-4  # the share of its value by which a round must improve a track, to have paid
PATIENCE = 2  # rounds in a row that do not pay, after which the optional ones are left out
# Is told the share done, and the best placed timeline.
RoundCallback = Callable[[float, Sequence[Diagram]], None]
Outcome = tuple[float, Chain, list[int]]  # a chain, with its value and the steps of each frame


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
        self._starts = starts
        self._populations = [
            population_of(t, starts, objective) for t in tracks_of(starts, objective)
        ]
        self._of_keys = [f.of_keys for f in self._populations if f.of_keys]
        self._seeds = Random(self._options.seed)
        self._halt = np.zeros(1, np.bool_)
        plans = [(f.track, [PILOT, *f.rounds]) for f in self._populations]
        plans += [(f.track, list(f.rounds)) for f in self._of_keys]
        self._effort = effort(plans, self._options.max_iterations)
        self._reserve = 0.0
        self._noted: list[Chain] = []
        self._placed: list[Diagram] = []
        self.prices: list[Prices] = []

    def run(self, report: RoundCallback, reserve: float) -> None:
        """It leaves `reserve` seconds of a time limit."""
        self._reserve = reserve
        try:
            self._pilot()
            share = KEYS_SHARE if self._of_keys else 0
            report(0, self.placed())
            last = self._watch.elapsed() + share * (self._watch.remaining() - reserve)
            self._improve(self._of_keys, lambda done: report(share * done, ()), last)
            for f in self._populations:
                f.adopt_keys()
            self._improve(
                self._populations, lambda done: report(share + (1 - share) * done, self.placed())
            )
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
            firmness = LONG_FIRMNESS if len(f.track) >= LONG else FIRMNESS
            f.begin(f.track.priced(self.prices, firmness), f.chain(0))
            if f.of_keys:
                keys = [f.chain(0)[i] for i in f.track.keys]
                f.of_keys.begin(f.of_keys.track.priced(self.prices, firmness), keys)

    def _improve(
        self,
        populations: Sequence[Population],
        report: Callable[[float], None],
        last: float = math.inf,
    ) -> None:
        """No round but the first begins after `last`, by the watch."""
        count = max((len(f.rounds) for f in populations), default=0)
        for r in range(count):
            if self._out_of_time() or (r and self._watch.elapsed() > last):
                self._journal.cut_short = True
                return
            due = [(f, f.rounds[r]) for f in populations if r < len(f.rounds)]
            rounds = [(f, x, f.chains[0][0]) for f, x in due if f.idle < PATIENCE or not x.optional]
            tasks = [(f, self._submit(f, x, k)) for f, x, _ in rounds for k in range(x.tasks)]
            for f, value, chain in self._collect(tasks):
                if f.admit(value, chain) and len(self._populations) == len(self._starts) == 1:
                    self.placed()
            for f, x, before in rounds:
                if len(f.track) > 1 and not self._halt[0]:
                    chain = f.track.splice([chain for _, chain in f.chains])
                    f.admit(f.track.value(chain), chain)
                del f.chains[x.survivors :], f.seeds[:]
                f.idle = f.idle + 1 if f.chains[0][0] > before * (1 - LEAST_GAIN) else 0
            report((r + 1) / count)

    def _submit(self, f: Population, plan: Round, k: int) -> Future[Outcome | None]:
        track, parent, rng = f.track, f.parent(k), Random(self._seeds.getrandbits(64))

        def work() -> Outcome | None:
            if self._halt[0] and track.cost_prices:
                return None
            annealer = Annealer(track, rng, self._halt, self._options.warm_start, [0] * len(track))
            chain = plan.work(annealer, parent, k, self._effort)
            return track.value(chain) if track.cost_prices else 0, chain, annealer.spent

        return self._pool.submit(work)

    def _collect(
        self, tasks: list[tuple[Population, Future[Outcome | None]]]
    ) -> Iterator[tuple[Population, float, Chain]]:
        for f, future in tasks:
            while not self._out_of_time() and not wait([future], POLL_SECONDS).done:
                pass
            if (outcome := future.result()) is not None:
                value, chain, spent = outcome
                self._journal.iterations.update(dict(zip(f.track.frames, spent, strict=True)))
                yield f, value, chain

    def _out_of_time(self) -> bool:
        if self._watch.remaining() <= self._reserve:
            self._halt[0] = self._journal.cut_short = True
        return bool(self._halt[0])

    def _timeline(self, rank: int) -> list[Diagram]:
        diagrams: list[Diagram] = [dict(start) for start in self._starts]
        for f in self._populations:
            for t, part, packed in zip(f.track.frames, f.track.parts, f.chain(rank), strict=True):
                if t not in self._objective.pinned:
                    diagrams[t][f.track.slot] = layout_of(part, packed)
        return diagrams

    def placed(self) -> list[Diagram]:
        """The best timeline, placed, and written in the journal if it is new."""
        best = [f.chain(0) for f in self._populations]
        if not self._noted or any(a is not b for a, b in zip(best, self._noted, strict=True)):
            self._noted, self._placed = best, place(self._timeline(0), self._objective)
            self._journal.note_timeline(self._watch.elapsed(), "search", self._placed)
        return self._placed
