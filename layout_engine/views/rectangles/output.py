"""Layouts as the boxes of the JSON document."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from layout_engine.model.dataset import group_record
from layout_engine.views.rectangles.document import (
    CardRecord,
    PartRecord,
    SetRecord,
    TracedPart,
)
from layout_engine.views.rectangles.part import Diagram, PartLayout

DECIMALS, TRACE_DECIMALS = 4, 1


def parts_json(diagram: Diagram, rank: Mapping[str, int]) -> list[PartRecord]:
    """Sets are listed by `rank`, their order in the data."""
    return [_part_json(layout, rank) for layout in diagram.values()]


def traced_boxes(diagram: Diagram, rank: Mapping[str, int]) -> list[TracedPart]:
    """The same as bare boxes, each card's with its number of columns."""
    parts: list[TracedPart] = []
    for layout in diagram.values():
        part, half = layout.part, layout.halves()[:, 2 * len(layout.part.sets) :]
        sets, cards = (
            (np.vstack(corners).T.round(TRACE_DECIMALS) + 0.0).tolist()
            for corners in (
                (layout.lows, layout.highs),
                (layout.centres - half, layout.centres + half),
            )
        )
        for box, choices, k in zip(cards, part.cards, layout.cards.tolist(), strict=True):
            box.append(choices[k].columns)
        order = sorted(range(len(sets)), key=lambda s: rank[part.sets[s]])
        parts.append({"sets": [sets[s] for s in order], "groups": cards})
    return parts


def _box(*corners: float) -> list[float]:
    return [round(value, DECIMALS) + 0.0 for value in corners]  # adding zero drops a minus from it


def _part_json(layout: PartLayout, rank: Mapping[str, int]) -> PartRecord:
    part = layout.part
    sets: list[SetRecord] = []
    for name, (width, height), (x, y), far in zip(
        part.sets, part.labels, layout.lows.T.tolist(), layout.highs.T.tolist(), strict=True
    ):
        sets.append(
            {"name": name, "box": _box(x, y, *far), "label": _box(x, y, x + width, y + height)}
        )
    groups: list[CardRecord] = []
    for group, cards, k, (x, y) in zip(
        part.groups, part.cards, layout.cards, layout.centres.T.tolist(), strict=True
    ):
        dx, dy = cards[k].width / 2, cards[k].height / 2
        groups.append(
            {
                **group_record(group, rank),
                "box": _box(x - dx, y - dy, x + dx, y + dy),
                "columns": cards[k].columns,
            }
        )
    return {"sets": sorted(sets, key=lambda s: rank[s["name"]]), "groups": groups}
