"""The lines that show the curves. Curves that run together are drawn side by side."""

from __future__ import annotations

import numpy as np
import shapely

from layout_engine.views.curves.regions import Curves, region

STROKE_WIDTH, COMPACT_STROKE_WIDTH = 1.8, 1.2  # diagram units
_LANE = 1.35  # strokes
EASING = np.array([1, 2, 3, 2, 1]) / 9  # a curve changes lanes over this many points


def outlines(curves: Curves, stroke: float = STROKE_WIDTH) -> dict[str, list[np.ndarray]]:
    """Each set's rings, largest set first. Of two that run together, the smaller lies inside."""
    regions = {name: shapely.orient_polygons(region(rings)) for name, rings in curves.items()}
    rings = {
        name: [
            shapely.get_coordinates(ring)[:-1] @ np.array([1, 1j])
            for ring in shapely.get_rings(shapely.get_parts(regions[name]))
        ]
        for name in sorted(curves, key=lambda name: -regions[name].area)
    }
    users: dict[tuple[complex, complex], list[str]] = {}  # of a segment, with the set on its left
    for name, each in rings.items():
        for segment in (segment for ring in each for segment in _segments(ring)):
            users.setdefault(segment, []).append(name)

    def lane(name: str, start: complex, end: complex) -> float:
        alongside, opposite = users[start, end], users.get((end, start), ())
        place = alongside.index(name) + (len(opposite) - len(alongside) + 1) / 2
        return _LANE * stroke * place

    return {
        name: [_shifted(ring, [lane(name, *s) for s in _segments(ring)]) for ring in each]
        for name, each in rings.items()
    }


def _segments(ring: np.ndarray) -> list[tuple[complex, complex]]:
    return list(zip(ring.tolist(), np.roll(ring, -1).tolist(), strict=True))


def _shifted(ring: np.ndarray, lanes: list[float]) -> np.ndarray:
    """The ring moved to its left by a distance at each point, starting from its top."""
    eased = np.convolve(np.pad(lanes, len(EASING) // 2, mode="wrap"), EASING, mode="valid")
    along = np.roll(ring, -1) - np.roll(ring, 1)
    moved = ring + eased * 1j * np.exp(1j * np.angle(along))
    moved = np.roll(moved, -moved.imag.argmin())
    return np.column_stack([moved.real, moved.imag])
