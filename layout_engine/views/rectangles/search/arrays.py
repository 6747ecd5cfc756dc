"""Parts, layouts and links as the records that the kernels read."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from layout_engine.kernels.structs import Bytes, as_bytes
from layout_engine.views.rectangles.cards import GAP
from layout_engine.views.rectangles.objective import Link
from layout_engine.views.rectangles.part import Floats, Part, PartLayout
from layout_engine.views.rectangles.search.annealing.memory import (
    FAR,
    MOST_ALIKE,
    Counterpart,
    Reals,
    Rule,
    Term,
)
from layout_engine.views.rectangles.topology.relations import likeness, union

GRAIN = 16  # sizes are rounded up to this part of a unit, so that single precision adds exactly
NEW_GROUP_WEIGHT = 0.1  # against 1 for a group of one element that was there before
NO_TERMS = as_bytes(Term.zeros(0))


class Packed(NamedTuple):
    """A part's layout: a `Place` for each node. The cost is known once it has been annealed."""

    places: Reals
    cost: float


def _scale(part: Part) -> float:
    """The kernels know one gap, so a part with another is enlarged for them."""
    return GAP / part.rules.gap


def _numbers(part: Part) -> NDArray[np.int64]:
    """The kernels' number for each node of an axis: they have all low edges first."""
    sets = len(part.sets)
    numbers = np.arange(part.nodes.per_axis)
    numbers[: 2 * sets] = numbers[: 2 * sets] // 2 + numbers[: 2 * sets] % 2 * sets
    return numbers


def rules_of(part: Part) -> Bytes:
    relations, sets = part.relations, len(part.sets)
    masks = {name: [0] * sets for name in ("around", "within", "apart", "crossing", "loose")}
    for inner, outer in relations.nested_pairs():
        masks["around"][inner] |= 1 << outer
        masks["within"][outer] |= 1 << inner
    crossing = relations.crossing_pairs()
    met = [union(mask for mask in relations.groups if mask >> s & 1) for s in range(sets)]
    loose = [(a, b) for a, b in crossing if not met[a] >> b & 1]
    for name, pairs in (
        ("apart", relations.disjoint_pairs()),
        ("crossing", crossing),
        ("loose", loose),
    ):
        for a, b in pairs:
            masks[name][a] |= 1 << b
            masks[name][b] |= 1 << a
    rules = Rule.zeros(part.nodes.per_axis)
    of_sets, of_groups = rules[:sets], rules[2 * sets :]
    for name, values in masks.items():
        of_sets[name] = _words(values)
    scale = _scale(part)
    of_sets["label"] = np.ceil(np.multiply(part.labels, scale) * GRAIN) / GRAIN
    of_sets["room"] = np.minimum(np.multiply(part.room, scale), FAR)
    for p in part.rules.precedences:
        of_sets["precedes"][p.first, p.axis] |= _words([1 << p.second])[0]
    for name, listed in ("around", relations.innermost), ("apart", relations.avoided):
        of_groups[name] = _words([sum(1 << s for s in listed(mask)) for mask in relations.groups])
    of_groups["sets"] = _words(list(relations.groups))
    of_groups["cards"] = [len(cards) for cards in part.cards]
    sizes = np.zeros(of_groups["half"].shape)
    for g, cards in enumerate(part.cards):
        sizes[g, : len(cards)] = [(card.width, card.height) for card in cards]
    of_groups["half"] = np.ceil(sizes * scale / 2 * GRAIN) / GRAIN
    # A group is most like itself. It comes last, for one that is alone.
    alike = np.roll(np.argsort(-likeness(relations.groups), axis=1, kind="stable"), -1, axis=1)
    of_groups["alike"][:, : len(alike)] = 2 * sets + alike[:, :MOST_ALIKE]
    return as_bytes(rules)


def _words(masks: list[int]) -> NDArray[np.int64]:
    return np.array(masks, np.uint64).view(np.int64)


def packed_of(layout: PartLayout) -> Packed:
    places = np.zeros((layout.part.nodes.per_axis, 3), np.float32)
    places[_numbers(layout.part), :2] = layout.at.T * _scale(layout.part)
    places[2 * len(layout.part.sets) :, 2] = layout.cards
    return Packed(places, np.inf)


def layout_of(part: Part, packed: Packed) -> PartLayout:
    at = np.ascontiguousarray(packed.places[_numbers(part), :2].T, np.float64)
    return PartLayout(
        part, at / _scale(part), packed.places[2 * len(part.sets) :, 2].astype(np.int64)
    )


def terms_of(link: Link, before: Part, after: Part, prices: Floats, firmness: float) -> Bytes:
    """`firmness` is a factor on the steps of elements whose sets did not change."""
    terms = Term.zeros(len(link.stays))
    for side, nodes in enumerate((_numbers(before)[link.before], _numbers(after)[link.after])):
        terms["low"][:, side], terms["high"][:, side] = nodes.T
    step, terms["growth_price"] = link.weights(prices)
    terms["step_price"] = step * np.where(link.stays & (link.elements > 0), firmness, 1)
    terms["stays"] = link.stays
    return as_bytes(terms)


def counterparts_of(part: Part, old: Part) -> Bytes:
    """A new group starts beside the most similar old one."""
    known_sets = {name: s for s, name in enumerate(old.sets)}
    rows = [
        (known_sets[name] + first, 0.0, False) if name in known_sets else (-1, 0.0, True)
        for first in (0, len(old.sets))
        for name in part.sets
    ]
    known = {group.sets: h for h, group in enumerate(old.groups)}
    for group in part.groups:
        if (h := known.get(group.sets)) is None:
            h = known[min(known, key=lambda sets: len(sets ^ group.sets))]
            rows.append((2 * len(old.sets) + h, NEW_GROUP_WEIGHT, True))
        else:
            weight = (1 + min(group.size, old.groups[h].size)) / 2
            rows.append((2 * len(old.sets) + h, weight, False))
    return as_bytes(np.array(rows, Counterpart.dtype))
