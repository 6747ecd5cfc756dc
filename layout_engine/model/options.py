"""The settings of one layout run, checked once."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real

from layout_engine.model.errors import InputError
from layout_engine.views.registry import VIEWS

MAX_ALPHA = 0.95  # compactness always keeps some say
CHOICES = {
    "view": tuple(VIEWS),
    "solver": ("search", "gurobi"),
    "split": ("proof", "cluster", "random"),
    "polygons": ("primal", "dual", "joint"),
    "start": ("force", "circular", "random"),
}
_PAPER_SPLIT_NAMES = {"recursiveclustersplit": "cluster", "randomsplit": "random"}
_RANGES = {  # option -> kind of number, least, greatest, whether it may be left out
    "seed": (Integral, 0, math.inf, False),
    "time_limit": (Real, 0, math.inf, True),
    "threads": (Integral, 1, math.inf, True),
    "alpha": (Real, 0, MAX_ALPHA, False),
    "set_position": (Real, 0, 1, False),
    "set_size": (Real, 0, 1, False),
    "element_position": (Real, 0, 1, False),
    "stillness": (Real, 1, 100, False),
    "max_iterations": (Integral, 1, math.inf, True),
    "split_time": (Real, 0, math.inf, True),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    """Everything but the data that decides a layout. `layout_engine.layout` explains each."""

    view: str = "rectangles"
    seed: int = 0
    time_limit: float | None = None
    threads: int | None = None
    solver: str = "search"
    split: str = "proof"
    alpha: float = 0.5
    set_position: float = 1.0
    set_size: float = 1.0
    element_position: float = 1.0
    stillness: float = 20.0
    warm_start: bool = True
    max_iterations: int | None = None
    split_time: float | None = None
    from_search: bool = False
    polygons: str = "primal"
    start: str = "force"
    energy_weights: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        split = _PAPER_SPLIT_NAMES.get(str(self.split).lower(), self.split)
        object.__setattr__(self, "split", split)
        object.__setattr__(self, "energy_weights", dict(self.energy_weights or {}))
        for name, choices in CHOICES.items():
            if (value := getattr(self, name)) not in choices:
                raise InputError(f"{name} is {value!r}. Use one of: {', '.join(choices)}.")
        for name, (kind, least, greatest, optional) in _RANGES.items():
            value = getattr(self, name)
            if value is None and optional:
                continue
            fits = isinstance(value, kind)
            if not (fits and least <= value <= greatest and value < math.inf):
                noun = "whole number" if kind is Integral else "number"
                span = f"from {least} to {greatest}" if greatest < math.inf else f"≥ {least}"
                raise InputError(f"{name} is {value!r}. Use a {noun} {span}.")
            object.__setattr__(self, name, int(value) if kind is Integral else float(value))
