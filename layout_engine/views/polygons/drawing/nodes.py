"""What the marks of a set or an element stand for, in either view."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NotRequired, TypedDict

from layout_engine.draw.labels import Label
from layout_engine.draw.scene import Role
from layout_engine.views.amounts import Gains
from layout_engine.views.polygons.counts import Counts
from layout_engine.views.polygons.drawing.colouring import Colouring
from layout_engine.views.polygons.drawing.labels import wrapped


class Meaning(TypedDict):
    """The fields of a mark that say what it stands for."""

    role: Role
    sets: NotRequired[tuple[str, ...]]
    elements: NotRequired[tuple[str, ...]]
    hint: NotRequired[str]


@dataclass(frozen=True, slots=True)
class Nodes:
    """All sets or all elements. With counts, groups take the place of the elements."""

    of_sets: bool
    colouring: Colouring
    hints: Mapping[str, str]
    memberships: Mapping[str, tuple[str, ...]]  # of each element
    counts: Counts | None
    labels: Mapping[str, Label]  # of the sets
    totalled: bool  # with counts, a set's last line is its total
    gains: Gains

    def meaning(self, names: tuple[str, ...], hint: str = "") -> Meaning:
        hint = hint or self.hints[names[0]]
        if self.of_sets:
            return {"role": "set", "sets": names, "hint": hint}
        sets = self.memberships[names[0]]
        if self.counts:
            members = self.counts.groups[names[0]].elements
            return {"role": "group", "elements": members, "sets": sets, "hint": hint}
        return {"role": "element", "elements": names, "sets": sets, "hint": hint}

    def text_meaning(self, names: tuple[str, ...]) -> Meaning:
        if len(names) > 1:
            return {"role": "note"}
        if self.counts and not self.of_sets:
            return {**self.meaning(names), "role": "count", "elements": ()}
        return {**self.meaning(names), "role": "label" if self.of_sets else "element"}

    def lines(self, names: tuple[str, ...]) -> tuple[str, ...]:
        """What is written at a vertex or a polygon. A group's second line is its gain."""
        if len(names) > 1:
            return (f"× {len(names):,}",)
        [name], counts = names, self.counts
        if not (self.of_sets or counts):
            return wrapped(name)
        if counts and not self.of_sets:
            group, amounts = counts.groups[name], counts.amounts
            change = self.gains.of_group(group)
            return amounts.number(group.magnitude), *(
                [] if change is None else [amounts.gain(change)]
            )
        if counts and self.totalled:
            return (
                *self.labels[name].lines,
                f"{counts.amounts.number(counts.totals[name])} in all",
            )
        return self.labels[name].lines
