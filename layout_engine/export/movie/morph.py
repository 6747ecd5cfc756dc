"""The scenes between two frames. As in playback, marks with equal keys travel and the rest fade."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray

from layout_engine.draw.geometry import extent
from layout_engine.draw.scene import Dot, Image, Mark, Point, Scene, Shape, Text

Tween = Callable[[float], Mark]
Points = NDArray[np.float64]

_LAYERS = {"ground": -2, "blank": -1, "link": 0, "set": 0, "count": 3, "label": 3}
_FRONT_LAYER = 4
_MOST_CORNERS = 24  # an outline with more vertices is taken for a curve
_MOST_TURNS_TRIED = 48
_FADE_SHARE = 0.6  # of the transition: what goes is nearly gone before the new comes
_HIDDEN_AT = 0.3  # of its height that a text may be covered before it has faded away


def eased(time: float) -> float:
    """Cubic, in and out."""
    return 4 * time**3 if time < 0.5 else 1 - 4 * (1 - time) ** 3


class Morph:
    """Where two texts meet, the one behind fades. `in_front` are tiers of elements."""

    def __init__(self, before: Scene, after: Scene, in_front: Sequence[Collection[str]]) -> None:
        self._box = after.box
        self._ranks = {e: rank for rank, elements in enumerate(in_front) for e in elements}
        old = {mark.key: (i / len(before.marks), mark) for i, mark in enumerate(before.marks)}
        layered: list[tuple[tuple[int, float], Tween]] = []
        for i, mark in enumerate(after.marks):
            _, start = old.get(mark.key, (0, None))
            if tween := _travel(start, mark):
                del old[mark.key]
            layered.append(((self._layer(mark), i / len(after.marks)), tween or _fade(mark, True)))
        layered += [((self._layer(m), place), _fade(m, False)) for place, m in old.values()]
        self._tweens = [tween for _, tween in sorted(layered, key=lambda each: each[0])]
        self._tangled = _tangled(before) | _tangled(after)

    def at(self, share: float) -> Scene:
        marks = [mark for tween in self._tweens if (mark := tween(share)).opacity > 0]
        whole = [mark.opacity for mark in marks]
        for under, over, depth in _collisions(marks):
            if frozenset((marks[under].key, marks[over].key)) not in self._tangled:
                if whole[over] < whole[under]:  # what is fading anyway gives way
                    under, over = over, under
                left = 1 - min(1.0, depth / _HIDDEN_AT) * whole[over]
                marks[under] = replace(marks[under], opacity=marks[under].opacity * left)
        return Scene(self._box, tuple(marks))

    def _layer(self, mark: Mark) -> int:
        """Cards stay over all sets, and labels over all cards, whatever comes and goes."""
        if mark.role == "element" and mark.elements and mark.elements[0] in self._ranks:
            return _FRONT_LAYER + self._ranks[mark.elements[0]]
        return _LAYERS.get(mark.role, 1 if isinstance(mark, Shape) else 2)


def _fade(mark: Mark, entering: bool) -> Tween:
    def tween(share: float) -> Mark:
        left = 1 - ((1 - share) if entering else share) / _FADE_SHARE
        return replace(mark, opacity=mark.opacity * max(0.0, left))

    return tween


def _travel(old: Mark | None, new: Mark) -> Tween | None:
    """What cannot be blended, such as the words of a text, changes halfway."""

    def blend(*fields: str) -> Tween:
        return lambda share: replace(
            old if old is not None and share < 0.5 else new,
            **{f: _between(getattr(old, f), getattr(new, f), share) for f in ("opacity", *fields)},  # type: ignore[arg-type]
        )

    if old == new:
        return lambda _share: new
    match old, new:
        case Text(), Text():
            return blend("x", "y", "size")
        case Dot(), Dot():
            return blend("x", "y", "radius")
        case Image(box=start), Image(box=end) as image:
            return lambda share: replace(
                image, box=tuple(np.add(start, share * np.subtract(end, start)).tolist())
            )
        case Shape() as first, Shape() as last if len(first.rings) == len(last.rings):
            return _outlines(first, last)
    return None


def _between(start: float, end: float, share: float) -> float:
    return start + share * (end - start)


def _outlines(old: Shape, new: Shape) -> Tween | None:
    """Rings travel vertex by vertex."""
    if not all((*old.rings, *new.rings)):
        return None
    pairs = []
    for start, end in zip(old.rings, new.rings, strict=True):
        count = max(len(start), len(end))
        first, last = _padded(start, count), _padded(end, count)
        pairs.append((_aligned(first, last) if new.closed else first, last))
    return lambda share: replace(
        old if share < 0.5 else new,
        rings=tuple(tuple(map(tuple, (a + share * (b - a)).tolist())) for a, b in pairs),
    )


def _padded(ring: tuple[Point, ...], count: int) -> Points:
    """The same outline with so many vertices. Corners are repeated, but a curve would wobble."""
    points, places = np.array(ring, np.float64), np.arange(count) * len(ring) / count
    if len(ring) <= _MOST_CORNERS:
        return points[places.astype(int)]
    return np.stack([np.interp(places, np.arange(len(ring)), axis) for axis in points.T], axis=1)


def _aligned(ring: Points, goal: Points) -> Points:
    """The ring, started and directed so that its vertices are nearest to those of the goal."""
    turns = range(0, len(ring), -(-len(ring) // _MOST_TURNS_TRIED))
    choices = (np.roll(way, -turn, axis=0) for way in (ring, ring[::-1]) for turn in turns)
    return min(choices, key=lambda choice: float(np.square(choice - goal).sum()))


def _collisions(marks: list[Mark]) -> list[tuple[int, int, float]]:
    """Each text that a later one covers, that later one, and how deep, in the first's heights."""
    texts = [i for i, mark in enumerate(marks) if isinstance(mark, Text)]
    if not texts:
        return []
    boxes = np.array([extent(marks[i]) for i in texts])
    shapes = shapely.box(*boxes.T)
    pairs = shapely.STRtree(shapes).query(shapes)
    under, over = pairs[:, pairs[0] < pairs[1]]
    common = np.minimum(boxes[under, 2:], boxes[over, 2:])
    common -= np.maximum(boxes[under, :2], boxes[over, :2])
    depths = common.min(axis=1) / np.maximum(boxes[under, 3] - boxes[under, 1], 1e-9)
    return [(texts[a], texts[b], float(d)) for a, b, d in zip(under, over, depths, strict=True)]


def _tangled(scene: Scene) -> set[frozenset[str]]:
    """The texts that touch even at rest. Fading these would make them blink."""
    marks = list(scene.marks)
    return {frozenset((marks[a].key, marks[b].key)) for a, b, _ in _collisions(marks)}
