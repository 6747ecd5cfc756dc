"""A dataset's runs, each with the few facts by which they are compared."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import islice
from typing import TypedDict

from dashboard import ids, runs
from dashboard.runs import visitor
from dashboard.runs.service import database
from dashboard.statistics.scope import TIME
from dashboard.store.numbers import numbered
from dashboard.store.runs import Run, asked_for, get
from dashboard.store.schema import ACTIVE, State
from dashboard.views import family_of
from dashboard.widgets.figures import figure
from layout_engine.views.registry import VIEWS

UNFITTED = {"fit": False, "cards": "names"}  # a run that names neither, such as a saved layout
_MOST_RUNS = 60  # the newest are listed


class Entry(TypedDict):
    """A run, as the tab's stores hold it."""

    id: str
    number: int  # from 1, in the order in which the runs were first listed
    state: str
    revision: int  # 0 until it has ended with a layout
    options: ids.Keywords
    figures: dict[str, float]


def options_of(run: Entry | ids.RunData) -> ids.Keywords:
    return UNFITTED | run["options"]


def of_dataset(shown: ids.RunData, seen: Iterable[str] = ()) -> list[Run]:
    """The visitor's runs, oldest first, if they have or await a layout.

    The open run is always among them, and those `seen` even if they came by another's link.
    """
    found = asked_for(database(), visitor.owner(), str(shown["dataset"]), _MOST_RUNS)
    linked = {shown["id"], *islice(seen, _MOST_RUNS)} - {run.id for run in found}
    others = (get(database(), str(run_id)) for run_id in linked)
    found += [run for run in others if run and run.dataset == shown["dataset"]]
    found.sort(key=lambda run: run.created)
    return [run for run in found if run.revision or run.state in ACTIVE or run.id == shown["id"]]


def entries(found: Sequence[Run]) -> list[Entry]:
    ended = {run.id: run.revision for run in found if run.state not in ACTIVE}
    figures = _figures(ended)
    numbers = numbered(database(), visitor.owner(), found[0].dataset, [run.id for run in found])
    return [
        {
            "id": run.id,
            "number": numbers[run.id],
            "state": run.state,
            "revision": ended.get(run.id, 0),
            "options": run.options,
            "figures": figures.get(run.id, {}),
        }
        for run in sorted(found, key=lambda run: numbers[run.id])
    ]


@runs.heavy("Reading the runs", brief=True)
def _figures(revisions: dict[str, int]) -> dict[str, dict[str, float]]:
    return {run_id: _measured(run_id, revision) for run_id, revision in revisions.items()}


@lru_cache(maxsize=1024)
def _measured(run_id: str, _revision: int) -> dict[str, float]:
    if (document := runs.document(run_id)) is None:
        return {}
    time = {TIME: document["statistics"]["total_seconds"]} if "statistics" in document else {}
    return {**time, **VIEWS[document["view"]].figures(document)}


def written(view: str, label: str, value: float) -> str:
    if label in family_of(view).SHARES:
        return f"{100 * value:.1f} %"
    return f"{figure(value)} s" if label == TIME else figure(value)


def is_finished(entry: Entry) -> bool:
    return entry["state"] == State.DONE
