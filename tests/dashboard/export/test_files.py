"""The files that the Export dialog asks for."""

import io
import json

import pytest
from openpyxl import load_workbook
from PIL import Image
from pypdf import PdfReader

from dashboard import runs
from dashboard.export import files
from dashboard.store import runs as stored
from dashboard.store.packing import pack
from dashboard.store.schema import State
from layout_engine import layout, read
from tests.dashboard.waiting import answered
from tests.draw.documents import loaded, minimal


@pytest.fixture(scope="module")
def run(flask):
    with flask.test_request_context():
        return runs.add_layout(loaded({**minimal(), "name": "Clubs"}))


@pytest.fixture
def export(client, run, monkeypatch):
    """Gives the route's answer with the file's content. Only a job can draw it."""
    monkeypatch.setattr(files, "render", None)

    def ask(extension, **wish):
        sent = {"run": run, "extension": extension, **wish}
        answer = answered(lambda: client.post("/export", json=sent)).json
        return answer | (
            {"content": client.get(f"/{answer['url']}").data} if "url" in answer else {}
        )

    return ask


@pytest.mark.parametrize(("wish", "sides"), [({}, [595, 842]), ({"paper": "letter"}, [612, 792])])
def test_pdf_has_pages_of_a4_unless_told_otherwise(export, wish, sides):
    pages = PdfReader(io.BytesIO(export("pdf", per_page=1, **wish)["content"])).pages
    assert [sorted(map(round, page.mediabox[2:])) for page in pages] == [sides, sides]


def test_movie_has_the_chosen_size_and_pace_and_all_timestamps(export):
    def milliseconds(pace):
        answer = export("gif", width=320, pace=pace, timestamp="2020")
        movie = Image.open(io.BytesIO(answer["content"]))
        assert (answer["name"], movie.width) == ("clubs.gif", 320)
        return sum(movie.seek(n) or movie.info["duration"] for n in range(movie.n_frames))

    assert milliseconds("quick") == pytest.approx(milliseconds("normal") / 2, rel=0.1)


def test_highlight_leaves_out_what_the_layout_lacks_and_says_so(export):
    plain, marked = export("svg"), export("svg", highlight=["Sweden", "Atlantis"])
    assert plain["content"] != marked["content"] == export("svg", highlight=["Sweden"])["content"]
    assert (plain["note"], "not highlighted: Atlantis" in marked["note"]) == ("", True)


def test_timeline_is_exported_with_the_tabs_rows(export):
    answer = export("svg", part="timeline", tab={"rows": "elements"}, timestamp="2020")
    assert answer["name"] == "clubs-timeline.svg"
    assert all(word in answer["content"] for word in (b">Ireland<", b">2020<", b">2025<"))
    assert b">Ireland<" not in export("svg", part="timeline")["content"]


def test_every_setting_of_the_page_reaches_the_layouts_json(export):
    style = {"saturation": 0.5, "fill_opacity": 0.3, "set_highlight": "#123456", "dots": False}
    words = {"title": "Clubs", "legend": False}
    saved = json.loads(export("json", style=style, noun="countries", **words)["content"])
    assert (saved["style"], saved["noun"]) == (style | words, "country/countries")


def test_notes_keep_to_the_timestamps_shown_and_a_lost_subject_is_told(export):
    notes = [{"at": "2020", "about": "Atlantis", "text": "Sunk"}, {"at": "1066", "text": "Early"}]
    answer = export("svg", notes=notes)
    assert (b"Sunk" in answer["content"], b"Early" in answer["content"]) == (True, False)
    assert "Atlantis" in answer["note"]


def test_pin_marks_the_element_or_the_set_of_a_name_that_is_both(export, flask):
    data = {"Paris": ["Paris", "Lyon"], "Coast": ["Lyon"]}
    with flask.test_request_context():
        run = runs.add_layout(layout(data, max_iterations=100).to_dict())
    style = {"element_highlight": "#111aaa", "set_highlight": "#222bbb"}
    for kind, marks in (("element", (True, False)), ("set", (False, True))):
        svg = export("svg", run=run, style=style, highlight=[f"{kind}:Paris"])["content"]
        assert (b"#111aaa" in svg, b"#222bbb" in svg) == marks


def test_tables_of_an_unfinished_run_hold_all_data_and_its_pictures_say_what_they_are(
    export, flask, service
):
    data, drafts = (
        read({str(year): {"A": ["x"], "B": ["x", "y"]} for year in range(2020, 2024)}),
        [],
    )
    layout(data, max_iterations=100, progress=lambda p: p.draft and drafts.append(p.draft()))
    draft = drafts[0] | {"frames": drafts[0]["frames"][:2]}
    with flask.test_request_context():
        order = stored.Order("owner", runs.add_dataset(data), {"view": "rectangles"}, None)
    run = stored.record(service.database, order, State.STOPPED, content=pack(draft))
    assert b"x,A,2020,2023" in export("csv", run=run, part="spells")["content"]
    workbook = load_workbook(io.BytesIO(export("xlsx", run=run)["content"]))
    assert ("x", "A", "2020", "2023") in [row[:4] for row in workbook["Spells"].values]
    assert b"Unfinished run" in export("svg", run=run)["content"]


def test_chart_follows_the_selection_and_not_the_pin(export):
    def chart(**wish):
        return export("svg", chart="turnover", **wish)["content"]

    query = json.dumps([{"all": [{"names": ["Sweden"]}]}])
    assert chart(highlight=["element:Sweden"]) == chart() != chart(selection=query)


def test_each_table_is_a_csv(export):
    answer = export("csv", part="spells")
    assert answer["name"] == "clubs-spells.csv"
    assert b"Sweden,NATO,2025,2025" in answer["content"]


@pytest.mark.parametrize(
    ("extension", "wish", "words"),
    [
        ("exe", {}, "no format"),
        ("gif", {"width": 10**6}, "“Width”"),
        ("svg", {"style": {"glow": 2}}, "no setting 'glow'"),
        ("svg", {"font": "/fonts/private.ttf"}, "Choose one from the list"),
        ("pdf", {"run": "gone"}, "no longer stored"),
        ("pdf", {"highlight": 7}, "Reload the page"),
    ],
)
def test_bad_wish_is_refused_in_words(export, extension, wish, words):
    assert words in export(extension, **wish)["error"]
