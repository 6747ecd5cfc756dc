"""Layouts as the boxes of the JSON document."""

from __future__ import annotations

from collections.abc import Mapping

from layout_engine.views.rectangles.cards import label_size
from layout_engine.views.rectangles.document import (
    CardRecord,
    PartRecord,
    SetRecord,
)
from layout_engine.views.rectangles.part import Diagram, Sketch

DECIMALS = 4


def parts_json(diagram: Diagram, rank: Mapping[str, int]) -> list[PartRecord]:
    """Sets are listed by `rank`, their order in the data."""
    return [_part_json(sketch, rank) for sketch in diagram.values()]


def _box(*corners: float) -> list[float]:
    return [round(value, DECIMALS) + 0.0 for value in corners]  # adding zero drops a minus from it


def _part_json(sketch: Sketch, rank: Mapping[str, int]) -> PartRecord:
    part = sketch.part
    sets: list[SetRecord] = []
    for name, (x, y), far in zip(
        part.sets, sketch.lows.T.tolist(), sketch.highs.T.tolist(), strict=True
    ):
        width, height = label_size(name)
        sets.append(
            {"name": name, "box": _box(x, y, *far), "label": _box(x, y, x + width, y + height)}
        )
    groups: list[CardRecord] = []
    for group, cards, k, (x, y) in zip(
        part.groups, part.cards, sketch.cards, sketch.centres.T.tolist(), strict=True
    ):
        dx, dy = cards[k].width / 2, cards[k].height / 2
        groups.append(
            {
                "sets": sorted(group.sets, key=rank.__getitem__),
                "elements": list(group.elements),
                "box": _box(x - dx, y - dy, x + dx, y + dy),
                "columns": cards[k].columns,
            }
        )
    return {"sets": sorted(sets, key=lambda s: rank[s["name"]]), "groups": groups}
