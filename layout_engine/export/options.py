"""The options of an export: the keywords of `Layout.save`, and flags of the command."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from layout_engine.answers.catalogue import TABLES
from layout_engine.document.types import Header
from layout_engine.draw.annotations import Annotations
from layout_engine.draw.fonts import Font, find_font, font_of
from layout_engine.draw.measure import POINTS, Measure, points, split_length
from layout_engine.draw.scene import Show
from layout_engine.draw.style import Style
from layout_engine.model.dataset import Dataset
from layout_engine.model.kinds import Choice, Kind, Names, Number, Switch, Text
from layout_engine.model.options import option

PAPERS = {"a4": (595.28, 841.89), "letter": (612.0, 792.0)}  # points, upright
MOST_ON_PAGE = 6  # timestamps
CHARTS = ("turnover", "retention", "next", "overlaps")
_MOVIE_WIDTH = 1280  # pixels
_WORDS = Text("TEXT")


@dataclass(frozen=True, slots=True)
class _Overlays(Kind):
    metavar: str = "KEY[=VALUE],..."

    def parsed(self, flag: str, texts: Sequence[str]) -> Show:
        """KEY alone is a switch that is on; a VALUE is true, false, a whole number or a word."""
        switches = {"": True, "true": True, "false": False}
        items = (item.partition("=") for item in Names().parsed(flag, texts))
        return {k: int(v) if v.isdecimal() else switches.get(v, v) for k, _, v in items}


@dataclass(frozen=True, kw_only=True)
class ExportOptions(Style, Measure, Annotations):
    """A style, and what the file is to hold. A format ignores the options that are not for it."""

    # The layout's data with its names, where the document has left them out. Charts count on it.
    named: Dataset | None = field(default=None, compare=False)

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
    show: Show = option(
        {}, _Overlays(), "Show", "Overlays and stages, such as zones, depth or tint_empty."
    )
    highlight: tuple[str, ...] = option(
        (), Names(), "Highlight", "Elements or sets to follow through a picture or a movie."
    )
    changes: bool | None = option(
        None,
        Switch(),
        "Changes",
        "Mark what moved since the timestamp before, and say it.",
        unset="unless one timestamp is drawn",
    )
    page: str | None = option(
        None,
        Choice({"a4": "A4", "letter": "Letter"}, {name: name for name in PAPERS}),
        "Page",
        "The paper of a PDF. Its pages hold one or a few timestamps each, at one scale.",
        unset="one page of any size",
    )
    per_page: int | None = option(
        None,
        Number(least=1, most=MOST_ON_PAGE, whole=True),
        "Timestamps on a page",
        "How many timestamps share a page.",
        unset="as many as stay readable",
    )
    title: str | None = option(None, _WORDS, "Title", "Above the picture.", unset="none")
    subtitle: str | None = option(None, _WORDS, "Subtitle", "Under the title.", unset="none")
    source: str | None = option(None, _WORDS, "Source", "Below the picture.", unset="none")
    letters: bool = option(False, Switch(), "Letters", "a, b, c in bold on the diagrams.")
    captions: bool = option(True, Switch(), "Captions", "Say what changed at each timestamp.")
    legend: bool = option(True, Switch(), "Legend", "Say how to read the picture.")
    chart: str | None = option(
        None,
        Choice({name: name.title() for name in CHARTS}),
        "Chart",
        "Draw the chart of this table in place of the diagrams.",
        unset="the diagrams",
    )
    embed: bool = option(
        False, Switch(), "Embed", "Make a web page for an iframe: small, and as wide as its frame."
    )
    hold: float = option(
        1.6,
        Number(least=0.1, most=30, metavar="SECONDS"),
        "Rest (s)",
        "How long a movie rests on each timestamp.",
    )
    transition: float = option(
        0.8,
        Number(most=10, metavar="SECONDS"),
        "Transition (s)",
        "How long a movie takes from one timestamp to the next.",
    )

    @property
    def tells_changes(self) -> bool:
        return self.timestamp is None if self.changes is None else self.changes

    @property
    def movie_size(self) -> tuple[int, int | None]:
        """In pixels, of which an inch has 96."""
        width, height = (
            round(points(side) / POINTS["px"]) if isinstance(side, str) else side
            for side in (self.width, self.height)
        )
        return width or _MOVIE_WIDTH, height

    @property
    def unit(self) -> str:
        """That of the figure's measure."""
        given = (side for side in (self.width, self.height) if isinstance(side, str))
        return split_length(next(given, "1px"))[1]

    def on(self, document: Header) -> ExportOptions:
        """With the layout's own measure where none is given. Its font is `font_of` it."""
        own = Measure.among({**document["options"], "font": None})
        unset = (name for name in Measure.declarations() if getattr(self, name) is None)
        return replace(self, **{name: getattr(own, name) for name in unset})

    def data_for(self, data: Dataset) -> Dataset:
        """What the picture is made from, given the document's own data."""
        return self.named if self.chart and self.named else data

    def font_for(self, document: Header) -> Font:
        return font_of(document) if self.font is None else find_font(self.font)

    def style(self, document: Header, extension: str) -> Style:
        """Links that are not asked for are left out of pictures, where all would show at once."""
        links = extension == "html" if self.links is None else self.links
        return Style.of(document, {**vars(self), "links": links})
