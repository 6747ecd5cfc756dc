"""Checks a curved diagram against its data, from the document's coordinates alone."""

from __future__ import annotations

from collections.abc import Iterator
from operator import gt

import numpy as np
import shapely

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.curves.document import CurveDocument, CurveFrame
from layout_engine.views.curves.embedding.verify import stage_faults
from layout_engine.views.curves.regions import Curves, sets_at, zones


def faults(document: CurveDocument, data: Dataset) -> Iterator[str]:
    for drawn, frame in zip(document["frames"], data.frames, strict=True):
        where = f"at {frame.timestamp}, " if frame.timestamp else ""
        yield from (where + fault for fault in _frame_faults(drawn, frame))


def _frame_faults(drawn: CurveFrame, frame: Frame) -> Iterator[str]:
    curves = {name: rings for name, rings in drawn["curves"].items() if rings}
    if broken := list(_curve_faults(curves, frame)):
        yield from broken
        return
    truth = frame.memberships()
    points = drawn["points"]
    yield from (f"{e!r} has no point" for e, sets in truth.items() if sets and e not in points)
    found = sets_at(curves, np.array(list(points.values()), float).reshape(-1, 2))
    for element, sets in zip(points, found, strict=True):
        if element not in truth:
            yield f"{element!r} is not in the data"
        elif sets != truth[element]:
            yield f"{element!r} lies in {sorted(sets)} but belongs to {sorted(truth[element])}"
    if "helper_zones" in drawn:  # a layout from another program need not list its empty zones
        empty = zones(curves).keys() - {group.sets for group in frame.groups}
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


def _curve_faults(curves: Curves, frame: Frame) -> Iterator[str]:
    used = frame.used_sets()
    yield from (f"{name!r} has no curve" for name in sorted(used - curves.keys()))
    for name, rings in curves.items():
        if name not in used:
            yield f"{name!r} has a curve but no member"
        elif not all(len(ring) > 2 and shapely.Polygon(ring).is_valid for ring in rings):
            yield f"a curve of {name!r} crosses itself or encloses nothing"
