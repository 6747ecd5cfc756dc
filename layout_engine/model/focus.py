"""Which part of a dataset is drawn."""

from __future__ import annotations

from dataclasses import dataclass

from layout_engine.model.dataset import Dataset
from layout_engine.model.kinds import Names, Text
from layout_engine.model.options import Declared, option


@dataclass(frozen=True, kw_only=True)
class Focus(Declared):
    sets: tuple[str, ...] | None = option(
        None,
        Names(),
        "Sets",
        "Draw only these sets. Fewer sets give a simpler diagram.",
        section="Data",
        unset="all",
    )
    elements: tuple[str, ...] | None = option(
        None, Names(), "Elements", "Draw only these elements.", section="Data", unset="all"
    )
    timestamp: str | None = option(
        None, Text("T"), "Timestamp", "Draw only this timestamp.", section="Time", unset="all"
    )

    def applied_to(self, data: Dataset) -> Dataset:
        timestamps = None if self.timestamp is None else [self.timestamp]
        return data.select(self.sets, self.elements, timestamps)
