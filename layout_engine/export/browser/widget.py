"""The viewer in a notebook. Importing this module does not need the `notebook` extra."""

from __future__ import annotations

from dataclasses import replace
from importlib.util import find_spec
from typing import TYPE_CHECKING

from layout_engine.document.types import Document
from layout_engine.export.browser.page import highlighted, page
from layout_engine.export.options import ExportOptions
from layout_engine.extras import how_to_install
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError

if TYPE_CHECKING:
    from layout_engine.export.browser.widget_model import Viewer


def widget(document: Document, options: ExportOptions) -> Viewer:
    """The elements in `highlight` are its first selection."""
    if find_spec("anywidget") is None:
        raise InputError(
            f"The widget needs the package anywidget. {how_to_install('notebook')} "
            "Then reload the notebook's page."
        )
    from layout_engine.export.browser.widget_model import Viewer

    data = Dataset.from_dict(document)
    first = highlighted(document, options)
    pinned = () if first["set"] is None else (f"set:{first['set']}",)
    chosen = [first["element"]] if first["element"] is not None else []
    html = page(document, replace(options, highlight=pinned), "widget")
    return Viewer(html, data.name or "Diagram", data.elements, chosen + first["selection"])
