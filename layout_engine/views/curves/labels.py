"""Where the sets' names go.

A name is on a tab that touches its set's curve, meets no other curve and hides no text. The tab
lies inside its set or outside all sets, so it cannot be read as a heading of others' members.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, Literal, TypeVar

import numpy as np
import shapely

from layout_engine.draw.scene import Point
from layout_engine.views.curves.coding import Coding
from layout_engine.views.curves.document import LabelRecords
from layout_engine.views.curves.regions import Curves, region
from layout_engine.views.curves.smoothing.network import Network

# Lengths are diagram units.
MARGIN = 3.0  # round a tab
OVERLAP = 2.0  # of a tab with its own curve
ELBOW_ROOM = 10.0  # tabs prefer to be this far from other curves
SEPARATION = 60.0  # and this far apart
MOST_SPOTS = 150  # tried along one curve

# Costs of a spot.
NEAR_OTHER_CURVE = 3.0
ACROSS_OWN_CURVE = 2.0
INSIDE_DIAGRAM = 5.0
ON_SHARED_CURVE = 12.0  # where the curve runs together with another
CROWDING = 4.0
LOW = 1.5  # at the curve's bottom rather than its top
MOVED = 0.02  # for each unit from its place at the timestamp before

Z = TypeVar("Z", bound=Hashable)  # what stands for a zone
Kind = Literal["foreign", "rim", "inner", "shared"]


@dataclass(frozen=True, slots=True)
class Border:
    """The curve of some equal sets, and the diagram's lines as they concern its label.

    They are other curves ("foreign"), or its own along the diagram's "rim" or "inner"; and those
    of its own that are "shared" with another curve.
    """

    names: Sequence[str]
    region: shapely.Geometry
    lines: Mapping[Kind, shapely.Geometry]

    @classmethod
    def in_network(cls, network: Network, coding: Coding) -> list[Border]:
        def border(curve: int) -> Border:
            lines: dict[Kind, list[np.ndarray]] = {
                "foreign": [],
                "rim": [],
                "inner": [],
                "shared": [],
            }
            for arc in network.arcs:
                own: Kind = "inner" if arc.left and arc.right else "rim"
                lines[own if arc.curves >> curve & 1 else "foreign"].append(arc.points)
                if arc.curves >> curve & 1 and arc.curves.bit_count() > 1:
                    lines["shared"].append(arc.points)
            joined = {
                kind: shapely.MultiLineString(list(map(shapely.linestrings, each)))
                for kind, each in lines.items()
            }
            return cls(coding.curves[curve], region(network.rings(curve)), joined)

        return list(map(border, range(len(coding.curves))))

    @classmethod
    def among(cls, curves: Curves) -> list[Border]:
        """From a document's coordinates, in which curves that run together share their points."""
        regions = {name: region(rings) for name, rings in curves.items()}
        rim = shapely.union_all(list(regions.values())).boundary
        borders = []
        for name, area in regions.items():
            others = shapely.union_all([each.boundary for n, each in regions.items() if n != name])
            own = area.boundary
            lines: dict[Kind, shapely.Geometry] = {
                "foreign": others - own,
                "rim": own & rim,
                "inner": own - rim,
                "shared": own & others,
            }
            borders.append(cls([name], area, lines))
        return borders

    def scaled(self, scale: float) -> Border:
        area, *lines = shapely.transform([self.region, *self.lines.values()], lambda at: scale * at)
        return replace(self, region=area, lines=dict(zip(self.lines, lines, strict=True)))


@dataclass(frozen=True, slots=True)
class Writing:
    """The text in a zone, which may step aside for a tab."""

    boxes: np.ndarray  # [line, 4], round (0, 0)
    places: np.ndarray  # [k, 2] where its middle may be, the best first

    def clear_of(self, tabs: np.ndarray) -> np.ndarray:
        """[tab, place]: whether the tab hides nothing."""
        lines = (np.tile(self.places, 2)[:, None] + self.boxes)[None]
        tabs = tabs[:, None, None]
        meets = (tabs[..., :2] < lines[..., 2:]) & (lines[..., :2] < tabs[..., 2:])
        return ~meets.all(axis=-1).any(axis=-1)


@dataclass(frozen=True)
class Placement(Generic[Z]):
    tabs: LabelRecords  # a box for each piece of each set
    centres: dict[Z, np.ndarray]  # of each zone's text


