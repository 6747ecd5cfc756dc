"""The levels of detail among which a screen chooses by its zoom."""

from __future__ import annotations

from layout_engine.draw.fonts import font_of, using
from layout_engine.views.packing import Needs, Size
from layout_engine.views.rectangles.document import RectangleDocument
from layout_engine.views.rectangles.packing.inspection import plane
from layout_engine.views.rectangles.packing.repacker import Repacker
from layout_engine.views.rectangles.packing.rungs import Rungs
from layout_engine.views.rectangles.packing.timeline import Goal

ASPECT = 1.15  # width / height, of a tile of the Overview
WIDEST = 480  # units: what a phone holds at 9 px
MIDDLE_AREA, SMALLEST_AREA = 20.0, 8.0  # of the largest card, in that of its digits
MOVERS_GROWTH = 1.15  # how much wider and higher their names may make the middle level
WORTHWHILE = 0.92  # a level is at most so wide or high as the one before


def levels(document: RectangleDocument) -> list[RectangleDocument]:
    every = range(len(document["frames"]))
    found, size = [document], plane(document, every)
    if not size.width:
        return found
    with using(font_of(document)):
        repacker = Repacker(document, Needs(), any_change=True)
        rungs = Rungs(repacker)
        middle = rungs.counts(rungs.scale_for(MIDDLE_AREA))
        smallest = rungs.counts(rungs.scale_for(SMALLEST_AREA), totals=False)
        for sizing, widest, growth in (middle, size.width, MOVERS_GROWTH), (smallest, WIDEST, 1):
            candidate = repacker.nearest(sizing, Goal.smallest(ASPECT, widest))
            own = candidate.trial.size()
            room = Size(growth * own.width, growth * own.height)
            if min(room.width / size.width, room.height / size.height) <= WORTHWHILE:
                found.append(repacker.written(repacker.naming_movers(candidate, room)))
                size = plane(found[-1], every)
    return found
