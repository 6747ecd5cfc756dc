"""Arrangements as the JSON of a layout: positions, statistics and notices."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from statistics import fmean

import numpy as np

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.polygons.document import Figures, FrameShare, FrameStatistics, PointRecords
from layout_engine.views.polygons.energies.weights import ENERGIES
from layout_engine.views.polygons.graph import Piece
from layout_engine.views.polygons.measure import figures, stray_sentence
from layout_engine.views.polygons.optimise.arrange import Arrangement, Setting
from layout_engine.views.polygons.sides import SIDE, optimised_sides, side

DECIMALS = 2
NUDGE = 0.5  # units by which a vertex steps aside if rounding puts it on another


def geometry(pieces: Sequence[Piece], arrangements: Sequence[Arrangement]) -> FrameShare:
    """A frame's vertices, dual vertices and angles of waterdrops."""
    points: dict[str, PointRecords] = {"primal": {}, "dual": {}}
    drops: dict[str, dict[str, float]] = {"primal": {}, "dual": {}}
    for piece, arrangement in zip(pieces, arrangements, strict=True):
        places = np.round(arrangement.xy * SIDE, DECIMALS).tolist()
        angles = np.full(piece.size, np.nan) if arrangement.angles is None else arrangement.angles
        for node, name in enumerate(piece.elements + piece.sets):
            own, other = ("primal", "dual") if node < len(piece.elements) else ("dual", "primal")
            points[own][name] = places[node]
            if not math.isnan(angles[node]):
                drops[other][name] = round(float(angles[node]), 3)
    return {
        "vertices": _distinct(points["primal"]),
        "dual_vertices": _distinct(points["dual"]),
        "drops": drops,
    }


def _distinct(points: PointRecords) -> PointRecords:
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
    start: Callable[[], FrameShare],
    drawn: FrameShare,
    arrangements: Sequence[Arrangement],
    setting: Setting,
    seconds: float,
    measured: bool,
) -> FrameStatistics:
    """The energies, and if `measured` the figures of each optimised view at start and end."""
    values = sum(
        (a.energies for a in arrangements if a.energies is not None), np.zeros(len(ENERGIES))
    )
    energies = dict(zip(ENERGIES, values.tolist(), strict=True))
    names = optimised_sides(setting.mode) if measured else ()
    first = start() if names else drawn
    return {
        "energies": energies,
        "energy": sum(setting.weights[name] * value for name, value in energies.items()),
        "pieces": len(arrangements),
        "dense": any(arrangement.dense for arrangement in arrangements),
        "seconds": seconds,
        "start": {name: figures(side(name, data, frame, first)) for name in names},
        "final": {name: figures(side(name, data, frame, drawn)) for name in names},
    }


def summed(frames: Sequence[FrameStatistics]) -> FrameStatistics:
    """The frames' statistics summed; regularity is their mean and the longest pair the greatest."""
    names = frames[0]["final"] if frames and all(f["final"] for f in frames) else {}
    return {
        "energies": {name: sum(f["energies"][name] for f in frames) for name in ENERGIES},
        "energy": sum(f["energy"] for f in frames),
        "pieces": sum(f["pieces"] for f in frames),
        "dense": any(f["dense"] for f in frames),
        "seconds": sum(f["seconds"] for f in frames),
        "start": {name: _combined([f["start"][name] for f in frames]) for name in names},
        "final": {name: _combined([f["final"][name] for f in frames]) for name in names},
    }


def _combined(each: Sequence[Figures]) -> Figures:
    regularities = [value for one in each if (value := one["regularity"]) is not None]
    pairs = [value for one in each if (value := one["longest_pair"]) is not None]
    return {
        "overlaps": _sum_if_counted([one["overlaps"] for one in each]),
        "strays": _sum_if_counted([one["strays"] for one in each]),
        "stray_vertices": sum(one["stray_vertices"] for one in each),
        "regularity": round(fmean(regularities), 3) if regularities else None,
        "crowded": sum(one["crowded"] for one in each),
        "longest_pair": max(pairs, default=None),
    }


def _sum_if_counted(counts: Sequence[int | None]) -> int | None:
    return None if None in counts else sum(filter(None, counts))


def notices(frames: Sequence[FrameStatistics], mode: str) -> list[str]:
    """What a reader should know before trusting the picture."""
    found = []
    for name in optimised_sides(mode):
        counts = [f["final"][name]["stray_vertices"] for f in frames if name in f["final"]]
        if most := max(counts, default=0):
            when = " at the worst timestamp" * (len(frames) > 1)
            found.append(
                f"In the {name} view{when}, {stray_sentence(most)} (marked in red). "
                "Only corners are members."
            )
    if any(frame["dense"] for frame in frames):
        found.append(
            "So many polygons meet that they could not be kept apart. Choose fewer sets or "
            "elements for a clearer picture. Details: the separation, intersection and overlap "
            "energies were left out."
        )
    return found
