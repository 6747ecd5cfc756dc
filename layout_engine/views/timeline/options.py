"""The options of the timeline."""

from __future__ import annotations

from dataclasses import dataclass

from layout_engine.model.kinds import Choice, Number
from layout_engine.model.options import Options, option
from layout_engine.views.timeline.document import RowKind

USUAL_ROWS, MOST_ROWS = 30, 1000


@dataclass(frozen=True, kw_only=True)
class TimelineOptions(Options):
    rows: RowKind = option(
        "groups",
        Choice({"groups": "Groups", "sets": "Sets", "elements": "Elements"}),
        "Rows",
        "What a row of the timeline stands for: a combination of sets, a set, or an element.",
        section="Timeline",
    )
    max_rows: int = option(
        USUAL_ROWS,
        Number(least=1, most=MOST_ROWS, whole=True),
        "Most rows",
        "If the timeline would have more rows, its last row gathers the rest.",
        section="Timeline",
    )
