"""The energies by name, and how much each one counts."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real

from layout_engine.model.errors import InputError

MAX_WEIGHT = 1000


@dataclass(frozen=True, slots=True)
class Energy:
    """One term of the objective, with its default weight for one view alone and for both."""

    title: str
    purpose: str
    alone: float
    joint: float


# The kernels index their weights in this order. The first six are the paper's.
ENERGIES = {
    "regularity": Energy("Regularity", "Polygons are regular", 0.30, 0.2),
    "area": Energy("Area", "Sides have unit length", 0.16, 0.2),
    "separation": Energy("Separation", "Polygons keep their distance", 0.36, 0.2),
    "intersection": Energy("Intersection", "Shared vertices form a regular polygon", 0.18, 0.2),
    "dual_distance": Energy("Dual distance", "A polygon lies where its dual vertex does", 0.2, 0.2),
    "monogon": Energy("Monogon", "Waterdrops point into free space", 1.0, 1.0),
    "overlap": Energy("Overlap", "No needless overlap, no vertex in a foreign polygon", 8.0, 8.0),
    "spacing": Energy("Spacing", "No crowded vertices, slivers or long sets of two", 8.0, 8.0),
    "steadiness": Energy("Steadiness", "Vertices stay where they were before", 0.3, 0.3),
}
(
    REGULARITY,
    AREA,
    SEPARATION,
    INTERSECTION,
    DUAL_DISTANCE,
    MONOGON,
    OVERLAP,
    SPACING,
    STEADINESS,
) = range(len(ENERGIES))


def resolve(chosen: Mapping[str, float | None], mode: str) -> dict[str, float]:
    """Every energy's weight: the user's where there is one, else the default of the mode."""
    weights = {name: e.joint if mode == "joint" else e.alone for name, e in ENERGIES.items()}
    for name, value in chosen.items():
        if name not in ENERGIES:
            raise InputError(f"energy_weights names {name!r}. Use any of: {', '.join(ENERGIES)}.")
        if value is None:
            continue
        if isinstance(value, bool) or not (isinstance(value, Real) and 0 <= value <= MAX_WEIGHT):
            raise InputError(
                f"energy_weights gives {name} the weight {value!r}. "
                f"Use a number from 0 to {MAX_WEIGHT}."
            )
        weights[name] = float(value)
    return weights
