"""What colour a polygon and its counterpart get: the set's own, by size, or by an attribute."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from layout_engine.draw.scene import Paint, SetPaint
from layout_engine.model.dataset import Dataset
from layout_engine.model.records import DatasetFacts

ATTRIBUTE = "attribute:"  # optional in front of a name, unless that is "set" or "size"
NEUTRAL = "#c3c9d0"
ELEMENT = "#a9c4e2"  # of dual polygons, when only sets have colours of their own
# ColorBrewer's YlGnBu without its ends, and Paired without the red that marks strays.
RAMP = ("#edf8b1", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#253494")
CATEGORIES = (
    *("#1f78b4", "#ff7f00", "#33a02c", "#6a3d9a", "#b15928"),
    *("#a6cee3", "#fdbf6f", "#b2df8a", "#cab2d6", "#fb9a99"),
)

Value = str | float


@dataclass(frozen=True, slots=True)
class Colouring:
    """The colours of all sets or all elements at a timestamp, and their legend."""

    title: str = ""
    paints: Mapping[str, Paint] = field(default_factory=dict)
    legend: Mapping[str, str] = field(default_factory=dict)  # text -> colour
    rest: str = NEUTRAL  # for polygons without a paint
    on_vertices: bool = True  # whether the counterparts get the paints too


def colouring(data: Dataset, index: int, of_sets: bool, choice: str) -> Colouring:
    """A value has the same colour at every timestamp."""
    if choice == "set":
        return Colouring(
            paints={name: SetPaint(name) for name in data.sets if of_sets}, rest=ELEMENT
        )
    if choice == "size":
        sizes = [_sizes(data, i, of_sets) for i in range(len(data.frames))]
        title = "Members" if of_sets else "Sets"
        found = _by_number(title, sizes[index], (n for each in sizes for n in each.values()))
        return replace(found, on_vertices=False)
    name = choice.removeprefix(ATTRIBUTE)
    attributes = data.set_attributes if of_sets else data.element_attributes
    values = {owner: own[name] for owner, own in attributes.items() if name in own}
    numbers = {owner: value for owner, value in values.items() if not isinstance(value, str)}
    if not values:
        return Colouring(f"No {'set' if of_sets else 'element'} has the attribute “{name}”")
    if len(numbers) == len(values):
        found = _by_number(name, numbers, numbers.values())
    else:
        found = _by_category(name, {owner: written(value) for owner, value in values.items()})
    if any(owner not in values for owner in _sizes(data, index, of_sets)):
        return Colouring(name, found.paints, {**found.legend, "not given": NEUTRAL})
    return found


def attribute_names(document: DatasetFacts) -> list[str]:
    """The attributes that polygons can be coloured by, those of sets first."""
    owners = (*document["set_attributes"].values(), *document["element_attributes"].values())
    return list(dict.fromkeys(name for own in owners for name in own))


def written(value: Value) -> str:
    return value if isinstance(value, str) else f"{value:.10g}"


def _sizes(data: Dataset, index: int, of_sets: bool) -> Mapping[str, int]:
    groups = data.frames[index].groups
    if not of_sets:
        return {element: len(group.sets) for group in groups for element in group.elements}
    return data.frames[index].whole().set_sizes()


def _by_number(title: str, values: Mapping[str, float], every: Iterable[float]) -> Colouring:
    """Classes with about equally many of the distinct values."""
    distinct = sorted(set(every))
    count = min(len(RAMP), len(distinct))
    cuts = [len(distinct) * i // max(count, 1) for i in range(count + 1)]
    colours = [RAMP[round((i + 0.5) * len(RAMP) / count - 0.5)] for i in range(count)]
    lows, highs = [distinct[c] for c in cuts[:-1]], [distinct[c - 1] for c in cuts[1:]]
    legend = {
        written(low) + (f" to {written(high)}" if high > low else ""): colour
        for low, high, colour in zip(lows, highs, colours, strict=True)
    }
    paints = {owner: colours[bisect_right(lows, value) - 1] for owner, value in values.items()}
    return Colouring(title, paints, legend)


def _by_category(title: str, values: Mapping[str, str]) -> Colouring:
    ranked = [value for value, _ in Counter(values.values()).most_common()]
    named = len(CATEGORIES) - (len(ranked) > len(CATEGORIES))
    legend = dict(zip(ranked[:named], CATEGORIES, strict=False))
    paints = {owner: legend.get(value, CATEGORIES[-1]) for owner, value in values.items()}
    if len(ranked) > named:
        legend[f"{len(ranked) - named:,} other values"] = CATEGORIES[-1]
    return Colouring(title, paints, legend)
