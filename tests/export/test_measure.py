"""A figure has exactly its width, and no type below the least size."""

import io
import json
import re
from functools import cache
from itertools import combinations
from xml.etree import ElementTree

import pytest
import shapely
from PIL import Image

import layout_engine
from layout_engine import InputError, Layout
from layout_engine.charts import CHARTS
from layout_engine.draw.geometry import extent, grown, hull, sides
from layout_engine.draw.measure import points
from layout_engine.draw.scene import Text
from layout_engine.export.measured import sheets
from layout_engine.export.options import ExportOptions
from layout_engine.saved import load_document
from layout_engine.views.registry import VIEWS
from tests.export.support import QUICK, exported, pdf_pages, svg_words, words

WORDS = {"title": "Clubs of Europe", "subtitle": "Six of them", "source": "Treaty offices"}
SETS = ["EU", "NATO", "EFTA", "Schengen Area", "Council of Europe", "Nordic Council"]


@cache
def europe(view="rectangles", **options):
    quick = QUICK if view == "rectangles" else {}
    sets = SETS[:4] if view == "curves" else SETS
    result = layout_engine.layout("europe", view=view, sets=sets, since=2015, **quick, **options)
    return {**result.to_dict(), "notes": []}


def made(document, **options):
    return sheets(document, ExportOptions(**options))


def texts(scene):
    return [mark for mark in scene.marks if isinstance(mark, Text) and mark.text]


def assert_is_to_measure(figure, width, least=6):
    scene = figure.scene
    assert sides(scene.box)[0] * figure.scale == pytest.approx(points(width))
    sizes = {round(text.size, 3) for text in texts(scene)}
    assert len(sizes) <= 3
    assert min(sizes) * figure.scale >= least - 1e-3
    assert hull([scene.box, *map(extent, scene.marks)]) == scene.box
    boxes = [shapely.box(*grown(extent(text), -0.5)) for text in texts(scene) if not text.angle]
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("view", ["rectangles", "curves", "polygons", "timeline"])
@pytest.mark.parametrize(("width", "timestamp"), [("89mm", "2020"), ("183mm", None)])
def test_every_view_takes_the_measure(view, width, timestamp):
    figure = made(europe(view), width=width, timestamp=timestamp, letters=True, **WORDS)
    assert_is_to_measure(figure, width)
    assert all(text in words(figure.scene.marks) for text in WORDS.values())
    load_document(json.dumps(figure.document).encode(), "packed.json")


def test_each_format_states_the_width():
    options = {"width": "3.5in", "timestamp": "2020"}
    assert pdf_pages(exported(europe(), "pdf", **options))[0].mediabox.width == 252
    assert ElementTree.fromstring(exported(europe(), "svg", **options)).get("width") == "3.5in"
    picture = Image.open(io.BytesIO(exported(europe(), "png", **options)))
    assert picture.width / picture.info["dpi"][0] == pytest.approx(3.5, abs=1e-3)
    screen = exported(europe(), "png", width="701px", timestamp="2020")
    assert Image.open(io.BytesIO(screen)).width == 701
    assert Layout(europe()).figure(2020, width="700px").layout.width == 700


def test_names_give_way_with_a_notice_but_for_those_that_are_followed(tmp_path):
    options = {"width": "62mm", "min_type": 7, "timestamp": "2020", "highlight": ["Sweden"]}
    with pytest.warns(UserWarning, match="To fit 62 mm with type of 7 pt, .*names gave way"):
        Layout(europe()).save(tmp_path / "a.svg", **options)
    figure = made(europe(), **options)
    assert_is_to_measure(figure, "62mm", 7)
    assert [text.text for text in texts(figure.scene) if text.role == "element"] == ["Sweden"]


def test_height_is_a_most_and_columns_are_obeyed():
    figure = made(europe(), width="120mm", height="130mm", columns=2)
    assert_is_to_measure(figure, "120mm")
    assert sides(figure.scene.box)[1] * figure.scale <= points("130mm") + 1e-3
    assert len({text.x for text in texts(figure.scene) if text.key.endswith("/title")}) == 2


