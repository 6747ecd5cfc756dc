"""The data that the Timeline and Insights tabs of a run tell of. It needs no layout."""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import lru_cache

from dashboard import runs
from dashboard.runs.service import database
from dashboard.store import runs as stored_runs
from layout_engine import InputError
from layout_engine.doors.insights import TabData

Keywords = Mapping[str, object]


def run_of(run_id: str) -> stored_runs.Run:
    if (run := stored_runs.get(database(), run_id)) is None:
        raise InputError("This link leads to no run. Choose a dataset, or upload your own.")
    return run


def tab_data(dataset_id: str, options: Keywords) -> TabData:
    return _tab_data(dataset_id, json.dumps(options, sort_keys=True))


@lru_cache(maxsize=2)  # each click and each letter of a search asks again
def _tab_data(dataset_id: str, options: str) -> TabData:
    keywords = json.loads(options)
    return TabData(runs.data(dataset_id, keywords), keywords)
