"""The options of the rectangle view."""

from __future__ import annotations

from dataclasses import dataclass

from layout_engine.model.kinds import Choice, Number, Switch
from layout_engine.model.options import Options, option
from layout_engine.views.wishes import Wishes

MAX_ALPHA = 0.95  # compactness always keeps some say
_STABILITY, _SOLVER, _SPLITTING = "Stability over time", "Solver", "Splitting"
_WEIGHT = Number(most=1, metavar="W", step=0.05)


@dataclass(frozen=True, kw_only=True)
class RectangleOptions(Options):
    alpha: float = option(
        0.5,
        Number(most=MAX_ALPHA, metavar="A", step=0.05),
        "Stability trade-off \N{GREEK SMALL LETTER ALPHA}",
        "Low gives compact diagrams; high gives diagrams that change little.",
        section=_STABILITY,
    )
    set_position: float = option(
        1.0,
        _WEIGHT,
        "Set position weight",
        "How much it counts that a set stays in place.",
        section=_STABILITY,
    )
    set_size: float = option(
        1.0,
        _WEIGHT,
        "Set size weight",
        "How much it counts that a set keeps its size.",
        section=_STABILITY,
    )
    element_position: float = option(
        1.0,
        _WEIGHT,
        "Element position weight",
        "How much it counts that names stay put.",
        section=_STABILITY,
    )
    stillness: float = option(
        20.0,
        Number(least=1, most=100, metavar="K"),
        "Stillness",
        "How many times more firmly names are held if their sets stay. The paper has 1.",
        section=_STABILITY,
    )
    place: list[str] | None = option(
        None,
        Wishes(),
        "Place sets",
        'Where the centre of a set lies: "EU left of NATO"; also right of, above and below. '
        "Repeatable.",
        unset="anywhere",
    )
    solver: str = option(
        "search",
        Choice({"search": "Search (fast)", "gurobi": "Gurobi (the paper's MIP)"}),
        "Solver",
        "Gurobi can prove a layout optimal, but needs a licence for all but small data.",
        section=_SOLVER,
    )
    from_search: bool = option(
        False,
        Switch(),
        "Start Gurobi from the search",
        "Gurobi then improves the search's layout.",
        section=_SOLVER,
    )
    max_iterations: int | None = option(
        None,
        Number(least=1, whole=True),
        "Maximum iterations",
        "The most search steps, or simplex iterations, for one timestamp.",
        section=_SOLVER,
        unset="automatic",
    )
    split: str = option(
        "proof",
        Choice(
            {"proof": "By proven conflicts", "cluster": "By similar groups", "random": "At random"},
            aliases={"recursiveclustersplit": "cluster", "randomsplit": "random"},  # the paper's
        ),
        "Splitting strategy",
        "How a timestamp that cannot be drawn in one piece is divided.",
        section=_SPLITTING,
    )
    split_time: float | None = option(
        None,
        Number(metavar="SECONDS"),
        "Maximum time before splitting (s)",
        "How long to look for a drawing in one piece.",
        section=_SPLITTING,
        unset="automatic",
    )
