"""How much one diagram of a view can show and still be read."""

from __future__ import annotations

import sys
from dataclasses import dataclass

UNLIMITED = sys.maxsize


@dataclass(frozen=True, slots=True, kw_only=True)
class Capacity:
    """What `fit` aims for. Groups and names are counted in one frame, and sets over all."""

    # Data is small, and left whole, with no more than these.
    whole_sets: int = UNLIMITED
    whole_groups: int = UNLIMITED
    # Larger data is cut down to these.
    sets: int = UNLIMITED
    groups: int = UNLIMITED
    timestamps: int = UNLIMITED
    chosen_sets: int = UNLIMITED  # even a user's own choice of sets is cut down beyond this
    preferred_sets: tuple[str, ...] = ()  # kept in place of the largest
    names: int = UNLIMITED  # with more, `cards="auto"` gives counts
