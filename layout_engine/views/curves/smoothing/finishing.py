"""From control points to the document's curves, the elements' points and the sets' tabs."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import count

import numpy as np

from layout_engine.model.dataset import Frame
from layout_engine.views.curves.coding import Coding
from layout_engine.views.curves.document import CurveRecords, FrameShare, LabelRecords
from layout_engine.views.curves.labels import place_labels
from layout_engine.views.curves.smoothing.network import Network
from layout_engine.views.curves.smoothing.smooth import Targets, scale_for_names
from layout_engine.views.curves.smoothing.splines import splined

DECIMALS = 2
GROWTH = 1.08  # of the curves, in each try to make room for the tabs
GROWTH_COST = 30.0  # of one such step, on the scale of the tabs' costs
MOST_OPTIONAL_GROWTH = 2  # steps


@dataclass(frozen=True, slots=True)
class _Try:
    cost: float
    network: Network
    curves: CurveRecords
    tabs: LabelRecords


def finish(
    control: Network, targets: Targets, coding: Coding, frame: Frame, tabs_before: LabelRecords
) -> FrameShare:
    """The curves, enlarged until all names and tabs have room."""
    smooth = splined(control)
    least = scale_for_names(smooth, targets)
    tries: list[_Try] = []
    for step in count():
        network = _scaled(smooth, least * GROWTH**step)
        curves = {
            name: [ring.tolist() for ring in network.rings(i)]
            for i, curve in enumerate(coding.curves)
            for name in curve
        }
        boxes = [b.boxes + np.tile(network.centres[z], 2) for z, b in targets.blocks.items()]
        if placed := place_labels(curves, np.vstack(boxes), tabs_before):
            tabs, clutter = placed
            tries.append(_Try(clutter + GROWTH_COST * step, network, curves, tabs))
            if clutter <= GROWTH_COST or len(tries) > MOST_OPTIONAL_GROWTH:
                break
    best = min(tries, key=lambda each: each.cost)
    points: dict[str, list[float]] = {}
    shown = []
    for group in frame.groups:
        zone = coding.zone(group.sets)
        block = targets.blocks[zone]
        places = (block.places + best.network.centres[zone]).round(DECIMALS).tolist()
        shown.append(block.shown)
        # Elements that are not named share the place of "+ n more".
        points |= {e: list(places[min(i, block.shown)]) for i, e in enumerate(group.elements)}
    return {"curves": best.curves, "points": points, "names_shown": shown, "labels": best.tabs}


def _scaled(network: Network, scale: float) -> Network:
    return network.moved(lambda points: (scale * points).round(DECIMALS))
