"""Checks that a frame's saved embeddings are ones that its stages can be drawn from."""

from __future__ import annotations

from collections.abc import Iterator

from networkx.utils import UnionFind

from layout_engine.model.dataset import Frame
from layout_engine.views.curves.coding import Coding
from layout_engine.views.curves.document import MeshRecord, StageRecords
from layout_engine.views.curves.embedding.mesh import Mesh, edge, sides


def stage_faults(stages: StageRecords, frame: Frame) -> Iterator[str]:
    if sorted(name for curve in stages["curves"] for name in curve) != sorted(frame.used_sets()):
        yield "the stages are of other sets than the curves"
        return
    coding = Coding(tuple(map(tuple, stages["curves"])))
    filled = {0, *(coding.zone(group.sets) for group in frame.groups)}
    for record in (stages.get("circular"), stages.get("planar"), stages.get("spring")):
        if record is None:
            continue
        if not filled <= set(record["zones"]) or max(record["zones"]) >> len(coding.curves):
            yield "an embedding in the stages has other zones than the data"
        elif not _is_triangulation(record):
            yield "an embedding in the stages is no triangulation of its zones"


def _is_triangulation(record: MeshRecord) -> bool:
    """Whether it has a place for each vertex, and each face of its dual is a tree of triangles."""
    size, turns = len(record["zones"]), record["turns"]
    corners = {vertex for triangle in record["triangles"] for vertex in triangle}
    if corners != set(range(size)) or len(set(map(tuple, record["points"]))) < 3:
        return False
    if len(record["points"]) != size or (
        turns is not None and len(turns) != len(record["triangles"])
    ):
        return False
    graph = Mesh.from_json(record).graph
    owner = {side: i for i, triangle in enumerate(graph.triangles) for side in sides(triangle)}
    edges = {edge(a, b) for a, b in owner if a != b}
    if len(owner) < 3 * len(graph.triangles) or not graph.walls <= edges:
        return False
    faces = UnionFind()
    for a, b in edges - graph.walls:
        if (a, b) not in owner or (b, a) not in owner or faces[owner[a, b]] == faces[owner[b, a]]:
            return False
        faces.union(owner[a, b], owner[b, a])
    return True
