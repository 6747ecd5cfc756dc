"""A document as it stands: how much room it takes, and whether its cards hold what is needed."""

from __future__ import annotations

from collections.abc import Iterable

from layout_engine.draw.geometry import hull
from layout_engine.draw.text import TEXT_SIZE
from layout_engine.model.records import GroupRecord
from layout_engine.views.packing import Needs, Size
from layout_engine.views.rectangles.cards.content import Contents
from layout_engine.views.rectangles.cards.counts import magnitude_of
from layout_engine.views.rectangles.document import RectangleDocument, RectangleFrame
from layout_engine.views.rectangles.packing.mentions import MOST_HIGHLIGHTED

_NO_GAINS = ("panels", "few_gains")  # keys of documents that need not hold every gain


def plane(document: RectangleDocument, frames: Iterable[int]) -> Size:
    """The size of the box round these frames."""
    parts = (part for t in frames for part in document["frames"][t]["parts"])
    boxes = [(x0, y0, x1, y1) for p in parts for x0, y0, x1, y1 in (s["box"] for s in p["sets"])]
    x0, y0, x1, y1 = hull(boxes) if boxes else (0, 0, 0, 0)
    return Size(x1 - x0, y1 - y0)


def shows_all(document: RectangleDocument, needs: Needs) -> bool:
    """Whether all words have their full size, with every gain and highlighted name among them."""
    contents, frames = Contents(document), document["frames"]
    counts = document.get("cards") == "counts"
    for t in range(len(frames)) if needs.frames is None else needs.frames:
        gains = counts and needs.changes and t > 0 and document.keys().isdisjoint(_NO_GAINS)
        before = {frozenset(g["sets"]): magnitude_of(g) for g in _groups(frames[t - 1])}
        totals: dict[str, float] = {}
        for group in _groups(frames[t]):
            for name in group["sets"]:
                totals[name] = totals.get(name, 0) + magnitude_of(group)
        for part in frames[t]["parts"]:
            words = [w for s in part["sets"] for w in contents.label(s, totals[s["name"]]).words]
            for group in part["groups"]:
                change = (
                    magnitude_of(group) - before.get(frozenset(group["sets"]), 0) if gains else 0
                )
                own = contents.card(group, change or None).words
                if change and not any(word.kind == "gain" for word in own):
                    return False
                chosen = needs.highlight.intersection(group["elements"] if needs.highlight else ())
                if len(chosen) <= MOST_HIGHLIGHTED and chosen - {word.element for word in own}:
                    return False
                words += own
            if any(word.size < TEXT_SIZE for word in words):
                return False
    return True


def _groups(frame: RectangleFrame) -> list[GroupRecord]:
    return [*(g for part in frame["parts"] for g in part["groups"]), *frame.get("omitted", ())]
