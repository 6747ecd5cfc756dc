"""What happened to the elements between two timestamps."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from layout_engine.model.history.frames import Frame
from layout_engine.model.wording import counted, listed

_MOST_NEWS = 8  # sentences about one step
_MOST_NAMES = 4  # in one of them
_MOST_SETS = 3


@dataclass(frozen=True, slots=True)
class Change:
    """`sets` is the one set joined or left, or all the sets of one that appeared or vanished.

    In data that has only counts, the group of these sets grew or shrank, and there is no element.
    """

    kind: Literal["joined", "left", "appeared", "vanished", "grew", "shrank"]
    element: str
    sets: tuple[str, ...]
    counts: tuple[int, int] | None = None  # before and after

    @property
    def sentence(self) -> str:
        """Such as "Sweden joined NATO"."""
        if self.counts is not None:
            was, now = self.counts
            group = f"{' & '.join(self.sets)} only" if self.sets else "In no set"
            return f"{group}: {was:,} → {now:,} ({now - was:+,})"
        link = {"appeared": "in ", "vanished": "from "}.get(self.kind, "")
        where = f" {link}{listed(self.sets)}" if self.sets else ""
        return f"{self.element} {self.kind}{where}"


@dataclass(frozen=True, slots=True)
class Move:
    """The elements that left the same sets and joined the same others, or came or went alike."""

    kind: Literal["joined", "left", "moved", "appeared", "vanished"]
    elements: tuple[str, ...]
    left: tuple[str, ...]
    joined: tuple[str, ...]

    def sentence(self, most_names: int | None = _MOST_NAMES) -> str:
        """Such as "Finland and Sweden moved from EFTA to EU"."""
        left, joined = listed(self.left, _MOST_SETS), listed(self.joined, _MOST_SETS)
        what = {
            "joined": f"joined {joined}",
            "left": f"left {left}",
            "moved": f"moved from {left} to {joined}",
            "appeared": f"appeared in {joined}" if joined else "appeared",
            "vanished": f"vanished from {left}" if left else "vanished",
        }
        return f"{listed(self.elements, most_names)} {what[self.kind]}"


def movers(before: Frame, after: Frame) -> list[str]:
    """The elements whose sets changed, or that appeared or vanished, in alphabetical order."""
    return [element for element, _, _ in _steps(before, after)]


def changes(before: Frame, after: Frame) -> list[Change]:
    """Every change, by element in alphabetical order; of counts, the greatest first."""
    steps = _steps(before, after)
    return [c for step in steps for c in _changes_of(*step)] or _differences(before, after)


def moves(before: Frame, after: Frame) -> list[Move]:
    """The changes of named elements, gathered. The move that most of them made comes first."""
    alike: dict[Move, list[str]] = {}
    for element, was, now in _steps(before, after):
        alike.setdefault(_move(was, now), []).append(element)
    ranked = sorted(alike.items(), key=lambda item: -len(item[1]))
    return [Move(move.kind, tuple(who), move.left, move.joined) for move, who in ranked]


def news(before: Frame, after: Frame, most: int = _MOST_NEWS) -> list[str]:
    """At most so many sentences on what changed, and one that counts the rest."""
    if gathered := moves(before, after):
        lines = [move.sentence() for move in gathered[:most]]
        untold = sum(len(move.elements) for move in gathered[most:])
    else:
        differences = _differences(before, after)
        lines, untold = [c.sentence for c in differences[:most]], len(differences[most:])
    if untold:
        lines.append(f"and {counted(untold, 'other change')}")
    return lines or [f"No change since {before.timestamp}"]


_Sets = frozenset[str] | None  # None where the element is not there


def _steps(before: Frame, after: Frame) -> list[tuple[str, _Sets, _Sets]]:
    was, now = before.whole().memberships(), after.whole().memberships()
    changed = [e for e in was | now if was.get(e) != now.get(e)]
    return [(e, was.get(e), now.get(e)) for e in sorted(changed, key=str.casefold)]


def _changes_of(element: str, was: _Sets, now: _Sets) -> Iterator[Change]:
    if was is None:
        yield Change("appeared", element, tuple(sorted(now or ())))
    elif now is None:
        yield Change("vanished", element, tuple(sorted(was)))
    else:
        yield from (Change("left", element, (name,)) for name in sorted(was - now))
        yield from (Change("joined", element, (name,)) for name in sorted(now - was))


def _move(was: _Sets, now: _Sets) -> Move:
    if was is None:
        return Move("appeared", (), (), tuple(sorted(now or ())))
    if now is None:
        return Move("vanished", (), tuple(sorted(was)), ())
    left, joined = tuple(sorted(was - now)), tuple(sorted(now - was))
    return Move("moved" if left and joined else "left" if left else "joined", (), left, joined)


def _differences(before: Frame, after: Frame) -> list[Change]:
    was, now = _counts(before), _counts(after)
    pairs = {sets: (was.get(sets, 0), now.get(sets, 0)) for sets in was | now}
    ranked = sorted(pairs.items(), key=lambda item: (-abs(item[1][1] - item[1][0]), item[0]))
    return [
        Change("grew" if a < b else "shrank", "", sets, (a, b)) for sets, (a, b) in ranked if a != b
    ]


def _counts(frame: Frame) -> dict[tuple[str, ...], int]:
    groups = {tuple(sorted(g.sets)): g.count for g in frame.whole().groups if g.count}
    return groups | {(): frame.outside_count}
