"""From groups to a drawing, and from that to a frame's share of the document."""

from __future__ import annotations

import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.options import Options
from layout_engine.views.curves.bubbles import bubbles
from layout_engine.views.curves.coding import Coding
from layout_engine.views.curves.document import Embedding, FrameShare, StageRecords
from layout_engine.views.curves.embedding import rings, springs, topology
from layout_engine.views.curves.embedding.mesh import Edge, Graph, Mesh, edge
from layout_engine.views.curves.embedding.routing import route
from layout_engine.views.curves.lettering import Blocks, Lettering, room_for
from layout_engine.views.curves.outline import Outline
from layout_engine.views.curves.smoothing import smooth as smoothing
from layout_engine.views.curves.smoothing.finishing import finish
from layout_engine.views.curves.smoothing.network import Network
from layout_engine.views.curves.smoothing.targets import Targets
from layout_engine.views.pace import Pace

MOST_CANDIDATES = 3  # equally good duals that are smoothed, to see which looks best
MOST_LETTERED = 8  # frames of one drawing whose names are set with care


@dataclass(frozen=True, slots=True)
class Sketch:
    """A dual's embeddings by stage, and the control points that came of them."""

    meshes: Mapping[Embedding, Mesh]
    control: Network


@dataclass(frozen=True, slots=True)
class Drawing:
    """Finished curves, with what the next frame can take over."""

    coding: Coding
    targets: Targets
    sketch: Sketch
    outline: Outline
    shares: list[FrameShare]  # of the frames that it was drawn for


@dataclass(frozen=True)
class Drafter:
    """Draws the frames of one dataset in one of the two views."""

    data: Dataset
    view: str
    options: Options

    @cached_property
    def lettering(self) -> Lettering:
        return Lettering.of(self.data, self.options)

    def draw(self, frames: Sequence[Frame], pace: Pace, before: Drawing | None) -> Drawing:
        """One set of curves for frames that have groups. It takes after the drawing `before`.

        It has the zones of all the frames, so in each of them the others' zones are empty.
        """
        started = time.perf_counter()
        texts = self.lettering.blocks(frames, plain=len(frames) > MOST_LETTERED)
        room = room_for(texts)
        coding = Coding.of(list(room), self.data)
        blocks = {coding.zone(zone): block for zone, block in room.items()}
        tabs = [[self.lettering.tabs[name] for name in curve] for curve in coding.curves]
        targets = Targets(blocks, _anchors(before, coding), tabs)
        alike = before and before.coding == coding and before.targets.blocks.keys() == blocks.keys()
        if before and alike:
            searched = time.perf_counter()
            control = smoothing.refit(before.sketch.control, before.targets, targets, pace)
            sketch = Sketch(before.sketch.meshes, control)
        else:
            rng = np.random.default_rng(self.options.seed)
            omitted = {coding.zone(group.sets) for frame in frames for group in frame.omitted}
            familiar = _borders(before, coding)
            search = topology.Search(len(coding.curves), familiar, rng, pace.hurried, omitted)
            find = topology.ringed_duals if self.view == "curves" else topology.planar_duals
            graphs = find(sorted(blocks), search)[:MOST_CANDIDATES]
            searched = time.perf_counter()
            sketches = _sketches(graphs, self.view, targets, pace)
            sketch = min(sketches, key=lambda each: smoothing.awkwardness(each.control, targets))
        smoothed = time.perf_counter()
        if before and alike and all(b.fills(before.targets.blocks[z]) for z, b in blocks.items()):
            outline = before.outline
        else:
            labels, hosting = (
                before.outline.labels if before else {},
                targets.hosting(sketch.control),
            )
            outline = finish(sketch.control, hosting, coding, self.lettering.tabs, labels, pace)
        shares = self._filled(outline, frames, texts)
        seconds = {
            "dual": searched - started,
            "smoothing": smoothed - searched,
            "labels": time.perf_counter() - smoothed,
        }
        shares[0]["statistics"] = {"seconds": seconds}
        if len(frames) == 1:
            shares[0]["stages"] = _stages(coding, sketch)
        return Drawing(coding, targets, sketch, outline, shares)

    def bubbles(self, frames: Sequence[Frame], plain: bool) -> list[FrameShare]:
        """The same bubbles for all these frames."""
        texts = self.lettering.blocks(frames, plain)
        return self._filled(bubbles(room_for(texts), self.lettering.tabs), frames, texts)

    def _filled(
        self, outline: Outline, frames: Sequence[Frame], texts: Sequence[Blocks]
    ) -> list[FrameShare]:
        counts = self.options.cards == "counts"
        return [outline.filled(f, text, counts) for f, text in zip(frames, texts, strict=True)]


def _stages(coding: Coding, sketch: Sketch) -> StageRecords:
    stages: StageRecords = {"curves": [list(curve) for curve in coding.curves]}
    for name, mesh in sketch.meshes.items():
        stages[name] = mesh.to_json()
    return stages


def _sketches(graphs: list[Graph], view: str, targets: Targets, pace: Pace) -> Iterator[Sketch]:
    for graph in graphs:
        pace.check()
        meshes, routed = _on_rings(graph) if view == "curves" else _by_springs(graph)
        yield Sketch(meshes, smoothing.smooth(routed, targets.hosting(routed), pace))
        if pace.hurried():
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
