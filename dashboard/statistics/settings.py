"""A run's settings in words."""

from __future__ import annotations

from collections.abc import Mapping

from dashboard.ids import Keywords
from dashboard.runs import orders
from dashboard.views import family_of
from layout_engine.model.kinds import Choice, Switch
from layout_engine.model.options import Option
from layout_engine.model.wording import listed

_MOST_NAMES = 2  # of a choice of sets


def method(options: Keywords) -> dict[str, str]:
    """The settings that have columns of their own, such as the solver, by their short names."""
    declared, values = orders.run_options(), orders.values_of(options)
    short_names = family_of(str(values["view"])).METHOD
    return {short: _value(declared[name], values[name]) for name, short in short_names.items()}


def method_line(options: Keywords) -> str:
    """Such as "Search, alpha 0.5": a word speaks for itself, and a number needs its name."""
    settings = method(options).items()
    return ", ".join(f"{name} {value}" if value[0].isdigit() else value for name, value in settings)


def other_settings(options: Keywords) -> str:
    """Those that are neither the app's defaults nor in `method`."""
    declared, values = orders.run_options(), orders.values_of(options)
    usual = orders.values_of({"view": values["view"], **orders.OPENING})
    omitted = {"earlier", *family_of(str(values["view"])).METHOD}
    phrases = [
        f"{declared[name].label}: {_value(declared[name], value)}"
        for name, value in values.items()
        if name not in omitted and value not in (None, usual[name])
    ]
    return "; ".join(phrases + ["Starts from an earlier layout"] * ("earlier" in options))


def _value(option: Option, value: object) -> str:
    match option.kind, value:
        case Switch(), _:
            return "on" if value else "off"
        case Choice(labels=labels), str():
            return labels.get(value, value).partition(" (")[0]
        case _, tuple():
            return listed(value, _MOST_NAMES)
        case _, list():
            return "; ".join(option.kind.written(value))
        case _, Mapping():
            return listed(list(value), _MOST_NAMES)
    return f"{value:g}" if isinstance(value, float) else str(value)
