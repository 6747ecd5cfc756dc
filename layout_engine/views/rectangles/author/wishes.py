"""An order of edges in which a part meets its wishes, or the proof that it has none.

One centre can lead another only if one of its edges leads. That is asked of SAT first, so a "no"
is a proof. Whether the cells of the order can then be stretched to meet all wishes at once is a
linear program. If they cannot, both edges are asked to lead, wherever the sets are not nested.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from layout_engine.model.errors import InputError
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.part import Diagram, Part, PartLayout
from layout_engine.views.rectangles.rough import RANK_STEP, tightened
from layout_engine.views.rectangles.rules import Precedence
from layout_engine.views.rectangles.topology.feasibility import PROOF_BUDGET
from layout_engine.views.rectangles.topology.sat import Topology
from layout_engine.views.wishes import conflict

LEAST_LEAD = 0.01  # units by which a centre must lead in a layout that exists


def broken(layout: PartLayout, least_lead: float = LEAST_LEAD) -> list[Precedence]:
    at, rules = layout.at.ravel(), layout.part.rules
    leads = ((p, sum(at[node] * k for node, k in p.terms(rules.nodes))) for p in rules.precedences)
    return [precedence for precedence, lead in leads if lead < least_lead]


def without_broken(layout: PartLayout) -> PartLayout:
    """A file may name wishes that its boxes do not meet."""
    rules, unmet = layout.part.rules, broken(layout)
    met = replace(rules, precedences=tuple(p for p in rules.precedences if p not in unmet))
    return replace(layout, part=replace(layout.part, rules=met))


def granted(layout: PartLayout, timestamp: str, options: RectangleOptions) -> PartLayout:
    """A valid layout that meets the part's wishes, in the given order if it can."""
    part = layout.part
    if found := tightened(layout, options) or _found(part, part.rules.precedences, options):
        return found
    raise _refusal(part, timestamp, options)


def idle_wishes(texts: Iterable[str], diagrams: Sequence[Diagram]) -> list[str]:
    """A notice for each wish that has nothing to hold."""
    layouts = (layout for diagram in diagrams for layout in diagram.values())
    held = {p.wish.text for layout in layouts for p in layout.part.rules.precedences}
    return [
        f"The wish {text!r} changes nothing, as its sets are never drawn in one part."
        for text in texts
        if text not in held
    ]


def _found(
    part: Part, precedences: Sequence[Precedence], options: RectangleOptions
) -> PartLayout | None:
    part = replace(part, rules=replace(part.rules, precedences=tuple(precedences)))
    topology, groups = _topology(part, precedences), range(len(part.groups))
    around = part.relations.around
    for both in ((), *([p] for p in precedences)):
        for p in both:
            if not (around[p.first] >> p.second & 1 or around[p.second] >> p.first & 1):
                for side in (0, 1):
                    topology.demand([(p.axis, 2 * p.first + side, 2 * p.second + side)])
        if (drawing := topology.decide(groups, PROOF_BUDGET, lambda _: False).drawing) is None:
            return None
        start = PartLayout.of(part, drawing.coordinates(part.relations, groups) * RANK_STEP)
        if found := tightened(start, options):
            return found
    return None


def _topology(part: Part, precedences: Sequence[Precedence]) -> Topology:
    topology = Topology(part.relations)
    for p in precedences:
        topology.demand((p.axis, 2 * p.first + side, 2 * p.second + side) for side in (0, 1))
    return topology


def _refusal(part: Part, timestamp: str, options: RectangleOptions) -> InputError:
    """It names wishes of which any but one could be met."""
    needed = list(part.rules.precedences)
    for precedence in part.rules.precedences:
        others = [p for p in needed if p != precedence]
        if others and _found(part, others, options) is None:
            needed = others
    groups, when = range(len(part.groups)), f" at {timestamp!r}" if timestamp else ""
    proven = _topology(part, needed).decide(groups, PROOF_BUDGET, lambda _: False).conflict
    problem = f"cannot hold together{when}: " + (
        "no diagram of these memberships has the sets lie so"
        if proven
        else "no diagram was found that has the sets lie so"
    )
    return conflict([p.wish for p in needed], problem)
