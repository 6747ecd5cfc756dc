"""What is written in the zones of a curved diagram: names, or numbers."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import shapely

from layout_engine.document.focus import whole_size
from layout_engine.draw.colours import value_colours
from layout_engine.draw.geometry import extent, grown
from layout_engine.draw.scene import MUTED, Box, Dot, Image, Mark, Role, Show, Text
from layout_engine.draw.text import LINE_HEIGHT, TEXT_SIZE, text_width
from layout_engine.model.dataset import Group, group_of
from layout_engine.model.records import GroupRecord
from layout_engine.model.wording import percent
from layout_engine.views.amounts import Amounts, Gains, divided
from layout_engine.views.curves import names
from layout_engine.views.curves.document import CurveDocument, CurveFrame

# Diagram units
_MARK_RADIUS = 2.5  # of the dot before a name, for its value of `colour_by`
_BAR_WIDTH, _BAR_HEIGHT = 28, 6


@dataclass(frozen=True, slots=True)
class Contents:
    document: CurveDocument
    amounts: Amounts
    gains: Gains
    whole: int
    colours: Mapping[str, str]  # of the values of `colour_by`
    zones: Mapping[frozenset[str], list[shapely.Polygon]]
    tabs: Sequence[Box]

    @classmethod
    def of(
        cls,
        document: CurveDocument,
        index: int,
        show: Show,
        zones: Mapping[frozenset[str], list[shapely.Polygon]],
        tabs: Sequence[Box],
    ) -> Contents:
        gains, whole = Gains.of(document, index, show), whole_size(document, index)
        colours = value_colours(document.get("by_values", ()))
        return cls(document, Amounts.of(document), gains, whole, colours, zones, tabs)

    def marks(self, frame: CurveFrame) -> Iterator[Mark]:
        if "count_points" in frame:
            for group, at in zip(frame["groups"], frame["count_points"], strict=True):
                yield from self._count(group_of(group), tuple(group["sets"]), at)
            return
        shown = frame.get("names_shown") or [len(group["elements"]) for group in frame["groups"]]
        for group, count in zip(frame["groups"], shown, strict=True):
            yield from self._names(group, count, frame)

    def _count(self, group: Group, sets: tuple[str, ...], at: Sequence[float]) -> list[Mark]:
        """A number, and under it, if there is room, its division, its gain or its share."""
        key, (x, y) = group_key(sets), at
        number = _line(f"count:{key}", "count", self.amounts.number(group.magnitude), at)
        number = replace(number, sets=sets, hint=self.amounts.group_hint(group, sets, self.whole))
        under = replace(number, y=y + LINE_HEIGHT / 2, colour=MUTED)
        second: list[Mark] = []
        if self.colours:
            bar = (x - _BAR_WIDTH / 2, y + 3, x + _BAR_WIDTH / 2, y + 3 + _BAR_HEIGHT)
            second += divided(group, sets, bar, self.colours)
        elif (change := self.gains.of_group(group)) is not None:
            second = [replace(under, key=f"gain:{key}", text=self.amounts.gain(change))]
        elif len(self.document["frames"]) == 1 and group.weight is None:
            second = [replace(under, key=f"share:{key}", text=percent(group.size, self.whole))]
        number = replace(number, bold=True)
        both = [replace(number, y=y - LINE_HEIGHT / 2), *second]
        return both if second and self._has_room(group.sets, both) else [number]

    def _has_room(self, zone: frozenset[str], marks: Sequence[Mark]) -> bool:
        """Only in a compact diagram can room be lacking. An empty gain needs that of a digit."""
        if not self.document.get("compact"):
            return True
        filled = (replace(m, text=m.text or "+0") if isinstance(m, Text) else m for m in marks)
        needed = shapely.union_all([shapely.box(*grown(extent(mark), 1)) for mark in filled])
        clear = not any(needed.intersects(shapely.box(*tab)) for tab in self.tabs)
        return clear and any(piece.contains(needed) for piece in self.zones.get(zone, ()))

    def _names(self, group: GroupRecord, shown: int, frame: CurveFrame) -> Iterator[Mark]:
        sets, elements, points = tuple(group["sets"]), tuple(group["elements"]), frame["points"]
        values = frame.get("values", {}).get(self.document.get("colour_by", ""), {})
        for element in elements[:shown]:
            x, y = points[element]
            picture = self.document["pictures"].get(element)
            hint = (picture.get("tooltip") if picture else None) or element
            if picture:
                half, bottom = picture["width"] / 2, y - LINE_HEIGHT / 2
                yield Image(
                    key=f"picture:{element}",
                    role="element",
                    sets=sets,
                    elements=(element,),
                    hint=hint,
                    box=(x - half, bottom - picture["height"], x + half, bottom),
                    uri=picture["uri"],
                )
            line = _line(f"element:{element}", "element", names.name_text(element), (x, y))
            if (value := str(values.get(element))) in self.colours:
                left = x - text_width(line.text, line.size) / 2 - _MARK_RADIUS / 2
                dot = Dot(key=f"value:{element}", role="overlay", x=left, y=y, radius=_MARK_RADIUS)
                yield replace(dot, sets=sets, hint=value, fill=self.colours[value])
                line = replace(line, x=x + 1.5 * _MARK_RADIUS)
            yield replace(line, sets=sets, elements=(element,), hint=hint)
        if hidden := elements[shown:]:
            key, (x, y) = group_key(sets), points[hidden[0]]
            more, total = names.more_texts(len(hidden), len(elements))
            line = _line(f"more:{key}", "more", more, (x, y - LINE_HEIGHT))
            yield replace(line, sets=sets, elements=hidden, colour=MUTED)
            yield replace(_line(f"count:{key}", "count", total, (x, y)), sets=sets, colour=MUTED)


def group_key(sets: Sequence[str]) -> str:
    return json.dumps(sets, ensure_ascii=False)


def _line(key: str, role: Role, text: str, at: Sequence[float]) -> Text:
    return Text(key=key, role=role, text=text, x=at[0], y=at[1], size=TEXT_SIZE, anchor="middle")
