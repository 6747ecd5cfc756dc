"""A raster of the rectangles themselves, for looking at the input."""

from __future__ import annotations

import numpy as np

from layout_engine.draw.scene import Box
from layout_engine.overlap.rectangles import Floats, Integers, cover_counts


def outlines(boxes: Floats, window: Box, width: int, height: int) -> Integers:
    """For each pixel: 0 if no box meets it, 1 if some do, and 1 more for each outline in it."""
    origin, far = np.tile(window[:2], 2), np.tile(window[2:], 2)
    size = np.array([width, height, width, height])
    # Sides out of view are kept just outside it, where their outlines do not show.
    pixels = np.clip(np.floor((boxes - origin) / (far - origin) * size), -1, size).astype(np.int64)
    whole = np.clip(pixels + np.array([0, 0, 1, 1]), 0, size)
    inner = np.clip(pixels + np.array([1, 1, 0, 0]), 0, size)
    inner[:, 2:] = np.maximum(inner[:, 2:], inner[:, :2])
    met = cover_counts(whole, width, height)
    return (met > 0) + met - cover_counts(inner, width, height)
