"""Each view's share of the dashboard: the module here that is named like its `View.family`.

Controls for a view's options are derived, so the module and everything in it are optional:

- `options_panel()`: further sections of the Layout panel. An option whose control is among them
  gets no derived one.
- `show_panel()`: sections of the Settings panel, for stages and overlays.
- `statistics(document, timestamp)`: the cards of the Statistics tab.
- `register(app)`: callbacks.
- `IDLE_OPTIONS`: the shared options, also of focus and style, that do nothing in this one.
- `METHOD`: the options by which runs are told apart first, each with a short name.
- `SHARES`: the labels among `View.figures` that are shown as percentages.
- `TRADE_OFF`: the option that the Runs tab sweeps.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from dash import Dash
from dash.development.base_component import Component

from layout_engine.views.registry import VIEWS


@dataclass(frozen=True, slots=True)
class TradeOff:
    """An option of `METHOD` that buys one figure with another. Both are better when lower."""

    option: str
    values: tuple[float, ...]
    across: str  # a label of `View.figures`
    across_title: str
    up: str
    up_title: str


@dataclass(frozen=True, slots=True)
class Family:
    """What the views of one family add to the dashboard."""

    options_panel: Callable[[], Component | None] = lambda: None
    show_panel: Callable[[], Component | None] = lambda: None
    statistics: Callable[[Any, str | None], list[Component]] | None = None
    register: Callable[[Dash], None] = lambda _app: None
    IDLE_OPTIONS: Collection[str] = ()
    METHOD: Mapping[str, str] = field(default_factory=dict)
    SHARES: Collection[str] = ()
    TRADE_OFF: TradeOff | None = None


def family_of(view: str) -> Family:
    return _family(VIEWS[view].family)


def families() -> list[tuple[Family, list[str]]]:
    """Each family once, with the names of its views."""
    views: dict[str, list[str]] = {}
    for view in VIEWS.values():
        views.setdefault(view.family, []).append(view.name)
    return [(_family(name), members) for name, members in views.items()]


@cache
def _family(name: str) -> Family:
    path = f"{__name__}.{name}"
    offered = vars(import_module(path)) if find_spec(path) else {}
    return Family(**{f.name: offered[f.name] for f in fields(Family) if f.name in offered})
