import io

import pytest
from PIL import Image

from layout_engine.draw.scene import Text
from layout_engine.draw.style import Style
from layout_engine.draw.writers.formats import render_scene
from layout_engine.overlap import HeatMap
from layout_engine.overlap.drawing import picture
from layout_engine.overlap.drawing.axes import Plot
from layout_engine.overlap.drawing.scales import Scale
from layout_engine.overlap.drawing.wording import count_text, percent_text
from layout_engine.overlap.limits import SCALES

SCALE = Scale(SCALES["heat"], 3)


@pytest.mark.parametrize(("most_boxes", "y_down"), [(100, False), (0, False), (0, True)])
def test_shapes_and_rasters_paint_each_place_with_its_depth(monkeypatch, most_boxes, y_down):
    monkeypatch.setattr(picture, "_MOST_VECTOR_BOXES", most_boxes)
    heat = HeatMap([(0, 0, 4, 2), (0, 0, 2, 4), (1, 1, 2, 2)])
    plot = Plot((0, 0, 4, 4), 80, 80, y_down)
    scene = picture.picture(heat, heat.grid(2), SCALE, plot)
    image = Image.open(io.BytesIO(render_scene(scene, Style(), "png"))).convert("RGB")
    zoom = image.width / (scene.box[2] - scene.box[0])
    corners = {mark.key: mark.rings[0][0] for mark in scene.marks if mark.key.endswith("/axes")}
    expected = {
        "0/axes": {(0.5, 0.5): 2, (1.5, 1.5): 3, (3, 1): 1, (1, 3): 1, (3, 3): 0},
        "1/axes": {(0.5, 0.5): 3, (3, 1): 1, (3, 3): 0},
    }
    for key, depths in expected.items():
        left, top = corners[key][0] - scene.box[0], corners[key][1] - scene.box[1]
        for (x, y), depth in depths.items():
            found = image.getpixel(((left + plot.x(x)) * zoom, (top + plot.y(y)) * zoom))
            assert "#" + bytes(found).hex() == (SCALE.colour(depth) if depth else "#ffffff")


def test_picture_tells_the_figures_the_legend_and_the_notices():
    heat = HeatMap([(0, 0, 2, 2), (3, 3, 1, 1)])
    scene = picture.picture(heat, heat.grid(1), SCALE, Plot.fitting(heat.bounds, False))
    texts = {mark.text for mark in scene.marks if isinstance(mark, Text)}
    assert {
        "2 rectangles · greatest depth 2 · 1 overlap",
        "Correct cells 0.00 % · correct area 11.11 %",
        "Depth: the number of rectangles",
        *heat.notices,
    } <= texts


@pytest.mark.parametrize(
    "boxes",
    [
        [(1, 1, 1, 1)],
        [(0, 0, 1e100, 1e-100)],
        [(1e15, 1e15, 1e15 + 1, 1e15 + 1)],
        [(0, 0, 1, 1)] * 1500,
    ],
)
def test_extreme_rectangles_give_a_picture_with_finite_coordinates(tmp_path, boxes):
    HeatMap(boxes).save(tmp_path / "map.svg", grid=3)
    drawing = (tmp_path / "map.svg").read_text("utf-8").partition("</style>")[2]
    assert "Grid of 3 × 3" in drawing
    assert "nan" not in drawing
    assert "inf" not in drawing


def test_figures_are_rounded_without_overstating():
    assert (percent_text(0.999999), percent_text(1)) == ("99.99 %", "100 %")
    assert (count_text(130_651), count_text(2**200)) == ("130,651", "≈ 1.61 × 10⁶⁰")


@pytest.mark.parametrize("most_boxes", [100, 0])
@pytest.mark.parametrize(
    ("layer", "heading"), [("grid", "Grid of 2 × 2"), ("rectangles", "The rectangles")]
)
def test_picture_shows_only_the_layer_that_is_asked_for(monkeypatch, most_boxes, layer, heading):
    monkeypatch.setattr(picture, "_MOST_VECTOR_BOXES", most_boxes)
    heat = HeatMap([(0, 0, 2, 2), (1, 1, 3, 3)])
    scene = picture.picture(heat, heat.grid(2), SCALE, Plot.fitting(heat.bounds, False), layer)
    assert [mark.text for mark in scene.marks if mark.key.endswith("heading")] == [heading]


def test_scale_that_is_fitted_to_a_view_starts_at_its_least_depth():
    heat, scale = HeatMap([(0, 0, 2, 2)] * 5 + [(1, 1, 2, 2)] * 2), Scale(SCALE.stops, 7, low=5)
    scene = picture.picture(heat, None, scale, Plot.fitting(heat.bounds, False))
    assert [mark.text for mark in scene.marks if mark.key.startswith("step:")] == ["5", "6", "7"]
    assert (scale.colour(5), scale.colour(7)) == (SCALE.stops[0], SCALE.stops[-1])
