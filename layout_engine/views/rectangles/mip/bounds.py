"""What confines the polish, beyond the rules of each part."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.views.packing import Size
from layout_engine.views.rectangles.placement import PART_GAP

Rows = Sequence[Sequence[int]]  # of slots


@dataclass(frozen=True, slots=True)
class Bounds:
    room: Size | None = None  # from the origin; only wishes can make a frame outgrow it
    rows: Rows | None = None
    part_gap: float = PART_GAP
