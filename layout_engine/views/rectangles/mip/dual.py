"""Solving a linear program by way of its dual."""

from __future__ import annotations

import numpy as np
from scipy.optimize import linprog

from layout_engine.views.rectangles.mip.program import Program
from layout_engine.views.rectangles.part import Floats


def solve_dual(program: Program, seconds: float) -> Floats | None:
    """The values of a program whose variables are each free or fixed; None if time runs out.

    A layout has about eight times as many rules and terms as coordinates. The dual has a row for
    each coordinate and a bounded column for each term, so the simplex method's basis is small.
    """
    lower, upper = np.array(program.bounds).T
    free = lower < upper
    values, matrix = np.where(free, 0.0, lower), program.matrix()
    prices = np.array([price for _, price in program.magnitudes])
    bounds = np.tile([0, np.inf], (matrix.shape[0], 1))
    bounds[len(program.rows) :] = np.stack([-prices, prices], axis=1)
    solved = linprog(
        matrix @ values - np.concatenate([program.floors, np.zeros(len(prices))]),
        A_eq=matrix.T.tocsr()[free],
        b_eq=np.array(program.costs)[free],
        bounds=bounds,
        method="highs-ds",
        options={"time_limit": seconds, "presolve": False},
    )
    if not solved.success:
        return None
    values[free] = -solved.eqlin.marginals
    return values
