"""Calls each kernel of the polygon view once: see `kernels.loading`."""

import numpy as np

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.pace import Pace
from layout_engine.views.polygons.energies.weights import resolve
from layout_engine.views.polygons.graph import pieces
from layout_engine.views.polygons.optimise.arrange import Setting, begin, improve
from layout_engine.views.watch import Watch


def warm_up() -> None:
    frame = Frame.of("", {"u": "A", "v": "AB", "w": "A"})
    [piece] = pieces(Dataset(("A", "B"), (frame,)), frame)
    weights, rng = resolve({}, "primal"), np.random.default_rng(0)
    setting = Setting("primal", "force", weights, rng, Pace(Watch()))
    before = np.full((piece.size, 2), np.nan)
    list(improve(piece, begin(piece, before, setting), before, 0, setting))
