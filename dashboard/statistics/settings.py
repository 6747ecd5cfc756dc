"""A run's settings in words."""

from __future__ import annotations

from collections.abc import Mapping

from dashboard import ids
from dashboard.runs import orders
from dashboard.views import family_of
from layout_engine.model.kinds import Choice, Names, Switch
from layout_engine.model.options import Option
from layout_engine.model.wording import listed
from layout_engine.views.registry import layout_options

_MOST_NAMES = 2  # of a choice of sets


def method(options: ids.Keywords) -> dict[str, str]:
    """The settings that have columns of their own, such as the solver, by their short names."""
    declared, values = layout_options(), orders.settings(options)
    short_names = family_of(options["view"]).METHOD
    return {short: _value(declared[name], values[name]) for name, short in short_names.items()}


def method_line(options: ids.Keywords) -> str:
    """Such as "Search, alpha 0.5": a word speaks for itself, and a number needs its name."""
    told = method(options).items()
    return ", ".join(f"{name} {value}" if value[0].isdigit() else value for name, value in told)


def other_settings(options: ids.Keywords) -> str:
    """Those that are neither the app's defaults nor in `method`."""
    view, declared = options["view"], layout_options()
    usual = orders.settings({"view": view, **orders.OPENING})
    return "; ".join(
        f"{declared[name].label}: {_value(declared[name], value)}"
        for name, value in options.items()
        if name in declared and name not in family_of(view).METHOD and value != usual.get(name)
    )


def _value(option: Option, value: object) -> str:
    match option.kind, value:
        case Switch(), _:
            return "on" if value else "off"
        case Choice(labels=labels), str():
            return labels.get(value, value).partition(" (")[0]
        case Names(), list():
            return listed(value, _MOST_NAMES)
        case _, Mapping():
            return listed(list(value), _MOST_NAMES)
    return f"{value:g}" if isinstance(value, float) else str(value)
