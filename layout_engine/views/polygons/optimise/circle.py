"""The quickest truthful layout: all vertices on a circle, where none can lie in a polygon."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.polygons.document import FrameShare, PointRecords
from layout_engine.views.polygons.sides import SIDE

PITCH = 0.6 * SIDE  # units between neighbours


def on_circles(data: Dataset, frame: Frame) -> FrameShare:
    """Elements that have the same sets, or the same first ones, are neighbours."""
    rank = {name: i for i, name in enumerate(data.sets)}
    groups = sorted(frame.groups, key=lambda group: sorted(map(rank.__getitem__, group.sets)))
    return {
        "vertices": _circle([element for group in groups for element in group.elements]),
        "dual_vertices": _circle(data.ordered(frame.used_sets())),
    }


def _circle(names: Sequence[str]) -> PointRecords:
    angles = np.linspace(0, math.tau, len(names), endpoint=False)
    radius = max(SIDE, PITCH * len(names) / math.tau)
    points = radius * np.column_stack([np.sin(angles), -np.cos(angles)])
    return dict(zip(names, points.round(2).tolist(), strict=True))