def place_labels(
    borders: Sequence[Border],
    sizes: Mapping[str, Point],
    writings: Mapping[Z, Writing],
    before: LabelRecords,
    *,
    insist: bool = True,
) -> Placement[Z] | None:
    """A tab that finds no room is left out; or, if one is to `insist`, the result is None."""
    regions = [border.region for border in borders]
    free = dict(writings)
    tabs: LabelRecords = {name: [] for border in borders for name in border.names}
    placed: list[shapely.Polygon] = []
    # Small sets have the fewest spots, so they choose first.
    for curve in np.argsort(shapely.area(regions), kind="stable").tolist():
        for piece in shapely.get_parts(regions[curve]):
            for name in borders[curve].names:
                feet, boxes = _spots(piece, np.array(sizes[name]) / 2)
                cost = _costs(borders[curve].lines, regions, curve, feet, boxes)
                if before.get(name):
                    cost += MOVED * np.hypot(*(boxes[:, :2] - before[name][0][:2]).T)
                box = _cheapest(boxes[cost < np.inf], cost[cost < np.inf], placed, free)
                if box is not None:
                    tabs[name].append(box.round(2).tolist())
                    placed.append(shapely.box(*box))
                elif insist:
                    return None
    return Placement(tabs, {zone: writing.places[0] for zone, writing in free.items()})


def _grown(boxes: np.ndarray, margin: float) -> np.ndarray:
    return boxes + margin * np.array([-1, -1, 1, 1])


def _costs(
    lines: Mapping[Kind, shapely.Geometry],
    regions: list[shapely.Geometry],
    curve: int,
    feet: np.ndarray,
    at: np.ndarray,
) -> np.ndarray:
    """Of boxes `at` the feet, as far as the curves decide; infinite where one would mislead."""

    def meet(kind: Kind, boxes: np.ndarray, margin: float) -> np.ndarray:
        shapely.prepare(lines[kind])
        return shapely.intersects(lines[kind], shapely.box(*_grown(boxes, margin).T))

    middles = (at[:, :2] + at[:, 2:]) / 2
    inside = np.array([shapely.contains_xy(each, middles) for each in regions])
    allowed = inside[curve] | ~inside.any(axis=0)
    allowed[allowed] = ~meet("foreign", at[allowed], MARGIN)
    allowed[allowed] = ~meet("inner", at[allowed], -1.5 * OVERLAP)
    cost = np.full(len(at), np.inf)
    cost[allowed] = (
        NEAR_OTHER_CURVE * meet("foreign", at[allowed], ELBOW_ROOM)
        + ACROSS_OWN_CURVE * meet("rim", at[allowed], -2.5 * OVERLAP)
        + ON_SHARED_CURVE * meet("shared", at[allowed], MARGIN)
    )
    depth = (feet[:, 1] - feet[:, 1].min()) / np.ptp(feet[:, 1])
    return cost + INSIDE_DIAGRAM * inside[curve] + LOW * depth


def _cheapest(
    boxes: np.ndarray, cost: np.ndarray, placed: list[shapely.Polygon], free: dict[Z, Writing]
) -> np.ndarray | None:
    """The best box that hides no tab and no text. The text that it displaces loses those places."""
    padded = _grown(boxes, MARGIN)
    shapes = shapely.box(*padded.T)
    for tab in placed:
        gaps = shapely.distance(tab, shapes)
        cost += np.where(gaps > 0, CROWDING * np.maximum(0, 1 - gaps / SEPARATION), np.inf)
    for best in np.argsort(cost, kind="stable")[: np.count_nonzero(cost < np.inf)]:
        left = {}
        for zone, writing in free.items():
            if not (clear := writing.clear_of(padded[[best]])[0]).any():
                break
            left[zone] = Writing(writing.boxes, writing.places[clear])
        else:
            free.update(left)
            return boxes[best]
    return None


def _spots(piece: shapely.Polygon, half: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Points along the piece's outline, and boxes that touch it there from either side."""
    ring = shapely.get_coordinates(shapely.orient_polygons(piece).exterior)[:-1]
    along = np.roll(ring, -1, axis=0) - np.roll(ring, 1, axis=0)
    outward = along[:, ::-1] * (1, -1) / np.hypot(*along.T)[:, None]
    every = 1 + len(ring) // MOST_SPOTS
    feet, outward = ring[::every], outward[::every]
    # A tab meets a sloping curve with its corner, and a level or upright one with its side.
    by_side = (half - OVERLAP) * np.clip(4 * outward, -1, 1)
    by_corner = (half - OVERLAP) * np.where(outward > 0, 1, -1)
    reaches = (by_side, by_corner, 0 * by_side, -by_side, -by_corner)
    middles = np.vstack([feet + reach for reach in reaches])
    return np.tile(feet, (len(reaches), 1)), np.hstack([middles - half, middles + half])
