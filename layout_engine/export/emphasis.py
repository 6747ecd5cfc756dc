"""The marks that draw the eye: to what the user follows, and to what has just changed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, replace

from layout_engine.document.types import Document
from layout_engine.draw.geometry import extent, grown
from layout_engine.draw.scene import INK, Box, Dot, Mark, Scene, Shape, Text, rectangle
from layout_engine.draw.style import BLACK, Style, contrasting
from layout_engine.model.dataset import Dataset
from layout_engine.model.lookup import unknown

MOVER_TAG = "#d0d6dd"  # a change is neither good nor bad, so it has no hue
_MOVER_RING = "#aab3bd"
# Diagram units
_TAG_MARGINS = (0.15, 0.06)  # of the text's size, beside it and above
_RING_WIDTH, _GLOW_WIDTH = 2.0, 5.0
_THINNEST_SHARE = 2.0
_SHARE_OPACITY, _GLOW_OPACITY = 0.8, 0.45


@dataclass(frozen=True, slots=True)
class Highlight:
    """`names` are the elements and the sets, in the user's order."""

    names: tuple[str, ...] = ()
    elements: frozenset[str] = frozenset()
    sets: frozenset[str] = frozenset()
    absent: tuple[str, ...] = ()

    @classmethod
    def of(cls, names: Sequence[str], data: Dataset, *, partial: bool = False) -> Highlight:
        """Refuses a name that the data lacks, unless the data is `partial` and has some of them.

        "element:Paris" and "set:Paris" mean only the one, where the data has both.
        """
        if not names:
            return cls()
        known = {"element": frozenset(data.elements), "set": frozenset(data.sets)}
        chosen: dict[str, set[str]] = {kind: set() for kind in known}
        found, absent = [], []
        for written in names:
            kind, _, name = written.partition(":")
            kinds = [kind] if name in known.get(kind, ()) else []
            if not kinds and (kinds := [each for each in known if written in known[each]]):
                name = written
            for each in kinds:
                chosen[each].add(name)
            if kinds:
                found.append(name)
            else:
                absent.append(name if kind in known and name else written)
        if absent and not (partial and found):
            raise unknown(absent[0], [*data.sets, *data.elements], "element or set", "highlight")
        elements, sets = map(frozenset, chosen.values())
        return cls(tuple(dict.fromkeys(found)), elements, sets, tuple(absent))

    @classmethod
    def within(cls, names: Sequence[str], document: Document, data: Dataset) -> Highlight:
        """A cohort of the whole dataset may have members that a focused layout has not."""
        focus = document.get("focus")
        portions = (focus["elements"], focus["timestamps"]) if focus else ()
        return cls.of(names, data, partial=any(p["shown"] < p["total"] for p in portions))

    def among(self, sets: Sequence[str]) -> Highlight:
        """For a layout that has only these sets left."""
        gone = sorted(self.sets.difference(sets))
        return replace(self, sets=self.sets.intersection(sets), absent=(*self.absent, *gone))


def emphasised(scene: Scene, highlight: Highlight, movers: Set[str], style: Style) -> Scene:
    """The scene with tags behind names, shares in groups, and glows round sets."""
    named = {e for mark in scene.marks if mark.role == "element" for e in mark.elements}
    numbers = {frozenset(mark.sets) for mark in scene.marks if mark.key.startswith("count:")}
    marks: list[Mark] = []
    shares: list[Mark] = []  # of the last group; they lie over its washes of colour
    for mark in scene.marks:
        if mark.role != "overlay":
            marks += shares
            shares = []
        if mark.role in ("element", "more"):
            marks += _tagged(mark, highlight, movers, style.element_highlight)
        elif isinstance(mark, Shape | Dot) and mark.role == "set" and highlight.sets & {*mark.sets}:
            marks += [_glow(mark, style.set_highlight), mark]
        elif isinstance(mark, Shape) and mark.role == "group":
            chosen = highlight.elements.intersection(mark.elements)
            marks.append(mark)
            if chosen - named:
                to_scale = frozenset(mark.sets) in numbers
                shares += _share(mark, len(chosen), to_scale, style.element_highlight)
        else:
            marks.append(mark)
    return Scene(scene.box, (*marks, *shares))


def _tagged(mark: Mark, highlight: Highlight, movers: Set[str], colour: str) -> list[Mark]:
    chosen = not highlight.elements.isdisjoint(mark.elements)
    # A number of unnamed elements is not a mover, though some of them may be.
    moved = mark.role == "element" and not movers.isdisjoint(mark.elements)
    if not (chosen or moved):
        return [mark]
    key, ring = f"tag:{mark.key}", colour if chosen else _MOVER_RING
    if isinstance(mark, Dot):
        return [replace(mark, key=key, role="overlay", radius=mark.radius * 2, fill=ring), mark]
    tag = Shape(key=key, role="overlay", opacity=mark.opacity, rings=rectangle(tag_box(mark)))
    if isinstance(mark, Text):
        fill = colour if chosen else MOVER_TAG
        ink = INK if contrasting(fill) == BLACK else contrasting(fill)
        return [replace(tag, fill=fill), replace(mark, colour=ink, detail=False)]
    rings = mark.rings if isinstance(mark, Shape) else tag.rings
    return [mark, replace(tag, rings=rings, stroke=ring, stroke_width=_RING_WIDTH)]


def tag_box(mark: Mark) -> Box:
    x0, y0, x1, y1 = box = extent(mark)
    if not isinstance(mark, Text):
        return grown(box, 1)
    dx, dy = (margin * mark.size for margin in _TAG_MARGINS)
    return x0 - dx, y0 - dy, x1 + dx, y1 + dy


def _glow(mark: Shape | Dot, colour: str) -> Mark:
    """Round a vertex, or along an outline."""
    key, opacity = f"glow:{mark.key}", mark.opacity * _GLOW_OPACITY
    if isinstance(mark, Dot):
        glow = replace(mark, key=key, role="overlay", opacity=opacity, fill=colour)
        return replace(glow, radius=mark.radius * 2.4)
    band = Shape(key=key, role="overlay", opacity=opacity, rings=mark.rings, closed=mark.closed)
    return replace(band, stroke=colour, stroke_width=_GLOW_WIDTH)


def _is_card(group: Shape) -> bool:
    return group.fill is not None and [len(ring) for ring in group.rings] == [4]


def _share(group: Shape, chosen: int, to_scale: bool, colour: str) -> Iterator[Shape]:
    """A ring round a group that has chosen elements, and in a count card their share of it."""
    overlay = Shape(key=f"ring:{group.key}", role="overlay", opacity=group.opacity, rings=())
    if to_scale and _is_card(group):
        x0, y0, x1, y1 = extent(group)
        width = max(_THINNEST_SHARE, (x1 - x0) * chosen / len(group.elements))
        yield replace(
            overlay,
            key=f"chosen:{group.key}",
            rings=rectangle((x0, y0, x0 + width, y1)),
            fill=colour,
            opacity=group.opacity * _SHARE_OPACITY,
        )
    yield replace(overlay, rings=group.rings, stroke=colour, stroke_width=_RING_WIDTH)
