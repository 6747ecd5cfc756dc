"""A small L-BFGS that takes over where SciPy's cannot serve.

The energy jumps where starrization changes an order, and one such jump stalls SciPy's line search
for the whole piece. And in the thousands of trial moves, its overhead would dominate.
"""

import numpy as np

from layout_engine.kernels.compiled import hot_subroutine, kernel
from layout_engine.views.polygons.energies.objective import evaluate
from layout_engine.views.polygons.state import Floats, Scope, State

MEMORY = 6  # steps that shape the next one
LONGEST_STEP = 0.3  # sides: a vertex that went further might jump over a polygon
FIRST_SCALE = 0.02  # the inverse curvature that is assumed before any is known
SUFFICIENT = 1e-4  # Armijo's constant
SETTLED = 1e-7  # a step that promises less energy than this ends the descent


@hot_subroutine
def _dot(rows: Floats, a: int, b: int) -> float:
    total = 0.0
    for i in range(rows.shape[1]):
        total += rows[a, i] * rows[b, i]
    return total


@hot_subroutine
def _add(rows: Floats, target: int, source: int, factor: float) -> None:
    for i in range(rows.shape[1]):
        rows[target, i] += factor * rows[source, i]


@hot_subroutine
def _direction(rows: Floats, notes: Floats, known: int, way: int) -> float:
    """The two-loop recursion, on the gradient in rows[way]. Returns its longest coordinate."""
    oldest, scale, longest = max(0, known - MEMORY), FIRST_SCALE, 1e-30
    for step in range(known - 1, oldest - 1, -1):
        slot = step % MEMORY
        notes[slot, 1] = _dot(rows, slot, way) / notes[slot, 0]
        _add(rows, way, MEMORY + slot, -notes[slot, 1])
        if step == known - 1:
            scale = notes[slot, 0] / _dot(rows, MEMORY + slot, MEMORY + slot)
    _add(rows, way, way, scale - 1)
    for step in range(oldest, known):
        slot = step % MEMORY
        _add(rows, way, slot, notes[slot, 1] - _dot(rows, MEMORY + slot, way) / notes[slot, 0])
    for i in range(rows.shape[1]):
        longest = max(longest, abs(rows[way, i]))
    return longest


@kernel
def descend(s: State, scope: Scope, evaluations: int) -> float:
    """Move the free nodes downhill, and return the energy. With 0 evaluations, only measure."""
    free, size = scope.free, 2 * len(scope.free) if evaluations else 0
    # Rows: the remembered steps, their changes of gradient, and four vectors.
    rows, notes = np.empty((2 * MEMORY + 4, size)), np.empty((MEMORY, 2))
    place, slope, way, best = len(rows) - 4, len(rows) - 3, len(rows) - 2, len(rows) - 1
    energy, lowest, known, step, promise, last = np.inf, np.inf, 0, 0.0, 0.0, evaluations
    for count in range(evaluations + 1):
        trial, onward = evaluate(s, scope), 0.0
        if count == last:
            return trial
        for i in range(size):
            onward += s.gradient[free[i // 2], i % 2] * rows[way, i]
        # A step that still slopes downward is taken even if the energy rose: that was a jump.
        if count == 0 or onward > 0 or trial <= energy - SUFFICIENT * step * promise:
            slot, curvature = known % MEMORY, 0.0
            for i in range(size):
                x, g = s.xy[free[i // 2], i % 2], s.gradient[free[i // 2], i % 2]
                if count:
                    rows[slot, i], rows[MEMORY + slot, i] = x - rows[place, i], g - rows[slope, i]
                    curvature += rows[slot, i] * rows[MEMORY + slot, i]
                if count == 0 or trial < lowest:
                    rows[best, i] = x
                rows[place, i], rows[slope, i], rows[way, i] = x, g, g
            notes[slot, 0], energy, lowest = curvature, trial, min(lowest, trial)
            known = known + 1 if curvature > 1e-12 else 0
            step = min(1.0, LONGEST_STEP / _direction(rows, notes, known, way))
            promise = _dot(rows, slope, way)
        else:
            step *= 0.3
        if count + 1 == last or not step * promise > SETTLED:
            place, step, last = best, 0.0, count + 1  # the last evaluation updates the state
        for i in range(size):
            s.xy[free[i // 2], i % 2] = rows[place, i] - step * rows[way, i]
    return energy
