"""How the search spends its effort. Steps are counted for each frame."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.rectangles.search.anneal import Schedule
from layout_engine.rectangles.search.track import Chain, Track, Walker

MOST_WORK = 1.2e10  # steps times arcs in one run: about half a minute of one core


@dataclass(frozen=True, slots=True)
class Round:
    """So many tasks, which take the chains of the field in turn as their parents.

    A task anneals one frame alone (`lead`), spreads it over the others (`grow`), and improves
    each frame against both neighbours (`settle`). It skips what has no schedule.
    """

    tasks: int
    survivors: int
    lead: Schedule | None = None
    grow: Schedule | None = None
    settle: Schedule | None = None

    def work(self, walker: Walker, chain: Chain, effort: float) -> Chain:
        def scaled(schedule: Schedule) -> Schedule:
            return schedule._replace(steps=int(schedule.steps * effort))

        pivot = int(walker.rng.integers(len(chain)))
        seed = chain[pivot]
        if self.lead:
            seed = walker.improve(pivot, [seed], {}, scaled(self.lead))
        if self.grow:
            chain = walker.grow(pivot, seed, scaled(self.grow), chain)
        if self.settle:
            chain = walker.settle(chain, scaled(self.settle))
        return chain

    def most_steps(self) -> int:
        """In one frame. Growing may take a second start."""
        lead, grow, settle = (s.steps if s else 0 for s in (self.lead, self.grow, self.settle))
        return self.tasks * (max(lead, 2 * grow) + settle)


def _alone(tasks: int, survivors: int, steps: int, hot: float, cold: float) -> Round:
    return Round(tasks, survivors, settle=Schedule(steps, hot, cold))


PILOT = Round(1, 1, lead=Schedule(1500, 0.02, 0.004), grow=Schedule(600, 0.01, 0.004))
ALONE = [
    _alone(4, 2, 2000, 0.03, 0.004),
    _alone(4, 4, 5000, 0.03, 0.004),
    _alone(12, 12, 15000, 0.1, 0.004),
    _alone(12, 8, 15000, 0.03, 0.004),
    _alone(8, 6, 20000, 0.02, 0.002),
    _alone(6, 4, 20000, 0.01, 0.001),
]
LINKED = [
    Round(2, 2, Schedule(5000, 0.05, 0.004), Schedule(2000, 0.01, 0.003)),
    Round(12, 8, Schedule(10000, 0.1, 0.004), Schedule(3000, 0.015, 0.003)),
    Round(8, 6, None, Schedule(4000, 0.015, 0.003), Schedule(2000, 0.01, 0.002)),
    Round(6, 4, None, Schedule(4000, 0.01, 0.002), Schedule(2000, 0.01, 0.002)),
    Round(4, 4, settle=Schedule(8000, 0.015, 0.002)),
    Round(4, 4, settle=Schedule(6000, 0.01, 0.001)),
]


def rounds_for(track: Track) -> Sequence[Round]:
    return ALONE if len(track) == 1 else LINKED


def effort(tracks: Sequence[Track], max_iterations: int | None) -> float:
    """The factor on all schedules that keeps large inputs quick and frames within their limit."""
    steps: Counter[int] = Counter()
    work = 0
    for track in tracks:
        most = sum(x.most_steps() for x in (PILOT, *rounds_for(track)))
        steps.update(dict.fromkeys(range(track.first, track.first + len(track)), most))
        work += most * sum(len(graph.tail) for graph in track.graphs)
    factor = min(1.0, MOST_WORK / work)
    return factor if max_iterations is None else min(factor, max_iterations / max(steps.values()))
