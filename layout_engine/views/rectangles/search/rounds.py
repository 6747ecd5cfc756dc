"""How the search spends its effort. Steps are counted for each frame."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from layout_engine.views.rectangles.search.annealer import Annealer, Schedule
from layout_engine.views.rectangles.search.track import Chain, Track

# Work is steps times nodes on an axis; one core does about 3e7 of it in a second.
NODES_PER_MOVE = 10  # what making a move costs, beside packing the result
ALONE_WORK, FRAME_WORK, MOST_WORK = 3e7, 3.5e6, 4e8  # for the first frame, each further one, all
FEW_GROUPS, USUAL_GROUPS = 8, 27  # a frame with fewer needs less work, and one with more gets more
WORK_EXPONENT = 1.3  # of its number of groups


@dataclass(frozen=True, slots=True)
class Round:
    """So many tasks, which take the chains of the population in turn as their parents.

    A task anneals one frame alone (`lead`), spreads it over the others (`grow`), and improves
    each frame against both neighbours (`settle`). It skips what has no schedule. Without a lead,
    the track's key or pinned frames grow: onward in one task, and backward in the next.
    """

    tasks: int
    survivors: int
    lead: Schedule | None = None
    grow: Schedule | None = None
    settle: Schedule | None = None
    optional: bool = False  # left out once rounds have stopped paying

    def work(self, annealer: Annealer, chain: Chain, task: int, effort: float) -> Chain:
        def scaled(schedule: Schedule) -> Schedule:
            return schedule._replace(steps=int(schedule.steps * effort))

        pivot, chain = annealer.rng.randrange(len(chain)), list(chain)
        if self.lead:
            chain[pivot] = annealer.improve(pivot, chain[pivot], scaled(self.lead))
        if self.grow:
            pivots = [pivot] if self.lead else annealer.track.keys or annealer.track.pinned
            for way in (1, -1) if self.lead else (1 - task % 2 * 2,):
                chain = annealer.grow(chain, pivots, way, scaled(self.grow))
        if self.settle:
            chain = annealer.settle(chain, scaled(self.settle))
        return chain

    def steps(self, frames: int) -> tuple[float, int]:
        """The mean and the most that one frame takes."""
        lead, grow, settle = (s.steps if s else 0 for s in (self.lead, self.grow, self.settle))
        mean = (lead + grow * (frames - 1)) / frames + settle
        return self.tasks * mean, self.tasks * (max(lead, grow) + settle)


PILOT = Round(1, 1, lead=Schedule(1500, 0.02, 0.004), grow=Schedule(300, 0.01, 0.004))
ALONE = [
    Round(4, 2, settle=Schedule(2000, 0.03, 0.004)),
    Round(4, 4, settle=Schedule(5000, 0.03, 0.004)),
    Round(12, 12, settle=Schedule(12000, 0.1, 0.004)),
    Round(12, 8, settle=Schedule(12000, 0.03, 0.004)),
    Round(8, 6, settle=Schedule(16000, 0.02, 0.002), optional=True),
    Round(6, 4, settle=Schedule(12000, 0.01, 0.001, tidy=True)),
]
_REGROWING = Round(
    tasks=8,
    survivors=6,
    lead=Schedule(1500, 0.012, 0.002),
    grow=Schedule(500, 0.009, 0.002),
    settle=Schedule(200, 0.004, 0.002),
    optional=True,
)
LINKED = [
    Round(28, 10, lead=Schedule(3500, 0.08, 0.004), grow=Schedule(400, 0.008, 0.003)),
    *[_REGROWING] * 6,
    Round(2, 2, settle=Schedule(1500, 0.008, 0.002)),
    Round(2, 2, settle=Schedule(1200, 0.004, 0.001, tidy=True)),
]
OF_KEYS = [
    Round(24, 8, lead=Schedule(6000, 0.08, 0.004), grow=Schedule(500, 0.008, 0.003)),
    *[Round(8, 6, Schedule(3000, 0.015, 0.002), Schedule(700, 0.008, 0.002), optional=True)] * 4,
]
BETWEEN_KEYS = [
    Round(6, 4, grow=Schedule(300, 0.004, 0.002)),
    *[Round(4, 3, Schedule(1000, 0.006, 0.002), Schedule(300, 0.003, 0.001), optional=True)] * 3,
    Round(2, 2, settle=Schedule(600, 0.003, 0.001, tidy=True)),
]
BESIDE_PINNED = [
    Round(8, 3, grow=Schedule(1500, 0.012, 0.002), settle=Schedule(500, 0.01, 0.002)),
    Round(2, 2, settle=Schedule(3000, 0.02, 0.002)),
    Round(2, 2, settle=Schedule(1200, 0.004, 0.001, tidy=True)),
]
ANCHORED = [
    Round(16, 6, lead=Schedule(5000, 0.05, 0.004), grow=Schedule(600, 0.008, 0.003)),
    *[_REGROWING] * 2,
    Round(2, 2, settle=Schedule(1200, 0.004, 0.001, tidy=True)),
]


def rounds_for(track: Track) -> Sequence[Round]:
    if track.anchors:
        return ANCHORED
    if track.pinned:
        return BESIDE_PINNED
    return ALONE if len(track) == 1 else BETWEEN_KEYS if track.keys else LINKED


def effort(plans: Iterable[tuple[Track, Sequence[Round]]], max_iterations: int | None) -> float:
    """The factor on all schedules. It depends on the input alone, never on the clock."""
    steps: Counter[int] = Counter()
    sizes: dict[tuple[int, int], int] = {}
    work = 0.0
    for track, rounds in plans:
        mean, most = map(sum, zip(*(x.steps(len(track)) for x in rounds), strict=True))
        for t, part in zip(track.frames, track.parts, strict=True):
            steps[t] += most
            sizes[t, track.slot] = len(part.groups)
            work += mean * (NODES_PER_MOVE + part.nodes.per_axis)
    groups: Counter[int] = Counter()
    for (t, _), size in sizes.items():
        groups[t] += size
    allowed = sum(max(1, n / USUAL_GROUPS) ** WORK_EXPONENT for n in groups.values())
    allowed = min(
        MOST_WORK, allowed * FRAME_WORK + (ALONE_WORK - FRAME_WORK) * allowed / len(groups)
    )
    factor = min(min(1, max(groups.values()) / FEW_GROUPS) ** 2, allowed / work)
    return factor if max_iterations is None else min(factor, max_iterations / max(steps.values()))
