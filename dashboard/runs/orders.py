"""From a browser's request to a run. Nothing in a request is trusted."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from dashboard.runs.service import Service
from dashboard.store import runs, uploads
from dashboard.store.packing import digest
from dashboard.store.runs import Order
from dashboard.store.schema import State
from layout_engine.document.types import ENGINE_VERSION, Document
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError, TooLargeError
from layout_engine.views.registry import VIEWS, Request

_DEFAULTS = Request.of({}).recorded()
_SETTINGS = _DEFAULTS.keys()  # without `threads`, as the cores are the server's
_LISTS = ("sets", "elements")
_LARGEST = 2**63  # no option needs a larger number, and compiled code takes none


def place(service: Service, owner: str, dataset_id: object, raw_options: object) -> str:
    """The id of the run that answers a request. It may be finished, or refused, already."""
    if not isinstance(dataset_id, str):
        raise InputError("No dataset is chosen. Choose one, or upload your own.")
    options = checked_options(raw_options)
    data = uploads.dataset(service.database, dataset_id)
    order = Order(owner, dataset_id, options, reuse_key(data, options))
    timestamps = [options["timestamp"]] if "timestamp" in options else None
    try:  # a refusal need not wait in the queue
        chosen = data.select(options.get("sets"), options.get("elements"), timestamps)
        VIEWS[options["view"]].admit(chosen)
    except TooLargeError as error:  # the page offers the ways out
        return runs.record(service.database, order, State.TOO_LARGE, error.reason)
    except InputError as error:
        return runs.record(service.database, order, State.REFUSED, str(error))
    return runs.submit(service.database, order, service.settings.max_queue)


def checked_options(raw: object) -> dict[str, Any]:
    """Keywords for `layout`, in their plain form. An empty control leaves its default."""
    if not isinstance(raw, Mapping | None):
        raise InputError("The options are not a table of names and values. Reload the page.")
    given = {name: value for name, value in (raw or {}).items() if value is not None}
    for name, value in given.items():
        _check_kind(name, value)
    settings = Request.of(given).recorded()
    return {name: settings.get(name, value) for name, value in {"view": None, **given}.items()}


def saved_options(document: Document) -> dict[str, object]:
    """The options that a saved layout names, if this version can run them."""
    named = document.get("options")
    known = {k: v for k, v in named.items() if k in _SETTINGS} if isinstance(named, dict) else {}
    try:
        return checked_options(known | {"view": document["view"]})
    except InputError:
        return {"view": document["view"]}


def reuse_key(data: Dataset, options: Mapping[str, Any]) -> str:
    choices = {name: sorted(set(options[name])) for name in _LISTS if name in options}
    return digest([ENGINE_VERSION, data.to_dict(), {**_DEFAULTS, **options, **choices}])


def _check_kind(name: str, value: object) -> None:
    """Check what `Options` takes on trust from a caller in Python."""
    if name in _LISTS:
        fits = isinstance(value, list) and all(isinstance(item, str) for item in value)
        wanted = "a list of names"
    elif name == "timestamp":
        fits, wanted = isinstance(value, str), "the name of a timestamp"
    elif name not in _SETTINGS:
        raise InputError(f"There is no option {name[:40]!r}. Reload the page.")
    elif isinstance(_DEFAULTS[name], bool):
        fits, wanted = isinstance(value, bool), "true or false"
    elif isinstance(_DEFAULTS[name], dict):
        fits = isinstance(value, dict) and all(map(_is_number, value.values()))
        wanted = "a number for each name"
    else:
        fits, wanted = isinstance(value, str) or _is_number(value), "one number or word"
    if not fits:
        raise InputError(f"{name} is {repr(value)[:60]}. Use {wanted}.")


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < _LARGEST
