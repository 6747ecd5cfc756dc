"""Checks a curved diagram against its data, from the document's coordinates alone."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import gt

import numpy as np
import shapely

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.curves.document import CurveDocument, CurveFrame
from layout_engine.views.curves.embedding.verify import stage_faults
from layout_engine.views.curves.regions import Curves, polygons, region, regions_at, zones


def faults(document: CurveDocument, data: Dataset) -> Iterator[str]:
    plan = _Plan({})
    for drawn, frame in zip(document["frames"], data.frames, strict=True):
        curves = {name: rings for name, rings in drawn["curves"].items() if rings}
        if curves != plan.curves:  # which neighbouring frames often share
            plan = _Plan(curves)
        where = f"at {frame.timestamp}, " if frame.timestamp else ""
        yield from (where + fault for fault in _frame_faults(drawn, frame, plan))


@dataclass(frozen=True)
class _Plan:
    """Curves, and what they enclose."""

    curves: Curves

    @cached_property
    def broken(self) -> list[str]:
        return [
            name
            for name, rings in self.curves.items()
            if min(map(len, rings)) < 3 or not shapely.is_valid(polygons(rings)).all()
        ]

    @cached_property
    def regions(self) -> dict[str, shapely.Geometry]:
        return {name: region(rings) for name, rings in self.curves.items()}

    @cached_property
    def zones(self) -> set[frozenset[str]]:
        return set(zones(self.curves, self.regions))

    def sets_at(self, points: Iterable[Sequence[float]]) -> list[frozenset[str]]:
        """Each different point is tested once."""
        spots = list(map(tuple, points))
        distinct = list(dict.fromkeys(spots))
        found = regions_at(self.regions, np.array(distinct, float).reshape(-1, 2))
        return list(map(dict(zip(distinct, found, strict=True)).__getitem__, spots))


def _frame_faults(drawn: CurveFrame, frame: Frame, plan: _Plan) -> Iterator[str]:
    if broken := list(_curve_faults(plan, frame)):
        yield from broken
        return
    truth = frame.memberships()
    points = drawn["points"]
    yield from (f"{e!r} has no point" for e, sets in truth.items() if sets and e not in points)
    for element, sets in zip(points, plan.sets_at(points.values()), strict=True):
        if element not in truth:
            yield f"{element!r} is not in the data"
        elif sets != truth[element]:
            yield f"{element!r} lies in {sorted(sets)} but belongs to {sorted(truth[element])}"
    if "count_points" in drawn or any(group.count for group in frame.groups):
        if plan.sets_at(drawn.get("count_points", ())) != [group.sets for group in frame.groups]:
            yield "a group's count does not lie in its zone"
    elif not all(group.elements for group in frame.groups):
        yield "a group has no element"
    if "helper_zones" in drawn:  # a layout from another program need not list its empty zones
        empty = plan.zones - {group.sets for group in frame.groups}
        for zone in sorted(map(sorted, empty ^ set(map(frozenset, drawn["helper_zones"])))):
            yield f"the zone {zone} is empty or listed as a helper zone, but not both"
    yield from _text_faults(drawn, frame)
    if "stages" in drawn:
        yield from stage_faults(drawn["stages"], frame)


def _text_faults(drawn: CurveFrame, frame: Frame) -> Iterator[str]:
    strangers = drawn.get("labels", {}).keys() - frame.used_sets()
    yield from (f"{name!r} has a label but no member" for name in sorted(strangers))
    if shown := drawn.get("names_shown"):
        sizes = [len(group.elements) for group in frame.groups]
        if len(shown) != len(sizes) or any(map(gt, shown, sizes)):
            yield "names_shown does not match the groups"


def _curve_faults(plan: _Plan, frame: Frame) -> Iterator[str]:
    used = frame.used_sets()
    yield from (f"{name!r} has no curve" for name in sorted(used - plan.curves.keys()))
    yield from (f"{name!r} has a curve but no member" for name in plan.curves if name not in used)
    yield from (f"a curve of {name!r} crosses itself or encloses nothing" for name in plan.broken)
