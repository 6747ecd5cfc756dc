import base64
import io

import pytest

import layout_engine
from dashboard.app import create_app
from dashboard.runs.service import Service
from dashboard.settings import Settings
from dashboard.upload.files import keep_pictures, keep_source
from dashboard.upload.study import chosen, study
from dashboard.upload.templates import TEMPLATES
from layout_engine.readers.hints import FORMS
from tests.readers.support import CLEAN, bitmap, workbook


@pytest.fixture(scope="module", autouse=True)
def request_context(tmp_path_factory):
    app = create_app(Service(Settings(home=tmp_path_factory.mktemp("home"))))
    with app.server.test_request_context():
        yield


def dropped(raw):
    return "data:application/octet-stream;base64," + base64.b64encode(raw).decode()


def pasted(text, **hints):
    return study({"name": "Pasted data", "text": text}, hints, None, None)


@pytest.mark.parametrize("name", TEMPLATES)
def test_template_is_read_as_its_form(name):
    data = layout_engine.read(io.StringIO(TEMPLATES[name][1]))
    assert data.form.startswith(FORMS[name])
    assert not data.notices


def test_pasted_text_is_never_a_path(tmp_path):
    (path := tmp_path / "private.csv").write_text(CLEAN, encoding="utf-8")
    assert pasted(str(path)).data is None


def test_pasted_description_is_read():
    assert pasted("∅ a b ab").data.elements == ("a", "b", "ab")


def test_error_still_offers_the_columns_that_put_it_right():
    text = "Name,cars\na,0\nb,1\nc,2\n"
    assert "holds '2'" in pasted(text).error
    assert pasted(text).expandable == ["cars"]
    assert pasted(text, expand=["cars"]).data.sets == ("cars: 0", "cars: 1", "cars: 2")


def test_choices_from_an_earlier_file_do_not_count():
    data = pasted(CLEAN, expand=["legs"], sheet="Old", time_column="Year").data
    assert chosen(data, ["EU", "fur"], ["cat"]) == {"sets": ["EU"]}


def test_sheets_are_offered():
    raw = workbook(One=[["Name", "A"], ["a", 1]], Two=[["Name", "B"], ["b", 1]])
    found = study(keep_source("book.xlsx", dropped(raw)), {"sheet": "Two"}, None, None)
    assert (found.sheets, found.data.sets, found.data.name) == (["One", "Two"], ("B",), "book")


def test_pictures_add_up_over_several_drops():
    held = keep_pictures({}, ["France.png"], [dropped(bitmap())])
    held = keep_pictures(held, ["Norway.png", "c.json"], [dropped(bitmap()), dropped(b"{")])
    assert "c.json: Line 1" in held["error"]
    found = study({"name": "a", "text": CLEAN}, {}, held["file"], None)
    assert set(found.data.pictures) == {"France", "Norway"}


def test_file_that_is_gone_says_so():
    assert "Drop it again" in study({"name": "a.csv", "file": "gone"}, {}, None, None).error
