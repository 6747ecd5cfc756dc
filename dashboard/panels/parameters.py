"""The controls for the parameters of the rectangle engine."""

from __future__ import annotations

from collections.abc import Callable

from dash.development.base_component import Component

from dashboard import ids
from dashboard.widgets.controls import Id, choice, number, section, slider, switch
from layout_engine.views.rectangles.options import MAX_ALPHA, RectangleOptions

_DEFAULT = RectangleOptions()


def rectangle_parameters(id_of: Callable[[str], Id] = ids.option) -> list[Component]:
    """One control for each parameter. `id_of` makes its id from the keyword of `layout`."""
    return [_stability(id_of), _solver(id_of), _splitting(id_of)]


def _stability(id_of: Callable[[str], Id]) -> Component:
    weights = [
        ("set_position", "Set position weight", "How much it counts that a set stays in place."),
        ("set_size", "Set size weight", "How much it counts that a set keeps its size."),
        ("element_position", "Element position weight", "How much it counts that names stay put."),
    ]
    return section(
        "Stability over time",
        slider(
            id_of("alpha"),
            "Stability trade-off",
            _DEFAULT.alpha,
            MAX_ALPHA,
            "Low gives compact diagrams; high gives diagrams that change little.",
        ),
        *(slider(id_of(key), name, getattr(_DEFAULT, key), 1, line) for key, name, line in weights),
        number(
            id_of("stillness"),
            "Stillness",
            f"{_DEFAULT.stillness:g}",
            "How many times more firmly names are held if their sets stay. The paper has 1.",
        ),
        switch(
            id_of("warm_start"),
            "Warm start",
            _DEFAULT.warm_start,
            "Start each timestamp from the layout of its neighbours.",
        ),
    )


def _solver(id_of: Callable[[str], Id]) -> Component:
    return section(
        "Solver",
        choice(
            id_of("solver"),
            "Solver",
            {"search": "Search (fast)", "gurobi": "Gurobi (the paper's MIP)"},
            "Gurobi can prove a layout optimal, but needs a licence for all but small data.",
        ),
        switch(
            id_of("from_search"),
            "Start Gurobi from the search",
            _DEFAULT.from_search,
            "Gurobi then improves the search's layout.",
        ),
        number(
            id_of("max_iterations"),
            "Maximum iterations",
            "automatic",
            "The most search steps, or simplex iterations, for one timestamp.",
        ),
    )


def _splitting(id_of: Callable[[str], Id]) -> Component:
    return section(
        "Splitting",
        choice(
            id_of("split"),
            "Splitting strategy",
            {"proof": "By proven conflicts", "cluster": "By similar groups", "random": "At random"},
            "How a timestamp that cannot be drawn in one piece is divided.",
        ),
        number(
            id_of("split_time"),
            "Maximum time before splitting (s)",
            "automatic",
            "How long to look for a drawing in one piece.",
        ),
    )
