"""Where the sets' names go: on a tab that touches the set's curve and hides no name."""

from __future__ import annotations

import numpy as np
import shapely

from layout_engine.draw.scene import Point
from layout_engine.draw.text import LABEL_HEIGHT, LABEL_SIZE, PADDING, shorten, text_width
from layout_engine.views.curves.document import LabelRecords
from layout_engine.views.curves.regions import Curves, region

# Lengths are diagram units.
WIDEST_LABEL = 220
MARGIN = 3.0  # round a tab
SEPARATION = 60.0  # tabs prefer to be this far apart
MOST_SPOTS = 150  # tried along one curve
SHIFTS = (1.0, 0.5, 0.0, -0.5, -1.0)  # a tab is outside its curve at 1, and inside it at -1

# Costs of a spot.
ON_OTHER_CURVE = 4.0  # for each point of another curve that it hides
ON_OWN_CURVE = 0.3
INSIDE_DIAGRAM = 5.0
ON_SHARED_CURVE = 8.0  # where the curve runs together with another
CROWDING = 4.0
LOW = 1.5  # at the curve's bottom rather than its top
MOVED = 0.02  # for each unit from its place in the frame before


def label_text(name: str) -> str:
    return shorten(name, LABEL_SIZE, WIDEST_LABEL)


def tab_size(text: str) -> Point:
    return text_width(text, LABEL_SIZE) + 2 * PADDING, LABEL_HEIGHT


def place_labels(
    curves: Curves, names: np.ndarray, before: LabelRecords
) -> tuple[LabelRecords, float] | None:
    """A tab's box for each piece of each set, and the cost of the curves that they hide.

    None if a tab would have to hide another, or one of the boxes of the `names`.
    """
    regions = {name: region(rings) for name, rings in curves.items()}
    whole = shapely.union_all(list(regions.values()))
    points = {name: shapely.points(np.vstack(rings)) for name, rings in curves.items()}
    name_tree = shapely.STRtree(shapely.box(*names.T))
    tabs: LabelRecords = {name: [] for name in curves}
    clutter = 0.0
    placed: list[shapely.Polygon] = []
    # Small sets have the fewest spots, so they choose first.
    for name in sorted(curves, key=lambda name: regions[name].area):
        for piece in shapely.get_parts(regions[name]):
            feet, boxes = _spots(piece, np.array(tab_size(label_text(name))) / 2)
            padded = shapely.box(*(boxes + MARGIN * np.array([-1, -1, 1, 1])).T)
            middles = (boxes[:, :2] + boxes[:, 2:]) / 2
            cost = INSIDE_DIAGRAM * shapely.contains_xy(whole, middles)
            cost += LOW * (middles[:, 1] - middles[:, 1].min()) / np.ptp(middles[:, 1])
            others = shapely.STRtree(
                np.concatenate([p for n, p in points.items() if n != name] or [[]])
            )
            hiding = ON_OTHER_CURVE * _hits(others, padded)
            cost += hiding + ON_SHARED_CURVE * _hits(others, shapely.points(feet))
            cost += ON_OWN_CURVE * _hits(shapely.STRtree(points[name]), padded)
            for tab in placed:
                gaps = shapely.distance(tab, padded)
                cost += np.where(gaps > 0, CROWDING * np.maximum(0, 1 - gaps / SEPARATION), np.inf)
            if before.get(name):
                cost += MOVED * np.hypot(*(boxes[:, :2] - before[name][0][:2]).T)
            cost[_hits(name_tree, padded) > 0] = np.inf
            if cost.min() == np.inf:
                return None
            best = cost.argmin()
            tabs[name].append(boxes[best].round(2).tolist())
            placed.append(shapely.box(*boxes[best]))
            clutter += hiding[best]
    return tabs, clutter


def _hits(tree: shapely.STRtree, boxes: np.ndarray) -> np.ndarray:
    return np.bincount(tree.query(boxes)[0], minlength=len(boxes))


def _spots(piece: shapely.Polygon, half: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Points along the piece's outline, and for each a box that touches it there."""
    ring = shapely.get_coordinates(shapely.orient_polygons(piece).exterior)[:-1]
    along = np.roll(ring, -1, axis=0) - np.roll(ring, 1, axis=0)
    outward = along[:, ::-1] * (1, -1) / np.hypot(*along.T)[:, None]
    every = 1 + len(ring) // MOST_SPOTS
    feet, outward = ring[::every], outward[::every]
    # The tab meets a sloping curve with its corner, and a level or upright one with its side.
    reach = (half - MARGIN / 2) * np.clip(4 * outward, -1, 1)
    middles = np.vstack([feet + shift * reach for shift in SHIFTS])
    return np.tile(feet, (len(SHIFTS), 1)), np.hstack([middles - half, middles + half])
