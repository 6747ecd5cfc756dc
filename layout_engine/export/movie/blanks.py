"""Blank zones during a morph. They come and go as sets cross, so they are found anew each time."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import reduce

import shapely

from layout_engine.draw.scene import Scene, Shape
from layout_engine.draw.style import WHITE
from layout_engine.model.dataset import Frame

_SLIVER = 0.5  # square diagram units
_NOTHING = shapely.Polygon()


def without_blanks(scene: Scene) -> Scene:
    return Scene(scene.box, tuple(mark for mark in scene.marks if mark.role != "blank"))


def with_blanks(scene: Scene, before: Frame, after: Frame, share: float) -> Scene:
    """A zone that is empty at only one end of the transition fades."""
    sets = [m for m in scene.marks if m.role == "set" and isinstance(m, Shape) and m.closed]
    if not sets:
        return scene
    regions: dict[str, shapely.Geometry] = {}
    for shape in sets:
        regions[shape.sets[0]] = shapely.union(regions.get(shape.sets[0], _NOTHING), _region(shape))
    was, now = (_uninhabited(regions, frame.whole()) for frame in (before, after))
    covers = [
        _cover("always", was & now, 1.0),
        _cover("was", was - now, 1 - share),
        _cover("now", now - was, share),
    ]
    # The covers go over the tints, and under the borders.
    grounds = [mark for mark in scene.marks if mark.role == "ground"]
    return Scene(scene.box, (*grounds, *covers, *(m for m in scene.marks if m.role != "ground")))


def _region(shape: Shape) -> shapely.Geometry:
    rings = (shapely.Polygon(ring) for ring in shape.rings if len(ring) > 2)
    valid = (ring if ring.is_valid else ring.buffer(0) for ring in rings)
    return reduce(shapely.symmetric_difference, valid, _NOTHING)


def _uninhabited(regions: Mapping[str, shapely.Geometry], frame: Frame) -> shapely.Geometry:
    used = frame.used_sets()
    own = {name: region for name, region in regions.items() if name in used}
    homes = []
    for group in frame.groups:
        if own.keys() >= group.sets:
            inside = shapely.intersection_all([own[name] for name in group.sets])
            others = [r for n, r in own.items() if n not in group.sets and r.intersects(inside)]
            homes.append(reduce(shapely.difference, others, inside))
    return _union(own.values()) - _union(homes)


def _union(regions: Iterable[shapely.Geometry]) -> shapely.Geometry:
    parts = shapely.get_parts(list(regions))
    return shapely.union_all([_NOTHING, *(part for part in parts if part.area > 0)])


def _cover(key: str, region: shapely.Geometry, opacity: float) -> Shape:
    parts = [part for part in shapely.get_parts(region) if part.area > _SLIVER]
    rings = tuple(tuple(ring.coords[:-1]) for part in parts for ring in shapely.get_rings(part))
    return Shape(key=f"blank:{key}", role="blank", rings=rings, fill=WHITE, opacity=opacity)
