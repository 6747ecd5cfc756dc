"""A layout as one HTML file that needs nothing else: the dashboard's viewer, with its data."""

from __future__ import annotations

import html
import string

from layout_engine.document.types import Document
from layout_engine.draw.scene import Show
from layout_engine.draw.style import Style
from layout_engine.draw.writers.font import font_face
from layout_engine.export.browser import bundle
from layout_engine.export.browser.series import series_data, style_data
from layout_engine.resources import ASSETS

_TEMPLATE = ASSETS / "viewer" / "page.html"


def page(document: Document, style: Style, show: Show | None = None) -> str:
    """The Overview and Playback tabs, with zoom, highlighting and search."""
    from plotly.offline import get_plotlyjs

    series = series_data(document, show)
    texts = [mark.get("text", "") for frame in series["frames"] for mark in frame["marks"]]
    timestamps = [frame["timestamp"] for frame in series["frames"]]
    return string.Template(_TEMPLATE.read_text("utf-8")).substitute(
        title=html.escape(document.get("name") or "Temporal RectEuler"),
        css=font_face([*texts, *timestamps]) + bundle.styles("page"),
        data=bundle.script_json({"series": series, "style": style_data(style)}),
        plotly=get_plotlyjs(),
        viewer=bundle.script("page"),
    )
