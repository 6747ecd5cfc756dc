"""How the search spends its effort. Steps are counted for each frame."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.views.rectangles.search.annealer import Annealer, Schedule
from layout_engine.views.rectangles.search.track import Chain, Track

# Work is steps times nodes on an axis; one core does about 3e7 of it in a second.
NODES_PER_MOVE = 10  # what making a move costs, beside packing the result
ALONE_WORK, FRAME_WORK, MOST_WORK = 2e7, 2e6, 4e8  # for the first frame, each further one, all
FEW_GROUPS, USUAL_GROUPS = 8, 27  # a frame with fewer needs less work, and one with more gets more


@dataclass(frozen=True, slots=True)
class Round:
    """So many tasks, which take the chains of the population in turn as their parents.

    A task anneals one frame alone (`lead`), spreads it over the others (`grow`), and improves
    each frame against both neighbours (`settle`). It skips what has no schedule.
    """

    tasks: int
    survivors: int
    lead: Schedule | None = None
    grow: Schedule | None = None
    settle: Schedule | None = None

    def work(self, annealer: Annealer, chain: Chain, effort: float) -> Chain:
        def scaled(schedule: Schedule) -> Schedule:
            return schedule._replace(steps=int(schedule.steps * effort))

        pivot, chain = annealer.rng.randrange(len(chain)), list(chain)
        if self.lead:
            chain[pivot] = annealer.improve(pivot, chain[pivot], scaled(self.lead))
        if self.grow:
            chain = annealer.grow(chain, pivot, scaled(self.grow))
        if self.settle:
            chain = annealer.settle(chain, scaled(self.settle))
        return chain

    def steps(self, frames: int) -> tuple[float, int]:
        """The mean and the most that one frame takes."""
        lead, grow, settle = (s.steps if s else 0 for s in (self.lead, self.grow, self.settle))
        mean = (lead + grow * (frames - 1)) / frames + settle
        return self.tasks * mean, self.tasks * (max(lead, grow) + settle)


PILOT = Round(
    tasks=1,
    survivors=1,
    lead=Schedule(steps=1500, hot=0.02, cold=0.004),
    grow=Schedule(steps=600, hot=0.01, cold=0.004),
)
ALONE = [
    Round(tasks=4, survivors=2, settle=Schedule(steps=2000, hot=0.03, cold=0.004)),
    Round(tasks=4, survivors=4, settle=Schedule(steps=5000, hot=0.03, cold=0.004)),
    Round(tasks=12, survivors=12, settle=Schedule(steps=12000, hot=0.1, cold=0.004)),
    Round(tasks=12, survivors=8, settle=Schedule(steps=10000, hot=0.03, cold=0.004)),
    Round(tasks=8, survivors=6, settle=Schedule(steps=12000, hot=0.02, cold=0.002)),
    Round(tasks=6, survivors=4, settle=Schedule(steps=12000, hot=0.01, cold=0.001, tidy=True)),
]
_REGROWTH = Round(
    tasks=6,
    survivors=4,
    lead=Schedule(steps=1200, hot=0.012, cold=0.002),
    grow=Schedule(steps=400, hot=0.006, cold=0.002),
    settle=Schedule(steps=150, hot=0.004, cold=0.002),
)
LINKED = [
    Round(
        tasks=12,
        survivors=6,
        lead=Schedule(steps=3000, hot=0.08, cold=0.004),
        grow=Schedule(steps=400, hot=0.008, cold=0.003),
    ),
    *[_REGROWTH] * 4,
    Round(tasks=2, survivors=2, settle=Schedule(steps=1500, hot=0.008, cold=0.002)),
    Round(tasks=2, survivors=2, settle=Schedule(steps=1500, hot=0.004, cold=0.001, tidy=True)),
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
        for t, part in enumerate(track.parts, track.first):
            steps[t] += most
            groups[t] += len(part.groups)
            work += mean * (NODES_PER_MOVE + part.nodes.per_axis)
    allowed = sum(max(1, n / USUAL_GROUPS) ** 1.3 for n in groups.values())
    allowed = min(
        MOST_WORK, allowed * FRAME_WORK + (ALONE_WORK - FRAME_WORK) * allowed / len(groups)
    )
    factor = min(min(1, max(groups.values()) / FEW_GROUPS) ** 2, allowed / work)
    return factor if max_iterations is None else min(factor, max_iterations / max(steps.values()))
