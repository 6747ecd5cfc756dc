"""The options of the polygon view."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from layout_engine.model.kinds import Choice, Number, Pairs
from layout_engine.model.options import Options, option
from layout_engine.views.polygons.energies.weights import MAX_WEIGHT


@dataclass(frozen=True, kw_only=True)
class PolygonOptions(Options):
    polygons: str = option(
        "primal",
        Choice({"primal": "The primal", "dual": "The dual", "joint": "Both jointly"}),
        "Optimise",
        "In the primal, sets are polygons; in the dual, elements are. A view that is not "
        "optimised follows the other.",
        section="Polygons",
    )
    start: str = option(
        "force",
        Choice({"force": "Force-directed", "circular": "Circular", "random": "Random"}),
        "Start",
        "Where the vertices begin.",
        section="Polygons",
    )
    energy_weights: Mapping[str, float] = option(
        {},
        Pairs(Number(most=MAX_WEIGHT), "NAME=W,..."),
        "Weights of the energies",
        "How much each of the polygon energies counts.",
        section="Weights of the energies",
    )
