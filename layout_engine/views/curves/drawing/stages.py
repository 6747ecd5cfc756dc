"""The picture of an earlier stage, drawn from the embeddings that a frame keeps."""

from __future__ import annotations

from collections.abc import Callable

from layout_engine.draw.scene import Scene
from layout_engine.views.curves.document import CurveDocument, CurveFrame, Embedding
from layout_engine.views.curves.drawing import mesh_stages, rank_stages
from layout_engine.views.curves.drawing.graph_marks import Legend
from layout_engine.views.curves.embedding.mesh import Mesh

# view, stage -> the frame's embedding, and what draws it
_DRAWN_FROM: dict[tuple[str, str], tuple[Embedding, Callable[[Legend, Mesh], Scene]]] = {
    ("curves", "dual"): ("circular", rank_stages.euler_dual),
    ("curves", "circular"): ("circular", mesh_stages.circular),
    ("curves", "routed"): ("circular", mesh_stages.contours),
    ("dual", "dual"): ("planar", mesh_stages.planar_dual),
    ("dual", "triangulation"): ("planar", mesh_stages.triangulation),
    ("dual", "routed"): ("planar", mesh_stages.contours),
    ("dual", "spring"): ("spring", mesh_stages.contours),
}


def stage_scene(document: CurveDocument, frame: CurveFrame, stage: str) -> Scene | None:
    """None if the frame does not keep what the stage is drawn from."""
    if "stages" not in frame:
        return None
    legend = Legend.of(document, frame)
    if stage == "abstract":
        return rank_stages.abstract_graph(legend)
    embedding, draw = _DRAWN_FROM[document["view"], stage]
    if embedding not in frame["stages"]:
        return None
    return draw(legend, Mesh.from_json(frame["stages"][embedding]))
