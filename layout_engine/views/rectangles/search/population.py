"""The chains that the search keeps for one track."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from layout_engine.views.rectangles.objective import Objective
from layout_engine.views.rectangles.part import Diagram
from layout_engine.views.rectangles.search.key_frames import key_track, keys_of
from layout_engine.views.rectangles.search.rounds import OF_KEYS, Round, rounds_for
from layout_engine.views.rectangles.search.track import Chain, Track


@dataclass(slots=True)
class Population:
    """A track's chains with their values, the best first."""

    track: Track
    rounds: Sequence[Round]
    chains: list[tuple[float, Chain]] = field(default_factory=list)
    idle: int = 0  # the last rounds that did not pay
    of_keys: Population | None = None  # which goes first
    seeds: list[Chain] = field(default_factory=list)  # the next round's parents, if not its own

    def admit(self, value: float, chain: Chain) -> bool:
        """Add a chain unless it has a twin, and say whether it is the best."""
        if any(math.isclose(value, known, rel_tol=1e-9) for known, _ in self.chains):
            return False
        self.chains.append((value, chain))
        self.chains.sort(key=lambda entry: entry[0])
        return self.chains[0][1] is chain

    def chain(self, rank: int) -> Chain:
        return self.chains[rank % len(self.chains)][1] if self.chains else list(self.track.starts)

    def parent(self, task: int) -> Chain:
        return self.seeds[task // 2 % len(self.seeds)] if self.seeds else self.chain(task)

    def begin(self, track: Track, chain: Chain) -> None:
        self.track, self.chains = track, [(track.value(chain), chain)]

    def adopt_keys(self) -> None:
        """The best chain, with each of the key frames' chains in place of its own key frames."""
        for _, keys in self.of_keys.chains if self.of_keys else ():
            placed = dict(zip(self.track.keys, keys, strict=True))
            self.seeds.append([placed.get(i, own) for i, own in enumerate(self.chain(0))])


def population_of(track: Track, starts: Sequence[Diagram], objective: Objective) -> Population:
    is_free = not (track.pinned or track.anchors)
    keys = keys_of(track) if objective.options.warm_start and is_free else []
    track = replace(track, keys=tuple(keys))
    of_keys = Population(key_track(track, keys, starts, objective), OF_KEYS) if keys else None
    return Population(track, rounds_for(track), of_keys=of_keys)
