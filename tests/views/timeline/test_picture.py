import io
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import pytest
from PIL import Image
from pypdf import PdfReader

from layout_engine import Dataset, layout, read
from layout_engine.draw.scene import SetPaint, Text
from layout_engine.draw.text import TEXT_SIZE, text_width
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


def words(data, show=None, **keywords):
    return " ".join(text.text for text in texts(data, show, **keywords)[1])


def assert_apart_and_inside(scene, found):
    boxes = [(ink(text), text.text) for text in found if not text.angle]
    for (x0, y0, x1, y1), text in boxes:
        assert scene.box[0] <= x0 and x1 <= scene.box[2] + 1e-6, text
        assert scene.box[1] <= y0 and y1 <= scene.box[3], text
    for (a, one), (b, other) in combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (one, other)


def busy_history():
    """Many small moves at every step, and at the sixth S0's members leave it."""
    history = random_history(1, sets=5, elements=700, timestamps=9)
    for year in list(history)[6:]:
        for element in list(history["2005"]):
            if element in history[year]:
                history[year][element] = history["2005"][element] - {"S0"}
    return history


def test_bands_are_as_thick_as_their_counts_and_flows_fill_their_bars():
    data = dataset(random_history(3, sets=3, elements=60))
    bands = chart(timeline_of(data, min_degree=1), data).body.bands
    bands = [band for band in bands if band.kind not in ("out", "in")]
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


@pytest.mark.parametrize("kind", ["groups", "intersections", "sets", "elements"])
@pytest.mark.parametrize(("timestamps", "sets"), [(1, 200), (2, 2), (2, 200), (27, 12), (500, 2)])
def test_labels_are_readable_apart_and_inside_the_picture(kind, timestamps, sets):
    history = random_history(0, sets=sets, elements=max(8, sets), timestamps=timestamps)
    data = dataset({f"{t}-01-01": frame for t, frame in history.items()})
    scene, found = texts(data, rows=kind)
    assert_apart_and_inside(scene, found)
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
    said = words(data, max_rows=3)
    assert "The last row gathers 2 other groups, with 18 % of the elements." in said
    assert "only counts" in said
    assert "Rows overlap" in words(data, rows="intersections")


@pytest.mark.parametrize("kind", ["groups", "sets", "elements"])
@pytest.mark.parametrize("timestamp", [None, "2005"])
@pytest.mark.parametrize(("width", "height"), [(340, 2000), (547, 520), (1124, 630)])
def test_picture_is_laid_out_for_its_room(kind, timestamp, width, height):
    room = {"width": width, "height": height, "timestamp": timestamp}
    scene, found = texts(read("europe"), room, rows=kind)
    assert scene.box[2] - scene.box[0] == pytest.approx(width)
    assert scene.box[3] - scene.box[1] <= height
    assert {text.size for text in found} == {TEXT_SIZE}
    assert_apart_and_inside(scene, found)


def test_busy_data_gets_the_ribbons_that_matter_and_stubs_for_all_the_rest():
    data = dataset(busy_history())
    record = timeline_of(data)
    drawn = chart(record, data)
    moves, minor, out, into = (
        [band for band in drawn.body.bands if band.kind == kind]
        for kind in ("move", "minor", "out", "in")
    )
    assert len(moves) <= 70 < len(minor)
    assert sum(b.number for b in out) == sum(b.number for b in into) == sum(b.number for b in minor)
    largest = max(moves, key=lambda band: band.number)
    assert largest.at == 5 and largest.opacity > min(band.opacity for band in moves)
    assert any(label.ribbon and str(largest.number) in label.text for label in drawn.body.numbers)
    assert f"gather {len(minor):,} smaller moves" in " ".join(drawn.notes)
    assert_apart_and_inside(*texts(data))


@pytest.mark.parametrize("frames", [1, 2])
def test_those_in_no_set_get_a_broken_bar_and_do_not_set_the_scale(frames):
    def bars(outside):
        data = only_counts(*[{"A": 50, "AB": 20, "": outside}] * frames)
        drawn = chart(timeline_of(data), data)
        sizes = {b.number: b.thickness if frames > 1 else b.x1 for b in drawn.body.bands[::-1]}
        return sizes, drawn

    (few, calm), (many, broken) = bars(5), bars(90_000)
    assert many[50] > 0.8 * few[50] and many[50] / many[20] == pytest.approx(2.5)
    assert "A broken bar is not to scale." in broken.notes and not calm.notes
    assert {band.number for band in broken.body.bands if band.kind == "break"} == {90_000}


