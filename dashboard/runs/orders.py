"""From a browser's request to a run. Nothing in a request is trusted."""

from __future__ import annotations

import json
from collections.abc import Collection, Mapping

from dashboard.derivation import Derivation
from dashboard.ids import Keywords
from dashboard.runs import extending
from dashboard.runs.service import Service
from dashboard.store import runs, uploads
from dashboard.store.packing import digest
from dashboard.store.runs import Order
from layout_engine import InputError
from layout_engine.document.types import ENGINE_VERSION, Document
from layout_engine.model.focus.options import Focus, NamedLists
from layout_engine.model.kinds import Kind, Names, Number, Pairs, Switch, Text
from layout_engine.model.options import Option
from layout_engine.views.registry import Request, layout_options, solver_options
from layout_engine.views.wishes import Wishes

OPENING = {"fit": True, "cards": "auto"}  # where the app differs from the library's defaults
_EARLIER = Option("earlier", None, Text(), "Earlier run", "The id of the run to start from.")
_UNORDERED = ("sets", "elements", "timestamps", "place")
_LARGEST = 2**63  # no option needs a larger number, and compiled code takes none


def place(service: Service, owner: str, dataset_id: object, raw_options: object) -> str:
    """The id of the run that answers a request. It may be finished already."""
    wish = order(service, owner, dataset_id, raw_options)
    if "earlier" in wish.options:
        origin = extending.origin(wish.dataset, wish.options)
        if origin and extending.answers(origin, wish.dataset, wish.options):
            return origin.id
        wish = order(service, owner, dataset_id, wish.options | {"earlier": origin and origin.id})
    return runs.submit(service.database, wish, service.settings.max_queue)


def order(service: Service, owner: str, dataset_id: object, raw_options: object) -> Order:
    if not isinstance(dataset_id, str):
        raise InputError("No dataset is chosen. Choose one, or upload your own.")
    options = OPENING | checked_options(raw_options)
    fingerprint = uploads.fingerprint(service.database, dataset_id)
    return Order(owner, dataset_id, options, reuse_key(fingerprint, Request.of(options), options))


def checked_options(raw: object) -> Keywords:
    """Keywords for `layout`, as plain JSON values. An empty control leaves its default."""
    if not isinstance(raw, Mapping | None):
        raise InputError("The options are not a table of names and values. Reload the page.")
    given = {name: value for name, value in (raw or {}).items() if value is not None}
    if isinstance(given.get("where"), str):
        given["where"] = [given["where"]]
    declared = run_options()
    for name, value in given.items():
        if name not in declared:
            raise InputError(f"There is no option {name[:40]!r}. Reload the page.")
        if wanted := _lack(declared[name].kind, value):
            raise InputError(f"{name} is {repr(value)[:60]}. Use {wanted}.")
    values = values_of(given)
    return json.loads(json.dumps({name: values[name] for name in ("view", *given)}))


def run_options() -> dict[str, Option]:
    """What a page may ask of a run."""
    return {**_of_layout(), **Derivation.declarations(), _EARLIER.name: _EARLIER}


def _of_layout() -> dict[str, Option]:
    """The threads are the server's, a measure is an export's, and notes are the visitor's own."""
    names = {"view", *solver_options(), *Focus.declarations()} - {"threads"}
    return {name: option for name, option in layout_options().items() if name in names}


def values_of(options: Keywords) -> dict[str, object]:
    """Every option of a run, checked, with its default where it is not given."""
    return {name: option.checked(options.get(name)) for name, option in run_options().items()}


def saved_options(document: Document) -> dict[str, object]:
    """The options that a saved layout names, if this version can run them."""
    named = document.get("options")
    known = {k: named[k] for k in _of_layout() if k in named} if isinstance(named, dict) else {}
    try:
        return checked_options(known | {"view": document["view"]})
    except InputError:
        return {"view": document["view"]}


def sameness(options: Keywords, apart_from: Collection[str] = ()) -> list[tuple[str, object]]:
    """Equal for equal wishes, however they are spelt."""
    return [
        (name, sorted(value) if name in _UNORDERED and isinstance(value, tuple) else value)
        for name, value in values_of(options).items()
        if name not in apart_from
    ]


def reuse_key(fingerprint: str, request: Request, options: Keywords | None = None) -> str:
    """`options` may hold those of a run that are no keywords of `layout`."""
    return digest([ENGINE_VERSION, fingerprint, sameness({**request.values, **(options or {})})])


def _lack(kind: Kind, value: object) -> str:
    """What the value should be, if it is not: the library takes more on trust from Python."""
    match kind:
        case Switch():
            return "" if isinstance(value, bool) else "true or false"
        case Number():
            return "" if _is_number(value) else "a number"
        case Text():
            return "" if isinstance(value, str) else "a name"
        case Names() | Wishes():
            return "" if _are_names(value) else "a list of names"
        case NamedLists():
            fits = isinstance(value, dict) and all(map(_are_names, value.values()))
            return "" if fits else "a list of names for each new name"
        case Pairs(values=inner) if isinstance(value, dict):
            return next(
                (f"{w} for each name" for v in value.values() if (w := _lack(inner, v))), ""
            )
    return ""


def _are_names(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < _LARGEST
