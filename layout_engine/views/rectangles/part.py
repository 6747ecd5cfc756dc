"""One diagram to be laid out, and a layout of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from layout_engine.model.dataset import Group
from layout_engine.views.rectangles.cards import Card
from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.rules import Nodes, Rules, state_rules
from layout_engine.views.rectangles.topology.relations import Relations

Floats = NDArray[np.float64]
TOLERANCE = 0.5  # units by which a solver's rounding may miss a rule


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """The groups that share a diagram, with the cards that each may take and their rules."""

    relations: Relations
    groups: tuple[Group, ...]
    cards: tuple[tuple[Card, ...], ...]
    labels: tuple[tuple[int, int], ...]  # width and height, by set
    rules: Rules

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
    trailing: NDArray[np.bool_]  # by axis and node: set edges that the search packs to the far side

    @classmethod
    def of(cls, part: Part, at: Floats, cards: Sequence[int] | None = None) -> PartLayout:
        chosen = [len(choices) // 3 for choices in part.cards] if cards is None else cards
        return cls(part, at, np.array(chosen, np.int64), np.zeros(at.shape, np.bool_))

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
        chosen = [choices[k] for choices, k in zip(self.part.cards, self.cards, strict=True)]
        halves = np.zeros(self.at.shape)
        halves[:, 2 * len(self.part.sets) :] = np.array([(c.width, c.height) for c in chosen]).T / 2
        return halves

    def shifted(self, by: Floats) -> PartLayout:
        return replace(self, at=self.at + by[:, None])

    def picks(self) -> list[int | None]:
        """Each choice's roomiest option in this valid layout; None where none is needed."""
        at, half = self.at.ravel().tolist(), self.halves().ravel().tolist()
        picks: list[int | None] = []
        for choice in self.part.rules.choices:
            rooms = [
                min(at[v] - at[u] - half[u] - half[v] - length for u, v, length in option)
                for option in choice.options
            ]
            excused = choice.escape >= 0 and picks[choice.escape] is not None
            unused = choice.is_escape and max(rooms) < -TOLERANCE
            picks.append(None if excused or unused else rooms.index(max(rooms)))
        return picks

    def extent(self) -> Floats:
        return self.at.max(axis=1) - self.at.min(axis=1)

    def cost(self) -> float:
        """Each set's width + height, plus W + H + |W - H| of the hull."""
        return float((self.highs - self.lows).sum() + 2 * self.extent().max())


Diagram = dict[int, PartLayout]  # one frame's parts by slot: a slot keeps its place over time
