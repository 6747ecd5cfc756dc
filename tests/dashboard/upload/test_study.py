import base64
import io

import pytest

import layout_engine
from dashboard import runs
from dashboard.app import create_app
from dashboard.runs.service import Service
from dashboard.settings import Settings
from dashboard.store import uploads
from dashboard.upload.changes import changed
from dashboard.upload.files import keep_dropped, with_pictures
from dashboard.upload.names import shortened
from dashboard.upload.study import chosen, examine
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


def streamed(files):
    raw = b"".join(files.values())
    parts = [(name, len(content)) for name, content in files.items()]
    return {"name": "files", "file": runs.add_stream(io.BytesIO(raw), len(raw)), "parts": parts}


def study(source, pictures=None, **keywords):
    return examine(
        {"source": source, "keywords": keywords, "pictures": pictures, "size": None}
    ).study


def pasted(text, **keywords):
    return study({"name": "Pasted data", "text": text}, **keywords)


def after(text, *changes):
    """The study of pasted text after these gestures: (column, role), or a change."""
    found = pasted(text)
    for change in changes:
        if isinstance(change, tuple):
            change = {"kind": "role", "name": change[0], "value": change[1]}
        found = pasted(text, **changed(found.assignment, change))
    return found


@pytest.mark.parametrize("name", TEMPLATES)
def test_template_is_read_as_its_form(name):
    data = layout_engine.read(io.StringIO(TEMPLATES[name][1]))
    assert data.form.startswith(FORMS[name])
    assert not any("left out" in notice for notice in data.notices)


def test_pasted_text_is_never_a_path(tmp_path):
    (path := tmp_path / "private.csv").write_text(CLEAN, encoding="utf-8")
    assert pasted(str(path)).data is None


def test_pasted_description_is_read():
    assert pasted("∅ a b ab").data.elements == ("a", "b", "ab")


def test_error_still_shows_the_table_and_the_readings_that_put_it_right():
    text = "Name,cars\na,0\nb,1\nc,2\n"
    found = pasted(text)
    assert "holds '2'" in found.error
    assert [column.cells for column in found.columns] == [["a", "b", "c"], ["0", "1", "2"]]
    assert found.offers[0]["keywords"]["expand"] == ["cars"]
    assert after(text, ("cars", "expand")).data.sets == ("cars: 0", "cars: 1", "cars: 2")


PANEL = (
    "code,country,year,status,poor,gdp,since,until\n"
    "AV,Avalor,2001,free,0,900,1990,2001\nAV,Avalor,2002,free,0,950,1990,2001\n"
    "BR,Brinia,2001,closed,1,100,1999,2003\nBR,Brinia,2002,free,1,200,1999,2003\n"
)
CODES, YEARS = ("AV", "BR"), ("2001", "2002")


@pytest.mark.parametrize(
    ("changes", "elements", "sets", "timestamps"),
    [
        ([], CODES, ("poor",), YEARS),
        ([("country", "name")], ("Avalor", "Brinia"), ("poor",), YEARS),
        ([("country", "element")], ("Avalor", "Brinia"), ("poor",), YEARS),
        ([("status", "set")], CODES, ("free", "closed", "poor"), YEARS),
        ([("status", "set"), ("poor", "ignore")], CODES, ("free", "closed"), YEARS),
        ([("gdp", "rule")], CODES, ("poor", "gdp ≥ 600"), YEARS),
        ([("gdp", "rule"), ("gdp", "ignore")], CODES, ("poor",), YEARS),
        ([("year", "ignore")], CODES, ("poor",), ("",)),
        (
            [
                ("since", "start"),
                ("until", "end"),
                {"kind": "keyword", "name": "every", "value": "10"},
            ],
            CODES,
            ("poor",),
            ("1990", "2000", "2003"),
        ),
    ],
)
def test_change_of_role_gives_the_column_that_role_and_keeps_the_others(
    changes, elements, sets, timestamps
):
    data = after(PANEL, *changes).data
    assert (tuple(sorted(data.elements)), data.sets, data.timestamps) == (
        elements,
        sets,
        timestamps,
    )


def test_reading_that_was_not_chosen_stays_one_click_away():
    first = pasted(PANEL)
    second = pasted(PANEL, **first.offers[0]["keywords"])
    assert second.data != first.data
    assert first.data.reading in [offer["keywords"] for offer in second.offers]


def test_reading_is_kept_with_the_dataset():
    data = layout_engine.Dataset.from_dict(after(PANEL, ("gdp", "rule")).data.to_dict())
    assert layout_engine.read(io.StringIO(PANEL), **data.reading).frames == data.frames


def test_bad_entry_gets_the_readers_message():
    found = after(PANEL, {"kind": "keyword", "name": "header_row", "value": "two"})
    assert "header_row is 'two'" in found.error


def test_choices_from_an_earlier_file_do_not_count():
    assert chosen(pasted(CLEAN).data, ["EU", "fur"], ["cat"]) == {"sets": ["EU"]}


def test_sheets_are_offered():
    raw = workbook(One=[["Name", "A"], ["a", 1]], Two=[["Name", "B"], ["b", 1]])
    found = study(streamed({"book.xlsx": raw}), sheet="Two")
    assert (found.sheets, found.data.sets, found.data.name) == (["One", "Two"], ("B",), "book")


def test_pictures_add_up_over_several_drops():
    held = with_pictures({}, keep_dropped(["France.png"], [dropped(bitmap())]))
    more = keep_dropped(["Norway.png", "c.json"], [dropped(bitmap()), dropped(b"{")])
    held = with_pictures(held, more)
    assert "c.json: Line 1" in held["error"]
    found = study({"name": "a", "text": CLEAN}, held["file"])
    assert set(found.data.pictures) == {"France", "Norway"}


def test_file_that_is_gone_says_so():
    assert (
        "Drop it again" in study({"name": "a.csv", "file": "gone", "parts": [("a.csv", 9)]}).error
    )


def test_long_names_that_begin_alike_stay_distinguishable():
    names = [f"HALLMARK_INTERFERON_{kind}_RESPONSE" for kind in ("ALPHA", "GAMMA")]
    short = shortened([*names, "HALLMARK_HYPOXIA", "EU", "x" * 2000], 24)
    assert short[:4] == ["…ALPHA_RESPONSE", "…GAMMA_RESPONSE", "…HYPOXIA", "EU"]
    assert len(short[4]) == 24


def test_more_files_than_a_visitor_may_keep_come_as_one_stream(monkeypatch):
    monkeypatch.setattr(uploads, "PIECE_BYTES", 7)
    years = [str(year) for year in range(2000, 2001 + uploads.KEPT_FILES)]
    files = {f"clubs {year}.csv": f"Name,A,B\nAda,1,0\nBo {year},1,1\n".encode() for year in years}
    data = study(streamed(files)).data
    assert (list(data.timestamps), len(data.elements)) == (years, len(years) + 1)
