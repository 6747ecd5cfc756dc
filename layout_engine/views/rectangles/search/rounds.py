"""How the search spends its effort. Steps are counted for each frame."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.views.rectangles.search.anneal import Schedule
from layout_engine.views.rectangles.search.track import Chain, Track, Walker

# Work is steps times arcs; one core does about 5e8 of it in a second.
ARCS_PER_MOVE = 300  # what making a move costs, beside packing the result
ALONE_WORK, FRAME_WORK, MOST_WORK = 7e8, 4e8, 3e10  # for the first frame, each further one, all
FEW_GROUPS, USUAL_GROUPS = 8, 27  # a frame with fewer needs less work, and one with more gets more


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

        pivot, chain = int(walker.rng.integers(len(chain))), list(chain)
        if self.lead:
            chain[pivot] = walker.improve(pivot, chain[pivot], {}, scaled(self.lead))
        if self.grow:
            chain = walker.grow(chain, pivot, scaled(self.grow))
        if self.settle:
            chain = walker.settle(chain, scaled(self.settle))
        return chain

    def steps(self, frames: int) -> tuple[float, int]:
        """The mean and the most that one frame takes."""
        lead, grow, settle = (s.steps if s else 0 for s in (self.lead, self.grow, self.settle))
        mean = (lead + grow * (frames - 1)) / frames + settle
        return self.tasks * mean, self.tasks * (max(lead, grow) + settle)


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
_REGROWTH = Schedule(2500, 0.012, 0.002), Schedule(800, 0.006, 0.002), Schedule(400, 0.004, 0.002)
LINKED = [
    Round(2, 2, Schedule(4000, 0.05, 0.004), Schedule(1000, 0.008, 0.003)),
    Round(22, 10, Schedule(4000, 0.08, 0.004), Schedule(1000, 0.008, 0.003)),
    *(Round(10, survivors, *_REGROWTH) for survivors in (8, 6, 6, 4, 4)),
    Round(4, 4, settle=Schedule(3000, 0.012, 0.002)),
    Round(4, 4, settle=Schedule(2500, 0.006, 0.001)),
]


def rounds_for(track: Track) -> Sequence[Round]:
    return ALONE if len(track) == 1 else LINKED


def effort(tracks: Sequence[Track], max_iterations: int | None) -> float:
    """The factor on all schedules. It depends on the input alone, never on the clock."""
    steps: Counter[int] = Counter()
    groups: Counter[int] = Counter()
    work = 0.0
    for track in tracks:
        plans = (x.steps(len(track)) for x in (PILOT, *rounds_for(track)))
        mean, most = map(sum, zip(*plans, strict=True))
        for t, graph in enumerate(track.graphs, track.first):
            steps[t] += most
            groups[t] += graph.groups
            work += mean * (ARCS_PER_MOVE + len(graph.tail))
    allowed = sum(max(1, n / USUAL_GROUPS) ** 1.3 for n in groups.values())
    allowed = min(
        MOST_WORK, allowed * FRAME_WORK + (ALONE_WORK - FRAME_WORK) * allowed / len(groups)
    )
    factor = min(min(1, max(groups.values()) / FEW_GROUPS) ** 2, allowed / work)
    return factor if max_iterations is None else min(factor, max_iterations / max(steps.values()))
