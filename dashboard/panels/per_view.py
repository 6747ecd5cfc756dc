"""The controls that each view brings, of which only the current view's are seen and count."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from dash.development.base_component import Component

from dashboard import ids
from dashboard.runs.orders import run_options
from dashboard.views import Family, families, family_of
from dashboard.widgets.controls import defaults_of, for_views, needing, section
from dashboard.widgets.options import by_section, option_control
from layout_engine.model.options import Option, Options
from layout_engine.views.registry import VIEWS, solver_options

_BY_HAND = ("place",)  # it comes from gestures, and has no derived control


def options_of(view: str) -> dict[str, Option]:
    """The solver options that a page may set, and that do something in the view."""
    settable = run_options().keys() - {*family_of(view).IDLE_OPTIONS, *_BY_HAND}
    return {n: o for n, o in VIEWS[view].options_type.declarations().items() if n in settable}


def option_sections() -> list[Component]:
    """The views' own options, their families' further sections, and last what all share."""
    further = _panels(lambda family: family.options_panel())
    given = {name.partition(".")[0] for name, _ in defaults_of(further, "option")}
    users = {n: [view for view in VIEWS if n in options_of(view)] for n in solver_options()}
    sections = by_section(o for n, o in solver_options().items() if users[n] and n not in given)
    shared = by_section(Options.declarations().values())
    # What trades against movement does nothing for a single timestamp.
    swept = {family.TRADE_OFF.option for family, _ in families() if family.TRADE_OFF}

    def drawn(title: str) -> Component:
        controls = [for_views(users[o.name], option_control(o)) for o in sections[title]]
        views = {view for option in sections[title] for view in users[option.name]}
        need = "steps" if any(option.name in swept for option in sections[title]) else None
        return needing(need, for_views(sorted(views), section(title, *controls)))

    return [
        *(drawn(title) for title in sections if title not in shared),
        *further,
        *(drawn(title) for title in sections if title in shared),
    ]


def show_sections() -> list[Component]:
    return _panels(lambda family: family.show_panel())


@cache
def option_defaults(view: str) -> dict[str, ids.ControlValue]:
    """The view's option controls by name, each with the value that it starts with."""
    controls = defaults_of(option_sections(), "option")
    return {name: value for name, value in controls if name.partition(".")[0] in options_of(view)}


@cache
def show_defaults() -> dict[str, ids.ControlValue]:
    """The same for the controls of stages and overlays, of all views."""
    return dict(defaults_of(show_sections(), "show"))


def _panels(panel_of: Callable[[Family], Component | None]) -> list[Component]:
    panels = ((panel_of(family), views) for family, views in families())
    return [for_views(views, panel) for panel, views in panels if panel is not None]
