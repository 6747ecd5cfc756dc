"""One diagram to be laid out, and a layout of it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from layout_engine.model.dataset import Group
from layout_engine.views.packing import Size
from layout_engine.views.rectangles.cards import Card, nearest_shape
from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.rules import Arc, Nodes, Rules, state_rules
from layout_engine.views.rectangles.topology.relations import Relations

Floats = NDArray[np.float64]
TOLERANCE = 0.5  # units by which a solver's rounding may miss a rule
_ANY_ROOM = Size(math.inf)


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """The groups that share a diagram, with the cards that each may take and their rules."""

    relations: Relations
    groups: tuple[Group, ...]
    cards: tuple[tuple[Card, ...], ...]
    labels: tuple[tuple[int, int], ...]  # width and height, by set
    rules: Rules
    room: Size = _ANY_ROOM  # that the search tries to stay in

    @classmethod
    def of(cls, relations: Relations, groups: Sequence[Group], sizing: Sizing) -> Part:
        cards = tuple(tuple(sizing.cards(group)) for group in groups)
        labels = tuple(map(sizing.label, relations.sets))
        return cls(relations, tuple(groups), cards, labels, state_rules(relations, labels))

    @property
    def sets(self) -> tuple[str, ...]:
        return self.relations.sets

    @property
    def nodes(self) -> Nodes:
        return self.rules.nodes


@dataclass(frozen=True, slots=True, eq=False)
class PartLayout:
    """Coordinates by axis and node, and which of its cards each group has."""

    part: Part
    at: Floats
    cards: NDArray[np.int64]

    @classmethod
    def of(cls, part: Part, at: Floats, cards: Sequence[int] | None = None) -> PartLayout:
        chosen = [len(choices) // 3 for choices in part.cards] if cards is None else cards
        return cls(part, at, np.array(chosen, np.int64))

    @property
    def lows(self) -> Floats:
        return self.at[:, 0 : 2 * len(self.part.sets) : 2]

    @property
    def highs(self) -> Floats:
        return self.at[:, 1 : 2 * len(self.part.sets) : 2]

    @property
    def centres(self) -> Floats:
        return self.at[:, 2 * len(self.part.sets) :]

    def halves(self) -> Floats:
        """Half the size of what each node stands for: nothing for an edge."""
        chosen = [
            choices[k] for choices, k in zip(self.part.cards, self.cards.tolist(), strict=True)
        ]
        halves = np.zeros(self.at.shape)
        halves[:, 2 * len(self.part.sets) :] = np.array([(c.width, c.height) for c in chosen]).T / 2
        return halves

    def resized(
        self,
        cards: Sequence[Sequence[Card]],
        labels: Sequence[tuple[int, int]],
        gap: float,
        room: Size = _ANY_ROOM,
    ) -> PartLayout:
        """The same order, not yet spaced. Each group has the card that is most like its own."""
        part = self.part
        wishes = tuple(p.wish for p in part.rules.precedences)
        rules = state_rules(part.relations, tuple(labels), gap, wishes)
        own = (choices[k] for choices, k in zip(part.cards, self.cards.tolist(), strict=True))
        chosen = [nearest_shape(new, old.aspect) for new, old in zip(cards, own, strict=True)]
        part = Part(
            part.relations, part.groups, tuple(map(tuple, cards)), tuple(labels), rules, room
        )
        return PartLayout.of(part, self.at, chosen)

    def shifted(self, by: Floats) -> PartLayout:
        return replace(self, at=self.at + by[:, None])

    def arcs(self) -> list[Arc]:
        """Those that always hold, and those of each choice's roomiest option in a valid layout."""
        at, half = self.at.ravel(), self.halves().ravel()
        lows, highs = (at - half).tolist(), (at + half).tolist()
        arcs, needed = list(self.part.rules.arcs), list[bool]()
        for _, _, options, is_escape, escape in self.part.rules.choices:
            best, most = options[0], -math.inf
            for option in options:
                room = math.inf
                for u, v, length in option:
                    if (own := lows[v] - highs[u] - length) < room:
                        room = own
                if room > most:
                    best, most = option, room
            excused = escape >= 0 and needed[escape]
            needed.append(not excused and not (is_escape and most < -TOLERANCE))
            if needed[-1]:
                arcs += best
        return arcs

    def extent(self) -> Floats:
        return self.at.max(axis=1) - self.at.min(axis=1)

    def cost(self) -> float:
        """Each set's width + height, plus W + H + |W - H| of the hull."""
        return float((self.highs - self.lows).sum() + 2 * self.extent().max())


Diagram = dict[int, PartLayout]  # one frame's parts by slot: a slot keeps its place over time
