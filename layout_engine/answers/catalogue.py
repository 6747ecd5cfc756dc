"""All tables by name, and which of them a dataset can fill."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from layout_engine.answers import listings
from layout_engine.answers.table import Columns, Texts
from layout_engine.model.base import BaseDataset
from layout_engine.model.errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame

_Maker = Callable[[BaseDataset, str | None], Columns]
_NULLABLE_COUNTS = ("Exclusive", "Inclusive", "Count")
_FLOW_COUNTS = ("Joined", "Appeared", "Left", "Vanished")  # which plain counts leave blank


@dataclass(frozen=True, slots=True)
class Table:
    """`columns` gives those of a dataset: of one timestamp, or with None of all."""

    columns: _Maker
    needs_names: bool = False
    needs_flows: bool = False
    needs_time: bool = False  # which panels are not
    needs_steps: bool = False

    def obstacle(self, data: BaseDataset) -> str:
        """Why the data cannot fill it, if that is so."""
        if data.panels and (self.needs_time or self.needs_steps):
            return "The data has panels in place of time"
        if self.needs_steps and len(data.frames) < 2:
            return "The data has only one timestamp"
        if data.names_left_out and self.needs_names:
            return "This layout holds counts and flows, as its data has too many names"
        if data.only_counts and (self.needs_names or (self.needs_flows and not data.has_flows)):
            return "The data has only counts"
        return ""


def _from(module: str) -> _Maker:
    """The answers need NumPy and SciPy, which are slow to load."""
    return lambda *given: import_module(f"layout_engine.answers.{module}").table(*given)


TABLES = {
    "groups": Table(listings.groups),
    "changes": Table(listings.changes),
    "members": Table(listings.members, needs_names=True),
    "sets": Table(listings.sets),
    "flows": Table(listings.flows, needs_flows=True),
    "spells": Table(listings.spells, needs_names=True, needs_time=True),
    "turnover": Table(_from("turnover"), needs_steps=True),
    "retention": Table(_from("retention"), needs_names=True, needs_steps=True),
    "next": Table(_from("succession"), needs_flows=True, needs_steps=True),
    "overlaps": Table(_from("overlaps")),
    "findings": Table(_from("findings")),
}


def tables_of(data: BaseDataset) -> dict[str, Table]:
    """The tables that the data can fill."""
    return {name: table for name, table in TABLES.items() if not table.obstacle(data)}


def table_named(name: str, data: BaseDataset) -> Table:
    offered = tables_of(data)
    if name not in list(offered):
        lack = (
            f"{TABLES[name].obstacle(data)}, and so no" if name in list(TABLES) else "There is no"
        )
        raise InputError(f"{lack} table {name!r}. Use one of: {', '.join(offered)}.")
    return offered[name]


def data_frame(data: BaseDataset, name: str, timestamp: str | None = None) -> DataFrame:
    """A table for pandas. Its `attrs` keep all timestamps, which spells alone may not name."""
    from pandas import DataFrame

    columns = table_named(name, data).columns(data, timestamp)
    if any(len(column) for column in columns.values()):
        series = {h: c.series() if isinstance(c, Texts) else c for h, c in columns.items()}
        frame = DataFrame(series, copy=False)
    else:
        frame = DataFrame(columns=list(columns))
    frame.attrs["timestamps"] = list(data.timestamps)
    if name == "findings":
        frame.attrs["remarks"] = import_module("layout_engine.answers.findings").remarks(data)
    nullable = (*_NULLABLE_COUNTS, *(() if data.has_flows else _FLOW_COUNTS))
    return frame.astype({header: "Int64" for header in nullable if header in frame})
