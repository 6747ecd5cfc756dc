"""The picture of an earlier stage, drawn from the embeddings that a frame keeps."""

from __future__ import annotations

from layout_engine.draw.scene import Scene
from layout_engine.model.records import Json
from layout_engine.views.curves.drawing import mesh_stages, rank_stages
from layout_engine.views.curves.drawing.graph_marks import Key
from layout_engine.views.curves.embedding.mesh import Mesh

_DRAWN_FROM = {  # view, stage -> the frame's embedding, and what draws it
    ("curves", "dual"): ("circular", rank_stages.euler_dual),
    ("curves", "circular"): ("circular", mesh_stages.circular),
    ("curves", "routed"): ("circular", mesh_stages.contours),
    ("dual", "dual"): ("planar", mesh_stages.planar_dual),
    ("dual", "triangulation"): ("planar", mesh_stages.triangulation),
    ("dual", "routed"): ("planar", mesh_stages.contours),
    ("dual", "spring"): ("spring", mesh_stages.contours),
}


def stage_scene(document: Json, frame: Json, stage: str) -> Scene:
    key = Key.of(document, frame)
    if stage == "abstract":
        return rank_stages.abstract_graph(key)
    embedding, draw = _DRAWN_FROM[document["view"], stage]
    return draw(key, Mesh.from_json(frame["stages"][embedding]))