def test_rows_are_named_in_words_with_the_short_names_of_families():
    held = {"x": ["Region: Asia", "Rich"], "y": ["Region: Oceania"]}
    data = replace(dataset({"1": held, "2": held}), noun="country/countries")
    assert {"Asia & Rich", "Oceania"} <= {t.text for t in texts(data)[1] if not t.angle}
    assert "counts the countries" in words(data)
    assert "2 other countries" in words(data, rows="elements", max_rows=1)


def test_an_empty_set_keeps_its_name():
    data = dataset({"1": {"x": ["A", "Gone"]}, "2": {"x": ["A"]}})
    assert "Gone" in words(data, {"timestamp": "2"})
    many = replace(data, sets=(*data.sets, *(f"Unused {i}" for i in range(30))))
    assert "Without members: Unused 0, Unused 1" in words(many)


def test_share_beside_a_highlighted_number_is_that_numbers_share():
    data = dataset({"": {**dict.fromkeys("abcd", "A"), **dict.fromkeys("efghij", "B")}})
    assert "3 of 4 (75 %) · A" in words(data, {"highlight": "a\nb\nc"})


def test_a_pin_is_traced_and_leaves_the_counts_and_the_colours_as_they_are():
    def looks(show):
        marks = texts(read("europe"), show)[0].marks
        return [m for m in marks if m.key.startswith(("band:", "label:"))], {m.key for m in marks}

    plain, _ = looks({})
    for show, key in (({"highlight": "Sweden"}, "trace"), ({"highlight_sets": "EU"}, "pinned-set")):
        marked, keys = looks(show)
        assert marked == plain and key in keys
    both, keys = looks({"pin": "Malta", "highlight": "Sweden"})
    assert both != plain and {"trace", "share:0"} <= keys


def test_weights_set_the_bars_and_an_attribute_divides_them():
    source = dataset(random_history(3, sets=2, elements=60), weighted=True)
    document = layout(source, view="timeline", colour_by="size").to_dict()
    body = chart(document["timeline"], Dataset.from_dict(document)).body
    bars = [band for band in body.bands if band.kind == "bar"]
    assert len({round(bar.thickness / bar.weight, 6) for bar in bars}) == 1
    for band in (band for band in body.bands if band.kind in ("bar", "move") and band.weight):
        parts = [part for part in body.bands if part.kind == "part" and part[7:10] == band[7:10]]
        assert sum(part.thickness for part in parts) == pytest.approx(band.thickness)
    assert all(label.text.strip("→ ").startswith("$") for label in body.numbers)


@pytest.mark.parametrize("kind", ["groups", "sets"])
def test_highlight_fills_its_share_of_each_band(kind):
    history, chosen = random_history(5), {"e1", "e2", "e3", "e4", "e5", "e6"}
    data = dataset(history)
    record = timeline_of(data, rows=kind, max_rows=9)
    body = chart(record, data).body
    bars, flows = recount(history, kind, record["rows"])
    parts, _ = cohort.shares(body, record, data, chosen)
    drawn = {
        p[7:9] if p.kind == "bar" else p[7:10]: p.number
        for p in parts
        if p.kind not in ("out", "in")
    }
    assert drawn == {k: len(held & chosen) for k, held in (bars | flows).items() if held & chosen}
    wholes = {(band.kind, *band[7:10]): band for band in body.bands}
    for part in (part for part in parts if part.thickness > 1.2):
        whole = wholes[part.kind, *part[7:10]]
        assert part.thickness / whole.thickness == pytest.approx(part.number / whole.number)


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

    def written(svg):
        return [node.text for node in ElementTree.fromstring(svg).findall(".//{*}text")]

    assert {MARKUP, "1", "2"} <= set(written(saved("svg")))
    assert f"1 (50 %) · {MARKUP} & B" in written(saved("svg", timestamp="2"))
    assert MARKUP in PdfReader(io.BytesIO(saved("pdf"))).pages[0].extract_text()
    assert len(Image.open(io.BytesIO(saved("png"))).getcolors(1 << 20)) > 10
    assert "B<br>1 element at 2" in [h for t in result.figure().data for h in t.hovertext or ()]
    assert MARKUP.encode() not in saved("html")
    assert "&lt;b&gt;R&amp;D&lt;/b&gt;" in [
        note.text for note in result.figure().layout.annotations
    ]
