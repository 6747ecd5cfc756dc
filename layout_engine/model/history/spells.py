"""Each unbroken membership of an element in a set, from its first frame to its last."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from layout_engine.model.base import BaseDataset
from layout_engine.model.history.arrays import ABSENT
from layout_engine.model.history.columns import Codes


@dataclass(frozen=True, slots=True)
class Spells:
    """Sets and frames are given by their indices."""

    elements: Codes
    sets: Codes
    starts: Codes
    ends: Codes


def spells_of(data: BaseDataset) -> Spells:
    history, width, count = data.history, max(1, len(data.sets)), len(data.frames)
    incidence = history.incidence(data.sets)
    nowhere: Codes = np.full(len(history.names), ABSENT, np.int8)
    before, starts, ends = nowhere, [], []
    for index in range(count + 1):
        after = history.places(index) if index < count else nowhere
        moved = np.flatnonzero(before != after)
        (lost, old), (gained, new) = incidence.differences(before[moved], after[moved])
        ends.append((moved[lost] * width + old) * count + index - 1)
        starts.append((moved[gained] * width + new) * count + index)
        before = after
    # A membership's starts and ends take turns, so sorting pairs them.
    memberships, firsts = np.divmod(np.sort(np.concatenate(starts)), count)
    return Spells(*np.divmod(memberships, width), firsts, np.sort(np.concatenate(ends)) % count)
