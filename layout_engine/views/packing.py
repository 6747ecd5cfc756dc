"""What is asked of a view that packs a solved layout again, for the room that it will have."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

D = TypeVar("D")


class Size(NamedTuple):
    """In diagram units."""

    width: float
    height: float = math.inf


@dataclass(frozen=True, slots=True)
class Needs:
    """What the picture must show, and what may give way."""

    frames: tuple[int, ...] | None = None  # those that will be drawn; None is all
    highlight: frozenset[str] = frozenset()  # elements that keep their names
    changes: bool = True  # cards have room for a gain or loss, and for movers' names if it fits
    reshape: bool = False  # search for another arrangement before names give way


@dataclass(frozen=True, slots=True)
class Packing(Generic[D]):
    """A valid document. If it fits none of the rooms, it is the narrowest that can be had."""

    document: D
    room: int | None  # the index of the room that it fits
    size: Size  # of the plane that the drawn frames share
    gave_way: tuple[str, ...] = ()  # clauses for a notice, such as "names gave way to counts"
