"""Translates between sets of names and zones as bit masks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.model.dataset import Dataset


@dataclass(frozen=True, slots=True)
class Coding:
    """Which sets each curve stands for. Sets with the same members share a curve."""

    curves: tuple[tuple[str, ...], ...]

    @classmethod
    def of(cls, zones: Sequence[frozenset[str]], data: Dataset) -> Coding:
        equal: dict[tuple[bool, ...], list[str]] = {}
        for name in data.ordered(frozenset().union(*zones)):
            equal.setdefault(tuple(name in zone for zone in zones), []).append(name)
        return cls(tuple(map(tuple, equal.values())))

    def zone(self, sets: frozenset[str]) -> int:
        return sum(1 << i for i, curve in enumerate(self.curves) if curve[0] in sets)

    def sets(self, zone: int) -> frozenset[str]:
        return frozenset(s for i, curve in enumerate(self.curves) if zone >> i & 1 for s in curve)
