"""The boxes of a document as layouts again."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from layout_engine.model.dataset import Frame
from layout_engine.views.rectangles.cards import Card, nearest_shape
from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.document import PartRecord, RectangleFrame
from layout_engine.views.rectangles.part import Diagram, Part, PartLayout
from layout_engine.views.rectangles.rules import state_rules
from layout_engine.views.rectangles.topology.relations import Relations
from layout_engine.views.wishes import Wish


def restored(drawn: RectangleFrame, frame: Frame, gap: float, wishes: Sequence[Wish]) -> Diagram:
    """Each group has the one card that it was drawn with."""
    return dict(enumerate(_part(part, frame, gap, wishes) for part in drawn["parts"]))


def _part(record: PartRecord, frame: Frame, gap: float, wishes: Sequence[Wish]) -> PartLayout:
    whole, index = frame.whole().groups, {g.sets: k for k, g in enumerate(frame.groups)}
    cards = {index[frozenset(card["sets"])]: card for card in record["groups"]}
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
        state_rules(relations, labels, gap, tuple(wishes)),
    )
    return PartLayout.of(part, np.array(points, np.float64).T.copy())


def _size(box: list[float]) -> tuple[float, float]:
    return box[2] - box[0], box[3] - box[1]


def with_choices(layout: PartLayout, sizing: Sizing, pinned: bool) -> PartLayout:
    """With the cards that a solver may choose. A pinned layout has its own among them."""
    part, cards = layout.part, [sizing.cards(group) for group in layout.part.groups]
    if not pinned:
        return layout.resized(cards, list(map(sizing.label, part.sets)), sizing.spacing.gap)
    chosen = [nearest_shape(new, own.aspect) for new, (own,) in zip(cards, part.cards, strict=True)]
    for choices, k, (own,) in zip(cards, chosen, part.cards, strict=True):
        choices[k] = own
    return PartLayout.of(replace(part, cards=tuple(map(tuple, cards))), layout.at, chosen)
