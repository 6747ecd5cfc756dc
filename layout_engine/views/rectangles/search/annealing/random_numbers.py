"""Random numbers for the kernels. Each run has its own state, so threads cannot disturb it."""

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import mix
from layout_engine.views.rectangles.search.annealing.memory import Work

_DIGITS = 2**30 - 1


@inlined
def uniform(work: Work) -> float:
    """A hash of a counter, scaled to [0, 1). Seeds must stay below 2**62."""
    work.random += 1
    return (mix(mix(mix(work.random, 0), 0), 0) & _DIGITS) * 2.0**-30


@inlined
def below(work: Work, count: int) -> int:
    return int(uniform(work) * count)
