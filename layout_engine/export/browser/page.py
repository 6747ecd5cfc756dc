"""A layout as one HTML file that needs nothing else: the dashboard's viewer, with its data."""

from __future__ import annotations

import html
import string
from collections.abc import Sequence
from typing import TypedDict

from layout_engine.document.types import Document
from layout_engine.draw.scene import Show
from layout_engine.draw.style import Style
from layout_engine.draw.writers.font import font_face
from layout_engine.export.browser import bundle
from layout_engine.export.browser.series import SeriesData, series_data, style_data
from layout_engine.export.browser.timeline import TimelineData, timeline_data
from layout_engine.model.dataset import Dataset
from layout_engine.resources import ASSETS

_TEMPLATE = ASSETS / "viewer" / "page.html"
_OWN_LETTERS = string.ascii_letters + string.digits + string.punctuation + " …·±−–→×“”"


class Highlight(TypedDict):
    """What is pinned and selected when the page opens."""

    element: str | None
    set: str | None
    selection: list[str]


class PageData(TypedDict):
    """`Viewer.saved` in assets/viewer/host/types.d.ts."""

    series: SeriesData
    style: dict[str, object]
    highlight: Highlight
    timeline: TimelineData


def page(
    document: Document,
    style: Style,
    show: Show | None = None,
    highlight: Sequence[str] | None = None,
    *,
    host: bundle.Host = "page",
) -> str:
    """Every tab of the viewer, with search, pins and selections."""
    series = series_data(document, show)
    data: PageData = {
        "series": series,
        "style": style_data(style),
        "highlight": highlighted(Dataset.from_dict(document), highlight or ()),
        "timeline": timeline_data(document),
    }
    return string.Template(_TEMPLATE.read_text("utf-8")).substitute(
        title=html.escape(document.get("name") or "Temporal RectEuler"),
        css=font_face(_texts(series)) + bundle.styles(host),
        data=bundle.script_json(data),
        viewer=bundle.script(host),
    )


def highlighted(data: Dataset, names: Sequence[str]) -> Highlight:
    """The viewer pins one element and one set. More than that become its selection."""
    sets = [name for name in names if name in data.sets]
    elements = [name for name in names if name not in data.sets]
    groups = (g for frame in data.frames for g in frame.groups if not g.sets.isdisjoint(sets))
    members = [name for group in groups for name in group.elements] if sets[1:] else []
    return {
        "element": elements[0] if len(elements) == 1 else None,
        "set": sets[0] if len(sets) == 1 else None,
        "selection": list(dict.fromkeys([*(elements if elements[1:] else ()), *members])),
    }


def _texts(series: SeriesData) -> list[str]:
    """All that the viewer may write in the diagrams' font."""
    frames = series["frames"]
    smaller = [level for frame in frames for level in frame.get("smaller", [])]
    scenes = [*frames, *smaller, *([series["picture"]] if "picture" in series else [])]
    return [
        _OWN_LETTERS,
        *series["colours"],
        *{name for names in series["lists"] for name in names},
        *(frame["timestamp"] for frame in frames),
        *{str(mark.get("text", "")) for scene in scenes for mark in scene["marks"]},
    ]
