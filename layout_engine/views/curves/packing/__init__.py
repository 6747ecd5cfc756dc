"""A curved layout for a smaller room: the same curves, shrunk round numbers of the same size."""

from __future__ import annotations

import math
from collections.abc import Sequence

from layout_engine.draw.geometry import hull, sides
from layout_engine.views.curves.document import CurveDocument
from layout_engine.views.curves.drawing.scene import scene_box, unlabelled
from layout_engine.views.curves.lettering import Tabs
from layout_engine.views.curves.packing.shrinking import Shrinker, scaled_frame
from layout_engine.views.packing import Needs, Packing, Size

_LEVEL_SIDES = (430, 290)  # diagram units: the longer side of the curves at each smaller level
_WORTH_A_LEVEL = 0.85  # of the size of the level before
_TRIES = 5  # to fit a room, as labels and the key may reach beyond the curves
_SAFETY = 0.99
_NAMES_BEYOND_LABELS = 1.12  # how much more a font may widen plain names than bold labels


def packed(document: CurveDocument, rooms: Sequence[Size], needs: Needs) -> Packing[CurveDocument]:
    indices = range(len(document["frames"])) if needs.frames is None else needs.frames
    document = _for_font(document)
    size = _size(document, indices)
    index = next((k for k, room in enumerate(rooms) if _share(room, size) >= 1), None)
    if index is not None or document["options"].get("cards") == "names":
        return Packing(document, index, size)
    shrinker = Shrinker(document)
    least, bare = shrinker.least_scale(indices), shrinker.size(indices)
    index = max(range(len(rooms)), key=lambda k: round(min(1.0, _share(rooms[k], bare)), 1))
    scale = min(1.0, _share(rooms[index], bare))
    for attempt in range(_TRIES):
        scale = least if attempt + 1 == _TRIES else max(least, scale * _SAFETY)
        result = shrinker.at(scale)
        share = _share(rooms[index], size := _size(result, indices))
        if share >= 1 or scale == least:
            break
        scale *= share
    keyed = any(unlabelled(result["frames"][i]) for i in indices)
    clauses = {
        "the curves were shrunk": scale < 1,
        "names gave way to counts": document.get("cards") != "counts",
        "some labels gave way to a key": keyed,
    }
    gave_way = tuple(clause for clause, holds in clauses.items() if holds)
    return Packing(result, index if share >= 1 else None, size, gave_way)


def levels(document: CurveDocument) -> list[CurveDocument]:
    indices, shrinker = range(len(document["frames"])), Shrinker(document)
    least, longer = shrinker.least_scale(indices), max(1.0, *shrinker.size(indices))
    found, before = [document], 1.0
    for scale in (max(least, side / longer) for side in _LEVEL_SIDES):
        if scale < _WORTH_A_LEVEL * before:
            found.append(shrinker.at(scale))
            before = scale
    return found


def _for_font(document: CurveDocument) -> CurveDocument:
    """Enlarged, if its labels were measured in a narrower font than the current one."""
    tabs = Tabs.of(document)
    labels = (each for frame in document["frames"] for each in frame.get("labels", {}).items())
    wanted = (
        tabs.size(name)[0] / (box[2] - box[0] + 1)
        for name, boxes in labels
        for box in boxes
        if box[2] > box[0]
    )
    if (factor := max(wanted, default=1.0)) <= 1:
        return document
    factor *= _NAMES_BEYOND_LABELS
    return {**document, "frames": [scaled_frame(frame, factor) for frame in document["frames"]]}


def _size(document: CurveDocument, indices: Sequence[int]) -> Size:
    drawn = (i for i in indices if any(document["frames"][i]["curves"].values()))
    return Size(*sides(hull(scene_box(document, index) for index in drawn)))


def _share(room: Size, size: Size) -> float:
    """By how much a diagram of this size could be scaled in the room."""
    return min((r / s if s else math.inf) for r, s in zip(room, size, strict=True))
