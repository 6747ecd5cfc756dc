"""A solver's result, held to what the author settled, however little time the solver had."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from layout_engine.model.errors import VerificationError
from layout_engine.views.rectangles.author.wishes import broken, granted
from layout_engine.views.rectangles.objective import Objective
from layout_engine.views.rectangles.part import TOLERANCE, Diagram
from layout_engine.views.rectangles.rules import LEAD_GAPS
from layout_engine.views.watch import Watch


def is_kept(diagrams: Sequence[Diagram], starts: Sequence[Diagram], objective: Objective) -> bool:
    """Whether the pinned frames lie where they did, and the others meet every wish."""
    return all(
        np.allclose(layout.at, starts[t][slot].at)
        if t in objective.pinned
        else not broken(layout, LEAD_GAPS * layout.part.rules.gap - TOLERANCE)
        for t, diagram in enumerate(diagrams)
        for slot, layout in diagram.items()
    )


def kept(
    diagrams: Sequence[Diagram],
    starts: Sequence[Diagram],
    objective: Objective,
    timestamps: Sequence[str],
) -> list[Diagram]:
    """Raises InputError if wishes conflict."""
    from layout_engine.views.rectangles.mip.polish import polish  # SciPy is slow to load

    mended = [
        starts[t]
        if t in objective.pinned
        else {k: granted(s, timestamps[t], objective.options) for k, s in diagram.items()}
        for t, diagram in enumerate(diagrams)
    ]
    if polished := polish(mended, objective, objective.prices(mended), Watch()):
        return polished
    raise VerificationError("The wishes could not be met in one plane. Please report this.")
