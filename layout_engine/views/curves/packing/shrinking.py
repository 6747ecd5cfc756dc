"""Frames at another scale, with a count in each zone and a label wherever one has room."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from layout_engine.draw.geometry import hull, sides
from layout_engine.draw.scene import Box
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.model.dataset import group_of
from layout_engine.views.amounts import Amounts
from layout_engine.views.curves import regions
from layout_engine.views.curves.document import CurveDocument, CurveFrame, LabelRecords
from layout_engine.views.curves.labels import Border, Placement, Writing, place_labels
from layout_engine.views.curves.lettering import Tabs
from layout_engine.views.packing import Size

# Diagram units
_DIGITS_HEIGHT = 10
_CLEARANCE = 2.0  # between a count and the middle of a curve
_LEAST_SIDE = 120  # of a diagram
_GRID = 7  # places across a zone that its count may step aside to
_TOLERANCE = 0.5  # of the middle of a zone

Zone = frozenset[str]


@dataclass(frozen=True)
class _Plan:
    """Curves that several frames may share, and the widest count in each of their zones."""

    curves: regions.Curves
    widths: dict[Zone, float]

    @cached_property
    def box(self) -> Box:
        return regions.bounds(self.curves)

    @cached_property
    def zones(self) -> dict[Zone, tuple[shapely.Polygon, np.ndarray, float]]:
        """Each one's largest piece, with the middle and radius of the largest circle in it."""
        found = {}
        for zone, pieces in regions.zones(self.curves).items():
            if zone in self.widths:
                piece = max(pieces, key=lambda each: each.area)
                circle = shapely.maximum_inscribed_circle(piece, _TOLERANCE)
                found[zone] = piece, shapely.get_coordinates(circle)[0], circle.length
        return found

    @cached_property
    def borders(self) -> list[Border]:
        return Border.among(self.curves)

    def least_scale(self) -> float:
        return max(
            (self._reach(z) / max(radius, 1e-9) for z, (*_, radius) in self.zones.items()),
            default=0,
        )

    def lettered(self, scale: float, tabs: Tabs, before: LabelRecords) -> Placement[Zone]:
        writings = {zone: self._writing(zone, scale) for zone in self.zones}
        sizes = {name: tabs.size(name) for name in self.curves}
        borders = [border.scaled(scale) for border in self.borders]
        placement = place_labels(borders, sizes, writings, before, insist=False)
        assert placement is not None
        return placement

    def _reach(self, zone: Zone) -> float:
        return math.hypot(self.widths[zone], _DIGITS_HEIGHT) / 2 + _CLEARANCE

    def _writing(self, zone: Zone, scale: float) -> Writing:
        piece, middle, _ = self.zones[zone]
        x0, y0, x1, y1 = piece.bounds
        axes = np.linspace(x0, x1, _GRID + 2)[1:-1], np.linspace(y0, y1, _GRID + 2)[1:-1]
        grid = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
        grid = grid[shapely.contains_xy(piece, grid)]
        room = shapely.distance(piece.boundary, shapely.points(grid)) * scale
        others = grid[
            np.argsort(-room, kind="stable")[: np.count_nonzero(room >= self._reach(zone))]
        ]
        x, y = self.widths[zone] / 2, TEXT_SIZE / 2
        return Writing(np.array([[-x, -y, x, y]]), np.vstack([middle, others]) * scale)


class Shrinker:
    def __init__(self, document: CurveDocument) -> None:
        self._document, amounts = document, Amounts.of(document)
        self._plans: list[_Plan] = []  # for each frame
        for frame in document["frames"]:
            curves = {name: rings for name, rings in frame["curves"].items() if rings}
            same = self._plans and self._plans[-1].curves == curves
            self._plans.append(plan := self._plans[-1] if same else _Plan(curves, {}))
            for group in map(group_of, frame["groups"]):
                width = text_width(amounts.number(group.magnitude), TEXT_SIZE, bold=True)
                plan.widths[group.sets] = max(width, plan.widths.get(group.sets, 0))

    def size(self, indices: Sequence[int]) -> Size:
        """Of the plane that the curves of these frames share."""
        return Size(*sides(hull(self._plans[i].box for i in indices if self._plans[i].curves)))

    def least_scale(self, indices: Sequence[int]) -> float:
        """At which the counts of these frames still lie within their zones."""
        smallest = min(1.0, _LEAST_SIDE / max(1.0, *self.size(indices)))
        return max(smallest, *(self._plans[index].least_scale() for index in indices))

    def at(self, scale: float) -> CurveDocument:
        document: CurveDocument = {**self._document, "cards": "counts", "compact": True}
        document.pop("statistics", None)
        tabs, frames = Tabs.of(document), []
        placement, placed = Placement[Zone]({}, {}), None
        for frame, plan in zip(document["frames"], self._plans, strict=True):
            if plan is not placed:
                placement, placed = plan.lettered(scale, tabs, placement.tabs), plan
            frames.append(_counted(scaled_frame(frame, scale), placement.tabs, placement.centres))
        return {**document, "frames": frames}


def _counted(
    frame: CurveFrame, labels: LabelRecords, centres: Mapping[Zone, np.ndarray]
) -> CurveFrame:
    groups = frame["groups"]
    return {
        **frame,
        "labels": {name: boxes for name, boxes in labels.items() if boxes},
        "names_shown": [0] * len(groups),
        "count_points": [centres[frozenset(group["sets"])].tolist() for group in groups],
    }


def scaled_frame(frame: CurveFrame, scale: float) -> CurveFrame:
    """Nothing is rounded, so that curves which run together still do."""

    def times(values: Sequence[float] | Sequence[Sequence[float]]) -> list[Any]:
        return list((scale * np.array(values, float)).tolist())

    scaled: CurveFrame = {
        **frame,
        "curves": {name: list(map(times, rings)) for name, rings in frame["curves"].items()},
        "points": dict(zip(frame["points"], times(list(frame["points"].values())), strict=True)),
    }
    if "labels" in frame:
        scaled["labels"] = {name: times(boxes) for name, boxes in frame["labels"].items()}
    if "count_points" in frame:
        scaled["count_points"] = times(frame["count_points"])
    return scaled
