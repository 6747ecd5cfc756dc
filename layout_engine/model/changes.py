"""What happened to the elements between two timestamps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from layout_engine.model.history.frames import Flow, Frame
from layout_engine.model.wording import listed, no_set

if TYPE_CHECKING:
    from layout_engine.model.history.arrays import History
    from layout_engine.model.history.columns import Codes

MOST_NAMES = 4  # in a sentence
_MOST_SETS = 3

# "missing" and "known" are no real changes: the value that a set's rule asks for is missing at the
# step's end, or was at its start.
ChangeKind = Literal["left", "joined", "vanished", "appeared", "missing", "known", "grew", "shrank"]
MoveKind = Literal["joined", "left", "moved", "appeared", "vanished", "missing"]
EVENT_KINDS: tuple[ChangeKind, ...] = ("left", "joined", "vanished", "appeared", "missing", "known")


@dataclass(frozen=True, slots=True)
class Change:
    """`sets` is the one set joined or left, or all the sets of one that appeared or vanished.

    In data that has only counts, the group of these sets grew or shrank, and there is no element.
    """

    kind: ChangeKind
    element: str
    sets: tuple[str, ...]
    counts: tuple[int, int] | None = None  # before and after

    @property
    def sentence(self) -> str:
        """Such as "Sweden joined NATO"."""
        if self.counts is not None:
            return self.difference(other_sets=False)
        return f"{self.element} {predicate(self.kind, listed(self.sets))}"

    def difference(self, other_sets: bool) -> str:
        was, now = self.counts or (0, 0)
        group = f"{' & '.join(self.sets)} only" if self.sets else no_set(other_sets)
        return f"{group}: {was:,} → {now:,} ({now - was:+,})"


@dataclass(frozen=True, slots=True)
class Move:
    """The elements that left the same sets and joined the same others, or came or went alike."""

    kind: MoveKind
    elements: tuple[str, ...]
    left: tuple[str, ...]
    joined: tuple[str, ...]
    missing: tuple[str, ...] = ()
    known: tuple[str, ...] = ()

    @classmethod
    def of(cls, flow: Flow) -> Move:
        """Without its elements."""
        was, now = flow.source, flow.target
        if was is None:
            return cls("appeared", (), (), tuple(sorted(now or ())))
        if now is None:
            return cls("vanished", (), tuple(sorted(was)), ())
        gaps = flow.unknown
        parts = was - now - gaps, now - was - gaps, was & gaps, now & gaps
        return cls.between(*(tuple(sorted(sets)) for sets in parts))

    @classmethod
    def between(
        cls,
        left: tuple[str, ...],
        joined: tuple[str, ...],
        missing: tuple[str, ...],
        known: tuple[str, ...],
    ) -> Move:
        kind: MoveKind = (
            "moved" if left and joined else "left" if left else "joined" if joined else "missing"
        )
        return cls(kind, (), left, joined, missing, known)

    def predicate(self, several: bool, labels: Mapping[str, str] | None = None) -> str:
        """Such as "moved from EFTA to EU"."""
        left, joined, missing, known = (
            listed([(labels or {}).get(name, name) for name in sets], _MOST_SETS)
            for sets in (self.left, self.joined, self.missing, self.known)
        )
        if self.kind == "moved":
            real = [f"moved from {left} to {joined}"]
        else:
            real = [] if self.kind == "missing" else [predicate(self.kind, left or joined)]
        lost = [predicate("missing", missing, several)] if missing else []
        found = [predicate("known", known, several)] if known else []
        return ", and ".join([*real, *lost, *found])


@dataclass(frozen=True, slots=True)
class Listing:
    """Every change of a step: that of `elements[i]` is `changes[which[i]]`, which names nobody."""

    elements: Codes
    which: Codes
    changes: Sequence[Change]


def predicate(kind: ChangeKind, sets: str, several: bool = False) -> str:
    """What follows the names in a sentence. `sets` are listed already."""
    verb = "are" if several else "is"
    if kind == "missing":
        return f"{verb} missing a value for {sets}"
    if kind == "known":
        return f"{verb} in {sets}, after a missing value"
    link = {"appeared": "in ", "vanished": "from "}.get(kind, "")
    return f"{kind} {link}{sets}" if sets else kind


def changes(before: Frame, after: Frame) -> list[Change]:
    """Every change, by element in alphabetical order; of counts, the greatest first."""
    from layout_engine.model.history.arrays import History

    history = History((before, after))
    found = listing(history, sorted(frozenset().union(*history.combinations)), 0, 1)
    rows = zip(history.named(found.elements), found.which.tolist(), strict=True)
    named = [Change(found.changes[i].kind, name, found.changes[i].sets) for name, i in rows]
    return named or differences(before, after)


def movers(before: Frame, after: Frame) -> list[str]:
    """The elements whose sets really changed, or that appeared or vanished, alphabetically."""
    real = (c for c in changes(before, after) if c.element and c.kind not in ("missing", "known"))
    return list(dict.fromkeys(change.element for change in real))


def listing(history: History, sets: Sequence[str], first: int, second: int) -> Listing:
    """By element in alphabetical order, and for each of them in the order of `sets`."""
    import numpy as np

    from layout_engine.model.history.arrays import ABSENT
    from layout_engine.model.history.flows import Event, traffic
    from layout_engine.model.history.incidence import spread

    step = traffic(history, first, second)
    events = step.events(sets)
    # One who comes or goes has one change, whose subject is a combination and not a set.
    single = (events.kinds != Event.APPEARED) & (events.kinds != Event.VANISHED)
    came, went = np.flatnonzero(step.before == ABSENT), np.flatnonzero(step.after == ABSENT)
    flows = np.concatenate([events.flows[single], came, went])
    subjects = np.concatenate([events.sets[single], step.after[came], step.before[went]])
    visits = np.repeat([Event.APPEARED, Event.VANISHED], [len(came), len(went)])
    keys = subjects.astype(np.int64) * len(Event) + np.concatenate([events.kinds[single], visits])
    distinct, which = np.unique(keys[np.argsort(flows, kind="stable")], return_inverse=True)

    def change(key: int) -> Change:
        subject, kind = divmod(key, len(Event))
        whole = kind in (Event.APPEARED, Event.VANISHED)
        about = sorted(history.combinations[subject]) if whole else [sets[subject]]
        return Change(EVENT_KINDS[kind], "", tuple(about))

    lengths = np.bincount(flows, minlength=len(step.counts))
    moved = np.flatnonzero(lengths[step.numbers])
    moved = moved[np.argsort(history.alphabet[step.elements[moved]])]
    own = step.numbers[moved]
    rows, places = spread((np.cumsum(lengths) - lengths)[own], lengths[own])
    return Listing(step.elements[moved][rows], which[places], list(map(change, distinct.tolist())))


def differences(before: Frame, after: Frame) -> list[Change]:
    """Of data that has only counts, the greatest first."""
    was, now = _counts(before), _counts(after)
    pairs = {sets: (was.get(sets, 0), now.get(sets, 0)) for sets in was | now}
    ranked = sorted(pairs.items(), key=lambda item: (-abs(item[1][1] - item[1][0]), item[0]))
    return [
        Change("grew" if a < b else "shrank", "", sets, (a, b)) for sets, (a, b) in ranked if a != b
    ]


def _counts(frame: Frame) -> dict[tuple[str, ...], int]:
    groups = {tuple(sorted(g.sets)): g.count for g in frame.whole().groups if g.count}
    return groups | {(): frame.outside_count}
