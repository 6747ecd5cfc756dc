"""Calls each kernel of the search once, which loads or compiles it."""

from random import Random

import numpy as np

from layout_engine.model.dataset import Group
from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.objective import Objective
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.part import Part, PartLayout
from layout_engine.views.rectangles.search.annealer import Annealer, Schedule
from layout_engine.views.rectangles.search.track import tracks_of
from layout_engine.views.rectangles.topology.relations import Relations


def warm_up() -> None:
    groups = [Group(frozenset("a"), ("x",))]
    part = Part.of(Relations.of(groups, {"a": 0}), groups, Sizing(("a",)))
    starts = [{0: PartLayout.of(part, np.array([[0.0, 2.0, 1.0]] * 2))}] * 2
    objective = Objective.of(starts, RectangleOptions())
    track = tracks_of(starts, objective)[0].priced(objective.prices(starts))
    annealer = Annealer(track, Random(0), np.zeros(1, np.bool_), True, [0, 0])
    track.value(annealer.grow(list(track.starts), [0], 1, Schedule(0, 1.0, 1.0)))
