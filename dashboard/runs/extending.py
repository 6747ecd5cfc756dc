"""Runs that start from an earlier run's layout: for more timestamps, or for other wishes.

Among a run's options, `earlier` is the id of that earlier run.
"""

from __future__ import annotations

from dashboard.ids import Keywords
from dashboard.runs.service import database
from dashboard.store import runs, uploads
from dashboard.store.schema import State
from layout_engine import Dataset
from layout_engine.model.wording import listed
from layout_engine.views.registry import Request

_LEAST_SHARED_SETS = 0.5  # of the earlier data's sets, for the new data to be the same story
_MOST_NAMED = 3
_ENDS_OF_TIME = ("timestamp", "timestamps", "until", "max_timestamps")


def offer(run_id: str | None, data: Dataset) -> str:
    """What extending the run with this data would do, or "" if the data does not continue it."""
    run = runs.get(database(), run_id) if run_id else None
    if run is None or not run.revision or run.state not in (State.DONE, State.STOPPED):
        return ""
    earlier, focus = uploads.dataset(database(), run.dataset), Request.of(run.options).focus
    times = list(earlier.timestamps)
    if focus.until in times:
        times = times[: times.index(focus.until) + 1]
    shared = len(set(earlier.sets) & set(data.sets)) / max(1, len(earlier.sets))
    if times[-1] not in data.timestamps[:-1] or shared < _LEAST_SHARED_SETS:
        return ""
    new = listed(data.timestamps[data.timestamps.index(times[-1]) + 1 :], _MOST_NAMED)
    return f"This file adds {new} to the open layout. Keep its diagrams, and lay out only {new}."


def options(run_id: str) -> Keywords:
    """The options of the run that extends this one with longer data."""
    run = runs.get(database(), run_id)
    kept = {k: v for k, v in (run.options if run else {}).items() if k not in _ENDS_OF_TIME}
    return {**kept, "earlier": run_id}


def origin(dataset_id: str, wanted: Keywords) -> runs.Run | None:
    """The run to start from: the one named, or the latest before it with no wish that is gone.

    So taking a wish back gives the layout from before it. None if there is no such layout.
    """
    run = runs.get(database(), wanted["earlier"])
    while run is not None:
        withdrawn = _wishes(run.options) - _wishes(wanted)
        if run.revision and not (withdrawn and run.dataset == dataset_id):
            break
        run = (
            runs.get(database(), str(run.options["earlier"])) if "earlier" in run.options else None
        )
    return run


def answers(run: runs.Run, dataset_id: str, wanted: Keywords) -> bool:
    """Whether the run is already what extending it would give."""
    own, asked = ({k: v for k, v in o.items() if k != "earlier"} for o in (run.options, wanted))
    return run.state == State.DONE and run.dataset == dataset_id and own == asked


def _wishes(keywords: Keywords) -> set[str]:
    return set(keywords.get("place") or ())
