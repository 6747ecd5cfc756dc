"""The data that the Timeline and Insights tabs of a run tell of. It needs no layout."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import TypeVar

from pydantic import ValidationError, validate_call

from dashboard import runs
from dashboard.runs.service import database
from dashboard.store import runs as stored_runs
from layout_engine import InputError
from layout_engine.export.browser.timeline import TabData

T = TypeVar("T")
Keywords = Mapping[str, object]
NOT_UNDERSTOOD = "The page's request was not understood. Reload the page."


def called(function: Callable[..., T], sent: object, *first: object) -> T:
    """With what the page sent as its keywords, if they have the types that it declares."""
    if not isinstance(sent, Mapping):
        raise InputError(NOT_UNDERSTOOD)
    try:
        return validate_call(function)(*first, **sent)
    except ValidationError:
        raise InputError(NOT_UNDERSTOOD) from None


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
