"""The polygon layout of a dataset, frame by frame and piece by piece."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

from layout_engine.kernels.compiled import announcing
from layout_engine.model.dataset import Dataset, Frame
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
from layout_engine.views.polygons.options import PolygonOptions
from layout_engine.views.polygons.report import (
    frame_statistics,
    geometry,
    notices,
    summed,
)
from layout_engine.views.polygons.state import Floats
from layout_engine.views.watch import Watch

# Work is counted in the kernels' steps; a core does about 70 million a second.
WORK_PER_NODE = 1e6
WORK_PER_ROOT = 8e6  # times √nodes, where that is less
MAX_WORK = 1.2e9  # for a whole run
JOINT_FACTOR = 3
LATER_FRAME_SHARE = 0.4  # a frame that starts from the one before needs less

Places = dict[tuple[bool, str], Floats]  # (whether it is a set, name) -> position


def solve(data: Dataset, options: PolygonOptions, watch: Watch) -> PolygonShare:
    weights = resolve(options.energy_weights, options.polygons)
    rng = np.random.default_rng(options.seed)
    setting = Setting(options.polygons, options.start, weights, rng, watch.expired)
    # BLAS threads would only wait for each other here, and would change the order of sums.
    with threadpool_limits(1, user_api="blas"), announcing(partial(watch.report, 0)):
        frames = _Run(data, setting, options.warm_start, watch).frames()
    each = [frame["statistics"] for frame in frames]
    return {
        "frames": frames,
        "statistics": {
            **summed(each),
            "weights": weights,
            "total_seconds": watch.elapsed(),
            "cut_short": watch.expired(),
        },
        "notices": notices(each, setting.mode),
    }


class _Run:
    """The frames so far, and the work that is left for the others."""

    def __init__(self, data: Dataset, setting: Setting, warm: bool, watch: Watch) -> None:
        self.data, self.setting, self.warm, self.watch = data, setting, warm, watch
        self.pieces = [pieces(data, frame) for frame in data.frames]
        self.wanted = sum(
            self._full_work(i, p) for i, found in enumerate(self.pieces) for p in found
        )
        self.still_wanted = self.wanted
        self.left = MAX_WORK * (JOINT_FACTOR if setting.mode == "joint" else 1)
        self.done: list[FrameShare] = []
        self.places: Places = {}
        self.previous: dict[tuple, Arrangement] = {}  # the last frame's pieces, by identity
        self.solved: dict[tuple, Arrangement] = {}  # pieces without a past, by structure

    def frames(self) -> list[FrameShare]:
        for index, frame in enumerate(self.data.frames):
            self.done.append(self._frame(index, frame))
        return self.done

    def _full_work(self, index: int, piece: Piece) -> float:
        work = min(WORK_PER_NODE * piece.size, WORK_PER_ROOT * math.sqrt(piece.size))
        work *= JOINT_FACTOR if self.setting.mode == "joint" else 1
        return work * (LATER_FRAME_SHARE if index and self.warm else 1)

    def _frame(self, index: int, frame: Frame) -> FrameShare:
        began, found = self.watch.elapsed(), self.pieces[index]
        befores = [_before(piece, self.places) for piece in found]
        settled = [not np.isnan(before).all() for before in befores]
        starts = self._starts(found, befores, settled)
        current = list(starts)

        placed = partial(packed, found, settled, self.setting)

        def draft() -> PolygonShare:
            return {"frames": [*self.done, geometry(found, placed(current))]}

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
        final = placed(current)
        if self.warm:
            self._remember(found, final)
        drawn = geometry(found, final)
        start, seconds = geometry(found, placed(starts)), self.watch.elapsed() - began
        drawn["statistics"] = frame_statistics(
            self.data, frame, start, drawn, final, self.setting, seconds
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
        for arrangement in improve(piece, first, before, work, self.setting):
            yield arrangement
        if new:
            self.solved[piece.structure] = arrangement

    def _remember(self, found: list[Piece], final: list[Arrangement]) -> None:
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
