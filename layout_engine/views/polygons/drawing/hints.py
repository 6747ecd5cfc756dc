"""The properties that hovering or pinning a vertex or a polygon shows."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from textwrap import shorten

from layout_engine.model.dataset import Attributes
from layout_engine.model.wording import counted, listed
from layout_engine.views.polygons.counts import Counts
from layout_engine.views.polygons.drawing.colouring import written
from layout_engine.views.polygons.sides import Polygon

MOST_NAMES = 6
MOST_ATTRIBUTES = 8
LONGEST_LINE = 160  # letters


def hints(
    polygons: Sequence[Polygon],
    of_sets: bool,
    attributes: Attributes,
    strays: Mapping[str, Sequence[Polygon]],
    counts: Counts | None,
) -> dict[str, str]:
    """The hint of each set, or of each element, from the polygons that they are."""
    found = {}
    for polygon in polygons:
        members = f"{'Members' if of_sets else 'Sets'}: {_some(polygon.members)}"
        for place, name in enumerate(polygon.names):
            title, lines = name, [members]
            if counts and of_sets:
                lines = [counts.amounts.spelt(counts.totals[name])]
            elif counts:
                title, lines = counts.hints[name], []
            if of_sets and len(polygon.names) > 1:
                others = polygon.names[:place] + polygon.names[place + 1 :]
                lines.append(f"The same members as {_some(others)}")
            own = list(attributes.get(name, {}).items())[:MOST_ATTRIBUTES]
            lines += [f"{key}: {written(value)}" for key, value in own]
            if name in strays:
                others = tuple(each for p in strays[name] for each in p.names)
                foreign = counted(len(others), "group") if counts and of_sets else _some(others)
                lines.append(f"Its vertex lies in, but does not belong to: {foreign}")
            found[name] = "\n".join([title, *map(_clipped, lines)])
    return found


def shared_hint(polygon: Polygon, of_sets: bool) -> str:
    """The hint of one shape that stands for many equal polygons."""
    kind = "sets with the same members" if of_sets else "elements with the same sets"
    return f"{len(polygon.names):,} {kind}\n{_clipped(_some(polygon.names))}"


def _some(names: Sequence[str]) -> str:
    return listed(names, MOST_NAMES)


def _clipped(line: str) -> str:
    return line if len(line) <= LONGEST_LINE else shorten(line, LONGEST_LINE, placeholder="…")
