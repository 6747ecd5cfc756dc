"""The files that the Export menu asks for."""

import io

import pytest
from PIL import Image
from pypdf import PdfReader

from dashboard import runs
from dashboard.export import files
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


def test_each_table_is_a_csv(export):
    answer = export("csv", part="spells")
    assert answer["name"] == "clubs-spells.csv"
    assert b"Sweden,NATO,2025,2025" in answer["content"]


@pytest.mark.parametrize(
    ("extension", "wish", "words"),
    [
        ("exe", {}, "no format"),
        ("gif", {"width": 10**6}, "width"),
        ("pdf", {"run": "gone"}, "no longer stored"),
        ("pdf", {"highlight": 7}, "Reload the page"),
    ],
)
def test_bad_wish_is_refused_in_words(export, extension, wish, words):
    assert words in export(extension, **wish)["error"]
