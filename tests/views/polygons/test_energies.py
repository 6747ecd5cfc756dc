import math

import numpy as np
import pytest

from layout_engine.views.polygons.energies.published import BUFFER_ANGLE, BUFFER_DISTANCE
from layout_engine.views.polygons.energies.weights import ENERGIES
from layout_engine.views.polygons.optimise.monogons import Fans, monogon_energy
from layout_engine.views.polygons.optimise.moves import swap_pairs
from layout_engine.views.polygons.sides import starrized
from tests.views.polygons.support import problem

STEP = 1e-6
# Pairs that share no, one, two and more vertices, sets of one and two, and a large set.
MIXED = {
    "A": "abcde",
    "B": "abcf",
    "C": "deg",
    "D": "ghi",
    "E": "ij",
    "F": "j",
    "G": "hjklmnopqrstuv",
    "H": "aw",
}
ROOT3 = math.sqrt(3)


def differences(function, values):
    """Central differences of a function of an array, which is changed in place."""
    found = np.zeros_like(values)
    for index in np.ndindex(values.shape):
        value = values[index]
        values[index] = value + STEP
        above = function()
        values[index] = value - STEP
        found[index] = (above - function()) / (2 * STEP)
        values[index] = value
    return found


def check_gradient(solved, seeds=3):
    for seed in range(seeds):
        rng = np.random.default_rng(seed)
        solved.state.before[:] = rng.normal(size=solved.xy.shape)
        solved.place(rng.normal(size=solved.xy.shape))
        assert solved.energy() > 0
        analytic = solved.state.gradient[solved.moving]
        numeric = differences(solved.energy, solved.xy)[solved.moving]
        np.testing.assert_allclose(analytic, numeric, rtol=1e-4, atol=1e-4)


def placed(sets, points, **weights):
    solved = problem(sets, **weights)
    xy = np.zeros_like(solved.xy)
    xy[: len(points)] = points
    solved.place(xy)
    return solved


@pytest.mark.parametrize("energy", [name for name in ENERGIES if name != "monogon"])
def test_gradient_matches_finite_differences(energy):
    check_gradient(problem(MIXED, "joint", **{energy: 0.7}))


@pytest.mark.parametrize("second", ["cde", "bcd"])
def test_gradient_of_separation_with_shared_vertices(second):
    solved = problem({"A": "abcxyz", "B": second + "uvw"}, separation=1.0)
    check_gradient(solved)


def test_gradient_of_monogons_matches_finite_differences():
    rng = np.random.default_rng(0)
    fans = Fans(
        np.array([0, 3, 4]), np.array([0, 2, 3]), rng.normal(size=3), rng.normal(size=(4, 2))
    )
    angles, gradient = rng.uniform(-3, 3, 4), np.zeros(4)
    numeric = differences(lambda: monogon_energy(angles, fans, 0.8, 0.3, gradient), angles)
    monogon_energy(angles, fans, 0.8, 0.3, gradient)
    np.testing.assert_allclose(gradient, numeric, rtol=1e-5)


def test_regularity_and_area_of_a_rectangle_in_any_order():
    points = [(0, 0), (2, 1), (2, 0), (0, 1)]
    assert placed({"A": "abcd"}, points, regularity=1.0).energy() == pytest.approx(36 - 16 * 2)
    assert placed({"A": "abcd"}, points, area=1.0).energy() == pytest.approx(2)


def test_separation_of_polygons_that_share_nothing_is_by_circumcircles():
    triangle = np.array([(0, 0), (1, 0), (0.5, ROOT3 / 2)])
    sets, far = {"A": "abc", "B": "def", "C": "ag", "D": "dg"}, [(0, -1e6)]
    near = placed(sets, [*triangle, *triangle + np.array([1.1, 0]), *far], separation=1.0)
    links = BUFFER_ANGLE**2  # the two long sets of two leave g in one direction
    expected = (2 / ROOT3 + BUFFER_DISTANCE - 1.1) ** 2 + links
    assert near.energy() == pytest.approx(expected, rel=1e-4)


def test_separation_at_one_shared_vertex_is_by_angle():
    fan = [(0, 0), *((math.cos(a), math.sin(a)) for a in np.radians([0, 60, 65, 125]))]
    energy = placed({"A": "abc", "B": "ade"}, fan, separation=1.0).energy()
    assert energy == pytest.approx((math.radians(60 - 65) + BUFFER_ANGLE) ** 2)


def test_separation_at_two_shared_vertices_is_by_apothems():
    def energy(height):
        points = [(0, 0), (1, 0), (0.5, ROOT3 / 2), (0.5, height)]
        return placed({"A": "abc", "B": "abd"}, points, separation=1.0).energy()

    assert energy(-ROOT3 / 2) == pytest.approx(0)
    assert energy(0.1) == pytest.approx((1 / ROOT3 - (ROOT3 / 2 - 0.1) / 3) ** 2)


def test_pair_swaps_spread_shared_vertices_evenly():
    hexagon = [(math.cos(k * math.pi / 3), math.sin(k * math.pi / 3)) for k in range(6)]
    solved = placed({"A": "abcdef", "B": "abc"}, hexagon, intersection=1.0)
    before = solved.energy()
    while swap_pairs(solved, np.random.default_rng(0), lambda: False):
        pass
    assert solved.energy() == pytest.approx(3 * (ROOT3 - 1) ** 2) and solved.energy() < before


@pytest.mark.parametrize("seed", range(10))
def test_kernel_starrizes_as_the_picture_does(seed):
    points = np.random.default_rng(seed).normal(size=(3 + 3 * seed, 2)) ** 3
    solved = placed({"A": [f"{i:02}" for i in range(len(points))]}, points)
    ring = solved.xy[solved.state.ring[len(points) :]].tolist()
    drawn = starrized(points).tolist()
    first = ring.index(drawn[0])
    assert ring[first:] + ring[:first] == drawn


def test_a_scope_sees_the_same_change_as_the_whole():
    solved = problem(MIXED, "joint", **dict.fromkeys(ENERGIES, 1.0))
    rng = np.random.default_rng(0)
    solved.place(3 * rng.normal(size=solved.xy.shape))
    for node in range(solved.piece.size):
        whole = solved.energy()
        scope = solved.scope(np.arange(solved.piece.size) == node, 1.0)
        part = solved.energy(scope)
        solved.xy[node] += rng.uniform(-0.3, 0.3, 2)
        assert solved.energy(scope) - part == pytest.approx(solved.energy() - whole, abs=1e-6)
