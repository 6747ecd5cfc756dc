"""A file as people save it gives the same data as a clean one, or a message with the cause."""

import codecs
import csv
import io
import unicodedata

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import layout_engine
from layout_engine import InputError
from tests.readers.support import CLEAN, TRUTH, facts, told

SAVED = {
    "mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 big-endian, no mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows": CLEAN.replace(",", ";").replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r").encode("mac_roman"),
    "doubled line ends": CLEAN.replace("\n", "\r\r\n"),
    "no last line end": CLEAN.strip(),
    "sep line": "sep=:\r\n" + CLEAN.replace(",", ":"),
    "title": "Who is where\n" + CLEAN,
    "title with a comma": "Members, 2024\n\n" + CLEAN,
    "padded titles": "Who is where,,\nAs of May,,\n,,\n" + CLEAN,
    "title with more commas than the table": "a, b, c, d\n" + CLEAN.replace(",", ";"),
    "note below": CLEAN + ",,\nSource: treaties,,\n",
    "empty rows": "\n\n" + CLEAN.replace("\n", "\n,,\n"),
    "empty columns": "".join(f",{line.replace(',', ',,')},,\n" for line in CLEAN.split()),
    "spaces": CLEAN.replace(",", " ,\xa0 ").replace("France", " France\u200b"),
    "quotes": "".join('"' + line.replace(",", '", "') + '"\n' for line in CLEAN.split()),
    "decomposed": unicodedata.normalize("NFD", CLEAN),
    "blank corner": CLEAN.removeprefix("Name"),
    "no corner, as R writes": CLEAN.removeprefix("Name,"),
    "pandas index": ",Name,EU,NATO\n0,Österreich,1,0\n1,France,1,1\n2,Norway,0,1\n",
    "header repeated": CLEAN.replace("Norway", "Name,EU,NATO\nNorway"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "names last": "EU,NATO,Name\n1,0,Österreich\n1,1,France\n0,1,Norway\n",
}


@pytest.mark.parametrize("habit", SAVED)
def test_habit_of_saving_changes_nothing(read, habit):
    data = read(SAVED[habit])
    assert facts(data) == TRUTH
    assert data.sets == ("EU", "NATO")


@pytest.mark.parametrize(
    ("yes", "no"),
    [
        ("1.0", "0.0"),
        ("1,0", "0,0"),
        ("1,00", "0"),
        ("TRUE", "false"),
        ("Yes", "NO"),
        ("x", ""),
        ("X", "-"),
        ("1", ""),
        ("WAHR", "FALSCH"),
        ("✓", ""),
    ],
)
def test_spellings_of_yes_and_no(read, yes, no):
    text = CLEAN.replace(",", ";").translate({ord("1"): yes, ord("0"): no})
    assert facts(read(text)) == TRUTH


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1252", "Türkiye España Curaçao Åland O’Brien"),
        ("cp1252", "Côte Genève Tromsø"),
        ("cp1252", "Škoda Citroën"),
        ("cp1250", "Łódź Kraków Gdańsk"),
        ("cp1250", "Plzeň Přerov České Třebíč"),
        ("cp1251", "Москва Киев Минск"),
        ("cp1253", "Αθήνα Πάτρα Θεσσαλονίκη"),
        ("cp1254", "İstanbul Muğla Eskişehir Aydın"),
        ("cp1255", "ירושלים חיפה אילת"),
        ("cp1256", "القاهرة بيروت الرياض"),
        ("cp1257", "Rīga Liepāja Cēsis Ķekava"),
        ("cp850", "München Köln Düsseldorf"),
        ("cp932", "東京 大阪 さいたま 名古屋 ソニー"),
        ("gbk", "北京 上海 广州 深圳 中国人民大学"),
        ("cp949", "서울 부산 대구 인천 대한민국"),
    ],
)
def test_code_page_is_recognised_and_told(read, page, names):
    data = read(("Name,A\n" + "".join(f"{n},1\n" for n in names.split())).encode(page))
    assert data.elements == tuple(names.split())
    assert names.split()[0] in told(data)


def test_given_encoding_is_obeyed(read):
    assert read("Name,A\nčas,1\n".encode("cp1250"), encoding="cp1250").elements == ("čas",)


def test_line_break_in_a_name_becomes_a_space(read):
    data = read('Name,"Nordic\r\nCouncil"\n"Faroe\n  Islands",1\n')
    assert facts(data) == {"": {"Faroe Islands": {"Nordic Council"}}}


def test_names_that_look_like_values_are_kept(read):
    names = ("NA", "None", "007", "nan", "1e5", "TRUE", "x", "=1+1", "<b>")
    assert read("Name,A\n" + "".join(f"{name},1\n" for name in names)).elements == names


def test_column_that_is_not_yes_no_becomes_an_attribute(read):
    data = read("Name,fur,legs\ncat,1,4\nsnake,0,0\nhen,0,2\ndog,1,4\n")
    assert data.sets == ("fur",)
    assert "'legs' is left out" in told(data)
    assert data.element_attributes["hen"] == {"legs": 2}


