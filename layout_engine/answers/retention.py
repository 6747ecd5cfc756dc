"""How long those who join a set stay in it, by the estimate of Kaplan and Meier."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from layout_engine.answers.table import Columns, columns_of
from layout_engine.model.base import BaseDataset
from layout_engine.model.history.spells import spells_of


@dataclass(frozen=True, slots=True)
class Retention:
    """Of the `at_risk` spells that could have ended so many steps after they began, some did."""

    set: str
    steps: int
    at_risk: int
    ended: int
    staying: float


def retention(data: BaseDataset) -> list[Retention]:
    """A spell that holds at the last timestamp is censored. One at the first has no known age."""
    if data.only_counts or data.panels:
        return []
    spells, frames = spells_of(data), len(data.frames)
    dated, over = spells.starts > 0, spells.ends < frames - 1
    keys = spells.sets * frames + spells.ends - spells.starts + over
    seen, ended = (
        np.bincount(keys[chosen], minlength=len(data.sets) * frames).reshape(-1, frames)[:, 1:]
        for chosen in (dated, dated & over)
    )
    at_risk = np.cumsum(seen[:, ::-1], axis=1)[:, ::-1]
    staying = np.cumprod(1 - ended / np.maximum(at_risk, 1), axis=1)
    return [
        Retention(data.sets[s], k + 1, int(at_risk[s, k]), int(ended[s, k]), float(staying[s, k]))
        for s, k in np.argwhere(at_risk).tolist()
    ]


def table(data: BaseDataset, _timestamp: str | None) -> Columns:
    rows = ((r.set, r.steps, r.at_risk, r.ended, r.staying) for r in retention(data))
    return columns_of(("Set", "Steps", "At risk", "Ended", "Staying"), rows)