@pytest.mark.parametrize("view", ["rectangles", "curves", "polygons", "timeline"])
def test_refusal_names_a_width_that_does(view):
    with pytest.raises(InputError, match="does not fit 12 mm") as refusal:
        made(europe(view), width="12mm", timestamp="2020")
    least = re.search(r"least width that would do is (\d+mm)", str(refusal.value))[1]
    assert_is_to_measure(made(europe(view), width=least, timestamp="2020"), least)


def test_too_low_a_figure_is_refused_with_a_height_that_does():
    with pytest.raises(InputError, match="least height") as refusal:
        made(europe(), width="183mm", height="15mm")
    least = re.search(r"would do is (\d+mm)", str(refusal.value))[1]
    assert_is_to_measure(made(europe(), width="183mm", height=least), "183mm")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"width": "89furlongs"}, "'furlongs' is no unit.*mm, cm, in, pt, px"),
        ({"width": "0mm"}, "a length from 6.35mm to 5080mm"),
        ({"height": "-3in"}, "height is '-3in'"),
        ({"width": "9000cm"}, "to 508cm"),
        ({"width": "wide"}, "a number with a unit"),
        ({"width": 89}, "give a unit"),
        ({"width": "89mm", "height": 400}, "height is 400, without a unit"),
        ({"min_type": 0}, "min_type is 0"),
        ({"font": "Liberaton Sans"}, "no family 'Liberaton Sans'.*'Liberation Sans'"),
        ({"font": "absent.ttf"}, "no file 'absent.ttf'"),
    ],
)
def test_bad_measure_gets_a_plain_message(tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        Layout(europe()).save(tmp_path / "a.pdf", **options)
    assert not list(tmp_path.iterdir())


def test_layout_keeps_its_measure_and_says_what_gave_way():
    document = europe(width="120mm", height="70mm")
    assert any("names gave way to counts" in notice for notice in document["notices"])
    page = pdf_pages(exported(document, "pdf", **WORDS))[0].mediabox
    assert float(page.width) == pytest.approx(points("120mm"), abs=0.01)
    assert page.height <= points("70mm") + 0.01


@pytest.mark.parametrize("view", ["rectangles", "curves"])
def test_another_font_gets_room_and_is_embedded(view):
    content = exported(europe(view), "pdf", font="DejaVu Sans", timestamp="2020")
    fonts = pdf_pages(content)[0]["/Resources"]["/Font"].values()
    assert {font.get_object()["/BaseFont"].partition("+")[2] for font in fonts} == {"DejaVuSans"}
    svg = exported(europe(view), "svg", font="DejaVu Sans", timestamp="2020").decode()
    assert set(re.findall(r'font-size="([\d.]+)"', svg)) == {"13", "16"}


def test_captions_and_legend_can_go_but_not_what_is_left_out():
    said = svg_words(exported(europe(), "svg", captions=False, legend=False, letters=True))
    assert "6 of 10 sets" in said
    assert "joined" not in said and "Shaded" not in said
    assert re.search("a 2015 .* b 2020 .* c 2025", said)


@pytest.mark.parametrize("view", ["curves", "polygons"])
def test_levels_of_detail_are_valid_smaller_and_name_every_set(view):
    own, widths = VIEWS[view], []
    for level in own.levels(europe(view)):
        load_document(json.dumps(level).encode(), "level.json")
        scene = own.scene(level, 1, {})
        widths.append(sides(scene.box)[0] / scene.text_scale)
        assert all(name in words(scene.marks) for name in level["sets"])
    assert len({text.size for text in texts(scene)}) == 1
    assert widths == sorted(widths, reverse=True) and widths[-1] < 0.75 * widths[0]


@pytest.mark.parametrize("name", CHARTS)
def test_every_chart_takes_the_measure(name):
    figure = made(europe(), chart=name, width="89mm", source="Treaty offices")
    assert_is_to_measure(figure, "89mm")
    assert "Source: Treaty offices" in words(figure.scene.marks)


def test_movie_is_packed_for_a_width_with_a_unit_and_a_picture_warns_of_one_without(tmp_path):
    with pytest.warns(UserWarning, match="To fit 400 px with type of 7 pt"):
        Layout(europe()).save(tmp_path / "a.gif", width="400px", min_type=7, transition=0)
    assert Image.open(tmp_path / "a.gif").width == 400
    with pytest.warns(UserWarning, match='only for movies.*"400px"'):
        Layout(europe()).save(tmp_path / "a.svg", width=400)
