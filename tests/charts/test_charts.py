import math
from dataclasses import replace
from functools import cache
from itertools import combinations

import pytest
from pypdf import PdfReader

from layout_engine import InputError, layout, read
from layout_engine.answers.findings import findings
from layout_engine.charts import CHARTS, chart
from layout_engine.draw.geometry import extent
from layout_engine.draw.scene import Text
from layout_engine.draw.text import TEXT_SIZE
from layout_engine.export.browser.insights import insights_data
from layout_engine.model.focus.attributes import coloured
from layout_engine.model.history.queries import selected
from tests.answers.elements import finding_elements
from tests.views.timeline.support import dataset, only_counts, random_history

HISTORY = random_history(3, elements=150, timestamps=7)


@cache
def source(name):
    if name == "split":
        return coloured(dataset(HISTORY, weighted=True), "size")
    if name == "long":
        history = random_history(1, sets=25, elements=120, timestamps=30)
        long = "Up at the end of a rather long experiment, day {}"
        named = {t: {e: [*map(long.format, s)] for e, s in f.items()} for t, f in history.items()}
        return dataset(named)
    return read(name)


def marks_of(data, name, **keywords):
    return {mark.key: mark for mark in chart(data, name, **keywords).scene.marks}


@pytest.mark.parametrize("name", CHARTS)
@pytest.mark.parametrize("data", ["europe", "split", "long"])
@pytest.mark.parametrize(("width", "height"), [(370, None), (1124, 480)])
def test_chart_fills_its_room_with_words_of_one_size_that_do_not_touch(name, data, width, height):
    data = source(data)
    scene = chart(data, name, width, height, colour_by=data.colour_by).scene
    assert scene.box[2] == width and scene.box[3] <= (height or math.inf) + 1e-6
    assert len({mark.key for mark in scene.marks}) == len(scene.marks)
    texts = [mark for mark in scene.marks if isinstance(mark, Text)]
    assert {text.size for text in texts} == {TEXT_SIZE}
    boxes = [(extent(text), text.text) for text in texts if not text.angle]
    for (x0, y0, x1, y1), text in boxes:
        assert min(x0, y0) >= -1e-6 and x1 <= width + 1e-6 and y1 <= scene.box[3], text
    for (a, one), (b, other) in combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (one, other)


def test_turnover_columns_are_as_long_as_the_tables_numbers():
    data = dataset(HISTORY)
    marks, table = marks_of(data, "turnover"), data.table("turnover")
    for panel in range(len(data.sets)):
        rows = table[table["Set"] == marks[f"{panel}/name"].text]
        lengths, numbers = [], []
        for layer, column in enumerate(["Joined", "Appeared", "Left", "Vanished"]):
            lengths += [
                abs(ring[0][1] - ring[2][1]) for ring in marks[f"{panel}/layer:{layer}"].rings
            ]
            numbers += [number for number in rows[column] if number]
        assert lengths == pytest.approx([n * lengths[0] / numbers[0] for n in numbers])


def test_retention_curves_pass_through_the_tables_shares():
    data = dataset(HISTORY)
    marks, table = marks_of(data, "retention"), data.table("retention")
    top, bottom = (marks[f"grid:{share}"].rings[0][0][1] for share in (1, 0))
    for curve in range(len(data.sets)):
        staying = table[table["Set"] == marks[f"curve:{curve}:name"].text.split()[0]]["Staying"]
        heights = [(bottom - y) / (bottom - top) for _, y in marks[f"curve:{curve}"].rings[0]]
        assert heights == pytest.approx([1, *staying][: len(heights)]) and len(heights) > 3


def test_matrices_have_the_tables_numbers_in_the_cells_of_their_sets():
    data = dataset(HISTORY)
    marks = marks_of(data, "next")
    for row in data.table("next").itertuples():
        i, j = data.sets.index(row.Set), data.sets.index(row.Next)
        assert (marks[f"0/row:{i}"].text, marks[f"0/column:{j}"].text) == (row.Set, row.Next)
        shown = float(marks[f"0/cell:{i}:{j}:0"].text.split()[0])
        assert shown == pytest.approx(100 * row.Rate, abs=0.5)
    data = read("europe")
    marks, table = marks_of(data, "overlaps", timestamp="2010"), data.table("overlaps")
    for row in table[table["Timestamp"] == "2010"].itertuples():
        cell = f"0/cell:{data.sets.index(row.Other)}:{data.sets.index(row.Set)}:0"
        assert marks[cell].text == f"{row.Both}{'*' * (row.q < 0.05)}"


def test_chart_says_which_sets_and_elements_it_leaves_out():
    marks = marks_of(source("long"), "turnover", width=900)
    assert "the 12 of 25 sets that change most" in marks["remark"].text
    made = chart(read("europe"), "turnover", elements=["Sweden", "Finland"])
    assert made.subtitle.endswith("Only the 2 countries highlighted")
    assert "0 → 2" in {mark.text for mark in made.scene.marks if isinstance(mark, Text)}


@pytest.mark.parametrize(
    ("data", "charts", "said"),
    [
        (dataset({"": HISTORY["2000"]}), ["overlaps"], "only one timestamp, and so no chart of"),
        (
            only_counts({"A": 5, "AB": 2, "": 1}, {"A": 3, "AB": 9, "": 0}),
            ["turnover", "overlaps"],
            "only counts",
        ),
        (dataset({"1": {"x": "A"}, "2": {"x": "A"}}), [], "No set gains or loses anyone"),
    ],
)
def test_data_gets_the_charts_that_it_can_honestly_give_and_a_line_on_the_others(
    data, charts, said
):
    shown = insights_data(layout(data, view="timeline").to_dict())
    assert [each["name"] for each in shown["charts"]] == charts
    assert said in " ".join(shown["lacks"])
    for name in CHARTS.keys() - set(charts):
        with pytest.raises(InputError):
            chart(data, name)


@pytest.mark.parametrize("name", ["europe", "rock_bands", "startups", "gapminder_world"])
def test_query_of_a_finding_selects_its_elements(name):
    data = read(name)
    sent = insights_data(layout(data, view="timeline").to_dict())["findings"]
    assert sent
    for finding, own in zip(findings(data), sent, strict=True):
        assert (selected(data, [{"all": own["term"]}]) == finding_elements(data, finding)).all()


def test_chart_is_saved_at_its_measure_also_if_the_layout_holds_no_names(tmp_path, monkeypatch):
    monkeypatch.setattr("layout_engine.views.focusing.has_too_many_names", lambda _data: True)
    result = layout(replace(dataset(HISTORY), noun="person/people"), view="timeline")
    assert result.to_dict()["names_left_out"]
    result.save(tmp_path / "it.pdf", chart="retention", width="89mm", highlight=["e1", "e2", "e3"])
    [page] = PdfReader(tmp_path / "it.pdf").pages
    assert float(page.mediabox.width) == pytest.approx(89 / 25.4 * 72, abs=0.01)
    assert "How long they stay" in page.extract_text() and "3 people" in page.extract_text()
