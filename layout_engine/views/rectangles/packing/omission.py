"""A layout with fewer groups and sets, in the same arrangement. It is still to be packed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, cast

from layout_engine.model.dataset import Dataset, Frame, group_record
from layout_engine.model.records import FocusRecord
from layout_engine.views.rectangles.cards.counts import magnitude_of
from layout_engine.views.rectangles.document import CardRecord, PartRecord, RectangleDocument

KEPT_GROUPS = 0.85  # the share that each step keeps
LEAST_GROUPS = 0.5  # the share that stays before sets go, unless that is less than one a set
GROUPS_PER_SET = 2  # the most that stay from then on

Combination = frozenset[str]


def ever_smaller(document: RectangleDocument) -> Iterator[RectangleDocument]:
    """The smallest groups go first, and then the smallest sets, down to one."""
    data = Dataset.as_drawn(document)
    most = max(len(frame.groups) for frame in data.frames)
    shares = Counter[str]()
    for frame in data.frames:
        shares.update(frame.whole().set_magnitudes())
    sets = [name for name, _ in shares.most_common()]
    least = max(len(sets), int(LEAST_GROUPS * most))
    while len(sets) > 1:
        if most > least:
            most = max(least, int(KEPT_GROUPS * most))
        else:
            sets.pop()
            most = min(most, GROUPS_PER_SET * len(sets))
        yield _reduced(document, data, data.select(sets) if len(sets) < len(shares) else data, most)


def _reduced(
    document: RectangleDocument, whole: Dataset, data: Dataset, most: int
) -> RectangleDocument:
    """Of groups that have become one, the largest keeps its place."""
    names, places = frozenset(data.sets), list[dict[Combination, tuple[int, CardRecord]]]()
    for drawn in document["frames"]:
        cards = [(k, card) for k, part in enumerate(drawn["parts"]) for card in part["groups"]]
        cards.sort(key=lambda entry: magnitude_of(entry[1]))
        places.append({names.intersection(card["sets"]): (k, card) for k, card in cards})
    frames = [frame.whole() for frame in data.frames]
    data = replace(data, frames=tuple(_largest(frames, places, most)), origin=None)
    common: dict[str, Any] = {**data.to_dict(), "notices": document["notices"]}
    rank = {name: i for i, name in enumerate(data.sets)}
    for record, frame, drawn, own in zip(
        common["frames"], data.frames, document["frames"], places, strict=True
    ):
        parts: list[PartRecord] = [{"sets": p["sets"], "groups": []} for p in drawn["parts"]]
        for group in frame.groups:
            k, card = own[group.sets]
            parts[k]["groups"].append({**group_record(group, rank), "box": card["box"]})
        del record["groups"]
        record["parts"] = [part for part in parts if part["groups"]]
        record["split"] = drawn.get("split") if len(record["parts"]) > 1 else None
        record["empty_sets"] = data.empty_sets(frame)
    common["colours"] = {name: document["colours"][name] for name in data.sets}
    if "focus" in document:
        common["focus"] = _focus(document["focus"], whole, data)
    return cast(RectangleDocument, {**document, **common})


def _largest(
    frames: list[Frame], places: list[dict[Combination, tuple[int, CardRecord]]], most: int
) -> Iterator[Frame]:
    """Groups are ranked over all time, so that none comes and goes for want of room."""
    shares: dict[Combination, float] = {}
    for frame in frames:
        total = sum(group.magnitude for group in frame.groups) or 1
        for group in frame.groups:
            shares[group.sets] = shares.get(group.sets, 0) + (group.magnitude / total) ** 2
    kept: set[Combination] = set()
    for sets in sorted(shares, key=lambda sets: -shares[sets]):
        if all(len(kept & own.keys()) < most for own in places if sets in own):
            kept.add(sets)
    for frame, own in zip(frames, places, strict=True):
        shown = kept & own.keys()
        omitted = sorted(
            (g for g in frame.groups if g.sets not in shown), key=lambda g: -g.magnitude
        )
        groups = (g for g in frame.all_groups() if g.sets in shown or not g.sets)
        yield frame.with_groups(groups, omitted)


def _focus(record: FocusRecord, before: Dataset, after: Dataset) -> FocusRecord:
    frames = dict(record["frames"])
    for old, new in zip(before.frames, after.frames, strict=True):
        if sizes := frames.get(new.timestamp):
            frames[new.timestamp] = {
                **sizes,
                "only_in_other_sets": sizes["only_in_other_sets"]
                + new.outside_size
                - old.outside_size,
                "omitted_groups": len(new.omitted),
                "omitted_elements": sum(group.size for group in new.omitted),
            }
    return {
        **record,
        "sets": {**record["sets"], "shown": len(after.sets)},
        "merged": {new: old for new, old in record["merged"].items() if new in after.sets},
        "frames": frames,
    }
