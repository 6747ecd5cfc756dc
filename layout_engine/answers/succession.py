"""Which set the members of each set join next."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from layout_engine.answers.pairs import admit, shared
from layout_engine.answers.table import Columns, Texts, rows_of
from layout_engine.model.base import BaseDataset
from layout_engine.model.history.arrays import ABSENT
from layout_engine.model.history.flows import traffic


@dataclass(frozen=True, slots=True)
class Next:
    """Over all steps, `could` were in the set, not in the next, and still there a step later."""

    set: str
    next: str
    could: int
    did: int
    rate: float


def next_sets(data: BaseDataset) -> list[Next]:
    return [Next(*row) for row in rows_of(table(data, None))]  # type: ignore[arg-type]


def table(data: BaseDataset, _timestamp: str | None) -> Columns:
    history, width = data.history, len(data.sets)
    admit(width, 1, "next")
    incidence = history.incidence(data.sets)
    staying, did = np.zeros(len(history.combinations), np.int64), np.zeros((width, width))
    for t in range(len(data.frames) - 1 if data.has_flows else 0):
        step = traffic(history, t, t + 1)
        there = (step.before != ABSENT) & (step.after != ABSENT)
        np.add.at(staying, step.before[there], step.counts[there])
        moved = there & (step.before != step.after)
        _, joined = incidence.differences(step.before[moved], step.after[moved])
        did += shared(incidence.pairs(step.before[moved]), joined, step.counts[moved], width)
    held = incidence.pairs(np.arange(len(staying)))
    both = shared(held, held, staying, width)
    could = both.diagonal()[:, None] - both
    rows = np.nonzero(could)
    return {
        "Set": Texts.of(data.sets, rows[0]),
        "Next": Texts.of(data.sets, rows[1]),
        "Could": could[rows].astype(np.int64),
        "Did": did[rows].astype(np.int64),
        "Rate": did[rows] / could[rows],
    }
