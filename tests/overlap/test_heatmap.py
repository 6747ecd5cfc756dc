from itertools import product

import networkx
import numpy as np
import pytest
from hypothesis import example, given, settings

from layout_engine import InputError, TooLargeError
from layout_engine.overlap import HeatMap, generate
from layout_engine.overlap.drawing.outlines import outlines
from tests.overlap import brute_force
from tests.overlap.brute_force import BOXES, SIDE, squares

quickly = settings(max_examples=120, deadline=None, derandomize=True, database=None)
TOUCHING = [(0, 0, 2, 2), (2, 0, 4, 2), (0, 2, 2, 4), (2, 2, 4, 4)]
NESTED_TWINS = [(0, 0, 8, 8), (2, 2, 6, 6), (2, 2, 6, 6), (2, 3, 4, 6), (3, 3, 3, 5)]


@quickly
@given(BOXES)
@example(TOUCHING)
@example(NESTED_TWINS)
def test_areas_regions_and_overlaps_agree_with_brute_force(boxes):
    heat, covers = HeatMap(boxes), brute_force.covers(boxes)
    assert heat.area_by_depth == brute_force.area_by_depth(boxes)
    assert heat.max_depth == max(map(len, covers.values()), default=0)

    overlaps = brute_force.overlaps(boxes)
    pairs = {some for some in overlaps if len(some) == 2}
    assert (heat.total_overlaps, heat.overlapping_pairs) == (len(overlaps), len(pairs))
    assert set(heat.graph().edges) == pairs

    regions = heat.regions()
    tiled = [(s, r.rectangles) for r in regions for piece in r.pieces for s in squares(piece)]
    assert sorted(tiled) == sorted(covers.items())
    assert len({region.rectangles for region in regions}) == len(regions)
    assert all(r.area == list(covers.values()).count(r.rectangles) for r in regions)


@quickly
@given(BOXES)
@example(TOUCHING)
def test_pixels_and_places_agree_with_brute_force(boxes):
    heat, covers = HeatMap(boxes), brute_force.covers(boxes)
    depths = np.zeros((SIDE, SIDE), int)
    for x, y in product(range(SIDE), repeat=2):
        assert tuple(heat.at(x, y)) == covers.get((x, y), ())
        depths[y, x] = len(covers.get((x, y), ()))
    whole = (0, 0, SIDE, SIDE)
    assert (heat.raster(whole, 4, 2) == depths.reshape(2, 4, 4, 2).max(axis=(1, 3))).all()
    assert (heat.raster((2, 1, 6, 8), 8, 28) == np.kron(depths[1:, 2:6], np.ones((4, 2)))).all()
    x0, y0, x1, y1 = map(int, heat.deepest((1, 2, 7, 6)))
    assert set(depths[y0:y1, x0:x1].flat) == {depths[2:6, 1:7].max()}


@quickly
@given(BOXES)
def test_grid_and_its_accuracies_agree_with_brute_force(boxes):
    boxes = [*boxes, (0, 0, 1, 1), (SIDE - 1, SIDE - 1, SIDE, SIDE)]
    covers = brute_force.covers(boxes)
    for size in (1, 2, 4, 8):
        grid, pitch, shares = HeatMap(boxes).grid(size), SIDE // size, []
        for row, column in product(range(size), repeat=2):
            cell = squares(np.array([column, row, column + 1, row + 1]) * pitch)
            value = sum(bool(cell & squares(box)) for box in boxes)
            assert grid.values[row, column] == value
            shares.append(np.mean([len(covers.get(square, ())) == value for square in cell]))
        assert grid.area_accuracy == pytest.approx(np.mean(shares))
        assert grid.cell_accuracy == pytest.approx(np.mean(np.equal(shares, 1)))


def test_many_bands_of_real_coordinates_agree_with_a_table_of_cells():
    heat = HeatMap(generate(700, size_percent=20, distribution="gaussian"))
    boxes = heat.rectangles.boxes
    xs, ys = np.unique(boxes[:, 0::2]), np.unique(boxes[:, 1::2])
    depths = np.zeros((len(ys) - 1, len(xs) - 1), int)
    for x0, y0, x1, y1 in boxes:
        depths[slice(*ys.searchsorted([y0, y1])), slice(*xs.searchsorted([x0, x1]))] += 1
    areas = np.bincount(depths.ravel(), np.outer(np.diff(ys), np.diff(xs)).ravel())
    assert heat.area_by_depth == pytest.approx(dict(enumerate(areas[1:], 1)), rel=1e-9)
    assert heat.raster(heat.bounds, 30, 60).max() == heat.max_depth


