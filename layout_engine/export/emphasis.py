"""The marks that draw the eye: to what the user follows, and to what has just changed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from layout_engine.document.types import Document
from layout_engine.draw.geometry import extent, grown
from layout_engine.draw.scene import INK, Box, Dot, Mark, Scene, Shape, Text, rectangle
from layout_engine.draw.style import ELEMENT_HIGHLIGHT, SET_HIGHLIGHT, WHITE, lightened
from layout_engine.draw.text import text_width
from layout_engine.model.changes import moves
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.lookup import unknown

GAIN, LOSS = "#007a52", "#c53a08"
CHANGE_COLOURS = {
    "joined": GAIN,
    "moved": "#7a3fb5",
    "left": LOSS,
    "appeared": "#1d63d8",
    "vanished": "#56616b",
}
# Diagram units
_TAG_MARGINS = (0.17, 0.1)  # of the text's size, beside it and above
_RING_WIDTH, _GLOW_WIDTH = 2.5, 7.0
_THINNEST_SHARE = 2.0
_BADGE_SIZE, _BADGE_HEIGHT = 10.0, 11.0
_BADGE_OVERHANG = 3.0
_TINT = 0.26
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
        """Refuses a name that the data lacks, unless the data is `partial` and has some of them."""
        if not names:
            return cls()
        elements = dict.fromkeys(e for f in data.frames for e in f.whole().memberships())
        own, sets = frozenset(elements.keys() & names), frozenset(names).intersection(data.sets)
        found = tuple(name for name in names if name in own or name in sets)
        absent = tuple(name for name in names if name not in own and name not in sets)
        if absent and not (partial and found):
            raise unknown(absent[0], [*data.sets, *elements], "element or set", "highlight")
        return cls(found, own, sets, absent)

    @classmethod
    def within(cls, names: Sequence[str], document: Document, data: Dataset) -> Highlight:
        """A cohort of the whole dataset may have members that a focused layout has not."""
        focus = document.get("focus")
        portions = (focus["elements"], focus["timestamps"]) if focus else ()
        return cls.of(names, data, partial=any(p["shown"] < p["total"] for p in portions))


@dataclass(frozen=True, slots=True)
class Step:
    """What changed on the way to a frame: a colour for each mover, and the growth of groups."""

    movers: Mapping[str, str] = field(default_factory=dict)
    growth: Mapping[frozenset[str], int] = field(default_factory=dict)

    @classmethod
    def between(cls, before: Frame, after: Frame) -> Step:
        was = {group.sets: group.size for group in before.whole().groups}
        return cls(
            {e: CHANGE_COLOURS[move.kind] for move in moves(before, after) for e in move.elements},
            {group.sets: group.size - was.get(group.sets, 0) for group in after.groups},
        )


def emphasised(scene: Scene, highlight: Highlight, step: Step) -> Scene:
    """The scene with tags behind names, shares in groups, glows round sets, and growth badges."""
    named = {e for mark in scene.marks if mark.role == "element" for e in mark.elements}
    numbers = {frozenset(m.sets): m for m in _numbers(scene)}
    marks: list[Mark] = []
    glows: list[Mark] = []  # over all tints and blanks
    shares: list[Mark] = []  # of the last group; they lie over its washes of colour
    badges: list[Mark] = []
    last_ground = next((m for m in reversed(scene.marks) if m.role in ("set", "blank")), None)
    for mark in scene.marks:
        if mark.role != "overlay":
            marks += shares
            shares = []
        if mark.role in ("element", "more"):
            marks += _tagged(mark, highlight, step)
        elif isinstance(mark, Shape | Dot) and mark.role == "set" and highlight.sets & {*mark.sets}:
            glow, *border = _glowing(mark)
            marks += [mark] if border else [glow, mark]
            glows += [glow, *border] if border else []
        elif mark.role == "group" and isinstance(mark, Shape):
            sets = frozenset(mark.sets)
            chosen = highlight.elements.intersection(mark.elements)
            marks.append(mark)
            shares += _share(mark, len(chosen), sets in numbers) if chosen - named else ()
            if sets in numbers and (growth := step.growth.get(sets)):
                badges += _badge(mark, numbers[sets], growth)
        else:
            marks.append(mark)
        if mark is last_ground:
            marks += glows
    return Scene(scene.box, (*marks, *shares, *badges))


def _numbers(scene: Scene) -> Iterator[Text]:
    """The counts that stand for whole groups."""
    counts = (m for m in scene.marks if m.role == "count" and isinstance(m, Text))
    return (text for text in counts if text.key.startswith("count:"))


def _tagged(mark: Mark, highlight: Highlight, step: Step) -> list[Mark]:
    chosen = not highlight.elements.isdisjoint(mark.elements)
    colours = {step.movers[e] for e in mark.elements if e in step.movers}
    # A number of unnamed elements is not a mover, though some of them may be.
    change = min(colours) if colours and mark.role == "element" else None
    if not (chosen or change):
        return [mark]
    fill = ELEMENT_HIGHLIGHT if chosen else tint(change or WHITE)
    key, opacity = f"tag:{mark.key}", mark.opacity
    if isinstance(mark, Dot):
        ring = ELEMENT_HIGHLIGHT if chosen else lightened(change or WHITE, 0.5)
        return [replace(mark, key=key, role="overlay", radius=mark.radius * 2, fill=ring), mark]
    tag = Shape(key=key, role="overlay", opacity=opacity, rings=rectangle(tag_box(mark)))
    if isinstance(mark, Text):
        border = change if chosen else None
        return [replace(tag, fill=fill, stroke=border, stroke_width=mark.size / 13), _inked(mark)]
    outline = replace(
        tag,
        rings=mark.rings if isinstance(mark, Shape) else tag.rings,
        stroke=ELEMENT_HIGHLIGHT if chosen else change,
        stroke_width=_RING_WIDTH,
    )
    return [mark, outline]


def tint(colour: str) -> str:
    return lightened(colour, _TINT)


def tag_box(mark: Mark) -> Box:
    x0, y0, x1, y1 = box = extent(mark)
    if not isinstance(mark, Text):
        return grown(box, 1)
    dx, dy = (margin * mark.size for margin in _TAG_MARGINS)
    return x0 - dx, y0 - dy, x1 + dx, y1 + dy


def _inked(text: Text) -> Text:
    return replace(text, colour=INK, detail=False)


def _glowing(mark: Shape | Dot) -> list[Mark]:
    """A glow round a vertex; or one along an outline, and the outline again to lie on it."""
    key, opacity = f"glow:{mark.key}", mark.opacity * _GLOW_OPACITY
    if isinstance(mark, Dot):
        glow = replace(mark, key=key, role="overlay", opacity=opacity, fill=SET_HIGHLIGHT)
        return [replace(glow, radius=mark.radius * 2.4)]
    band = Shape(
        key=key,
        role="overlay",
        opacity=opacity,
        rings=mark.rings,
        closed=mark.closed,
        stroke=SET_HIGHLIGHT,
        stroke_width=_GLOW_WIDTH,
    )
    return [band, replace(mark, key=f"border:{mark.key}", role="overlay", fill=None)]


def _is_card(group: Shape) -> bool:
    return group.fill is not None and [len(ring) for ring in group.rings] == [4]


def _share(group: Shape, chosen: int, to_scale: bool) -> Iterator[Shape]:
    """A ring round a group that has chosen elements, and in a count card their share of it."""
    overlay = Shape(key=f"ring:{group.key}", role="overlay", opacity=group.opacity, rings=())
    if to_scale and _is_card(group):
        x0, y0, x1, y1 = extent(group)
        width = max(_THINNEST_SHARE, (x1 - x0) * chosen / len(group.elements))
        yield replace(
            overlay,
            key=f"chosen:{group.key}",
            rings=rectangle((x0, y0, x0 + width, y1)),
            fill=ELEMENT_HIGHLIGHT,
            opacity=group.opacity * _SHARE_OPACITY,
        )
    yield replace(overlay, rings=group.rings, stroke=ELEMENT_HIGHLIGHT, stroke_width=_RING_WIDTH)


def _badge(group: Shape, number: Text, growth: int) -> Iterator[Mark]:
    """On a card's upper right corner, or above the number in a zone."""
    words = f"{growth:+,}".replace("-", "−")
    half = text_width(words, _BADGE_SIZE) / 2 + 2
    if _is_card(group):
        box = extent(group)
        x = max(box[2] + _BADGE_OVERHANG - half, (box[0] + box[2]) / 2)
        y = min(box[1], extent(number)[1] - _BADGE_HEIGHT / 2)  # clear of the digits
    else:
        x, y = number.x, number.y - (number.size + _BADGE_HEIGHT) / 2
    yield Shape(
        key=f"badge:{group.key}",
        role="overlay",
        rings=rectangle((x - half, y - _BADGE_HEIGHT / 2, x + half, y + _BADGE_HEIGHT / 2)),
        fill=GAIN if growth > 0 else LOSS,
    )
    yield Text(
        key=f"growth:{group.key}",
        role="overlay",
        text=words,
        x=x,
        y=y,
        size=_BADGE_SIZE,
        colour=WHITE,
        anchor="middle",
    )
