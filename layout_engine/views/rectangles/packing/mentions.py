"""What a figure's cards must tell beside their numbers: gains, and the names of a few."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from statistics import median

from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.views.packing import Needs
from layout_engine.views.rectangles.cards.names import MOST_NAMES
from layout_engine.views.rectangles.cards.sizing import Sizing

MOST_HIGHLIGHTED = 12  # names in a count card; more are shown as their share of it
MOST_MOVERS = 8  # of a frame; more are left to the caption
FEW_GAINS = 4  # cards of a frame that have room for theirs, in busy data
BUSY_CARDS, BUSY_SHARE = 10, 0.75  # data is busy if a usual step changes so many cards, and of all

Named = Mapping[frozenset[str], Sequence[str]]  # by group


class Mentions:
    """Frames are known by their index in the data."""

    def __init__(self, data: Dataset, needs: Needs) -> None:
        self._data, self._needs = data, needs
        self._magnitudes = [{g.sets: g.magnitude for g in f.all_groups()} for f in data.frames]

    def change(self, t: int, group: Group) -> float:
        """Since the frame before, if that is shown."""
        if not (self._needs.changes and t) or self._data.panels:
            return 0
        return group.magnitude - self._magnitudes[t - 1].get(group.sets, 0)

    def is_notable(self, t: int, group: Group) -> bool:
        """Whether it is among those that changed most."""
        changes = sorted(abs(self.change(t, other)) for other in self._data.frames[t].groups)
        return abs(self.change(t, group)) > max(changes[:-FEW_GAINS], default=0)

    @cached_property
    def is_busy(self) -> bool:
        """Whether nearly every card would have a gain, and those would crowd out the areas."""
        steps = list(enumerate(self._data.frames))[1:]
        changed = [sum(bool(self.change(t, g)) for g in frame.groups) for t, frame in steps]
        cards = [len(frame.groups) for _, frame in steps]
        return bool(steps) and median(changed) >= max(BUSY_CARDS, BUSY_SHARE * median(cards))

    def has_few_movers(self, t: int) -> bool:
        return self._needs.changes and self._data.has_flows and bool(self._movers[t])

    def named(self, t: int, sizing: Sizing, movers: bool) -> Named:
        """Those whom the cards of this sizing would not name otherwise."""
        named, chosen = {}, self._needs.highlight
        for group in self._data.frames[t].groups:
            names = [element for element in group.elements if element in chosen] if chosen else []
            if sizing.counts is None:
                names = names if group.size > MOST_NAMES and not sizing.names.all_names else []
            else:
                names = names if len(names) <= MOST_HIGHLIGHTED else []
                names += self._movers[t].get(group.sets, ()) if movers else ()
            if names:
                named[group.sets] = tuple(dict.fromkeys(names))
        return named

    @cached_property
    def _movers(self) -> list[Named]:
        return [{}, *(_arrivals(*pair) for pair in pairwise(self._data.frames))]


def _arrivals(before: Frame, after: Frame) -> Named:
    """Those who are new to a drawn group, or none if they are too many."""
    earlier, arrivals = {group.sets: group for group in before.all_groups()}, {}
    for group in after.groups:
        known = frozenset(earlier[group.sets].elements if group.sets in earlier else ())
        if names := [element for element in group.elements if element not in known]:
            arrivals[group.sets] = names
        if sum(map(len, arrivals.values())) > MOST_MOVERS:
            return {}
    return arrivals
