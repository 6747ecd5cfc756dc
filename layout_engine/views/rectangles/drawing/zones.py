"""The zones that a drawn part shows, piece by piece."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from layout_engine.draw.scene import Box
from layout_engine.model.records import GroupRecord
from layout_engine.views.rectangles.document import (
    FrameShare,
    PartRecord,
)

KINDS = ("filled", "spare", "unwanted")


@dataclass(frozen=True, slots=True)
class Piece:
    """A connected region that lies in exactly these sets.

    It is filled if it holds its group, spare if that group is elsewhere or omitted, and
    unwanted if no group has these sets.
    """

    sets: tuple[str, ...]
    kind: str
    area: float
    cells: tuple[Box, ...]


def pieces(
    part: PartRecord, frame: FrameShare | None = None, omitted: Iterable[GroupRecord] = ()
) -> list[Piece]:
    """The pieces of a part of a layout document. With its frame, other parts' groups count too."""
    names = [s["name"] for s in part["sets"]]
    boxes = np.array([s["box"] for s in part["sets"]], np.float64)
    xs, ys = (np.unique(boxes[:, axis::2]).tolist() for axis in (0, 1))
    across, down = _covering(boxes[:, 0::2], xs), _covering(boxes[:, 1::2], ys)
    groups = [g for p in (frame["parts"] if frame else [part]) for g in p["groups"]]
    wanted = {frozenset(group["sets"]) for group in (*groups, *omitted)}
    homes = {
        (int(np.searchsorted(xs, (x0 + x1) / 2)) - 1, int(np.searchsorted(ys, (y0 + y1) / 2)) - 1)
        for x0, y0, x1, y1 in (group["box"] for group in part["groups"])
    }
    unseen = {(i, j): p & q for i, p in enumerate(across) for j, q in enumerate(down) if p & q}
    found = []
    while unseen:
        start, zone = unseen.popitem()
        region = [start]
        for i, j in region:
            for cell in ((i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)):
                if unseen.get(cell) == zone:
                    del unseen[cell]
                    region.append(cell)
        sets = tuple(name for s, name in enumerate(names) if zone >> s & 1)
        kind = "spare" if homes.isdisjoint(region) else "filled"
        cells = tuple((xs[i], ys[j], xs[i + 1], ys[j + 1]) for i, j in region)
        area = sum((x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in cells)
        found.append(Piece(sets, kind if frozenset(sets) in wanted else "unwanted", area, cells))
    return found


def _covering(spans: np.ndarray, lines: list[float]) -> list[int]:
    """For each slab between two lines, the bits of the sets that span it."""
    ends = spans.tolist()
    return [
        sum(1 << s for s, (low, high) in enumerate(ends) if low <= a and b <= high)
        for a, b in pairwise(lines)
    ]
