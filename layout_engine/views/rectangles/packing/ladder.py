"""What gives way, and in which order, until a layout fits its room."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from layout_engine.draw.fonts import font_of, using
from layout_engine.draw.labels import WIDEST_LABEL
from layout_engine.views.packing import Needs, Packing, Size
from layout_engine.views.rectangles.cards import COMPACT, REGULAR
from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.document import RectangleDocument
from layout_engine.views.rectangles.packing.inspection import plane, shows_all
from layout_engine.views.rectangles.packing.omission import ever_smaller
from layout_engine.views.rectangles.packing.repacker import Candidate, Repacker, has_names
from layout_engine.views.rectangles.packing.rungs import Rungs
from layout_engine.views.rectangles.packing.timeline import Goal

TALLEST = 1.5  # height / width of a diagram whose height is free, until nothing else is left
TALLEST_FOR_AREA = 1.1  # and of any that would be lower with smaller count cards
BISECTIONS = 4  # of the count scale, which then is within about a fifth of the greatest
FILLED = 0.85  # the share of its room that a packed layout must take, to be left as it is
RETRIES = 4  # with less room, where wishes have stretched a packing beyond it
SEARCH_GAIN = 0.8  # the least share of its area that a search leaves a packing, on the examples
SEARCHED_WIDTH = 0.6  # the share of the narrowest packing's width that the last search aims for
_ROUNDING = 1e-3  # units

_Found = tuple[Repacker, Candidate, int]  # with the index of the room


@dataclass(frozen=True, slots=True)
class _Rung:
    least: Sizing
    rooms: Sequence[Size]
    greatest_scale: float = 0  # to which its count cards grow, if they can
    may_reshape: bool = False


def packed(
    document: RectangleDocument, rooms: Sequence[Size], needs: Needs
) -> Packing[RectangleDocument]:
    with using(font_of(document)):
        drawn = range(len(document["frames"])) if needs.frames is None else needs.frames
        size, shaped = plane(document, drawn), [_shaped(room) for room in rooms]
        if not size.width or (
            _holds(shaped[0], size) and _is_enough(document, size, shaped[0], needs)
        ):
            return Packing(document, 0, size, _gave_way(document, document))
        repacker = Repacker(document, needs)
        packing = _on_ladder(repacker, rooms) or _narrowest(repacker, rooms)
        if packing.room is None and document["options"].get("fit"):
            packing = _with_less(repacker, rooms)
        return replace(packing, gave_way=_gave_way(packing.document, document))


def _on_ladder(repacker: Repacker, rooms: Sequence[Size]) -> Packing[RectangleDocument] | None:
    less = rooms
    for _ in range(RETRIES):
        if (found := _descended(repacker, less)) is None:
            break
        own, candidate, index = found
        room = _shaped(less[index])
        packing = _packing(own, own.naming_movers(own.tidied(candidate, room), room), rooms)
        if _holds(rooms[index], packing.size):
            return replace(packing, room=index)
        excess = max(side / most for side, most in zip(packing.size, rooms[index], strict=True))
        less = [Size(room.width / excess, room.height / excess) for room in less]
    return None


def _squat(room: Size) -> Size:
    return Size(room.width, min(room.height, TALLEST_FOR_AREA * room.width))


def _shaped(room: Size) -> Size:
    return Size(room.width, TALLEST * room.width) if math.isinf(room.height) else room


def _holds(room: Size, size: Size) -> bool:
    return size.width <= room.width + _ROUNDING and size.height <= room.height + _ROUNDING


def _first_holding(rooms: Sequence[Size], size: Size) -> int | None:
    return next((k for k, room in enumerate(rooms) if _holds(room, size)), None)


def _is_enough(document: RectangleDocument, size: Size, room: Size, needs: Needs) -> bool:
    """Whether a layout that fits would gain nothing by being packed again."""
    fills = max(size.width / room.width, size.height / room.height) >= FILLED
    return (fills or not document.get("compact")) and shows_all(document, needs)


def _descended(repacker: Repacker, rooms: Sequence[Size]) -> _Found | None:
    """The first rung at which a room fits."""
    rungs, shaped = Rungs(repacker), [_shaped(room) for room in rooms]
    tall = [_Rung(rungs.last(), rooms)] if shaped != list(rooms) else []
    for rung in (*_rungs(rungs, rooms), *tall):
        for own in _arrangements(repacker, rung):
            for k, room in enumerate(rung.rooms):
                if candidate := own.fitted(rung.least, room):
                    return own, _grown(own, candidate, rung.greatest_scale, _squat(rooms[k])), k
    return None


def _rungs(rungs: Rungs, rooms: Sequence[Size]) -> Iterator[_Rung]:
    regular, compact = rungs.full()
    own = [_squat(room) if regular.counts else _shaped(room) for room in rooms]
    rooms = [_shaped(room) for room in rooms]
    yield _Rung(regular, own)
    yield _Rung(compact, own, may_reshape=compact.counts is None)
    if rungs.may_count:
        yield _Rung(rungs.counts(rungs.fair_scale), rooms, rungs.full_scale, may_reshape=True)
        yield _Rung(rungs.counts(rungs.fair_scale, totals=False), rooms, rungs.full_scale)
        yield _Rung(rungs.last(), rooms, rungs.fair_scale)


def _arrangements(repacker: Repacker, rung: _Rung) -> Iterator[Repacker]:
    """The layout's own, and then one that is searched for the first room that is large enough."""
    yield repacker
    if repacker.needs.reshape and rung.may_reshape:
        candidate = repacker.nearest(rung.least, Goal.smallest(1, math.inf), first_only=True)
        area = SEARCH_GAIN * math.prod(candidate.trial.size())
        if room := next((room for room in rung.rooms if math.prod(room) >= area), None):
            yield repacker.reshaped(candidate, room)


