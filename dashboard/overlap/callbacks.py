"""From the controls to a key, from the key to its figures, and from those to the script."""

from __future__ import annotations

import base64
from collections.abc import Callable
from functools import wraps
from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output, State, no_update, set_props

from dashboard import runs
from dashboard.overlap import sources, work
from dashboard.overlap.work import MapRecord
from layout_engine import InputError

_RECIPE = ("distribution", "count", "size_percent", "seed")
_DISPLAY = ("layers", "colours", "spacing", "stretch", "y-down")


def register(app: Dash) -> None:
    def step(function: Callable[..., Any], store: str, *causes: Input | State) -> None:
        app.callback(
            Output(f"overlap-{store}", "data", allow_duplicate=True),
            *causes,
            running=[(Output("overlap-busy", "hidden"), False, True)],
            prevent_initial_call=True,
        )(_telling(function))

    def script(name: str, *dependencies: Any, **options: Any) -> None:
        app.clientside_callback(ClientsideFunction("overlap", name), *dependencies, **options)

    recipe = [State(f"overlap-{name}", "value") for name in _RECIPE]
    display = [Input(f"overlap-{name}", "value") for name in _DISPLAY]
    upload = Input("overlap-upload", "contents"), State("overlap-upload", "filename")
    step(_generate, "key", Input("overlap-generate", "n_clicks"), *recipe)
    step(_keep, "file", *upload)
    step(_load, "key", Input("overlap-file", "data"))
    step(_measure, "data", Input("overlap-key", "data"))
    size = Input("overlap-grid-size", "value")
    step(_compare, "grid", Input("overlap-data", "data"), size, State("overlap-grid", "data"))
    script("open", Output("overlap-key", "data"), Input("overlap-scales", "data"))
    script("show", Input("overlap-grid", "data"), Input("overlap-scales", "data"), *display)
    saving = Input({"kind": "overlap-save", "name": ALL}, "n_clicks")
    script("save", saving, prevent_initial_call=True)


def _telling(function: Callable[..., Any]) -> Callable[..., Any]:
    """Bad input leaves the maps as they are, under a message that the next success removes."""

    @wraps(function)
    def guarded(*values: Any) -> Any:
        try:
            return function(*values)
        except InputError as error:
            _tell(str(error))
            return no_update

    return guarded


def _tell(complaint: str) -> None:
    set_props("overlap-error", {"children": complaint, "is_open": bool(complaint)})


def _generate(_clicks: int, *recipe: Any) -> str:
    key = sources.recipe_key(*recipe)
    work.figures(key)  # a bad recipe leaves the key as it is
    return key


def _keep(contents: str | None, name: str) -> Any:
    """Apart from reading the file, so that the page sends it only once."""
    if contents is None:
        return no_update
    set_props("overlap-upload", {"contents": None})  # so that the same file can be loaded again
    try:
        content = base64.b64decode(contents.partition(",")[2])
    except ValueError:
        raise InputError(f"{name} did not arrive whole. Load it again.") from None
    return [runs.add_file(content, scratch=True), name]


def _load(file: list[str]) -> str:
    return work.loaded(*file)


def _measure(key: str) -> str:
    _fill(**work.figures(key))
    return key


def _compare(key: str | None, size: Any, before: MapRecord | None) -> Any:
    if key is None:
        return no_update
    record, accuracy, complaint = work.compared(key, size, before["size"] if before else None)
    _tell(complaint)
    _fill(accuracy=accuracy)
    return record


def _fill(**children: Any) -> None:
    for name, content in children.items():
        set_props(f"overlap-{name}", {"children": content})
