"""Lays out every frame, as well as the time allows.

Each frame gets curves of its own. If there is no time for that, the remaining frames share one
drawing, and if there is none even for that, or no compiled code yet, they are drawn as bubbles.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import accumulate

from threadpoolctl import threadpool_limits

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.options import Options
from layout_engine.views.curves.document import CurveShare, CurveStatistics, FrameShare
from layout_engine.views.curves.frames import MOST_LETTERED, Drafter, Drawing
from layout_engine.views.curves.outline import Outline
from layout_engine.views.pace import SPARE_SECONDS, OutOfTimeError, Pace, ended_early
from layout_engine.views.watch import Watch

KERNELS = "layout_engine.views.curves.warm_up"
# Rough seconds on one core, by which time is planned.
HURRIED_ZONE_SECONDS = 0.015  # to draw a zone in a hurry
CHECKED_ZONE_SECONDS = 0.001  # to verify it
BUBBLE_SECONDS = 0.0008  # to draw a zone as a bubble, and to verify it
GROUP_SECONDS, ELEMENT_SECONDS = 6e-5, 4e-6  # to place and verify one in a frame
REFIT_SHARE = 0.4  # of the time, for a frame with the zones of the one before
MOST_BUBBLES = 2  # times the groups of the fullest frame that they serve


def solve(data: Dataset, view: str, options: Options, watch: Watch) -> CurveShare:
    with threadpool_limits(1, user_api="blas"):  # or rounding would depend on the core count
        return _Run(Drafter(data, view, options), watch).share()


class _Run:
    def __init__(self, drafter: Drafter, watch: Watch) -> None:
        self.drafter, self.watch, self.data = drafter, watch, drafter.data
        self.filled = [frame for frame in self.data.frames if frame.groups]
        self.done: list[FrameShare] = []  # of the filled frames
        self.notices: list[str] = []
        self.hurried = False
        self.checking = sum(
            GROUP_SECONDS + ELEMENT_SECONDS * len(group.elements)
            for frame in self.filled
            for group in frame.groups
        )
        self.bubbling = BUBBLE_SECONDS * sum(len(_zones(run)) for run in _runs(self.filled))

    def share(self) -> CurveShare:
        self._reserve()
        if self.filled and self.watch.load_kernels(KERNELS, draft=self._first_draft):
            self.watch.doing("drawing the curves")
            with suppress(OutOfTimeError):
                self._draw()
        if left := self.filled[len(self.done) :]:
            self.watch.doing("drawing the groups")
            for run in _runs(left):
                self.done += self.drafter.bubbles(run, plain=len(left) > MOST_LETTERED)
            self._cut_short(left, "each group is drawn as a bubble of its own")
        self.watch.doing("checking the diagram")
        return self._share(self.done)

    def _draw(self) -> None:
        before: Drawing | None = None
        efforts = _efforts(self.filled)
        efforts_left = list(accumulate(reversed(efforts)))[::-1]
        for number, frame in enumerate(self.filled):
            message = f"Drawing the curves of {frame.timestamp}".removesuffix(" of ")
            draft = (lambda: self._share(self.done)) if self.done else None
            self.watch.report(number / len(self.filled), message, draft)
            seconds, left = self.watch.remaining(), self.filled[number:]
            if seconds < HURRIED_ZONE_SECONDS * efforts_left[number]:
                self._draw_together(left, before)
                return
            pace = Pace.for_share(self.watch, efforts[number] / efforts_left[number], seconds)
            drawing = self.drafter.draw([frame], pace, before)
            self.done += drawing.shares
            self.hurried |= pace.hurried()
            if not (before and before.outline is drawing.outline):
                self.checking += CHECKED_ZONE_SECONDS * len(frame.groups)
            self._reserve()
            before = drawing if self.drafter.options.warm_start else None

    def _draw_together(self, frames: Sequence[Frame], before: Drawing | None) -> None:
        seconds, needed = self.watch.remaining(), HURRIED_ZONE_SECONDS * len(_zones(frames))
        if needed > seconds + SPARE_SECONDS:
            raise OutOfTimeError
        pace = Pace(self.watch, self.watch.elapsed() + seconds - needed)
        self.done += self.drafter.draw(frames, pace, before).shares
        self.hurried = True
        if len(frames) > 1:
            self._cut_short(frames, "the same curves are used, with any empty zones hatched")

    def _reserve(self) -> None:
        left = 1 - len(self.done) / max(1, len(self.filled))
        self.watch.reserve = self.checking + left * self.bubbling

    def _first_draft(self) -> CurveShare:
        return self._share(self.drafter.bubbles(self.filled[:1], plain=False))

    def _cut_short(self, frames: Sequence[Frame], outcome: str) -> None:
        self.hurried = True
        self.notices.append(ended_early(len(frames), len(self.filled), outcome))

    def _blank(self, frame: Frame) -> FrameShare:
        return Outline({}, {}, {}).filled(frame, {}, self.drafter.options.cards == "counts")

    def _share(self, drawn: Sequence[FrameShare]) -> CurveShare:
        """The frames up to the first filled one that is not `drawn`."""
        frames, rest = [], iter(drawn)
        for frame in self.data.frames:
            if (share := next(rest, None) if frame.groups else self._blank(frame)) is None:
                break
            frames.append(share)
        seconds: Counter[str] = Counter()
        for share in frames:
            seconds.update(share["statistics"]["seconds"])
        statistics: CurveStatistics = {
            "seconds": dict(seconds),
            "total_seconds": self.watch.elapsed(),
            "cut_short": self.hurried,
        }
        return {"frames": frames, "statistics": statistics, "notices": list(self.notices)}


def _zones(frames: Sequence[Frame]) -> set[frozenset[str]]:
    return {group.sets for frame in frames for group in frame.groups}


def _runs(frames: Sequence[Frame]) -> list[list[Frame]]:
    """Stretches of frames that can share their bubbles without leaving most of them empty."""
    runs: list[list[Frame]] = []
    zones: set[frozenset[str]] = set()
    most = 0
    for frame in frames:
        own = _zones([frame])
        zones, most = zones | own, max(most, len(own))
        if not runs or len(zones) > MOST_BUBBLES * most:
            runs.append([])
            zones, most = own, len(own)
        runs[-1].append(frame)
    return runs


def _efforts(frames: Sequence[Frame]) -> list[float]:
    """The work of each frame, in zones."""
    zones = [_zones([frame]) for frame in frames]
    return [
        len(own) * (REFIT_SHARE if own == last else 1.0)
        for own, last in zip(zones, [None, *zones], strict=False)
    ]
