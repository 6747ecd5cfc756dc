"""Arrangements as the JSON of a layout: positions, statistics and notices."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from statistics import fmean

import numpy as np

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.records import Json
from layout_engine.views.polygons.energies.weights import ENERGIES
from layout_engine.views.polygons.graph import Piece
from layout_engine.views.polygons.measure import figures, stray_sentence
from layout_engine.views.polygons.optimise.arrange import Arrangement, Setting
from layout_engine.views.polygons.sides import POINTS_KEY, SIDE, optimised_sides, side

DECIMALS = 2
NUDGE = 0.5  # units by which a vertex steps aside if rounding puts it on another


def geometry(pieces: Sequence[Piece], arrangements: Sequence[Arrangement]) -> Json:
    """A frame's vertices, dual vertices and angles of waterdrops."""
    points: Json = {"primal": {}, "dual": {}}
    drops: Json = {"primal": {}, "dual": {}}
    for piece, arrangement in zip(pieces, arrangements, strict=True):
        places = np.round(arrangement.xy * SIDE, DECIMALS).tolist()
        angles = np.full(piece.size, np.nan) if arrangement.angles is None else arrangement.angles
        for node, name in enumerate(piece.elements + piece.sets):
            own, other = ("primal", "dual") if node < len(piece.elements) else ("dual", "primal")
            points[own][name] = places[node]
            if not math.isnan(angles[node]):
                drops[other][name] = round(float(angles[node]), 3)
    return {key: _distinct(points[name]) for name, key in POINTS_KEY.items()} | {"drops": drops}


def _distinct(points: dict[str, list[float]]) -> dict[str, list[float]]:
    taken: dict[tuple[float, ...], int] = {}
    for point in points.values():
        while (spot := tuple(point)) in taken:
            taken[spot] += 1
            point[0] = round(point[0] + NUDGE * taken[spot], DECIMALS)
        taken[spot] = 0
    return points


def frame_statistics(
    data: Dataset,
    frame: Frame,
    start: Json,
    drawn: Json,
    arrangements: Sequence[Arrangement],
    setting: Setting,
) -> Json:
    """The energies, and the figures of each optimised view at the start and at the end."""
    values = sum(
        (a.energies for a in arrangements if a.energies is not None), np.zeros(len(ENERGIES))
    )
    energies = dict(zip(ENERGIES, values.tolist(), strict=True))
    names = optimised_sides(setting.mode)
    return {
        "energies": energies,
        "energy": sum(setting.weights[name] * value for name, value in energies.items()),
        "pieces": len(arrangements),
        "dense": any(arrangement.dense for arrangement in arrangements),
        "start": {name: figures(side(name, data, frame, start)) for name in names},
        "final": {name: figures(side(name, data, frame, drawn)) for name in names},
    }


def total_statistics(frames: Sequence[Json], weights: Mapping[str, float]) -> Json:
    """The frames' statistics summed; regularity is their mean and the longest pair the greatest."""
    total: Json = {key: sum(f[key] for f in frames) for key in ("energy", "pieces", "seconds")}
    total["energies"] = {name: sum(f["energies"][name] for f in frames) for name in ENERGIES}
    for stage in ("start", "final"):
        views = frames[0][stage] if frames else {}
        total[stage] = {name: _combined([f[stage][name] for f in frames]) for name in views}
    return total | {"dense": any(f["dense"] for f in frames), "weights": dict(weights)}


def _combined(each: Sequence[Json]) -> Json:
    total: Json = {}
    for key in each[0]:
        values = [one[key] for one in each if one[key] is not None]
        if key == "regularity":
            total[key] = round(fmean(values), 3) if values else None
        elif key == "longest_pair":
            total[key] = max(values, default=None)
        else:
            total[key] = sum(values) if len(values) == len(each) else None
    return total


def notices(frames: Sequence[Json], mode: str) -> list[str]:
    """What a reader should know before trusting the picture."""
    found = []
    for name in optimised_sides(mode):
        counts = [frame["statistics"]["final"][name]["stray_vertices"] for frame in frames]
        if most := max(counts, default=0):
            when = " at the worst timestamp" * (len(frames) > 1)
            found.append(f"In the {name} view{when}, {stray_sentence(most)} (marked in red).")
    if any(frame["statistics"]["dense"] for frame in frames):
        found.append(
            "So many polygons meet that the separation, intersection and overlap energies were "
            "left out. Choose fewer sets or elements for a clearer picture."
        )
    return found
