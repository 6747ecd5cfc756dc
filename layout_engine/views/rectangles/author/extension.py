"""Which frames of an earlier layout stay, and what the others are told of it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace

from layout_engine.model.dataset import Dataset, Frame, frame_of
from layout_engine.model.wording import listed
from layout_engine.views.rectangles.author.restore import restored, with_choices
from layout_engine.views.rectangles.author.wishes import broken
from layout_engine.views.rectangles.cards.counts import area_per_element
from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.document import (
    CardRecord,
    PartRecord,
    RectangleDocument,
    RectangleFrame,
    SplitRecord,
    Zones,
)
from layout_engine.views.rectangles.part import Diagram
from layout_engine.views.wishes import Wish

OUTGROWN = 2  # times the area of its cards at which a frame no longer suits the earlier scale
_MOST_LISTED = 6


@dataclass(frozen=True, slots=True)
class Known:
    """A frame with the earlier memberships. It is pinned, unless it breaks a wish."""

    diagram: Diagram
    split: SplitRecord | None
    parts: list[PartRecord]
    zones: Zones | None
    pinned: bool


def sizing_after(earlier: RectangleDocument, data: Dataset) -> Sizing:
    sizing = replace(Sizing.as_in(earlier), sets=data.sets)
    sizing = replace(sizing, names=replace(sizing.names, pictures=data.pictures))
    if sizing.counts is None:
        return sizing
    sizing = sizing.counting(data, earlier.get("area_per_element", area_per_element(data)))
    return sizing if earlier.get("totals", True) else replace(sizing, totals={})


def known_frames(
    earlier: RectangleDocument, data: Dataset, sizing: Sizing, wishes: Sequence[Wish]
) -> dict[int, Known]:
    """By their index in the data."""
    records, known = {frame["timestamp"]: frame for frame in earlier["frames"]}, {}
    for index, frame in enumerate(data.frames):
        if (record := records.get(frame.timestamp)) and frame.groups and _is_same(record, frame):
            diagram = restored(record, frame, earlier["gap"], wishes)
            pinned = not any(broken(layout) for layout in diagram.values())
            zones = record["statistics"]["zones"] if "statistics" in record else None
            known[index] = Known(diagram, record.get("split"), record["parts"], zones, pinned)
    free = {k for k in range(len(data.frames)) if k not in known or not known[k].pinned}
    for index, own in known.items():
        if not free.isdisjoint(range(index - 1, index + 2)):  # the search reads no others
            diagram = {k: with_choices(s, sizing, own.pinned) for k, s in own.diagram.items()}
            known[index] = replace(own, diagram=diagram)
    return known


def as_pinned(parts: Sequence[PartRecord], earlier: Sequence[PartRecord]) -> list[PartRecord]:
    """The parts with the earlier boxes to the last digit, and names in the earlier order."""
    pinned: list[PartRecord] = []
    for part, old in zip(parts, earlier, strict=True):
        sets = {drawn["name"]: drawn for drawn in old["sets"]}
        groups: list[CardRecord] = []
        for group, card in zip(part["groups"], old["groups"], strict=True):
            groups.append({**group, "box": list(card["box"])})
            if group["elements"] and card["elements"]:
                groups[-1]["elements"] = list(card["elements"])
                if "named" in card:
                    groups[-1]["named"] = list(card["named"])
        pinned.append({"sets": [deepcopy(sets[s["name"]]) for s in part["sets"]], "groups": groups})
    return pinned


def notices(earlier: RectangleDocument, data: Dataset, known: dict[int, Known]) -> Iterator[str]:
    before = {frame["timestamp"]: frame for frame in earlier["frames"]}
    changed = [
        frame.timestamp
        for index, frame in enumerate(data.frames)
        if index not in known
        and frame.timestamp in before
        and (frame.groups or before[frame.timestamp]["parts"])
    ]
    if changed:
        yield (
            f"The memberships{_at(changed)} differ from those of the earlier layout, so "
            f"{'that diagram was' if len(changed) == 1 else 'those diagrams were'} solved again."
        )
    if moved := [data.timestamps[index] for index, own in known.items() if not own.pinned]:
        yield f"To meet the wishes for where sets lie, the earlier layout changed{_at(moved)}."
    if gone := [timestamp for timestamp in before if timestamp not in data.timestamps]:
        yield f"The earlier layout has {listed(gone, _MOST_LISTED)}, which this data lacks."
    if earlier.get("area_per_element", 0) > OUTGROWN * area_per_element(data) and known:
        yield (
            "The new counts do not fit on the earlier layout's scale. It is kept, so their "
            "diagrams are much larger. Leave out extend for a scale that suits all."
        )


def _at(timestamps: Sequence[str]) -> str:
    return f" at {listed(timestamps, _MOST_LISTED)}" if any(timestamps) else ""


def _is_same(record: RectangleFrame, frame: Frame) -> bool:
    """Whether the same cards are drawn. Those in no set have none."""
    old = frame_of(record)
    if {group.sets for group in old.omitted} != {group.sets for group in frame.omitted}:
        return False
    before = {group.sets: group for group in old.groups}
    return len(before) == len(frame.groups) and all(
        (was := before.get(group.sets)) is not None
        and was.size == group.size
        and math.isclose(was.magnitude, group.magnitude)
        and (was.count or group.count or set(was.elements) == set(group.elements))
        for group in frame.groups
    )