def test_count_is_the_number_of_cliques_in_the_graph():
    heat = HeatMap(generate(300, size_percent=10))
    cliques = networkx.enumerate_all_cliques(heat.graph())
    assert heat.total_overlaps == sum(len(clique) > 1 for clique in cliques) > 400


def test_count_stays_exact_where_cliques_could_never_be_listed():
    assert HeatMap([(0, 0, 1, 1)] * 200).total_overlaps == 2**200 - 200 - 1


@pytest.mark.parametrize(("depth", "piles"), [(1023, 3), (5000, 1)])
def test_count_out_of_reach_is_null_with_a_notice_and_depths_remain(depth, piles):
    found = HeatMap([(x, 0, x + 1, 1) for x in range(piles)] * depth).to_dict()
    assert found["total_overlaps"] is None
    assert "out of reach" in found["notices"][0]
    assert found["area_by_depth"] == {str(depth): piles}


def test_lists_out_of_reach_are_refused_and_null_in_the_report():
    bars = [(i, -1, i + 0.5, 1100) for i in range(1100)]
    heat = HeatMap(bars + [(y0, x0, y1, x1) for x0, y0, x1, y1 in bars])
    with pytest.raises(TooLargeError, match="too many to list"):
        heat.regions()
    found = heat.to_dict(regions=True, graph=True)
    assert (found["regions"], found["graph"], len(found["notices"])) == (None, None, 2)
    assert found["total_overlaps"] == 1100**2


def test_decimal_edges_lie_on_the_lines_of_a_decimal_grid():
    grid = HeatMap([(0.1, 0.1, 0.4, 0.8), (0.4, 0.3, 0.8, 0.7)]).grid(7)
    assert (grid.values.max(), grid.cell_accuracy) == (1, 1)


def test_a_speck_shows_in_the_raster_and_in_the_grid():
    heat = HeatMap([(0, 0, 1, 1), (9, 9, 10, 10), (5, 5, 5 + 1e-12, 5 + 1e-12)])
    assert heat.raster(heat.bounds, 10, 10)[5, 5] == heat.grid(10).values[5, 5] == 1


def test_grid_raster_shows_cells_where_they_are():
    grid = HeatMap([(0, 0, 4, 2), (0, 0, 1, 1), (3, 3, 4, 4)]).grid(2)
    assert grid.raster((-2, 0, 4, 4), 3, 4).tolist() == [[0, 2, 1]] * 2 + [[0, 0, 1]] * 2


def test_outlines_leave_out_the_sides_beyond_the_window():
    raster = outlines(np.array([[1.5, -9, 4.5, 2.5], [20, 20, 30, 30]]), (0, 0, 6, 4), 6, 4)
    assert raster.tolist() == [[0, 2, 1, 1, 2, 0]] * 2 + [[0, 2, 2, 2, 2, 0], [0] * 6]


@pytest.mark.parametrize("size", [0, -3, 2.5, 10**6, "9", None])
def test_bad_grid_size_is_refused(size):
    with pytest.raises(InputError, match="from 1 to 4,000"):
        HeatMap(TOUCHING).grid(size)


@pytest.mark.parametrize(
    ("name", "count", "overlaps", "depth", "area", "size", "accuracies"),
    [
        ("entire_US_2yrs", 2444, 130_651, 15, 22.20689, 200, (0.9626, 0.9635)),
        ("florida_US_50yrs", 1619, 43_804, 13, 8.06194, 100, (0.7137, 0.7578)),
    ],
)
def test_storms_give_the_known_figures(
    shared, name, count, overlaps, depth, area, size, accuracies
):
    heat = HeatMap(shared / "data" / "rectangles" / f"{name}.json")
    assert (len(heat.rectangles), heat.total_overlaps, heat.max_depth) == (count, overlaps, depth)
    assert heat.area_by_depth[1] == pytest.approx(area, abs=5e-6)
    grid = heat.grid(size)
    assert (grid.cell_accuracy, grid.area_accuracy) == pytest.approx(accuracies, abs=6e-5)
