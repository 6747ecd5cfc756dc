"""The paper's synthetic data."""

from __future__ import annotations

from numbers import Real

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.model.wording import counted
from layout_engine.overlap.limits import DISTRIBUTIONS, MOST_RECTANGLES, whole_number
from layout_engine.overlap.rectangles import Floats, Rectangles

_SIDE = 1000.0  # of the square that holds the rectangles
_LARGEST_SEED = 2**32 - 1
_GAUSSIAN_SIGMA = 0.2  # this and the next two are shares of the side
_BIMODAL_MEANS = (0.2, 0.8)
_BIMODAL_SIGMA = 0.1


def generate(
    count: int, *, size_percent: float = 5, distribution: str = "uniform", seed: int = 0
) -> Rectangles:
    """Random rectangles in a square of side 1000, with sides of up to `size_percent` of that.

    The paper's sparse, dense and denser data have a `size_percent` of 1, 5 and 10.
    """
    count = whole_number("The number of rectangles", count, 1, MOST_RECTANGLES)
    seed = whole_number("The seed", seed, 0, _LARGEST_SEED)
    if not (isinstance(size_percent, Real) and 0 < float(size_percent) <= 100):
        raise InputError(
            f"The size is {size_percent!r} %. Use more than 0 and at most 100, such as 1, 5 or 10."
        )
    if distribution not in DISTRIBUTIONS:
        raise InputError(
            f"There is no distribution {distribution!r}. Use one of: {', '.join(DISTRIBUTIONS)}."
        )
    rng = np.random.default_rng(seed)
    sizes = (1 - rng.random((count, 2))) * _SIDE * size_percent / 100
    starts = _positions(rng, distribution, 2 * count).reshape(count, 2) * (_SIDE - sizes)
    return Rectangles(
        np.hstack([starts, np.minimum(starts + sizes, _SIDE)]),
        title=f"{counted(count, 'rectangle')}: {distribution}, {size_percent:g} %, seed {seed}",
    )


def _positions(rng: np.random.Generator, distribution: str, count: int) -> Floats:
    """Values from 0 to 1. One that falls outside is drawn again, so none pile up at the border."""
    match distribution:
        case "uniform":
            values = rng.random(count)
        case "triangular":
            values = rng.triangular(0, 0.5, 1, count)
        case "gaussian":
            values = rng.normal(0.5, _GAUSSIAN_SIGMA, count)
        case _:
            values = rng.normal(rng.choice(_BIMODAL_MEANS, count), _BIMODAL_SIGMA)
    outside = (values < 0) | (values > 1)
    if outside.any():
        values[outside] = _positions(rng, distribution, int(outside.sum()))
    return values
