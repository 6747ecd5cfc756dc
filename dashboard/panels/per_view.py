"""The controls that each view brings, of which only the current view's are seen and count."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from types import ModuleType
from typing import Any

from dash import html
from dash.development.base_component import Component

from dashboard.views import MODULES


def modules() -> list[ModuleType]:
    """Each view's module, once."""
    return list(dict.fromkeys(MODULES.values()))


def panels(panel_of: Callable[[ModuleType], Any]) -> list[Component]:
    """Every module's panel, marked with its views so that the page can hide the others."""

    def marked(module: ModuleType) -> Component:
        views = " ".join(view for view in MODULES if MODULES[view] is module)
        mark: dict[str, Any] = {"data-views": views}
        return html.Div(panel_of(module), **mark)

    return [marked(module) for module in modules()]


@cache
def option_defaults(view: str) -> dict[str, Any]:
    """The view's own option controls by name, each with the value that it starts with."""
    return dict(_defaults(MODULES[view].options_panel(), "option"))


@cache
def show_defaults() -> dict[str, Any]:
    """The same for the controls of stages and overlays, of all views."""
    return dict(_defaults([module.show_panel() for module in modules()], "show"))


def _defaults(tree: Any, kind: str) -> Iterator[tuple[str, Any]]:
    if isinstance(tree, list | tuple):
        for child in tree:
            yield from _defaults(child, kind)
    elif isinstance(tree, Component):
        name = getattr(tree, "id", None)
        if isinstance(name, dict) and name.get("kind") == kind:
            yield name["name"], getattr(tree, "value", None)
        yield from _defaults(getattr(tree, "children", None), kind)
