"""The one statement of rules R2-R5, which the search, the linear program and the MIP all read.

The unknowns are nodes: on each axis, both edges of every set and the centre of every group. A
rule is an arc, `x[head] - x[tail] >= length + half of each group's size at its ends`, or a
choice among options, each a few arcs. Groups need no rule between them: two groups differ in a
set, whose border then separates them. Likewise, two labels are kept apart by their sets' rules.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from layout_engine.draw.text import LABEL_HEIGHT
from layout_engine.views.rectangles.cards import GAP
from layout_engine.views.rectangles.topology.relations import Relations
from layout_engine.views.wishes import Wish

AXES = X, Y = 0, 1
LEAD_GAPS = 3  # by so many gaps a set's centre leads another's, if it is wished to
_REMEMBERED = 64  # parts
Arc = tuple[int, int, float]  # tail, head, length
Option = tuple[Arc, ...]


class Choice(NamedTuple):
    """One of the options must hold, unless the choice is an escape or its escape holds."""

    between: tuple[int, int]  # the two things it concerns: sets are numbered first, then groups
    kind: str
    options: tuple[Option, ...]
    is_escape: bool = False
    escape: int = -1  # index of the choice that excuses this one


@dataclass(frozen=True, slots=True)
class Nodes:
    """The numbering of nodes: all of the x axis, then all of the y axis."""

    sets: int
    groups: int

    @property
    def per_axis(self) -> int:
        return 2 * self.sets + self.groups

    def low(self, axis: int, s: int) -> int:
        return axis * self.per_axis + 2 * s

    def high(self, axis: int, s: int) -> int:
        return self.low(axis, s) + 1

    def centre(self, axis: int, g: int) -> int:
        return axis * self.per_axis + 2 * self.sets + g


class Precedence(NamedTuple):
    """A wish, by the numbers of its sets."""

    first: int
    second: int
    axis: int
    wish: Wish

    def terms(self, nodes: Nodes) -> list[tuple[int, float]]:
        """The nodes, with the factors by which they add up to the distance between the centres."""
        ends = (self.first, -0.5), (self.second, 0.5)
        return [(edge(self.axis, s), k) for s, k in ends for edge in (nodes.low, nodes.high)]


@dataclass(frozen=True, slots=True)
class Rules:
    nodes: Nodes
    gap: float
    arcs: tuple[Arc, ...]
    choices: tuple[Choice, ...]
    precedences: tuple[Precedence, ...]


class _Span(NamedTuple):
    """A thing's first and last node on each axis."""

    low: tuple[int, int]
    high: tuple[int, int]
    label: tuple[int, int] = (0, 0)

    @property
    def wraps(self) -> bool:
        """Whether its label may be higher than a card. If not, its groups make room for it."""
        return self.label[Y] > LABEL_HEIGHT


@lru_cache(maxsize=_REMEMBERED)  # most parts are as they were a frame ago
def state_rules(
    relations: Relations,
    labels: tuple[tuple[int, int], ...],
    gap: float = GAP,
    wishes: tuple[Wish, ...] = (),
) -> Rules:
    """The rules of one part, given the width and height of each set's label."""
    m = len(relations.sets)
    nodes = Nodes(m, len(relations.groups))
    span = [
        _Span((nodes.low(X, s), nodes.low(Y, s)), (nodes.high(X, s), nodes.high(Y, s)), labels[s])
        for s in range(m)
    ]
    centres = ((nodes.centre(X, g), nodes.centre(Y, g)) for g in range(nodes.groups))
    span += [_Span(centre, centre) for centre in centres]

    held = relations.nested_pairs()
    parted = relations.disjoint_pairs()
    for g, mask in enumerate(relations.groups):
        held += [(m + g, s) for s in relations.innermost(mask)]
        parted += [(m + g, s) for s in relations.avoided(mask)]

    arcs: list[Arc] = [(s.low[X], s.high[X], s.label[X]) for s in span[:m]]
    arcs += [(s.low[Y], s.high[Y], s.label[Y]) for s in span[:m] if s.wraps]
    arcs += [arc for a, b in held for arc in _inside(span[a], span[b], gap)]
    choices = [Choice((a, b), "apart", _apart(span[a], span[b], gap)) for a, b in parted]
    choices += [Choice((a, b), "label", _past_label(span[b], span[a], gap)) for a, b in held]
    for a, b in relations.crossing_pairs():
        both = 1 << a | 1 << b
        escape = -1
        if not any(mask & both == both for mask in relations.groups):
            # What they share is in another part, so here they may be apart instead of crossing.
            escape = len(choices)
            choices.append(Choice((a, b), "apart", _apart(span[a], span[b], gap), is_escape=True))
            choices.append(
                Choice((a, b), "overlap", (_overlap(span[a], span[b], gap),), escape=escape)
            )
        elif span[a].wraps or span[b].wraps:
            arcs += _overlap(span[a], span[b], gap)
        for kind, options in _crossing(span[a], span[b], gap):
            choices.append(Choice((a, b), kind, options, escape=escape))
    number = {name: s for s, name in enumerate(relations.sets)}
    precedences = tuple(
        Precedence(number[wish.first], number[wish.second], wish.axis, wish)
        for wish in wishes
        if wish.first in number and wish.second in number
    )
    return Rules(nodes, gap, tuple(arcs), tuple(choices), precedences)


def _inside(inner: _Span, outer: _Span, gap: float) -> Iterator[Arc]:
    for axis in AXES:
        yield outer.low[axis], inner.low[axis], gap
        yield inner.high[axis], outer.high[axis], gap


def _apart(a: _Span, b: _Span, gap: float) -> tuple[Option, ...]:
    return tuple(((p.high[axis], q.low[axis], gap),) for axis in AXES for p, q in ((a, b), (b, a)))


def _clears_label(owner: _Span, other: _Span, axis: int, gap: float) -> Arc:
    return owner.low[axis], other.low[axis], owner.label[axis] + gap


def _past_label(owner: _Span, other: _Span, gap: float) -> tuple[Option, ...]:
    """The other thing starts right of the owner's label, or below it."""
    return (_clears_label(owner, other, X, gap),), (_clears_label(owner, other, Y, gap),)


def _overlap(a: _Span, b: _Span, gap: float) -> Option:
    """Deep enough for a label's height. A shared group has that effect, unless the label wraps."""
    return tuple(
        (p.low[axis], q.high[axis], gap + (p.label[Y] if axis == Y else 0))
        for axis in AXES
        for p, q in ((a, b), (b, a))
    )


def _crossing(a: _Span, b: _Span, gap: float) -> Iterator[tuple[str, tuple[Option, ...]]]:
    """Two sets that overlap: their borders keep apart (R5) and miss both labels (R4)."""
    corners: list[Option] = []
    for p, q in ((a, b), (b, a)):
        label_within = (q.low[X], p.high[X], q.label[X] + gap)
        corners += [
            (_clears_label(p, q, X, gap), _clears_label(q, p, Y, gap)),  # both corners stick out
            (
                _clears_label(p, q, X, gap),
                (p.low[Y], q.low[Y], gap),
                label_within,
            ),  # q's is in p
            (_clears_label(p, q, Y, gap), (p.low[X], q.low[X], gap), label_within),
        ]
    yield "corner", tuple(corners)
    for axis, kind in ((X, "right"), (Y, "bottom")):
        yield kind, (((a.high[axis], b.high[axis], gap),), ((b.high[axis], a.high[axis], gap),))
