"""The viewer's data, the HTML page and the notebook figure."""

import json
import re

from shapely import LinearRing

import layout_engine
from layout_engine.export.browser.page import page
from layout_engine.export.browser.series import MOST_NAMED, series_data
from layout_engine.export.options import ExportOptions
from tests.draw.documents import ODD_NAMES, loaded, minimal


def test_series_comes_in_pieces_that_together_hold_every_frame():
    document = loaded(minimal())
    first = series_data(document, most_marks=1)
    rest = series_data(document, first=first["next"], most_marks=1)
    assert [f["timestamp"] for f in first["frames"] + rest["frames"]] == ["2020", "2025"]
    last = series_data(document, first=rest["next"], most_marks=1)
    assert (last["frames"], last["next"]) == ([], None)
    assert len(last["smaller"]) == 2 and len(last["legends"]) == 1 + len(last["smaller"][0])
    assert rest["frames"][0]["news"] == ["Albania vanished", "Sweden joined NATO"]


def test_news_names_a_few_elements_and_counts_the_rest():
    document = minimal()
    document["frames"][1]["outside"] = ["Albania", *"abcdefg"]
    news = series_data(loaded(document))["frames"][1]["news"]
    assert news == ["a, b, c, d and 3 more appeared", "Sweden joined NATO"]


def test_names_of_large_data_stay_on_a_server_but_go_into_a_saved_page():
    crowd = [f"e{i}" for i in range(MOST_NAMED + 1)]
    history = {"1": {"A": crowd, "B": crowd[:9]}, "2": {"A": crowd[30:], "B": crowd[:40]}}
    document = layout_engine.layout(history, max_iterations=100).to_dict()
    served = series_data(document, served=True)
    assert served["remote"] and len(json.dumps(served)) < 30_000
    counts = {(e["kind"], e["set"]): e["count"] for e in served["frames"][1]["events"]}
    assert counts == {("left", "A"): 30, ("joined", "B"): 31}
    assert set(crowd) <= {name for names in series_data(document)["lists"] for name in names}


def test_no_name_can_end_the_pages_data_or_title():
    name = "</script></title><script>alert(1)</script> $title"
    document = {**loaded(minimal(mover=name)), "name": name}
    html = page(document, ExportOptions.of(document, {}))
    assert "<script>alert(1)" not in html
    data = json.loads(re.search(r'id="data">(.*?)</script>', html)[1])
    assert [name] in data["series"]["lists"]


def test_figure_shows_one_timestamp_or_all_with_names_as_plain_text():
    document = loaded(minimal(mover=ODD_NAMES[0]))
    looks = {"colours": {"EU": "#102030"}, "dots": False, "changes": False}
    whole, single = (layout_engine.Layout(document).figure(t, **looks) for t in (None, 2025))
    escaped = "&lt;b&gt;x&lt;/b&gt; &amp; %{y} &#36;a&#36;"
    assert (whole.data[-1].text.count(escaped), single.data[-1].text.count(escaped)) == (2, 1)
    assert "2020" not in single.data[-1].text
    assert "rgba(16,32,48,1.000)" in [trace.line.color for trace in single.data]
    dots = [t for t in single.data if t.mode == "markers" and t.marker.opacity]
    assert [len(trace.x) for trace in dots] == [1]  # EFTA's swatch


def test_figure_winds_a_hole_against_its_outline():
    def square(low, high):
        return [[low, low], [high, low], [high, high], [low, high]]

    frame = {
        "timestamp": "",
        "outside": ["hole"],
        "empty_sets": [],
        "groups": [{"sets": ["A"], "elements": ["x"]}],
        "curves": {"A": [square(0, 300), square(100, 200)]},
        "points": {"x": [50, 50], "hole": [150, 150]},
    }
    document = loaded(
        {"format": "recteuler-layout", "version": 1, "view": "dual", "frames": [frame]}
    )
    trace = layout_engine.Layout(document).figure().data[0]
    points = list(zip(trace.x, trace.y, strict=True))
    assert LinearRing(points[:5]).is_ccw != LinearRing(points[6:11]).is_ccw
