"""Views and their declared options."""

from layout_engine.model.focus.options import Focus, NamedLists
from layout_engine.model.kinds import Choice, Kind, Names, Number, Pairs, Switch, Text
from layout_engine.model.options import Declared, Option, Options, option
from layout_engine.views import precompile
from layout_engine.views.registry import (
    DEFAULT_VIEW,
    VIEWS,
    Request,
    layout_options,
    solver_options,
)

__all__ = [
    "DEFAULT_VIEW",
    "VIEWS",
    "Choice",
    "Declared",
    "Focus",
    "Kind",
    "NamedLists",
    "Names",
    "Number",
    "Option",
    "Options",
    "Pairs",
    "Request",
    "Switch",
    "Text",
    "layout_options",
    "option",
    "precompile",
    "solver_options",
]
