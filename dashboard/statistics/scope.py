"""What the Statistics tab is about: a run, and one of its timestamps or all."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypedDict

from dashboard import runs
from dashboard.widgets.figures import figure
from layout_engine import InputError
from layout_engine.document.types import Document

SCOPE = "statistics-scope"  # a store of a Scope
ALL_TIMESTAMPS = "all"
TIME = "Time"  # the label of that figure, here and in the Runs tab

# For functions of a run's id and its scope, whose revision tells one draft's result from the next.
counting = runs.heavy("Counting", brief=True, unless=runs.small_layout)


class Scope(TypedDict):
    run: str
    revision: int
    timestamp: str | None  # None means all


@counting
def timestamps_of(run_id: str, _revision: int) -> list[str]:
    """Empty if the run has no layout."""
    document = runs.document(run_id)
    return [frame["timestamp"] for frame in document["frames"]] if document else []


def timestamp_options(timestamps: Sequence[str]) -> list[dict[str, str]]:
    """The options of a select, whose values are positions: a timestamp may be any text."""
    each = [{"value": str(i), "label": timestamp} for i, timestamp in enumerate(timestamps)]
    return [{"value": ALL_TIMESTAMPS, "label": "All timestamps"}, *each]


def chosen_timestamp(timestamps: Sequence[str], value: str | None) -> str | None:
    """The timestamp that the value of such a select stands for, or None for all."""
    return {str(i): timestamp for i, timestamp in enumerate(timestamps)}.get(value or "")


def time_taken(document: Document, timestamps: int, own_seconds: float) -> dict[str, str]:
    """The tile for so many of the timestamps. All together took the time of the whole run."""
    whole = timestamps == len(document["frames"]) and document.get("statistics")
    return {TIME: f"{figure(whole['total_seconds'] if whole else own_seconds)} s"}


def stored(run_id: str) -> Document:
    if (document := runs.document(run_id)) is None:
        raise InputError("This layout is no longer stored. Choose its dataset again.")
    return document
