"""A frame's scene at each level of detail, among which the browser picks one that it can read."""

from __future__ import annotations

from typing import NotRequired, cast

from layout_engine.document.types import Document
from layout_engine.draw.geometry import extent, grown, hull, moved
from layout_engine.draw.scene import Scene, Show
from layout_engine.export.browser.marks import PackedScene, Tables, packed_scene
from layout_engine.export.notes import notes
from layout_engine.views.registry import VIEWS

# In a list under a diagram, at its richest level and at the others. A click shows the rest.
MOST_NAMES, FEW_NAMES = 12, 4
# Diagram units
_GAP = 5  # between a diagram and its notes
_NARROWEST_NOTES = 280
_OVERHANG = 1  # of a border's stroke
_NO_PICTURE = Scene((0, 0, 0, 0), ())


class LevelData(PackedScene):
    """`Level` in assets/viewer/host/types.d.ts."""

    counted: NotRequired[bool]


def drawable(document: Document) -> Document:
    """Without the flows, which no scene shows, and which are slow to read again for each."""
    frames = [{k: v for k, v in frame.items() if k != "flows"} for frame in document["frames"]]
    return cast(Document, {**document, "frames": frames})


def level_data(level: Document, index: int, show: Show, tables: Tables, names: int) -> LevelData:
    scene = _scene(level, index, show, names) if VIEWS[level["view"]].plays else _NO_PICTURE
    return {**packed_scene(scene, tables), "counted": level.get("cards") == "counts"}


def _scene(level: Document, index: int, show: Show, names: int) -> Scene:
    """The diagram over what it cannot show, with no margin. The viewer writes the title."""
    diagram = VIEWS[level["view"]].scene(level, index, show)
    left, _, right, bottom = diagram.box
    scale = diagram.text_scale
    below = notes(level, index, diagram, max((right - left) / scale, _NARROWEST_NOTES), names)
    words = [moved(mark, left, bottom + scale * _GAP, scale=scale) for mark in below.marks]
    box = hull([diagram.box, *map(extent, words)])
    return Scene(grown(box, _OVERHANG), (*diagram.marks, *words))