def test_expanded_column_gives_a_set_for_each_value(read):
    data = read("Name,legs,fur\ncat,4,1\nant,10,0\nhen,2,0\n", expand="legs")
    assert data.sets == ("legs: 2", "legs: 4", "legs: 10", "fur")
    assert facts(data)[""]["cat"] == {"legs: 4", "fur"}


def test_letters_for_sexes_are_no_stray_answers(read):
    assert read("Name,A,Sex\na,1,F\nb,0,F\nc,1,M\nd,1,F\ne,1,M\n").sets == ("A",)


def test_blank_among_digits_is_told(read):
    assert "row 3, column 'NATO'" in told(read("Name,EU,NATO\na,1,0\nb,1,\nc,0,1\n"))


def test_names_that_differ_only_in_case_are_pointed_out(read):
    data = read("Name,Set\nAnn,Chess\nBob,chess\n")
    assert "'Chess' and 'chess' are kept as different sets" in told(data)


def test_repeated_rows_are_merged_or_numbered(read):
    data = read("Name,A,B\nfrog,1,0\ntoad,1,1\nfrog,0,1\ntoad,1,1\nfrog,0,1\nfrog,1,1\n")
    assert facts(data)[""] == {
        "frog": {"A"},
        "frog (2)": {"B"},
        "frog (3)": {"A", "B"},
        "toad": {"A", "B"},
    }
    assert "Rows 2 and 4 are both 'frog'" in told(data)
    assert "Rows 3 and 5 say the same of 'toad'" in told(data)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("France,1,1", "France,1,2"), "Row 3, column 'NATO' holds '2'"),
        (CLEAN.replace("France,1,1", "France,maybe,1"), "Row 3, column 'EU' holds 'maybe'"),
        ("Title\n\nBand,A\nfoo,1\nbar,l\n", "Row 5, column 'A' holds 'l'"),
        (CLEAN.replace("NATO", "EU "), "Columns 2 and 3 are both named 'EU'"),
        (CLEAN.replace("NATO", ""), "Column 3 holds yes/no values, but has no name"),
        (CLEAN.replace("France", ""), "Row 3 .* is blank in column 'Name'"),
        (CLEAN.replace("France", "France, Republic"), "Row 3 .* more cells"),
        (CLEAN.replace("France,1,1", "France,1"), "Row 3 has fewer cells"),
        (CLEAN.replace("France", '"France'), "Row 3 .* quotation mark"),
        (CLEAN.partition("\n")[2], "Row 1 .* Add a header"),
        ("Name,EU\n", "only a header"),
        ("Name,Height\nAnn,1.7\nBob,1.8\n", "No column says who is in which set"),
        ("Name\nAnn\nBob\n", "No column says who is in which set"),
        (" \n,,\n", "empty"),
        (b"%PDF-1.7", "PDF"),
        (bytes(range(256)) * 4, "not text"),
        ("Name,A\nÄä,1\nÖö,1\n".encode() + b"\xe9,1\n", "Line 4 has the byte 0xE9"),
        ("<!DOCTYPE html><table>", "web page"),
    ],
)
def test_fault_is_named_with_its_place(read, content, message):
    with pytest.raises(InputError, match=rf"data\.csv: .*{message}"):
        read(content)


_SEEDED = settings(
    derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
_NAMES = st.text("abcé漢 ,;'\"|\n", min_size=1, max_size=8).map(lambda text: f"n{text}m")


@_SEEDED
@given(
    st.dictionaries(
        _NAMES.map(str.split).map(" ".join), st.frozensets(st.sampled_from("ABC")), min_size=1
    ),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_any_matrix_survives_a_csv_writer(memberships, delimiter, encoding):
    writer = csv.writer(text := io.StringIO(), delimiter=delimiter)
    writer.writerow(["Name", *"ABC"])
    writer.writerows([e, *(int(s in sets) for s in "ABC")] for e, sets in memberships.items())
    assert facts(layout_engine.read(io.BytesIO(text.getvalue().encode(encoding)))) == {
        "": memberships
    }


_CELLS = [
    "",
    "0",
    "1",
    "x",
    "a",
    "b",
    "a|b",
    "a_1",
    "b_2",
    "1990",
    "Year",
    "Set",
    "Name",
    '"',
    "2,5",
]


@settings(_SEEDED, max_examples=400)
@given(st.lists(st.lists(st.sampled_from(_CELLS), max_size=4), max_size=6))
def test_any_table_is_read_or_refused_with_a_message(rows):
    try:
        data = layout_engine.read(io.StringIO("\n".join(map(",".join, rows))))
    except InputError as error:
        assert error.problem.endswith(":" if error.readings else ".")
    else:
        assert all(frame.used_sets() <= set(data.sets) for frame in data.frames)
        assert all(data.sets) and all(data.elements)
