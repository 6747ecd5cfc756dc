"""Rules R1-R6, checked on the boxes of a document. No code is shared with the solvers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from layout_engine.model.dataset import Dataset, Frame, Group, group_of
from layout_engine.views.rectangles.cards.counts import AREA_TOLERANCE, card_area, magnitude_of
from layout_engine.views.rectangles.document import (
    PartRecord,
    RectangleDocument,
    RectangleFrame,
)

TOLERANCE = 5e-4  # units; coordinates are rounded to four decimals
LETTER_AREA = 400  # square units: the most that a letter takes, with its margins
SIGN_LETTERS = 6  # the most that a number and its gain have beside their digits
Box = Sequence[float]


def faults(document: RectangleDocument, data: Dataset) -> Iterator[str]:
    gap = document["gap"]
    if not gap > 0:
        yield f"R2: the gap is {gap}"
    greatest = max((g.magnitude for f in data.frames for g in f.all_groups()), default=0)
    digits = len(f"{max(greatest, 1000 * data.weighted):,.0f}") + len(data.unit)
    for drawn, frame in zip(document["frames"], data.frames, strict=True):
        place = f"at {frame.timestamp!r}, " if frame.timestamp else ""
        yield from (place + fault for fault in _frame_faults(drawn, frame, gap))
        if (scale := document.get("area_per_element")) is not None:
            yield from (place + fault for fault in _area_faults(drawn, scale, digits))


def _inside(a: Box, b: Box, gap: float) -> bool:
    return min(a[0] - b[0], a[1] - b[1], b[2] - a[2], b[3] - a[3]) >= gap - TOLERANCE


def _apart(a: Box, b: Box, gap: float) -> bool:
    return max(b[0] - a[2], a[0] - b[2], b[1] - a[3], a[1] - b[3]) >= gap - TOLERANCE


def _frame_faults(drawn: RectangleFrame, frame: Frame, gap: float) -> Iterator[str]:
    parts = drawn["parts"]
    records = [group for part in parts for group in part["groups"]]
    if not (
        _are_same(list(map(group_of, records)), frame.groups)
        and _are_same(list(map(group_of, drawn.get("omitted", ()))), frame.omitted)
        and _same_names(tuple(drawn["outside"]), frame.outside)
    ):
        yield "R1: an element is missing, repeated or in the wrong group"
        return
    members: dict[str, set[int]] = {}
    for g, group in enumerate(frame.whole().groups):
        for name in group.sets:
            members.setdefault(name, set()).add(g)
    hulls = []
    for part in parts:
        needed = {name for group in part["groups"] for name in group["sets"]}
        if not needed or Counter(s["name"] for s in part["sets"]) != Counter(needed):
            yield "R1: a part does not have one rectangle for each set of its groups"
            return
        yield from _group_faults(part, gap)
        yield from _set_faults(part, members, gap)
        yield from _label_faults(part, gap)
        x0, y0, x1, y1 = zip(*(s["box"] for s in part["sets"]), strict=True)
        hulls.append((min(x0), min(y0), max(x1), max(y1)))
    if not all(_apart(a, b, gap) for a, b in combinations(hulls, 2)):
        yield "R6: two parts touch"


def _are_same(said: Sequence[Group], true: Sequence[Group]) -> bool:
    """Whether each combination of sets comes once, with the right number and names."""
    own = {group.sets: group for group in said}
    return len(said) == len(true) and all(
        g.sets in own
        and own[g.sets].size == g.size
        and _same_names(own[g.sets].elements, g.elements)
        for g in true
    )


def _same_names(said: tuple[str, ...], true: tuple[str, ...]) -> bool:
    return said == true or sorted(said) == sorted(true)  # sorting millions takes seconds


def _area_faults(drawn: RectangleFrame, scale: float, digits: int) -> Iterator[str]:
    """A card is larger than its share only as far as its words could need, in any font."""
    for group in (group for part in drawn["parts"] for group in part["groups"]):
        share, named = magnitude_of(group) * scale, group.get("named", [])
        letters = max([2 * digits + SIGN_LETTERS, *map(len, named)])
        words = letters * (1 + len(named)) * LETTER_AREA
        least, most = share * (1 - AREA_TOLERANCE), max(share * (1 + AREA_TOLERANCE), words)
        if not least <= card_area(group) <= most:
            yield f"the area of the card in {group['sets']} is not that of {magnitude_of(group):,}"


def _group_faults(part: PartRecord, gap: float) -> Iterator[str]:
    for group in part["groups"]:
        box, name = group["box"], next(iter(group["elements"]), " & ".join(group["sets"]))
        if not (box[0] < box[2] and box[1] < box[3]):
            yield f"R2: the group of {name!r} has no area"
        if "named" in group and not set(group["named"]) <= set(group["elements"]):
            yield f"R1: the card of {name!r} names an element of another group"
        for s in part["sets"]:
            belongs = s["name"] in group["sets"]
            if not (_inside if belongs else _apart)(box, s["box"], gap):
                yield f"R2: {name!r} is not {'inside' if belongs else 'outside'} {s['name']!r}"
            if not _apart(box, s["label"], gap):
                yield f"R4: {name!r} touches the label {s['name']!r}"


def _set_faults(part: PartRecord, members: dict[str, set[int]], gap: float) -> Iterator[str]:
    for first, second in permutations(part["sets"], 2):
        (a, p), (b, q) = (first["name"], first["box"]), (second["name"], second["box"])
        either_way = members[a] == members[b] and _inside(q, p, gap)
        if members[a] <= members[b] and not (_inside(p, q, gap) or either_way):
            yield f"R3: {a!r} is not nested in {b!r}"
        if a < b and not _apart(p, q, gap):
            if members[a].isdisjoint(members[b]):
                yield f"R3: the disjoint sets {a!r} and {b!r} touch"
            distances = (abs(u - v) for axis in (0, 1) for u in p[axis::2] for v in q[axis::2])
            if min(distances) < gap - TOLERANCE:
                yield f"R5: the borders of {a!r} and {b!r} run together"


def _label_faults(part: PartRecord, gap: float) -> Iterator[str]:
    for s in part["sets"]:
        label, box = s["label"], s["box"]
        if not _inside(label, box, 0) or max(label[0] - box[0], label[1] - box[1]) > TOLERANCE:
            yield f"R4: the label {s['name']!r} is not in its corner"
    for s, other in permutations(part["sets"], 2):
        label = s["label"]
        if not (_inside(label, other["box"], gap) or _apart(label, other["box"], gap)):
            yield f"R4: the border of {other['name']!r} runs through the label {s['name']!r}"
        if not _apart(label, other["label"], gap):
            yield f"R4: the labels {s['name']!r} and {other['name']!r} touch"
