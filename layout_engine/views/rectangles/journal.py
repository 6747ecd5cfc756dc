"""What a solver notes down while it works, for the statistics."""

from __future__ import annotations

import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Protocol

from layout_engine.views.rectangles.part import Diagram


class ReportCallback(Protocol):
    """Tells how far a solver is, perhaps with placed layouts of the first frames."""

    def __call__(self, done: float, message: str, diagrams: Sequence[Diagram] = ()) -> None: ...


@dataclass(frozen=True, slots=True)
class Step:
    """One frame's best layout at some moment. `bound` is proven, in units of cost."""

    seconds: float
    stage: str
    iterations: int
    diagram: Diagram
    before: Diagram | None = None  # the previous frame at that moment
    bound: float | None = None
    nodes: int | None = None


@dataclass(slots=True)
class Journal:
    """Frames are numbered as the plans are."""

    seconds: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    frame_seconds: defaultdict[tuple[int, str], float] = field(
        default_factory=lambda: defaultdict(float)
    )
    iterations: Counter[int] = field(default_factory=Counter)
    steps: defaultdict[int, list[Step]] = field(default_factory=lambda: defaultdict(list))
    timelines: list[list[Step]] = field(default_factory=list)  # moments with a step of every frame
    unsolved: list[int] = field(default_factory=list)  # frames where the MIP found no layout
    cut_short: bool = False

    @contextmanager
    def stage(self, name: str, frame: int | None = None) -> Iterator[None]:
        started = time.perf_counter()
        yield
        self.spend(name, time.perf_counter() - started, frame)

    def spend(self, stage: str, seconds: float, frame: int | None = None) -> None:
        self.seconds[stage] += seconds
        if frame is not None:
            self.frame_seconds[frame, stage] += seconds

    def steps_of(self, seconds: float, stage: str, diagrams: Sequence[Diagram]) -> list[Step]:
        return [
            Step(seconds, stage, self.iterations[t], diagram, diagrams[t - 1] if t else None)
            for t, diagram in enumerate(diagrams)
        ]

    def forget_all_but_ends(self) -> None:
        """Describing each step of the search takes time. Those of the MIP are few, and stay."""
        if all(step.nodes is None for steps in self.steps.values() for step in steps):
            del self.timelines[1:-1]
            for steps in self.steps.values():
                del steps[1:-1]

    def note_timeline(self, seconds: float, stage: str, diagrams: Sequence[Diagram]) -> None:
        """Record placed layouts of all frames, overall and for each frame."""
        self.timelines.append(self.steps_of(seconds, stage, diagrams))
        for t, step in enumerate(self.timelines[-1]):
            self.steps[t].append(step)
