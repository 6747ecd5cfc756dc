"""Another arrangement, where the one that a layout has does not fit its room."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from layout_engine.views.packing import Size
from layout_engine.views.rectangles.author.keeping import is_kept, kept
from layout_engine.views.rectangles.journal import Journal
from layout_engine.views.rectangles.objective import Objective
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.packing.timeline import Sizes
from layout_engine.views.rectangles.part import Diagram
from layout_engine.views.rectangles.search.solver import search
from layout_engine.views.watch import Watch

STEPS = 240_000  # of the search, for all frames together: a fifth of a second on one core
LEAST_STEPS = 10_000  # for a frame


def reshaped(
    sources: Mapping[int, Diagram], sizes: Sizes, room: Size, options: RectangleOptions
) -> dict[int, Diagram]:
    """The search goes on from the sources, with these sizes and a price on leaving the room."""
    starts = [
        {
            k: s.resized(
                [sizes.cards(t, g) for g in s.part.groups],
                [sizes.labels[n] for n in s.part.sets],
                sizes.gap,
                room,
            )
            for k, s in diagram.items()
        }
        for t, diagram in sources.items()
    ]
    steps = max(LEAST_STEPS, STEPS // len(starts))
    objective = Objective.of(starts, replace(options, max_iterations=steps))
    found = search(starts, objective, Watch(), Journal(), lambda *_: None)
    if not is_kept(found, starts, objective):
        found = kept(found, starts, objective, [""] * len(found))
    return dict(zip(sources, found, strict=True))
