"""Declared options as Typer's parameters, and back."""

from __future__ import annotations

from collections.abc import Mapping
from inspect import Parameter
from typing import Annotated, Any

import typer

from layout_engine.model.kinds import Switch
from layout_engine.model.options import Option


def parameter(option: Option) -> Parameter:
    """A flag that is left out gives None, and so keeps the library's default."""
    switch = isinstance(option.kind, Switch)
    names = [f"{option.flag}/--no-{option.flag[2:]}" if switch else option.flag]
    flag = typer.Option(
        *option.other_flags,
        *names,
        metavar=option.kind.metavar or None,
        help=_help(option),
        show_default=False,
    )
    annotation = Annotated[bool | None, flag] if switch else Annotated[list[str] | None, flag]
    return Parameter(option.name, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


def keywords(options: Mapping[str, Option], flags: Mapping[str, Any]) -> dict[str, Any]:
    """The values of those options whose flags were given."""
    given = ((name, o, flags[name]) for name, o in options.items() if flags[name] not in (None, []))
    return {
        name: value if isinstance(o.kind, Switch) else o.kind.parsed(o.flag, value)
        for name, o, value in given
    }


def _help(option: Option) -> str:
    default = option.unset or option.default
    if isinstance(default, bool):
        default = "on" if default else "off"
    elif isinstance(default, int | float):
        default = f"{default:g}"
    return f"{option.help} Default: {default}." if default else option.help
