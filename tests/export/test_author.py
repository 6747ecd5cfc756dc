"""An author's notes and style, and the ways into other programs' figures."""

import io
import json
import re

import pytest
import shapely
from matplotlib.figure import Figure

from layout_engine import InputError, Layout
from layout_engine.draw.geometry import extent
from layout_engine.draw.scene import Text
from layout_engine.export.captions import Captions
from layout_engine.export.movie.limits import rests
from layout_engine.export.options import ExportOptions
from tests.draw.documents import loaded, minimal
from tests.export.support import exported, history, pdf_pages, sheet, svg_words
from tests.export.test_measure import assert_is_to_measure, europe, made
from tests.servers import ROOT

NOTES = [
    {"at": 2020, "about": "United Kingdom", "text": "<b>Brexit</b> & after"},
    {"at": "2020", "about": "Nordic Council", "text": "Five members, on both sides of the EU"},
    {"at": "2020", "text": "A year of few changes"},
]


@pytest.mark.parametrize("width", ["60mm", "89mm", "250mm"])
def test_notes_cover_nothing_and_their_lines_reach_their_subjects(width):
    figure = made(europe(), width=width, height="150mm", timestamp="2020", notes=NOTES)
    assert_is_to_measure(figure, width)
    marks = {mark.key: mark for mark in figure.scene.marks}
    diagram = shapely.box(*extent(marks["0/set:0:Council of Europe"]))
    written = {k: shapely.box(*extent(m)) for k, m in marks.items() if isinstance(m, Text)}
    assert not any(box.intersects(diagram) for key, box in written.items() if "story" in key)
    lines = [shapely.LineString(m.rings[0]) for key, m in marks.items() if key.endswith("leader")]
    assert not any(line.intersects(box) for line in lines for box in written.values())
    border = shapely.box(*extent(marks["0/set:0:Nordic Council"])).exterior
    for subject in (written["0/element:United Kingdom"], border):
        assert min(subject.distance(shapely.Point(line.coords[-1])) for line in lines) < 4
    assert len(lines) == 2


def test_notes_stay_text_and_travel_in_the_json():
    saved = loaded(json.loads(exported(europe(), "json", notes=NOTES)))
    assert saved["notes"][0] == {**NOTES[0], "at": "2020"}
    assert NOTES[0]["text"] in svg_words(exported(saved, "svg"))
    assert NOTES[0]["text"] in pdf_pages(exported(saved, "pdf"))[0].extract_text()
    assert "&lt;b&gt;Brexit&lt;/b&gt; &amp; after" in Layout(saved).figure().data[-1].text


@pytest.mark.parametrize(
    ("note", "message"),
    [
        ({"at": "2021", "text": "x"}, "no timestamp '2021'.*'2025'"),
        ({"at": "2020", "about": "Swedn", "text": "x"}, "'Swedn'.*'Sweden'"),
        ({"at": "2020", "txt": "x"}, "the key 'txt'"),
        ({"at": "2020"}, "needs a text"),
    ],
)
def test_bad_note_is_refused_with_the_nearest(tmp_path, note, message):
    with pytest.raises(InputError, match=message):
        Layout(loaded(minimal())).save(tmp_path / "a.svg", notes=[note])


def test_movie_rests_on_the_timestamps_of_a_story():
    def seconds(**options):
        return rests(Captions(history(3), ExportOptions(hold=1, **options)))

    assert seconds() == [1, 1, 1]
    before, noted, after = seconds(notes=[{"at": "Week 1", "text": "Sweden joins"}])
    assert before == after < 1 < 2 < noted


def test_json_keeps_the_style_and_a_later_export_may_change_it(tmp_path):
    style = {"saturation": 0.0, "fill_opacity": 0.3, "element_highlight": "#00ff00", "title": "Hi"}
    Layout(loaded(minimal())).save(tmp_path / "a.json", **style)
    result = Layout.load(tmp_path / "a.json")
    assert result.to_dict()["style"] == style
    result.save(
        tmp_path / "a.svg", highlight=["Sweden"], set_highlight="#0000ff", fill_opacity=0.07
    )
    svg = (tmp_path / "a.svg").read_text("utf-8")
    assert all(part in svg for part in (">Hi<", '"#00ff00"', 'fill-opacity="0.07"'))
    assert not re.search("#0072b2|#ffd60a", svg)


@pytest.mark.parametrize(
    ("name", "marked"),
    [("element:Paris", {"tag"}), ("set:Paris", {"glow"}), ("Paris", {"tag", "glow"})],
)
def test_element_and_set_of_one_name_are_marked_apart(name, marked):
    document = loaded(minimal(mover="Paris", second_set="Paris"))
    marks = sheet(document, highlight=[name], timestamp="2025", set_highlight="#123456").marks
    assert {"tag", "glow"} & {
        re.split("[/:]", mark.key)[1] for mark in marks if "/" in mark.key
    } == marked
    assert all(mark.stroke == "#123456" for mark in marks if "glow" in mark.key)


def test_picture_of_an_unfinished_run_says_so():
    draft = {**loaded(minimal()), "unfinished": True}
    assert "Unfinished" in svg_words(exported(draft, "svg", legend=False))


def test_axes_gets_real_artists_of_its_size_with_the_sets_names():
    axes = Figure(figsize=(4, 4)).add_axes((0, 0, 0.9, 0.9))
    assert Layout(loaded(minimal(mover="$x$"))).draw(axes, 2025, title="Two clubs") is axes
    axes.figure.savefig(io.BytesIO(), format="png")
    assert {"EU", "NATO"} <= {patch.get_gid() for patch in axes.patches}
    labels = {text.get_text(): text for text in axes.texts}
    assert labels["NATO"].get_gid() == "NATO" and not labels["$x$"].get_parse_math()
    assert min(text.get_fontsize() for text in axes.texts) >= 6
    assert all(axes.bbox.padded(1).containsx(t.get_window_extent().x1) for t in axes.texts)
    with pytest.raises(TypeError, match="'tilte'"):
        Layout(loaded(minimal())).draw(axes, tilte="")


def test_click_on_a_group_fills_the_table_of_the_manuals_app():
    page = (ROOT / "docs" / "notebooks.md").read_text("utf-8")
    [code] = [block for block in re.findall(r"```python\n(.*?)```", page, re.S) if "Dash(" in block]
    exec(code, scope := {"__name__": "manual"})
    client = scope["app"].server.test_client()
    figure = client.get("/_dash-layout").json["props"]["children"][0]["props"]["figure"]
    data = [datum for trace in figure["data"] for datum in trace.get("customdata", ()) if datum]
    datum = next(each for each in data if each["sets"] == ["EFTA"] and each["count"] == 2)
    click = {"id": "diagram", "property": "clickData", "value": {"points": [{"customdata": datum}]}}
    output = {"id": "members", "property": "children"}
    request = {"output": "members.children", "outputs": output, "inputs": [click]}
    answer = client.post("/_dash-update-component", json=request).text
    assert "Switzerland" in answer and "Liechtenstein" in answer and "Norway" not in answer
