"""A layout as one HTML file that needs nothing else: the dashboard's viewer, with its data."""

from __future__ import annotations

import html
import json
import string
from collections.abc import Mapping
from typing import Any

from layout_engine.document.types import Document
from layout_engine.draw.style import Style
from layout_engine.draw.writers.font import font_face
from layout_engine.export.page_data import series_data, style_data
from layout_engine.resources import ASSETS

_VIEWER = ASSETS / "viewer"


def page(document: Document, style: Style, show: Mapping[str, Any] | None = None) -> str:
    """The Overview and Playback tabs, with zoom, highlighting and search."""
    from plotly.offline import get_plotlyjs

    series = series_data(document, show)
    texts = [mark.get("text", "") for frame in series["frames"] for mark in frame["marks"]]
    timestamps = [frame["timestamp"] for frame in series["frames"]]
    data = json.dumps({"series": series, "style": style_data(style)}, separators=(",", ":"))
    return string.Template((_VIEWER / "page.html").read_text("utf-8")).substitute(
        title=html.escape(document.get("name") or "Temporal RectEuler"),
        css=font_face([*texts, *timestamps]) + _joined("*.css"),
        data=data.replace("<", "\\u003c"),  # so that no name can end the script element
        plotly=get_plotlyjs(),
        viewer=_joined("*.js"),
    )


def _joined(pattern: str) -> str:
    return "\n".join(path.read_text("utf-8") for path in sorted(_VIEWER.glob(pattern)))
