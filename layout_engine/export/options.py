"""The options of an export, besides its `Style`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.draw.scene import Show
from layout_engine.model.kinds import Choice, Kind, Names
from layout_engine.model.options import Declared, option
from layout_engine.model.tables import TABLES


@dataclass(frozen=True, slots=True)
class _Overlays(Kind):
    metavar: str = "KEY[=VALUE],..."

    def parsed(self, flag: str, texts: Sequence[str]) -> Show:
        """KEY alone is a switch that is on; a VALUE is true, false, a whole number or a word."""
        switches = {"": True, "true": True, "false": False}
        items = (item.partition("=") for item in Names().parsed(flag, texts))
        return {k: int(v) if v.isdecimal() else switches.get(v, v) for k, _, v in items}


@dataclass(frozen=True, kw_only=True)
class ExportOptions(Declared):
    table: str | None = option(
        None,
        Choice({name: name.title() for name in TABLES}),
        "Table",
        "The table that a CSV or XLSX file holds.",
        unset="groups in CSV, all in XLSX",
    )
    show: Show = option({}, _Overlays(), "Show", "Overlays and stages, such as zones or depth.")
