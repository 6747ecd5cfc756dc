import io
from itertools import combinations
from xml.etree import ElementTree

import pytest
from PIL import Image
from pypdf import PdfReader

from layout_engine import Dataset, layout
from layout_engine.draw.scene import SetPaint, Text
from layout_engine.draw.text import text_width
from layout_engine.model.dataset import Frame
from layout_engine.views.registry import VIEWS
from layout_engine.views.timeline.drawing import cohort
from layout_engine.views.timeline.drawing.chart import LEFT_ONLY
from layout_engine.views.timeline.drawing.compose import chart
from tests.views.timeline.support import dataset, only_counts, random_history, recount, timeline_of

MARKUP = "<b>R&D</b>"


def texts(data, show=None, **keywords):
    document = layout(data, view="timeline", **keywords).to_dict()
    scene = VIEWS["timeline"].picture(document, show or {})
    return scene, [mark for mark in scene.marks if isinstance(mark, Text)]


def ink(text):
    width = text_width(text.text, text.size)
    left = text.x - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    return left, text.y - 0.38 * text.size, left + width, text.y + 0.38 * text.size


def test_bands_are_as_thick_as_their_counts_and_flows_fill_their_bars():
    data = dataset(random_history(3, sets=3, elements=60))
    bands = chart(timeline_of(data), data).body.bands
    [scale] = {round(band.thickness / band.number, 6) for band in bands}
    for bar in (band for band in bands if band.kind == "bar"):
        flows = [band for band in bands if band.kind != "bar"]
        leaving = [(f.y0, f.thickness) for f in flows if (f.at, f.source) == (bar.at, bar.source)]
        entering = [(f.y1, f.thickness) for f in flows if (f.at + 1, f.target) == bar[7:9]]
        for ports in filter(None, (leaving, entering)):
            edge = bar.y0
            for top, thickness in sorted(ports):
                assert top == pytest.approx(edge)
                edge += thickness
            assert edge == pytest.approx(bar.y0 + scale * bar.number)


def test_ribbon_has_the_colour_of_the_set_joined_or_is_dark():
    data = dataset({"1": {"joins": "A", "leaves": "CD"}, "2": {"joins": "AB", "leaves": "C"}})
    bands = chart(timeline_of(data), data).body.bands
    assert {band.paint for band in bands if band.kind == "move"} == {SetPaint("B"), LEFT_ONLY}


@pytest.mark.parametrize("kind", ["groups", "sets", "elements"])
@pytest.mark.parametrize(("timestamps", "sets"), [(1, 200), (2, 2), (2, 200), (27, 12), (500, 2)])
def test_labels_are_readable_apart_and_inside_the_picture(kind, timestamps, sets):
    history = random_history(0, sets=sets, elements=max(8, sets), timestamps=timestamps)
    data = dataset({f"{t}-01-01": frame for t, frame in history.items()})
    scene, found = texts(data, rows=kind)
    assert min(text.size for text in found) >= 9
    boxes = [(ink(text), text.text) for text in found if not text.angle]
    for (x0, y0, x1, y1), text in boxes:
        assert scene.box[0] <= x0 and x1 <= scene.box[2] + 1e-6, text
        assert scene.box[1] <= y0 and y1 <= scene.box[3], text
    for (a, one), (b, other) in combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (one, other)
    if timestamps > 1:
        assert {data.timestamps[0], data.timestamps[-1]} <= {text.text for text in found}


def test_one_timestamp_gives_an_upset_plot():
    data = dataset({"": {"a": "A", "b": "AB", "c": "AB", "d": "AB", "e": "B", "f": "B"}})
    drawn = chart(timeline_of(data), data)
    assert [band.x1 / drawn.body.bands[-1].x1 for band in drawn.body.bands] == [3, 2, 1]
    assert drawn.body.numbers[0].text == "3 (50 %) · A & B"
    above = {m.key: m.text for m in drawn.side.marks if isinstance(m, Text) and m.y < 0}
    assert (above["total-number:A"], above["total-number:B"]) == ("4", "5")


def test_picture_says_what_its_last_row_gathers_and_why_it_has_no_ribbons():
    data = only_counts({"A": 50, "B": 30, "AB": 15, "": 5}, {"A": 80, "AB": 20, "": 0})
    words = " ".join(text.text for text in texts(data, max_rows=3)[1])
    assert "The last row gathers 2 other groups, with 18 % of the elements." in words
    assert "only counts" in words


@pytest.mark.parametrize("kind", ["groups", "sets"])
def test_highlight_fills_its_share_of_each_band(kind):
    history, chosen = random_history(5), {"e1", "e2", "e3", "e4", "e5", "e6"}
    data = dataset(history)
    record = timeline_of(data, rows=kind, max_rows=4)
    body = chart(record, data).body
    bars, flows = recount(history, kind, record["rows"])
    scale = body.bands[0].thickness / body.bands[0].number
    parts, _ = cohort.shares(body, record, data, chosen)
    drawn = {p[7:9] if p.kind == "bar" else p[7:10]: round(p.thickness / scale) for p in parts}
    assert drawn == {k: len(held & chosen) for k, held in (bars | flows).items() if held & chosen}


def test_highlighted_elements_get_the_first_rows():
    data = dataset(random_history(2))
    calmest = timeline_of(data, rows="elements")["rows"][-1]["element"]
    _, found = texts(data, {"highlight": calmest}, rows="elements", max_rows=4)
    assert next(text.text for text in found if text.key == "row:0") == calmest


@pytest.mark.parametrize("kind", ["groups", "sets", "elements"])
@pytest.mark.parametrize("frames", [1, 2])
def test_data_without_elements_is_drawn(kind, frames):
    data = Dataset(("A",), tuple(Frame(str(t), ()) for t in range(frames)))
    assert any("A bar" in text.text for text in texts(data, rows=kind)[1])


def test_every_format_holds_the_picture_with_names_as_text(tmp_path):
    data = dataset({"1": {"x": [MARKUP], "y": ["B"]}, "2": {"x": [MARKUP, "B"], "y": ["B"]}})
    result = layout(data, view="timeline")

    def saved(extension, **keywords):
        result.save(tmp_path / f"it.{extension}", **keywords)
        return (tmp_path / f"it.{extension}").read_bytes()

    def words(svg):
        return [node.text for node in ElementTree.fromstring(svg).findall(".//{*}text")]

    assert {MARKUP, "1", "2"} <= set(words(saved("svg")))
    assert f"1 (50 %) · {MARKUP} & B" in words(saved("svg", timestamp="2"))
    assert MARKUP in PdfReader(io.BytesIO(saved("pdf"))).pages[0].extract_text()
    assert len(Image.open(io.BytesIO(saved("png"))).getcolors(1 << 20)) > 10
    assert "B<br>1 element at 2" in [h for t in result.figure().data for h in t.hovertext or ()]
    assert MARKUP.encode() not in saved("html")
    assert "&lt;b&gt;R&amp;D&lt;/b&gt;" in [
        note.text for note in result.figure().layout.annotations
    ]
