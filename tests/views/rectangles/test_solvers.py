from itertools import combinations

import pytest

from layout_engine.views.rectangles.topology.solvers import Cadical, CryptoMiniSat


@pytest.fixture(params=[CryptoMiniSat, Cadical])
def solver(request):
    if request.param is CryptoMiniSat:
        pytest.importorskip("pycryptosat", reason="It has no wheels for this Python")
    return request.param()


def test_solver_gives_a_model_or_the_assumptions_that_conflict(solver):
    for clause in ([-1, 4], [-2, -4], [3, 4]):
        solver.add(clause)
    assert solver.solve([1, -3], 100)
    assert list(solver.model()) == [True, False, False, True]
    assert solver.solve([1, 2, 3], 100) is False
    assert sorted(solver.core()) == [1, 2]


def test_each_call_has_its_own_budget_and_keeps_what_was_learnt(solver):
    holes = 6
    pigeons = [range(1 + p * holes, 1 + (p + 1) * holes) for p in range(holes + 1)]
    for seats in pigeons:
        solver.add(list(seats))
    for first, second in combinations(pigeons, 2):
        for a, b in zip(first, second, strict=True):
            solver.add([-a, -b])
    answers = [solver.solve([], 50) for _ in range(200)]
    assert (answers[0], answers[-1]) == (None, False)
