"""From control points to the finished curves, with places for the zones' text and the tabs."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import shapely

from layout_engine.draw.scene import Point
from layout_engine.views.curves.coding import Coding
from layout_engine.views.curves.document import LabelRecords
from layout_engine.views.curves.labels import Border, Writing, place_labels
from layout_engine.views.curves.outline import DECIMALS, Outline
from layout_engine.views.curves.smoothing.network import Network
from layout_engine.views.curves.smoothing.smooth import border
from layout_engine.views.curves.smoothing.splines import splined
from layout_engine.views.curves.smoothing.targets import Targets
from layout_engine.views.pace import Pace

LEAST_NAME_MARGIN = 3.0  # diagram units between a zone's text and its border
GROWTH, HURRIED_GROWTH = 1.08, 1.25  # of the curves, in each try to make room for the tabs
GRID = 13  # places across a zone that its text may step aside to


def finish(
    control: Network,
    targets: Targets,
    coding: Coding,
    tabs: Mapping[str, Point],
    tabs_before: LabelRecords,
    pace: Pace,
) -> Outline:
    """The curves, enlarged until all names and tabs have room."""
    smooth = splined(control)
    scale = _scale_for_names(smooth, targets)
    placed = None
    while placed is None:
        pace.check()
        network = _scaled(smooth, scale)
        writings = {
            zone: Writing(block.boxes, _places(network, zone, targets))
            for zone, block in targets.blocks.items()
        }
        placed = place_labels(Border.in_network(network, coding), tabs, writings, tabs_before)
        scale *= HURRIED_GROWTH if pace.hurried() else GROWTH
    curves = {
        name: [ring.tolist() for ring in network.rings(i)]
        for i, curve in enumerate(coding.curves)
        for name in curve
    }
    centres = {**network.centres, **placed.centres}
    return Outline(curves, placed.tabs, {coding.sets(zone): at for zone, at in centres.items()})


def _scale_for_names(network: Network, targets: Targets) -> float:
    """By how much to enlarge the curves, so that no border touches a name."""
    zones = list(network.centres)
    radii = targets.radii(zones, LEAST_NAME_MARGIN)
    borders = [border(network, zone, each) for zone, each in zip(zones, radii, strict=True)]
    return max(1.0, 1 / shapely.distance(borders, shapely.Point(0, 0)).min())


def _places(network: Network, zone: int, targets: Targets) -> np.ndarray:
    """Where the middle of a zone's text may be, from its centre outward."""
    centre = network.centres[zone]
    if zone not in targets.guests:
        return centre[None]
    [radii] = targets.radii([zone], LEAST_NAME_MARGIN)
    rim = border(network, zone, radii)
    x0, y0, x1, y1 = rim.bounds
    x, y = np.meshgrid(np.linspace(x0 + 1, x1 - 1, GRID), np.linspace(y0 + 1, y1 - 1, GRID))
    grid = np.column_stack([x.ravel(), y.ravel()])
    grid = grid[shapely.contains_xy(shapely.build_area(rim), grid)]
    grid = grid[shapely.distance(rim, shapely.points(grid)) >= 1]
    return np.vstack([centre, centre + radii * grid[np.argsort(np.hypot(*grid.T), kind="stable")]])


def _scaled(network: Network, scale: float) -> Network:
    return network.moved(lambda points: (scale * points).round(DECIMALS))
