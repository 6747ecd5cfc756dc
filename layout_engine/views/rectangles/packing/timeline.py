"""Packing all frames alike: the hardest goes first, and each other keeps its neighbour's picks."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from layout_engine.model.dataset import Group
from layout_engine.views.packing import Size
from layout_engine.views.rectangles.cards import Card
from layout_engine.views.rectangles.mip.bounds import Rows
from layout_engine.views.rectangles.packing.arrangement import Arrangement
from layout_engine.views.rectangles.packing.packer import Packer, Preferences, Strain
from layout_engine.views.rectangles.part import Diagram

GAPS_BETWEEN_PARTS = 3
_OVERFLOW = 1e6  # more strain than any size gives

Packers = dict[int, Packer]  # of one frame, by slot


@dataclass(frozen=True, slots=True)
class Goal:
    """A binding goal must be met. Another is approached as nearly as can be."""

    strain: Strain
    binding: bool

    @classmethod
    def within(cls, room: Size) -> Goal:
        return cls(lambda width, height: (width / room.width, height / room.height), True)

    @classmethod
    def narrowest(cls, height: float) -> Goal:
        return cls(lambda w, h: (w, _OVERFLOW + h if h > height else 0), False)

    @classmethod
    def smallest(cls, aspect: float, widest: float) -> Goal:
        """`aspect` is width / height. Beyond `widest`, only the width counts."""
        return cls(lambda w, h: (_OVERFLOW + w if w > widest else w / aspect, h), False)


@dataclass(frozen=True, slots=True)
class Sizes:
    cards: Callable[[int, Group], Sequence[Card]]  # by frame
    labels: Mapping[str, tuple[int, int]]
    gap: float


@dataclass(frozen=True, slots=True)
class Trial:
    frames: dict[int, Packers]
    rows: Rows
    part_gap: float

    def size(self) -> Size:
        sizes = [_size(self._sizes(packers), self.part_gap) for packers in self.frames.values()]
        return Size(max(s.width for s in sizes), max(s.height for s in sizes))

    def tighten(
        self,
        packers: Packers,
        strain: Strain,
        enough: float,
        preferences: Preferences | None = None,
    ) -> float:
        """Each part gets a share of the goal by its size. Returns the strain that is left.

        With `preferences`, whatever they leave free is then picked to make the sets small.
        """
        rows = self._sizes(packers)
        height = _size(rows, self.part_gap).height
        for row in rows:
            tallest = max(size.height for size in row.values())
            for slot, own in row.items():
                across = _size([row], self.part_gap).width / own.width

                def share(
                    w: float, h: float, x: float = across, y: float = height / tallest
                ) -> tuple[float, float]:
                    return strain(w * x, h * y)

                packers[slot].tighten(share, enough)
                if preferences is not None:
                    packers[slot].tidy(
                        share, max(enough, *share(*packers[slot].size())), preferences
                    )
        return max(strain(*_size(self._sizes(packers), self.part_gap)))

    def _sizes(self, packers: Packers) -> list[dict[int, Size]]:
        rows = ({k: Size(*packers[k].size()) for k in row if k in packers} for row in self.rows)
        return [row for row in rows if row]


def _size(rows: Sequence[Mapping[int, Size]], gap: float) -> Size:
    width = max(sum(size.width + gap for size in row.values()) for row in rows)
    height = sum(max(size.height for size in row.values()) + gap for row in rows)
    return Size(width - gap, height - gap)


class Timeline:
    """The arrangements of some frames, by their numbers. None of them is empty."""

    def __init__(self, sources: Mapping[int, Diagram]) -> None:
        self.sources = sources
        self._arrangements = {
            t: {slot: Arrangement(layout) for slot, layout in diagram.items()}
            for t, diagram in sources.items()
        }
        self._hardest = max(sources, key=lambda t: sum(s.at.size for s in sources[t].values()))

    def packed(
        self, sizes: Sizes, rows: Rows, goal: Goal, *, first_only: bool = False, tidy: bool = False
    ) -> Trial | None:
        """None as soon as a frame misses a binding goal. That frame goes first from then on."""
        trial, enough = Trial({}, rows, GAPS_BETWEEN_PARTS * sizes.gap), float(goal.binding)
        order = sorted(self.sources)
        lead, preferences = order.index(self._hardest), Preferences()
        for run in ([order[lead]],) if first_only else (order[lead:], order[:lead][::-1]):
            for t in run:
                trial.frames[t] = packers = self._packers(t, sizes, preferences)
                enough = max(
                    enough,
                    trial.tighten(packers, goal.strain, enough, preferences if tidy else None),
                )
                if goal.binding and enough > 1:
                    self._hardest = t
                    return None
                _recorded(packers, preferences)
            preferences = _recorded(trial.frames[order[lead]], Preferences())
        return trial

    def with_frame(self, trial: Trial, t: int, sizes: Sizes, room: Size) -> Trial | None:
        """The trial with other sizes in one frame, if that still fits the room."""
        packers = self._packers(t, sizes, _recorded(trial.frames[t], Preferences()))
        if trial.tighten(packers, Goal.within(room).strain, 1) > 1:
            return None
        return replace(trial, frames=trial.frames | {t: packers})

    def _packers(self, t: int, sizes: Sizes, preferences: Preferences) -> Packers:
        packers = {}
        for slot, arrangement in self._arrangements[t].items():
            part = arrangement.source.part
            cards = [sizes.cards(t, group) for group in part.groups]
            labels = [sizes.labels[name] for name in part.sets]
            packers[slot] = Packer(arrangement, cards, labels, sizes.gap, preferences)
        return packers


def _recorded(packers: Packers, preferences: Preferences) -> Preferences:
    for packer in packers.values():
        packer.record(preferences)
    return preferences
