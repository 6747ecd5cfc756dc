"""From the controls to a key, from the key to its figures, and from those to the script."""

from __future__ import annotations

import base64
from collections.abc import Callable
from functools import wraps
from typing import Any, TypedDict

from dash import ALL, ClientsideFunction, Dash, Input, Output, State, html, no_update, set_props

from dashboard.overlap import sources, summary
from layout_engine import InputError
from layout_engine.draw.scene import Box
from layout_engine.overlap.drawing.scales import is_skewed
from layout_engine.overlap.limits import DEFAULT_GRID

_RECIPE = ("distribution", "count", "size_percent", "seed")
_DISPLAY = ("layers", "colours", "spacing", "stretch", "y-down")


class MapRecord(TypedDict):
    """All that the script needs to know. `tops` and `skewed` are by layer."""

    key: str
    bounds: Box
    size: int
    tops: dict[str, int]
    skewed: dict[str, bool]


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
    step(_load, "key", *upload)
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
    def told(*values: Any) -> Any:
        try:
            return function(*values)
        except InputError as error:
            _tell(error)
            return no_update

    return told


def _tell(error: InputError | None) -> None:
    set_props("overlap-error", {"children": str(error or ""), "is_open": error is not None})


def _generate(_clicks: int, *recipe: Any) -> str:
    return sources.generated(*recipe)


def _load(contents: str | None, name: str) -> Any:
    if contents is None:
        return no_update
    set_props("overlap-upload", {"contents": None})  # so that the same file can be loaded again
    return sources.loaded(base64.b64decode(contents.partition(",")[2]), name)


def _measure(key: str) -> str:
    heat = sources.heat_map(key)
    _fill(
        title=heat.rectangles.title,
        figures=summary.figures(heat),
        areas=summary.areas(heat),
        notices=[html.Li(notice) for notice in heat.notices],
    )
    return key


def _compare(key: str | None, size: Any, before: MapRecord | None) -> Any:
    if key is None:
        return no_update
    heat = sources.heat_map(key)
    try:
        grid = sources.grid(key, size)
        _tell(None)
    except InputError as error:  # new data must replace the old maps all the same
        grid = sources.grid(key, before["size"] if before else DEFAULT_GRID)
        _tell(error)
    _fill(accuracy=summary.accuracy(grid))
    tops = {"exact": heat.max_depth, "grid": int(grid.values.max())}
    return {
        "key": key,
        "bounds": heat.bounds,
        "size": grid.size,
        "tops": tops,
        "skewed": {name: is_skewed(heat.area_by_depth, top) for name, top in tops.items()},
    }


def _fill(**children: Any) -> None:
    for name, content in children.items():
        set_props(f"overlap-{name}", {"children": content})
