"""The colours of depths."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

_SKEW = 8  # a top this many times the mean depth leaves most of a map pale on a linear scale


def is_skewed(area_by_depth: Mapping[int, float], top: int) -> bool:
    """Whether a logarithmic scale up to `top` suits the map better than a linear one."""
    volume = sum(depth * area for depth, area in area_by_depth.items())
    return top * sum(area_by_depth.values()) > _SKEW * volume


@dataclass(frozen=True, slots=True)
class Scale:
    """Colours for the depths from `low` to `top`, blended between evenly spaced stops."""

    stops: Sequence[str]
    top: int
    logarithmic: bool = False
    low: int = 1

    def shares(self, depths: ArrayLike) -> NDArray[np.float64]:
        """How far along the scale the depths are, from 0 to 1."""
        spaced = np.log if self.logarithmic else np.asarray
        low, top = spaced([self.low, max(self.top, self.low + 1)])
        return (spaced(np.asarray(depths, float)) - low) / (top - low)

    def depths(self, shares: NDArray[np.float64]) -> NDArray[np.float64]:
        if self.logarithmic:
            return self.low * (self.top / self.low) ** shares
        return self.low + shares * (self.top - self.low)

    def channels(self, depths: ArrayLike) -> NDArray[np.uint8]:
        """Red, green and blue, on a last axis."""
        channels = np.array([list(bytes.fromhex(stop[1:])) for stop in self.stops]).T
        places, shares = np.linspace(0, 1, len(self.stops)), self.shares(depths)
        blended = [np.interp(shares, places, channel) for channel in channels]
        return np.rint(np.stack(blended, axis=-1)).astype(np.uint8)

    def colour(self, depth: float) -> str:
        return "#" + self.channels(depth).tobytes().hex()
