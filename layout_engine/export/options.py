"""The options of an export: the keywords of `Layout.save`, and flags of the command."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.document.types import Header
from layout_engine.draw.scene import Show
from layout_engine.draw.style import Style
from layout_engine.model.kinds import Choice, Kind, Names, Switch, Text
from layout_engine.model.options import option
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
class ExportOptions(Style):
    """A style, and what the file is to hold. A format ignores the options that are not for it."""

    links: bool | None = option(
        None,
        Switch(),
        "Connecting lines",
        "Join the boxes of a split set by lines.",
        unset="only in HTML",
    )
    timestamp: str | None = option(
        None, Text("T"), "Timestamp", "Draw only this timestamp.", unset="all"
    )
    table: str | None = option(
        None,
        Choice({name: name.title() for name in TABLES}),
        "Table",
        "The table that a CSV or XLSX file holds.",
        unset="groups in CSV, all in XLSX",
    )
    show: Show = option({}, _Overlays(), "Show", "Overlays and stages, such as zones or depth.")

    def style(self, document: Header, extension: str) -> Style:
        """Links that are not asked for are left out of pictures, where all would show at once."""
        links = extension == "html" if self.links is None else self.links
        return Style.of(document, {**vars(self), "links": links})
