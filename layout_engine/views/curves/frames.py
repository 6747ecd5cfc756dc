"""One frame, from its groups to its share of the document."""

from __future__ import annotations

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.options import Options
from layout_engine.views.curves import names
from layout_engine.views.curves.coding import Coding
from layout_engine.views.curves.conditions import remedies, well_formedness
from layout_engine.views.curves.document import Embedding, FrameShare, StageRecords
from layout_engine.views.curves.embedding import rings, springs, topology
from layout_engine.views.curves.embedding.mesh import Edge, Graph, Mesh, edge
from layout_engine.views.curves.embedding.routing import route
from layout_engine.views.curves.smoothing import smooth as smoothing
from layout_engine.views.curves.smoothing.finishing import finish
from layout_engine.views.curves.smoothing.network import Network
from layout_engine.views.watch import Watch

MOST_CANDIDATES = 3  # equally good duals that are smoothed, to see which looks best


@dataclass(frozen=True, slots=True)
class Sketch:
    """A dual's embeddings by stage, and the control points that came of them."""

    meshes: Mapping[Embedding, Mesh]
    control: Network


@dataclass(frozen=True, slots=True)
class Drawing:
    """A finished frame, with what the next frame can take over."""

    coding: Coding
    targets: smoothing.Targets
    sketch: Sketch
    share: FrameShare


def draw(
    frame: Frame, data: Dataset, view: str, options: Options, watch: Watch, before: Drawing | None
) -> Drawing:
    """Lay out a frame that has a group. It takes after the frame `before`, if there is one."""
    started = time.perf_counter()
    coding = Coding.of(frame, data)
    limit = names.line_limit(frame.groups)
    blocks = {
        coding.zone(g.sets): names.block(g.elements, limit, data.pictures) for g in frame.groups
    }
    targets = smoothing.Targets(blocks, _anchors(before, coding))
    if before and before.coding == coding and before.targets.blocks.keys() == blocks.keys():
        searched = time.perf_counter()
        control = smoothing.refit(before.sketch.control, before.targets, targets)
        sketch = Sketch(before.sketch.meshes, control)
    else:
        rng = np.random.default_rng(options.seed)
        search = topology.Search(len(coding.curves), _borders(before, coding), rng, watch)
        find = topology.ringed_duals if view == "curves" else topology.planar_duals
        graphs = find(sorted(blocks), search)[:MOST_CANDIDATES]
        searched = time.perf_counter()
        sketches = _sketches(graphs, view, targets, watch)
        sketch = min(sketches, key=lambda each: smoothing.awkwardness(each.control, targets))
    smoothed = time.perf_counter()
    share = finish(sketch.control, targets, coding, frame, before.share["labels"] if before else {})
    helpers = [data.ordered(coding.sets(z)) for z in sketch.control.centres if z not in blocks]
    report = well_formedness(share["curves"])
    seconds = {
        "dual": searched - started,
        "smoothing": smoothed - searched,
        "labels": time.perf_counter() - smoothed,
    }
    share["helper_zones"] = helpers
    share["well_formed"] = report
    share["remedies"] = remedies(report, helpers)
    share["stages"] = _stages(coding, sketch)
    share["statistics"] = {"seconds": seconds}
    return Drawing(coding, targets, sketch, share)


def _stages(coding: Coding, sketch: Sketch) -> StageRecords:
    stages: StageRecords = {"curves": [list(curve) for curve in coding.curves]}
    for name, mesh in sketch.meshes.items():
        stages[name] = mesh.to_json()
    return stages


def _sketches(
    graphs: list[Graph], view: str, targets: smoothing.Targets, watch: Watch
) -> Iterator[Sketch]:
    for graph in graphs:
        meshes, routed = _on_rings(graph) if view == "curves" else _by_springs(graph)
        yield Sketch(meshes, smoothing.smooth(routed, targets, watch))
        if watch.expired():
            return


def _by_springs(graph: Graph) -> tuple[dict[Embedding, Mesh], Network]:
    planar = springs.barycentric(graph)
    spread = springs.spread(planar)
    return {"planar": planar, "spring": spread}, route(spread)


def _on_rings(graph: Graph) -> tuple[dict[Embedding, Mesh], Network]:
    mesh = rings.circular(graph)
    routed = route(mesh)
    # Bent lines are followed in short straight steps, which may cross in a very thin triangle.
    if not shapely.MultiLineString([arc.points for arc in routed.arcs]).is_simple:
        routed = _by_springs(graph)[1]
    return {"circular": mesh}, routed


def _borders(before: Drawing | None, coding: Coding) -> set[Edge]:
    if before is None:
        return set()
    pairs = ((arc.left, arc.right) for arc in before.sketch.control.arcs)
    return {edge(*(coding.zone(before.coding.sets(zone)) for zone in pair)) for pair in pairs}


def _anchors(before: Drawing | None, coding: Coding) -> dict[int, np.ndarray]:
    if before is None:
        return {}
    centres = before.sketch.control.centres
    return {coding.zone(before.coding.sets(zone)): at for zone, at in centres.items()}
