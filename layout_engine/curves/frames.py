"""One frame, from its groups to its share of the document."""

from __future__ import annotations

import time
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from layout_engine.curves import names, rings, smoothing, springs, topology
from layout_engine.curves.coding import Coding
from layout_engine.curves.conditions import remedies, well_formedness
from layout_engine.curves.labels import place_labels
from layout_engine.curves.mesh import Edge, Mesh, edge
from layout_engine.curves.network import Network
from layout_engine.curves.routing import route
from layout_engine.curves.splines import splined
from layout_engine.dataset import Dataset, Frame
from layout_engine.options import Options
from layout_engine.views import Json
from layout_engine.watch import Watch

DECIMALS = 2
GROWTH = 1.07  # of the curves, each time that the sets' tabs find no room


@dataclass(frozen=True, slots=True)
class Drawing:
    """A finished frame, with what the next frame can take over."""

    coding: Coding
    filled: frozenset[int]
    meshes: Mapping[str, Mesh]
    control: Network
    share: Json


def draw(
    frame: Frame, data: Dataset, options: Options, watch: Watch, before: Drawing | None
) -> Drawing:
    """Lay out a frame that has a group. It takes after the frame `before`, if there is one."""
    started = time.perf_counter()
    coding = Coding.of(frame, data)
    limit = names.line_limit([len(group.elements) for group in frame.groups])
    blocks = {
        coding.zone(g.sets): names.block(g.elements, limit, data.pictures) for g in frame.groups
    }
    same = before if before and (before.coding, before.filled) == (coding, blocks.keys()) else None
    meshes = same.meshes if same else _meshes(sorted(blocks), coding, options, watch, before)
    mesh = list(meshes.values())[-1]
    embedded = time.perf_counter()
    helpers = sorted(set(mesh.graph.zones) - {0, *blocks})
    wishes = smoothing.Wishes(
        blocks | dict.fromkeys(helpers, names.NO_NAMES), _anchors(before, coding)
    )
    if same:
        control = smoothing.refit(same.control, wishes)
    else:
        control = smoothing.smooth(route(mesh), wishes, watch)
    share = _finished(control, wishes, coding, frame, before.share["labels"] if before else {})
    share["curves"] = {name: share["curves"][name] for name in data.ordered(share["curves"])}
    share["helper_zones"] = [data.ordered(coding.sets(zone)) for zone in helpers]
    share["well_formed"] = well_formedness(share["curves"])
    share["remedies"] = remedies(share["well_formed"], share["helper_zones"])
    share["stages"] = {"curves": [list(curve) for curve in coding.curves]}
    share["stages"] |= {name: each.to_json() for name, each in meshes.items()}
    seconds = {"embedding": embedded - started, "smoothing": time.perf_counter() - embedded}
    share["statistics"] = {"seconds": seconds}
    return Drawing(coding, frozenset(blocks), meshes, control, share)


def _meshes(
    zones: list[int], coding: Coding, options: Options, watch: Watch, before: Drawing | None
) -> dict[str, Mesh]:
    """The embeddings of the frame's dual, by stage. The contours follow the last."""
    rng = np.random.default_rng(options.seed)
    search = topology.Search(len(coding.curves), _borders(before, coding), rng, watch)
    if options.view == "curves":
        return {"circular": rings.circular(topology.ringed_dual(zones, search))}
    planar = springs.barycentric(topology.planar_dual(zones, search))
    return {"planar": planar, "spring": springs.spread(planar)}


def _borders(before: Drawing | None, coding: Coding) -> set[Edge]:
    if before is None:
        return set()
    pairs = ((arc.left, arc.right) for arc in before.control.arcs)
    return {edge(*(coding.zone(before.coding.sets(zone)) for zone in pair)) for pair in pairs}


def _anchors(before: Drawing | None, coding: Coding) -> dict[int, np.ndarray]:
    if before is None:
        return {}
    return {coding.zone(before.coding.sets(z)): at for z, at in before.control.centres.items()}


def _finished(
    control: Network, wishes: smoothing.Wishes, coding: Coding, frame: Frame, tabs_before: Json
) -> Json:
    """The curves, enlarged until all names and tabs have room."""
    smooth = splined(control)
    scale = smoothing.scale_for_names(smooth, wishes)
    while True:
        network = _scaled(smooth, scale)
        curves = {
            name: [ring.tolist() for ring in _in_order(network.rings(i))]
            for i, curve in enumerate(coding.curves)
            for name in curve
        }
        boxes = [b.boxes + np.tile(network.centres[z], 2) for z, b in wishes.blocks.items()]
        if (tabs := place_labels(curves, np.vstack(boxes), tabs_before)) is not None:
            break
        scale *= GROWTH
    points, shown = {}, []
    for group in frame.groups:
        zone = coding.zone(group.sets)
        places = (wishes.blocks[zone].places + network.centres[zone]).round(DECIMALS).tolist()
        shown.append(wishes.blocks[zone].shown)
        # Elements that are not named share the place of "+ n more".
        points |= {e: list(places[min(i, shown[-1])]) for i, e in enumerate(group.elements)}
    labels = {name: [list(box) for box in boxes] for name, boxes in tabs.items()}
    return {"curves": curves, "points": points, "names_shown": shown, "labels": labels}


def _scaled(network: Network, scale: float) -> Network:
    return network.moved(lambda points: (scale * points).round(DECIMALS))


def _in_order(rings: list[np.ndarray]) -> list[np.ndarray]:
    """Largest first, each clockwise on screen from its top, so that playback matches them up."""
    turned = (ring if shapely.LinearRing(ring).is_ccw else ring[::-1] for ring in rings)
    from_top = (np.roll(ring, -ring[:, 1].argmin(), axis=0) for ring in turned)
    return sorted(from_top, key=lambda ring: -shapely.Polygon(ring).area)
