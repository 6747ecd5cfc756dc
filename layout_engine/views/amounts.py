"""How a layout's numbers are written: counts of its noun, or weights in its unit."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from layout_engine.document.types import Document
from layout_engine.draw.scene import Box, Shape, Show, rectangle
from layout_engine.model.dataset import Group, frame_of
from layout_engine.model.wording import ELEMENT, counted, listed, percent, plural, singular, weighed

_MOST_SETS_IN_HINT = 12


@dataclass(frozen=True, slots=True)
class Amounts:
    """`column` is that of the weights, and empty where elements are counted."""

    noun: str = ELEMENT
    column: str = ""
    unit: str = ""

    @classmethod
    def of(cls, document: Document) -> Amounts:
        noun, unit = document.get("noun", ELEMENT), document.get("unit", "")
        return cls(noun, document.get("weight_column", ""), unit)

    def number(self, magnitude: float) -> str:
        return weighed(magnitude, self.unit, bare=True) if self.column else f"{round(magnitude):,}"

    def gain(self, change: float) -> str:
        sign = "+" if change > 0 else "\N{MINUS SIGN}"
        return sign + self.number(abs(change)) if change else ""

    def spelt(self, magnitude: float) -> str:
        """With its noun or its unit."""
        return (
            weighed(magnitude, self.unit) if self.column else counted(round(magnitude), self.noun)
        )

    def set_hint(self, name: str, total: float | None) -> str:
        return name if total is None else f"{name}: {self.spelt(total)}"

    def group_hint(self, group: Group, sets: Sequence[str], whole: int) -> str:
        """`whole` is the number of elements at the timestamp."""
        amount = f"{counted(group.size, self.noun)} ({percent(group.size, whole)})"
        lines = [f"{amount} in {listed(sets, _MOST_SETS_IN_HINT)} only"]
        if group.weight is not None:
            lines.append(f"{self.column}: {weighed(group.weight, self.unit)}")
        lines += (f"{value}: {count:,}" for value, count in (group.by or {}).items())
        return "\n".join(lines)

    def empty_hint(self, sets: Sequence[str]) -> str:
        return f"No {singular(self.noun)} is in {listed(sets, _MOST_SETS_IN_HINT)} only"

    @property
    def meaning(self) -> str:
        """What the number of a group is, such as "number of countries" or "revenue"."""
        if not self.column:
            return f"number of {plural(self.noun)}"
        named = self.unit.isalpha() and self.unit.casefold() != self.column.casefold()
        return f"{self.column} ({self.unit})" if named else self.column

    @property
    def totals(self) -> str:
        """What a set's total is, where that could be mistaken."""
        if not self.column:
            return ""
        return f"A set's total is the whole {self.column} of the {plural(self.noun)} in it."


@dataclass(frozen=True, slots=True)
class Gains:
    """By how much the groups of a frame have grown.

    `show["since"]` is the index of the frame to compare with, or False for none. Without it, that
    is the frame before, and a group that stayed as it was keeps a place for the viewer to fill.
    """

    before: Mapping[frozenset[str], float] | None = None
    keeps_places: bool = False

    @classmethod
    def of(cls, document: Document, index: int, show: Show) -> Gains:
        frames, since = document["frames"], show.get("since", max(0, index - 1))
        if type(since) is not int or len(frames) < 2 or document.get("panels"):
            return cls()
        groups = frame_of(frames[since % len(frames)]).all_groups()
        return cls({group.sets: group.magnitude for group in groups}, "since" not in show)

    def of_group(self, group: Group) -> float | None:
        """None if nothing is to be written."""
        if self.before is None:
            return None
        change = group.magnitude - self.before.get(group.sets, 0)
        return change if change or self.keeps_places else None


def value_spans(group: Group, colours: Mapping[str, str]) -> Iterator[tuple[str, float, float]]:
    """Each of a group's values of `colour_by`, with where its share starts and ends, up to 1."""
    shares = group.by_weight or group.by or {}
    start, whole = 0.0, sum(shares.values())
    for value in colours:
        if share := shares.get(value):
            yield value, start, (start := start + share / whole)


def divided(
    group: Group, sets: tuple[str, ...], box: Box, colours: Mapping[str, str]
) -> Iterator[Shape]:
    """A bar that is divided by `colour_by`."""
    (left, top, right, bottom), name = box, json.dumps(sets, ensure_ascii=False)
    for value, *ends in value_spans(group, colours):
        x0, x1 = (left + (right - left) * end for end in ends)
        rings, key = rectangle((x0, top, x1, bottom)), f"by:{name}:{value}"
        yield Shape(key=key, role="overlay", sets=sets, rings=rings, fill=colours[value])
