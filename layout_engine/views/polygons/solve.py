"""The polygon layout of a dataset, frame by frame and piece by piece."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.pace import SPARE_SECONDS, OutOfTimeError, Pace, ended_early
from layout_engine.views.polygons.counts import by_group, with_members
from layout_engine.views.polygons.document import FrameShare, PolygonShare
from layout_engine.views.polygons.energies.weights import resolve
from layout_engine.views.polygons.graph import Piece, pieces
from layout_engine.views.polygons.optimise.arrange import (
    Arrangement,
    Setting,
    begin,
    improve,
    led,
    packed,
)
from layout_engine.views.polygons.optimise.circle import on_circles
from layout_engine.views.polygons.options import PolygonOptions
from layout_engine.views.polygons.report import (
    frame_statistics,
    geometry,
    notices,
    summed,
)
from layout_engine.views.polygons.state import Floats
from layout_engine.views.watch import Watch

KERNELS = "layout_engine.views.polygons.warm_up"
# Rough seconds on one core, by which time is planned.
ELEMENT_SECONDS = 8e-6  # to write and verify an element of a frame
PIECE_SECONDS, NODE_SECONDS = 4e-4, 4e-5  # to arrange one in a hurry
# Work is counted in the kernels' steps; a core does about 70 million a second.
WORK_PER_NODE = 1e6
WORK_PER_ROOT = 8e6  # times √nodes, where that is less
MAX_WORK = 1.2e9  # for a whole run
JOINT_FACTOR = 3
LATER_FRAME_SHARE = 0.4  # a frame that starts from the one before needs less

Places = dict[tuple[bool, str], Floats]  # (whether it is a set, name) -> position


def solve(data: Dataset, options: PolygonOptions, watch: Watch) -> PolygonShare:
    """Frames for which there is no time, or no compiled code yet, are drawn on circles."""
    weights = resolve(options.energy_weights, options.polygons)
    rng = np.random.default_rng(options.seed)
    setting = Setting(options.polygons, options.start, weights, rng, Pace(watch))
    graph = by_group(data) if options.cards == "counts" else data

    def finished(frames: Sequence[FrameShare]) -> PolygonShare:
        if graph is data:
            return {"frames": list(frames)}
        return {"frames": list(map(with_members, frames, data.frames))}

    run = _Run(graph, setting, options.warm_start, finished)
    watch.reserve = ELEMENT_SECONDS * sum(len(g.elements) for f in data.frames for g in f.groups)
    if watch.load_kernels(KERNELS, draft=lambda: finished([on_circles(graph, graph.frames[0])])):
        watch.doing("arranging the polygons")
        # BLAS threads would only wait for each other here, and would change the order of sums.
        with threadpool_limits(1, user_api="blas"), suppress(OutOfTimeError):
            run.arrange()
    watch.doing("writing and checking the diagram")
    left = graph.frames[len(run.done) :]
    each = [frame["statistics"] for frame in run.done]
    messages = notices(each, setting.mode)
    if left:
        messages.append(ended_early(len(left), len(data.frames), "the vertices stand on a circle"))
    return {
        "frames": finished([*run.done, *(on_circles(graph, frame) for frame in left)])["frames"],
        "statistics": {
            **summed(each),
            "weights": weights,
            "total_seconds": watch.elapsed(),
            "cut_short": run.hurried or bool(left),
        },
        "notices": messages,
    }


class _Run:
    """The frames so far, and the work that is left for the others."""

    def __init__(
        self,
        data: Dataset,
        setting: Setting,
        warm: bool,
        finished: Callable[[Sequence[FrameShare]], PolygonShare],
    ) -> None:
        self.data, self.setting, self.warm, self.finished = data, setting, warm, finished
        self.watch, self.hurried = setting.pace.watch, False
        self.pieces: list[list[Piece]] = []
        self.wanted = self.still_wanted = 0.0
        self.left = MAX_WORK * (JOINT_FACTOR if setting.mode == "joint" else 1)
        self.done: list[FrameShare] = []
        self.places: Places = {}
        self.memberships: Mapping[str, frozenset[str]] = {}  # at the timestamp before
        self.current = self.memberships
        self.previous: dict[tuple, Arrangement] = {}  # the last frame's pieces, by identity
        self.solved: dict[tuple, Arrangement] = {}  # pieces without a past, by structure

    def arrange(self) -> None:
        for frame in self.data.frames:
            self.setting.pace.check()
            self.pieces.append(pieces(self.data, frame))
        works = [sum(self._full_work(i, p) for p in found) for i, found in enumerate(self.pieces)]
        self.wanted = self.still_wanted = sum(works)
        least = [
            PIECE_SECONDS * len(f) + NODE_SECONDS * sum(p.size for p in f) for f in self.pieces
        ]
        for index, frame in enumerate(self.data.frames):
            if least[index] > self.watch.remaining() + SPARE_SECONDS:
                raise OutOfTimeError
            free = self.watch.remaining() - sum(least[index:])
            share = max(works[index], 1) / max(sum(works[index:]), 1)
            self.setting = replace(self.setting, pace=Pace.for_share(self.watch, share, free))
            self.done.append(self._frame(index, frame))

    def _full_work(self, index: int, piece: Piece) -> float:
        work = min(WORK_PER_NODE * piece.size, WORK_PER_ROOT * math.sqrt(piece.size))
        work *= JOINT_FACTOR if self.setting.mode == "joint" else 1
        return work * (LATER_FRAME_SHARE if index and self.warm else 1)

    def _frame(self, index: int, frame: Frame) -> FrameShare:
        began, found = self.watch.elapsed(), self.pieces[index]
        self.setting.pace.check()
        self.current = frame.memberships()
        befores = [_before(piece, self.places) for piece in found]
        settled = [not np.isnan(before).all() for before in befores]
        starts = self._starts(found, befores, settled)
        current = list(starts)

        placed = partial(packed, found, settled, self.setting)

        def draft() -> PolygonShare:
            return self.finished([*self.done, geometry(found, placed(current))])

        message = f"Arranging the polygons of {frame.timestamp}".removesuffix(" of ")
        # Small pieces go first, since they leave most of their share of the work to the large.
        for k in reversed(range(len(found))):
            wanted = self._full_work(index, found[k])
            work = wanted * min(1, max(0, self.left) / max(wanted, self.still_wanted))
            for arrangement in self._arrange(found[k], starts[k].xy, befores[k], work):
                current[k] = arrangement
                ahead = self.still_wanted - wanted * min(1, current[k].work / max(work, 1))
                self.watch.report(1 - ahead / self.wanted, message, draft)
            self.left -= current[k].work
            self.still_wanted -= wanted
        self.hurried |= self.setting.pace.hurried()
        final = placed(current)
        if self.warm:
            self._remember(found, final)
        drawn = geometry(found, final)
        drawn["statistics"] = frame_statistics(
            self.data,
            frame,
            lambda: geometry(found, placed(starts)),
            drawn,
            final,
            self.setting,
            self.watch.elapsed() - began,
            measured=self.watch.remaining() > NODE_SECONDS * sum(piece.size for piece in found),
        )
        return drawn

    def _starts(
        self, found: list[Piece], befores: list[Floats], settled: list[bool]
    ) -> list[Arrangement]:
        alike: dict[tuple, Floats] = {}
        starts = []
        for piece, before, old in zip(found, befores, settled, strict=True):
            key = _identity(piece) if old else piece.structure
            if key not in alike:
                alike[key] = begin(piece, before, self.setting)
            starts.append(Arrangement(alike[key]))
        return starts

    def _arrange(
        self, piece: Piece, first: Floats, before: Floats, work: float
    ) -> Iterator[Arrangement]:
        """An unchanged piece stays as it was, and new pieces of one structure are solved once."""
        new = np.isnan(before).all()
        known = self.solved.get(piece.structure) if new else self.previous.get(_identity(piece))
        if known is not None:
            yield replace(known, work=0)
            return
        if not new and self.setting.pace.hurried():  # its past must do, so that others get a turn
            return
        for arrangement in improve(piece, first, self._held(piece, before), work, self.setting):
            yield arrangement
        if new:
            self.solved[piece.structure] = arrangement

    def _held(self, piece: Piece, before: Floats) -> Floats:
        """The places that nodes are held at. An element whose sets changed is free to go."""
        held = before.copy()
        changed = [self.memberships.get(e) != self.current[e] for e in piece.elements]
        held[np.flatnonzero(changed)] = np.nan
        return before if np.isnan(held).all() else held

    def _remember(self, found: list[Piece], final: list[Arrangement]) -> None:
        self.memberships = self.current
        self.previous = {_identity(p): a for p, a in zip(found, final, strict=True)}
        self.places = {
            node: point
            for piece, arrangement in zip(found, final, strict=True)
            for node, point in zip(
                _nodes(piece), led(piece, arrangement.xy, self.setting.mode), strict=True
            )
        }


def _identity(piece: Piece) -> tuple:
    return piece.elements, piece.sets, piece.structure


def _nodes(piece: Piece) -> list[tuple[bool, str]]:
    return [(False, name) for name in piece.elements] + [(True, name) for name in piece.sets]


def _before(piece: Piece, places: Mapping[tuple[bool, str], Floats]) -> Floats:
    return np.array([places.get(node, (np.nan, np.nan)) for node in _nodes(piece)])