def _grown(repacker: Repacker, candidate: Candidate, most: float, room: Size) -> Candidate:
    """With the greatest scale of count cards that fits, up to `most`."""
    if (counts := candidate.sizing.counts) is None:
        return candidate
    if most:  # movers' names come before the scale
        candidate = repacker.fitted(candidate.sizing, room, movers=True) or candidate
    least, scale = counts.scale, most
    for _ in range(1 + BISECTIONS):
        if most <= least:
            break
        sizing = replace(candidate.sizing, counts=replace(counts, scale=scale))
        if larger := repacker.fitted(sizing, room, bool(candidate.with_movers)):
            candidate, least = larger, scale
        else:
            most = scale
        scale = math.sqrt(least * most)
    return candidate


def _narrowest(repacker: Repacker, rooms: Sequence[Size]) -> Packing[RectangleDocument]:
    """This does not depend on a room's width, so the width that it needs will do."""
    last, (*lower, highest) = Rungs(repacker).last(), sorted({room.height for room in rooms})
    for height in lower:
        hardest = repacker.nearest(last, Goal.narrowest(height), first_only=True)
        if SEARCH_GAIN * hardest.trial.size().height <= height:
            own, candidate = _narrowed(repacker, last, height)
            if _first_holding(rooms, candidate.trial.size()) is not None:
                return _packing(own, candidate, rooms)
    return _packing(*_narrowed(repacker, last, highest), rooms)


def _narrowed(repacker: Repacker, sizing: Sizing, height: float) -> tuple[Repacker, Candidate]:
    goal = Goal.narrowest(height)
    tried = [(repacker, own := repacker.nearest(sizing, goal))]
    if repacker.needs.reshape:
        other = repacker.reshaped(own, Size(SEARCHED_WIDTH * own.trial.size().width, height))
        tried.append((other, other.nearest(sizing, goal)))
    return min(tried, key=lambda each: max(goal.strain(*each[1].trial.size())))


def _with_less(repacker: Repacker, rooms: Sequence[Size]) -> Packing[RectangleDocument]:
    """With as many groups and sets as fit."""
    needs, shaped = replace(repacker.needs, reshape=False), [_shaped(room) for room in rooms]
    for smaller in ever_smaller(repacker.document):
        if not (own := Repacker(smaller, needs)).drawn:
            break
        repacker = own
        if not any(own.fitted(Rungs(own).last(), room) for room in shaped):
            continue
        if (packing := _on_ladder(own, shaped)) is not None:
            return packing
    return _narrowest(repacker, rooms)


def _packing(
    repacker: Repacker, candidate: Candidate, rooms: Sequence[Size]
) -> Packing[RectangleDocument]:
    size = plane(document := repacker.written(candidate), repacker.drawn)
    return Packing(document, _first_holding(rooms, size), size)


def _gave_way(result: RectangleDocument, source: RectangleDocument) -> tuple[str, ...]:
    def groups(document: RectangleDocument) -> int:
        return sum(len(part["groups"]) for f in document["frames"] for part in f["parts"])

    scales = result.get("area_per_element", 0), source.get("area_per_element", 0)
    clauses = {
        "gaps were narrowed": result["gap"] == COMPACT.gap < REGULAR.gap,
        "labels were wrapped": result.get("widest_label", WIDEST_LABEL) < WIDEST_LABEL,
        "names gave way to counts": result.get("cards") == "counts" and has_names(result),
        "the count cards were made smaller": scales[0] < scales[1],
        "small cards lost their gains": result.get("few_gains", False),
        "the sets' totals were left out": not result.get("totals", True),
        "the smallest groups were left out": groups(result) < groups(source),
        "the smallest sets were left out": len(result["sets"]) < len(source["sets"]),
    }
    return tuple(clause for clause, holds in clauses.items() if holds)
