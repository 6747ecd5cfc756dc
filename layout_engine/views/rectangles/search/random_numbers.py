"""Random numbers for the kernels. Each run has its own state, so threads cannot disturb it."""

import numpy as np

from layout_engine.kernels.compiled import inlined, widen


@inlined
def uniform(random: np.ndarray) -> float:
    """The next number of SplitMix64, scaled to [0, 1)."""
    z = random[0] = random[0] + np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return widen((z ^ (z >> np.uint64(31))) >> np.uint64(11)) / 2.0**53


@inlined
def below(random: np.ndarray, count: int) -> int:
    return int(uniform(random) * count)
