"""A layout as one HTML file that needs nothing else: the dashboard's viewer, with its data."""

from __future__ import annotations

import html
import string
from typing import NotRequired, TypedDict

from layout_engine.document.types import Document
from layout_engine.draw.annotations import checked_notes
from layout_engine.draw.fonts import font_of, using
from layout_engine.draw.measure import points
from layout_engine.draw.writers.font import font_face, font_families
from layout_engine.export import emphasis
from layout_engine.export.browser import bundle
from layout_engine.export.browser.facts import WORDS
from layout_engine.export.browser.insights import InsightsData, insights_data
from layout_engine.export.browser.series import SeriesData, series_data, style_data
from layout_engine.export.browser.timeline import TimelineData, timeline_data
from layout_engine.export.options import ExportOptions
from layout_engine.model.dataset import Dataset
from layout_engine.resources import ASSETS

_TEMPLATE = ASSETS / "viewer" / "page.html"
_UNTITLED = "Temporal RectEuler"
_OWN_LETTERS = string.ascii_letters + string.digits + string.punctuation + " …·±−–→×“”"


class Highlight(TypedDict):
    """What is pinned and selected when the page opens."""

    element: str | None
    set: str | None
    selection: list[str]


class Parts(TypedDict):
    """What the author wants of the words round the diagrams."""

    letters: bool
    captions: bool
    legend: bool


class PageData(TypedDict):
    """`Viewer.saved` in assets/viewer/host/types.d.ts."""

    series: SeriesData
    style: dict[str, object]
    parts: Parts
    highlight: Highlight
    timeline: NotRequired[TimelineData]
    insights: NotRequired[InsightsData]


def page(document: Document, options: ExportOptions, host: bundle.Host = "page") -> str:
    """Every tab of the viewer, with search, pins and selections; or, to embed, Playback alone."""
    host = "embed" if options.embed else host
    series = series_data(document, options.show)
    facts = series["facts"]
    if options.notes is not None:
        facts["notes"] = checked_notes(options.notes, Dataset.from_dict(document))
    facts["words"] |= {key: text for key in WORDS if (text := getattr(options, key)) is not None}
    data: PageData = {
        "series": series,
        "style": style_data(options.style(document, "html")),
        "parts": {
            "letters": options.letters,
            "captions": options.captions,
            "legend": options.legend,
        },
        "highlight": highlighted(document, options),
    }
    if not options.embed:
        data["timeline"] = timeline_data(document)
        data["insights"] = insights_data(document)
    with using(font_of(document)):
        font = f"{font_face(_texts(series))}:root{{--diagram-font:{font_families()}}}"
    return string.Template(_TEMPLATE.read_text("utf-8")).substitute(
        title=html.escape(facts["words"].get("title") or document.get("name") or _UNTITLED),
        css=bundle.styles(host) + font + _measure(options),
        data=bundle.script_json(data),
        viewer=bundle.script(host),
    )


def highlighted(document: Document, options: ExportOptions) -> Highlight:
    """The viewer pins one element and one set. More than that become its selection."""
    data = Dataset.from_dict(document)
    chosen = emphasis.Highlight.within(options.highlight, document, data)
    sets, elements = (sorted(names) for names in (chosen.sets, chosen.elements))
    groups = (g for frame in data.frames for g in frame.groups if not g.sets.isdisjoint(sets))
    members = [name for group in groups for name in group.elements] if sets[1:] else []
    return {
        "element": elements[0] if len(elements) == 1 else None,
        "set": sets[0] if len(sets) == 1 else None,
        "selection": list(dict.fromkeys([*(elements if elements[1:] else ()), *members])),
    }


def _measure(options: ExportOptions) -> str:
    """A page is made for its window, but is no wider than it was asked to be."""
    if not isinstance(options.width, str):
        return ""
    return f"body.saved-page{{max-width:{points(options.width):.2f}pt;margin-inline:auto}}"


def _texts(series: SeriesData) -> list[str]:
    """All that the viewer may write in the diagrams' font."""
    frames = series["frames"]
    smaller = [level for levels in series.get("smaller", []) for level in levels]
    scenes = [*frames, *smaller, *([series["picture"]] if "picture" in series else [])]
    return [
        _OWN_LETTERS,
        *series["colours"],
        *(note["text"] for note in series["facts"]["notes"]),
        series["facts"]["noun"],
        *series["facts"]["words"].values(),
        *(
            text
            for frame in frames
            for sentence in frame.get("caption", [])
            for text in sentence.wordings
        ),
        *{name for names in series["lists"] for name in names},
        *(frame["timestamp"] for frame in frames),
        *{row[-1] for scene in scenes for row in scene["rows"] if isinstance(row[-1], str)},
    ]
