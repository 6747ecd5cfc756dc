import subprocess
import sys

import shapely
from hypothesis import given, settings

from layout_engine.draw.scene import Shape, Text
from layout_engine.draw.text import text_width
from layout_engine.overlap.drawing.overlay import depth_marks, legend_box
from tests.overlap import brute_force


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(brute_force.BOXES)
def test_each_place_is_shaded_once_with_its_depth(boxes):
    shaded = []
    for mark in (mark for mark in depth_marks(boxes) if mark.role == "overlay"):
        rings = [shapely.Polygon(ring) for ring in mark.rings]
        for x, y in brute_force.squares((0, 0, brute_force.SIDE, brute_force.SIDE)):
            if shapely.contains_xy(rings, x + 0.5, y + 0.5).sum() % 2:
                shaded.append(((x, y), mark.key))
    covers = brute_force.covers(boxes)
    assert sorted(shaded) == sorted((square, f"depth:{len(c)}") for square, c in covers.items())


def test_legend_has_the_colours_of_the_shading_and_stays_in_its_box():
    boxes = [(10 * i, 10 * i, 300, 200) for i in range(9)]
    marks = depth_marks(boxes)
    swatches = [m for m in marks if m.role == "note" and isinstance(m, Shape)]
    labels = [m for m in marks if isinstance(m, Text)]
    assert [m.fill for m in swatches] == [m.fill for m in marks if m.role == "overlay"]
    assert len({m.fill for m in swatches}) == 9
    assert [m.text for m in labels[1:]] == list("123456789")
    corners = [point for m in swatches for point in m.rings[0]]
    corners += [(m.x + text_width(m.text, m.size), m.y + m.size / 2) for m in labels]
    assert shapely.box(*legend_box(boxes)).covers(shapely.MultiPoint(corners))
    assert legend_box(boxes)[1] > 200


def test_overlay_does_not_load_the_compiler():
    program = (
        "import sys; from layout_engine.overlap.drawing.overlay import depth_marks;"
        "assert depth_marks([(0, 0, 1, 1)]); sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
