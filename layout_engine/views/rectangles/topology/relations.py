"""Which sets of a timestamp are nested or disjoint. A collection of sets is an int's bits."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import and_, or_

import numpy as np
from numpy.typing import NDArray

from layout_engine.model.dataset import Group


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def likeness(masks: Sequence[int]) -> NDArray[np.float64]:
    """The Jaccard similarity of every two groups."""
    words = np.array(masks, np.uint64)
    shared, either = (
        np.bitwise_count(f.outer(words, words)) for f in (np.bitwise_and, np.bitwise_or)
    )
    return shared.astype(np.float64) / either


@dataclass(frozen=True, slots=True)
class Relations:
    """Sets are numbered so that a subset comes before its supersets."""

    sets: tuple[str, ...]
    groups: tuple[int, ...]  # each group's sets
    around: tuple[int, ...]  # for each set, those that it is nested in
    meets: tuple[int, ...]  # for each set, those that it shares an element with, itself too

    @classmethod
    def of(cls, groups: Sequence[Group], rank: Mapping[str, int]) -> Relations:
        """Of two equal sets, the one with the higher rank goes outside."""
        sizes: dict[str, int] = {}
        for group in groups:
            for name in group.sets:
                sizes[name] = sizes.get(name, 0) + 1
        sets = tuple(sorted(sizes, key=lambda name: (sizes[name], rank[name])))
        bit = {name: 1 << s for s, name in enumerate(sets)}
        masks = tuple(sum(bit[name] for name in group.sets) for group in groups)
        holders = [[mask for mask in masks if mask >> s & 1] for s in range(len(sets))]
        around = tuple(reduce(and_, held) >> s + 1 << s + 1 for s, held in enumerate(holders))
        return cls(sets, masks, around, tuple(map(union, holders)))

    def among(self, groups: Iterable[int]) -> Relations:
        """Some of the groups with their sets, related as in the whole timestamp (R3)."""
        masks = [self.groups[g] for g in groups]
        kept = list(bits(union(masks)))

        def renumber(mask: int) -> int:
            return sum(1 << new for new, old in enumerate(kept) if mask >> old & 1)

        return Relations(
            tuple(self.sets[s] for s in kept),
            tuple(map(renumber, masks)),
            tuple(renumber(self.around[s]) for s in kept),
            tuple(renumber(self.meets[s]) for s in kept),
        )

    # The lists below leave out whatever follows from the rest: that halves every solver's work.

    def innermost(self, mask: int) -> list[int]:
        """Being inside these is being inside all of the mask's sets."""
        return list(bits(mask & ~union(self.around[s] for s in bits(mask))))

    def avoided(self, mask: int) -> list[int]:
        """The sets that a group must keep out of by its own effort."""
        near = reduce(and_, (self.meets[s] for s in bits(mask))) & ~mask
        return [s for s in bits(near) if not self.around[s] & ~mask]

    def nested_pairs(self) -> list[tuple[int, int]]:
        """Each set with the sets directly around it."""
        return [(a, b) for a, mask in enumerate(self.around) for b in self.innermost(mask)]

    def disjoint_pairs(self) -> list[tuple[int, int]]:
        """Disjoint sets, unless a superset of one is also disjoint from the other."""
        return [
            (a, b)
            for b in range(len(self.sets))
            for a in range(b)
            if not self.meets[a] >> b & 1
            and not self.around[a] & ~self.meets[b]
            and not self.around[b] & ~self.meets[a]
        ]

    def crossing_pairs(self) -> list[tuple[int, int]]:
        """Sets that share an element, with neither inside the other."""
        return [
            (a, b)
            for a in range(len(self.sets))
            for b in bits(self.meets[a] & ~self.around[a])
            if a < b
        ]
