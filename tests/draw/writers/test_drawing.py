"""The movies' painter and the PDF writer draw what the SVG converter draws."""

import base64
import io
import math
import shutil
import subprocess

import numpy as np
import pytest
from PIL import Image, ImageFilter

from layout_engine.draw import scene
from layout_engine.draw.scene import Dot, Scene, SetPaint, Shape, Text, rectangle
from layout_engine.draw.style import Style
from layout_engine.draw.writers.formats import render_scene
from layout_engine.draw.writers.raster import Painter
from tests.export.support import pdf_pages

STYLE = Style(colours={"A": "#0072b2"}, fill_opacity=0.2)
ZOOM, SIDE = 3, 100
CIRCLE = tuple((50 + 40 * math.cos(t / 10), 50 + 40 * math.sin(t / 10)) for t in range(63))
ELL = ((10, 10), (90, 10), (90, 40), (50, 40), (50, 90), (10, 90))
HOLE = rectangle((20.3, 30.3, 40.6, 60.6))
LOOKS = {"key": "a", "role": "set", "fill": SetPaint("A", "tint"), "stroke": SetPaint("A")}


def picture(attributes):
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" {attributes}><path d="M0 0H9V4H0" fill="red"/>'
    uri = "data:image/svg+xml;base64," + base64.b64encode(f"{svg}</svg>".encode()).decode()
    return scene.Image(key="a", role="element", box=(10, 10, 90, 90), uri=uri, opacity=0.8)


MARKS = {
    "box": Shape(rings=rectangle((10.2, 20.7, 80.5, 70.1)), stroke_width=2, **LOOKS),
    "dashed box": Shape(rings=rectangle((10, 20, 80, 70)), dashed=True, stroke_width=2, **LOOKS),
    "upright with a hole": Shape(rings=(ELL, *HOLE), opacity=0.7, **LOOKS),
    "round with a hole": Shape(rings=(CIRCLE, *HOLE), **LOOKS),
    "dot": Dot(key="a", role="dot", x=40.3, y=60.6, radius=12, fill="#882255"),
    "text": Text(key="a", role="note", text="Åland", x=90, y=50, size=20, anchor="end"),
    "picture": picture('viewBox="0 0 9 9"'),
}


def difference(drawn, mark):
    """The greatest, out of 255, once the ways of smoothing edges are blurred away."""
    wanted = Image.open(io.BytesIO(render_scene(Scene((0, 0, SIDE, SIDE), (mark,)), STYLE, "png")))
    one, other = (
        np.array(each.convert("RGB").filter(ImageFilter.GaussianBlur(4)), int)
        for each in (drawn, wanted)
    )
    assert other.min() < 200
    return np.abs(one - other).max()


@pytest.mark.parametrize("mark", MARKS.values(), ids=MARKS)
def test_painter_agrees_with_the_svg(mark):
    assert difference(Painter(STYLE, ZOOM, (ZOOM * SIDE,) * 2).painted([mark]), mark) < 16


SLANTED = Text(key="a", role="note", text="Åland", x=20, y=80, size=20, angle=45)


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="Poppler is not installed")
@pytest.mark.parametrize("mark", [*MARKS.values(), SLANTED], ids=[*MARKS, "slanted"])
def test_pdf_agrees_with_the_svg(mark):
    pdf = render_scene(Scene((0, 0, SIDE, SIDE), (mark,)), STYLE, "pdf")
    command = ["pdftoppm", "-r", str(72 * ZOOM), "-singlefile", "-"]
    shown = subprocess.run(command, input=pdf, capture_output=True, check=True)
    assert not shown.stderr
    assert difference(Image.open(io.BytesIO(shown.stdout)), mark) < 24


def test_picture_of_no_width_does_not_break_the_pdf():
    marks = (picture('width="0" height="0"'), MARKS["text"])
    [page] = pdf_pages(render_scene(Scene((0, 0, SIDE, SIDE), marks), STYLE, "pdf"))
    assert page.extract_text() == "Åland"
