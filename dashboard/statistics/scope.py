"""What the Statistics tab is about: a run, and one of its timestamps or all."""

from __future__ import annotations

from typing import TypedDict

from dash.exceptions import PreventUpdate

from dashboard import runs
from layout_engine.document.types import Document

SCOPE = "statistics-scope"  # a store of a Scope
ALL_TIMESTAMPS = "all"


class Scope(TypedDict):
    run: str
    revision: int
    timestamp: str | None  # None means all


def timestamp_options(document: Document) -> list[dict[str, str]]:
    """The options of a select, whose values are positions: a timestamp may be any text."""
    timestamps = [frame["timestamp"] for frame in document["frames"]]
    each = [{"value": str(i), "label": timestamp} for i, timestamp in enumerate(timestamps)]
    return [{"value": ALL_TIMESTAMPS, "label": "All timestamps"}, *each]


def chosen_timestamp(document: Document, value: str | None) -> str | None:
    """The timestamp that the value of such a select stands for, or None for all."""
    timestamps = {str(i): frame["timestamp"] for i, frame in enumerate(document["frames"])}
    return timestamps.get(value or ALL_TIMESTAMPS)


def scoped_document(scope: Scope | None) -> Document:
    """The scope's layout. Without one, the callback that asks for it changes nothing."""
    if not scope or (document := runs.document(scope["run"])) is None:
        raise PreventUpdate
    return document
