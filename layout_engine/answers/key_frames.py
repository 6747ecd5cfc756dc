"""The few timestamps that tell most of a long history."""

from __future__ import annotations

from layout_engine.model.base import BaseDataset
from layout_engine.model.focus import key_frames

MOST_IN_OVERVIEW = 12  # timestamps
_LEADING = 3  # findings whose timestamps are kept


def key_indices(data: BaseDataset, most: int) -> list[int]:
    """The first, the last, those of the strongest findings, and those that show the most change.

    A surge also brings the start of its step, so that it is seen by itself.
    """
    wanted: list[str] = []
    if 2 < most < len(data.frames) and not data.panels:
        from layout_engine.answers.findings import findings

        leading = findings(data)[:_LEADING]
        wanted = [f.timestamp for f in leading] + [f.since for f in leading if f.kind == "surge"]
    return key_frames.key_indices(data.frames, most, [data.timestamps.index(t) for t in wanted])
