"""The boxes of a document as layouts again."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from layout_engine.model.dataset import Frame
from layout_engine.views.rectangles.cards import Card
from layout_engine.views.rectangles.document import PartRecord, RectangleFrame
from layout_engine.views.rectangles.part import Diagram, Part, PartLayout
from layout_engine.views.rectangles.rules import state_rules
from layout_engine.views.rectangles.topology.relations import Relations
from layout_engine.views.wishes import Wish


def restored(drawn: RectangleFrame, frame: Frame, gap: float, wishes: Sequence[Wish]) -> Diagram:
    """Each group has the one card that it was drawn with. Groups that the frame no longer has
    among its drawn ones are passed over, with the sets and parts that only they needed."""
    layouts = (_part(part, frame, gap, wishes) for part in drawn["parts"])
    return dict(enumerate(layout for layout in layouts if layout))


def _part(
    record: PartRecord, frame: Frame, gap: float, wishes: Sequence[Wish]
) -> PartLayout | None:
    whole, index = frame.whole().groups, {g.sets: k for k, g in enumerate(frame.groups)}
    cards = {index[key]: g for g in record["groups"] if (key := frozenset(g["sets"])) in index}
    if not cards:
        return None
    sets = {s["name"]: s for s in record["sets"]}
    # Of two equal sets, the wider is outside.
    by_width = sorted(sets, key=lambda name: _size(sets[name]["box"]))
    rank = dict.fromkeys(frame.whole().used_sets(), 0) | {n: i for i, n in enumerate(by_width)}
    relations = Relations.of(whole, rank).among(cards)
    points = [corner for n in relations.sets for corner in np.reshape(sets[n]["box"], (2, 2))]
    points += [np.reshape(card["box"], (2, 2)).mean(axis=0) for card in cards.values()]
    sizes = (_size(sets[name]["label"]) for name in relations.sets)
    labels = tuple((math.floor(w + 0.5), math.floor(h + 0.5)) for w, h in sizes)
    part = Part(
        relations,
        tuple(frame.groups[g] for g in cards),
        tuple((Card(g.get("columns", 1), *_size(g["box"])),) for g in cards.values()),
        labels,
        state_rules(relations, labels, gap, wishes),
    )
    return PartLayout.of(part, np.array(points, np.float64).T.copy())


def _size(box: list[float]) -> tuple[float, float]:
    return box[2] - box[0], box[3] - box[1]
