"""A run's settings in words."""

from __future__ import annotations

from collections.abc import Mapping

from dashboard.runs import orders
from dashboard.views import family_of
from layout_engine.doors.data import listed
from layout_engine.doors.options import Choice, Names, Option, Request, Switch, layout_options

_MOST_NAMES = 2  # of a choice of sets


def method(request: Request) -> dict[str, str]:
    """The settings that have columns of their own, such as the solver, by their short names."""
    declared, short_names = layout_options(), family_of(request.view.name).METHOD
    return {short: _value(declared[n], request.values[n]) for n, short in short_names.items()}


def method_line(request: Request) -> str:
    """Such as "Search, alpha 0.5": a word speaks for itself, and a number needs its name."""
    told = method(request).items()
    return ", ".join(f"{name} {value}" if value[0].isdigit() else value for name, value in told)


def other_settings(request: Request) -> str:
    """Those that are neither the app's defaults nor in `method`."""
    view, declared = request.view.name, layout_options()
    usual = Request.of({"view": view, **orders.OPENING}).values
    return "; ".join(
        f"{declared[name].label}: {_value(declared[name], value)}"
        for name, value in request.values.items()
        if name not in family_of(view).METHOD and value not in (None, usual[name])
    )


def _value(option: Option, value: object) -> str:
    match option.kind, value:
        case Switch(), _:
            return "on" if value else "off"
        case Choice(labels=labels), str():
            return labels.get(value, value).partition(" (")[0]
        case Names(), tuple():
            return listed(value, _MOST_NAMES)
        case _, Mapping():
            return listed(list(value), _MOST_NAMES)
    return f"{value:g}" if isinstance(value, float) else str(value)
