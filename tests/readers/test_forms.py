"""Every form of data is recognised without options."""

import datetime
import io
import json

import numpy as np
import pandas as pd
import pytest

import layout_engine
from layout_engine import InputError
from tests.readers.support import CLEAN, OVER_TIME, TRUTH, facts, told, workbook

STATIC = {
    "matrix": CLEAN,
    "long": "Country,Body\nÖsterreich,EU\nFrance,EU\nFrance,NATO\nNorway,NATO\n",
    "long, set first": "set,element\nEU,Österreich\nEU,France\nNATO,France\nNATO,Norway\n",
    "long, no header": "Österreich,EU\nFrance,EU\nFrance,NATO\nNorway,NATO\n",
    "long, with weights": (
        "node,edge,weight\nÖsterreich,EU,1\nFrance,EU,2\nFrance,NATO,1\nNorway,NATO,1\n"
    ),
    "long, with answers": (
        "Country,Body,Member\nÖsterreich,EU,1\nÖsterreich,NATO,0\nFrance,EU,1\nFrance,NATO,1\n"
        "Norway,EU,0\nNorway,NATO,1\n"
    ),
    "long, with years of joining": (
        "Country,Body,Joined\nÖsterreich,EU,1995\nFrance,EU,1958\nFrance,NATO,1949\nNorway,NATO,1949\n"
    ),
    "lists": "Country,Bodies\nÖsterreich,EU\nFrance,EU|NATO\nNorway,NATO\n",
    "lists with commas": 'Country,Bodies\nÖsterreich,EU\nFrance,"EU, NATO"\nNorway,NATO\n',
    "lists with semicolons": "Country,Bodies\nÖsterreich,EU\nFrance,EU; NATO\nNorway,NATO\n",
    "lists as Python prints": (
        "Name,In\nÖsterreich,['EU']\nFrance,\"['EU', 'NATO']\"\nNorway,['NATO']\n"
    ),
    "lists, with ids": "movieId,title,genres\n3,Österreich,EU\n7,France,EU|NATO\n8,Norway,NATO\n",
    "lists across columns": "Country,Body 1,Body 2\nÖsterreich,EU,\nFrance,EU,NATO\nNorway,NATO,\n",
    "lists of members": "Set,Members\nEU,Österreich|France\nNATO,France|Norway\n",
    "columns": "EU,NATO\nÖsterreich,France\nFrance,Norway\n",
    "ragged columns": "EU,NATO\nÖsterreich,France\nFrance,\n,Norway\n",
}
TEMPORAL = {
    "names": (
        "Name,EU,NATO,EFTA\nFrance_2025,1,1,0\nFrance_1990,1,1,0\nSweden_1990,0,0,1\nSweden_2025,1,1,0\n"
    ),
    "time column": (
        "Country,Year,EU,NATO,EFTA\nFrance,1990,1,1,0\nFrance,2025,1,1,0\nSweden,1990,0,0,1\n"
        "Sweden,2025,1,1,0\n"
    ),
    "time first, as floats": (
        "Timestamp,Country,EU,NATO,EFTA\n1990.0,France,1,1,0\n1990.0,Sweden,0,0,1\n"
        "2025.0,France,1,1,0\n2025.0,Sweden,1,1,0\n"
    ),
    "time under another header": (
        "Land,EU,NATO,EFTA,Stand\nFrance,1,1,0,1990\nFrance,1,1,0,2025\nSweden,0,0,1,1990\n"
        "Sweden,1,1,0,2025\n"
    ),
    "long": (
        "Country,Body,Year\nFrance,EU,1990\nFrance,NATO,1990\nSweden,EFTA,1990\nFrance,EU,2025\n"
        "France,NATO,2025\nSweden,EU,2025\nSweden,NATO,2025\n"
    ),
    "lists": (
        "Year,Country,Bodies\n1990,France,EU|NATO\n1990,Sweden,EFTA\n2025,France,EU|NATO\n"
        "2025,Sweden,NATO|EU\n"
    ),
    "lists with names": (
        "Name,Sets\nFrance_1990,EU|NATO\nSweden_1990,EFTA\nFrance_2025,EU|NATO\nSweden_2025,EU|NATO\n"
    ),
    "columns": (
        "Year,EU,NATO,EFTA\n1990,France,France,Sweden\n2025,France,Sweden,\n2025,Sweden,France,\n"
    ),
}
CASES = [pytest.param(text, TRUTH, id=name) for name, text in STATIC.items()] + [
    pytest.param(text, OVER_TIME, id=f"{name}, over time") for name, text in TEMPORAL.items()
]


@pytest.mark.parametrize(("text", "truth"), CASES)
def test_form_is_recognised_in_text(read, text, truth):
    assert facts(read(text)) == truth


@pytest.mark.parametrize(("text", "truth"), CASES)
def test_form_is_recognised_in_a_dataframe(text, truth):
    assert facts(layout_engine.read(pd.read_csv(io.StringIO(text)))) == truth


@pytest.mark.parametrize(
    ("text", "sets"),
    [
        ("A,B\nx,y\ny,z\n", {"x": {"A"}, "y": {"A", "B"}, "z": {"B"}}),
        ("A,B\n1,1\n2,3\n", {"1": {"A", "B"}, "2": {"A"}, "3": {"B"}}),
        ("A,B,C\np,q,\nr,,\n", {"p": {"A"}, "r": {"A"}, "q": {"B"}}),
        ("element,set\na,X\na,Y\nb,X\n", {"a": {"X", "Y"}, "b": {"X"}}),
        ("element,set\na,1\na,2\nb,1\nc,\n", {"a": {"1", "2"}, "b": {"1"}, "c": set()}),
        ("Thing,X,Y\nx,1,0\ny,0,1\n", {"x": {"X"}, "y": {"Y"}}),
        ("Thing,A\np,1\nq,0\n", {"p": {"A"}, "q": set()}),
        ("Thing,A,B\np,x,\nq,,x\n", {"p": {"A"}, "q": {"B"}}),
        (
            "Fruit,Colour\nfig,red\nyam,red\npea,green\n",
            {"fig": {"red"}, "yam": {"red"}, "pea": {"green"}},
        ),
        ('Name,Set\na,"Law, Order"\na,Art\nb,Art\n', {"a": {"Law, Order", "Art"}, "b": {"Art"}}),
        ("A,B\n1,0\n1,1\n0,1\n", {"Row 2": {"A"}, "Row 3": {"A", "B"}, "Row 4": {"B"}}),
        ("Name,Club\np,y\nq,n\n", {"p": {"Club"}, "q": set()}),
        (
            "Actor,Film\na,Up\nb,Up\nc,It\nd,Us\ne,Big\n",
            {"a": {"Up"}, "b": {"Up"}, "c": {"It"}, "d": {"Us"}, "e": {"Big"}},
        ),
        ("Name,Group,A\np,red,1\nq,red,0\n", {"p": {"A"}, "q": set()}),
    ],
)
def test_small_tables_that_resemble_another_form(read, text, sets):
    assert facts(read(text)) == {"": sets}


def test_categories_become_sets_where_nothing_else_could(read):
    data = read("Name,Colour,Size\na,red,big\nb,red,small\nc,blue,big\n")
    assert facts(data)[""]["b"] == {"Colour: red", "Size: small"}


def test_options_override_the_guess(read):
    text = "Who,What\nAnn,chess\nBob,golf\n"
    assert "set the form to long" in told(read(text))
    assert read(text, form="long").sets == ("chess", "golf")
    assert read(text, element_column="what").sets == ("Ann", "Bob")
    assert read(text, set_column="Who").elements == ("chess", "golf")
    assert read("Name,Set\na,p|q\n", form="long").sets == ("p|q",)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"form": "pie"}, "form is 'pie'"),
        ({"expand": ["legs"]}, "no column 'legs'.*'EU'"),
        ({"encoding": "klingon"}, "'klingon' is unknown"),
        ({"sheet": "One"}, "not a workbook"),
        ({"static": True, "time_column": "EU"}, "cannot be static"),
        ({"element_column": "EU", "time_column": "EU"}, "two roles"),
    ],
)
def test_bad_option_is_refused(read, options, message):
    with pytest.raises(InputError, match=message):
        read(CLEAN, **options)


def test_dataframe_index_and_missing_values():
    frame = pd.DataFrame(
        {"EU": [True, True, False], "NATO": pd.array([None, 1, 1], dtype="Int64")},
        index=["Österreich", "France", "Norway"],
    )
    assert facts(layout_engine.read(frame)) == TRUTH


def test_dataframe_with_time_in_its_index():
    frame = pd.read_csv(io.StringIO(TEMPORAL["time column"])).set_index(["Year", "Country"])
    assert facts(layout_engine.read(frame)) == OVER_TIME


def test_dataframe_with_lists_and_dates():
    frame = pd.DataFrame(
        {
            "Name": ["a", "a"],
            "Date": pd.to_datetime(["2024-02-01", "2023-05-06"]),
            "In": [["P", "Q"], []],
        }
    )
    data = layout_engine.read(frame)
    assert facts(data) == {"2023-05-06": {"a": set()}, "2024-02-01": {"a": {"P", "Q"}}}


def test_mappings(read):
    sets = {"EU": {"France", "Österreich"}, "NATO": np.array(["France", "Norway"])}
    assert facts(layout_engine.read(sets)) == TRUTH
    years = {
        2025: {"EU": ["France", "Sweden"], "NATO": ("France", "Sweden")},
        1990: {"EU": ["France"], "NATO": ["France"], "EFTA": ["Sweden"]},
    }
    assert layout_engine.read(years).timestamps == ("1990", "2025")
    assert facts(layout_engine.read(years)) == facts(read(json.dumps(years), "a.json")) == OVER_TIME


def test_json_records(read):
    records = pd.read_csv(io.StringIO(CLEAN)).to_json(orient="records")
    assert facts(read(records, "a.json")) == TRUTH


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ({"A": "abc"}, "The set 'A' is 'abc'"),
        ({"A": ["a", None]}, "holds None"),
        ({"A": [1, 0, 1]}, "yes/no values"),
        ({"A": ["a"], "A ": ["b"]}, "repeated"),
        ({"format": "recteuler-layout", "frames": []}, "saved layout"),
        (42, "42 is not data"),
    ],
)
def test_bad_python_value_is_refused(source, message):
    with pytest.raises(InputError, match=message):
        layout_engine.read(source)


def test_workbook_with_title_types_and_several_sheets(read):
    rows = [
        [],
        ["", "Members"],
        ["", "Name", "EU", "NATO"],
        ["", "007", True, 0],
        ["", 42, 1.0, "x"],
    ]
    raw = workbook(Cover=[["Read me"]], Data=rows, Other=[["Name", "A"], ["a", 1]])
    data = read(raw, "a.xlsx")
    assert facts(data) == {"": {"007": {"EU"}, "42": {"EU", "NATO"}}}
    assert "'Data' is read, and not 'Cover', 'Other'" in told(data)
    assert read(raw, "a.xlsx", sheet="Other").sets == ("A",)
    with pytest.raises(InputError, match="no sheet 'Lost'"):
        read(raw, "a.xlsx", sheet="Lost")


def test_workbook_with_dates_and_merged_names(read):
    def fill(sheet):
        sheet.write_row(0, 0, ["Name", "Date", "A"])
        sheet.merge_range(1, 0, 2, 0, "Ann")
        sheet.write_row(1, 1, [datetime.date(2024, 2, 1), 1])
        sheet.write_row(2, 1, [datetime.date(2024, 1, 2), 0])

    data = read(workbook(Data=fill), "a.xlsx")
    assert facts(data) == {"2024-01-02": {"Ann": set()}, "2024-02-01": {"Ann": {"A"}}}


def test_workbook_error_value_is_no_silent_no(read):
    def fill(sheet):
        sheet.write_column(0, 0, ["Name", "a", "b"])
        sheet.write_column(0, 1, ["A", 1])
        sheet.write_formula(2, 1, "=NA()", None, "#N/A")

    with pytest.raises(InputError, match="Row 3, column 'A' holds the error #N/A"):
        read(workbook(Data=fill), "a.xlsx")
    assert read(workbook(Data=fill), "a.xlsx", missing="#N/A").frames[0].outside == ("b",)


def test_damaged_workbook_is_refused(read):
    with pytest.raises(InputError, match="damaged"):
        read(workbook(Data=[["Name", "A"], ["a", 1]])[:-200], "a.xlsx")


def test_gmt(read):
    data = read("EU\tthe Union\tÖsterreich\tFrance\t\r\nNATO\t\tFrance\tNorway\r\n", "a.gmt")
    assert facts(data) == TRUTH
    assert data.set_attributes == {"EU": {"description": "the Union"}}
    with pytest.raises(InputError, match="Lines 1 and 2 both define 'A'"):
        read("A\tna\tp\nA\tna\tq\n", "a.gmt")


def test_hif_keeps_attributes_lone_nodes_and_distinct_ids():
    data = layout_engine.read(
        {
            "nodes": [{"node": "z", "weight": 2, "attrs": {"tags": ["p", "q"]}}],
            "edges": [{"edge": "e", "attrs": {"year": 2020}}, {"edge": "empty"}],
            "incidences": [{"edge": "e", "node": 1}, {"edge": "e", "node": "1"}],
        }
    )
    assert facts(data) == {"": {"1": {"e"}, "1 (2)": {"e"}, "z": set()}}
    assert data.sets == ("e", "empty")
    assert data.element_attributes == {"z": {"weight": 2, "tags": "p, q"}}
    assert data.set_attributes == {"e": {"year": 2020}}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"incidences": [{"edge": 1}]}', r"incidences\[0\] lacks the required field 'node'"),
        ('{"incidences": [], "nodes": [{"node": 1.5}]}', r"'node' in nodes\[0\] is 1.5"),
        ('{"A": ["a"],\n "B": ["b",]]', "Line 2"),
        ('{"A": ["a"], "A": ["b"]}', "'A' twice"),
    ],
)
def test_bad_json_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text, "a.json")


@pytest.mark.parametrize("text", ["∅ a b ab bc abc", "a b ab bc abc", "{{}, a, b, ab, bc, abc}"])
def test_description_has_an_element_in_each_zone(text):
    zones = ["a", "b", "ab", "bc", "abc"]
    assert facts(layout_engine.read(text)) == {"": {zone: set(zone) for zone in zones}}


@pytest.mark.parametrize(
    "name", ["data", "abc", "my file", "best host", "a b.csv", "in/a b", "x" * 999, ""]
)
def test_mistyped_file_name_is_no_description(name):
    with pytest.raises(InputError, match="no such file"):
        layout_engine.read(name)


def test_bad_zone_is_named():
    with pytest.raises(InputError, match="'aa' is not a zone"):
        layout_engine.read("∅ a aa")


def test_elements_called_x_and_y_are_no_yes_no_column():
    data = layout_engine.read(io.StringIO("set,element\nA,x\nA,y\nB,y\n"))
    assert data.frames[0].memberships() == {"x": {"A"}, "y": {"A", "B"}}
    timed = layout_engine.read(io.StringIO("Year,Name,A\n2000,x,1\n2001,x,0\n2001,y,1\n"))
    assert (timed.timestamps, timed.sets) == (("2000", "2001"), ("A",))


def test_line_break_in_a_cell_of_sets_gets_a_notice():
    data = layout_engine.read(io.StringIO('Title,Genres\nA,"Comedy\nDrama"\nB,Drama\nC,Drama\n'))
    assert data.sets == ("Comedy Drama", "Drama")
    assert "'Comedy Drama' has a line break" in data.notices[0]


def test_paths_with_a_frequency_are_that_many_elements(read):
    data = read("2019,2020,2021,freq\nRent,Rent,Own,31\nRent,Own,Own,12\nOwn,Own,Own,31\n")
    assert [dict(frame.set_sizes()) for frame in data.frames] == [
        {"Rent": 43, "Own": 31},
        {"Rent": 31, "Own": 43},
        {"Own": 74},
    ]
    assert len(set(data.members("Rent", at="2020")) & set(data.members("Own", at="2021"))) == 31


def test_those_who_have_things_are_the_elements(read):
    pairs = [("Mail", "Ada"), ("Mail", "Bo"), ("Chat", "Bo"), ("Disk", "Cy")]
    rows = "".join(f"{p},2024-0{month}-01,{c}\n" for month in (1, 2) for p, c in pairs)
    assert read("product,date,customer\n" + rows).sets == ("Mail", "Chat", "Disk")


@pytest.mark.parametrize(
    ("header", "sets"),
    [
        ("id,Which clubs?,,Age\n,Chess,Choir,Response\n", "Which clubs?: "),
        ('id,Chess,Choir,Age\nYour number,Do you play?,Do you sing?,"How old?"\n', ""),
    ],
)
def test_header_may_have_two_rows(read, header, sets):
    data = read(header + "71,1,0,30\n72,1,1,41\n75,0,1,52\n")
    assert facts(data)[""]["72"] == {f"{sets}Chess", f"{sets}Choir"}
    assert "Rows 1 to 2 are read as one header" in told(data)


def test_eurostat_has_colons_for_gaps_and_letters_after_values(read):
    text = "unit,geo\\time\t2010 \t2011 \nEUR,AV\t45 \t77 p\nEUR,BR\t: c\t: \nEUR,CO\t61 e\t20 \n"
    assert facts(read(text, "a.tsv", rules="High: value >= 50")) == {
        "2010": {"EUR,AV": set(), "EUR,CO": {"High"}},
        "2011": {"EUR,AV": {"High"}, "EUR,CO": set()},
    }


def test_column_that_says_yes_in_every_row_does_not_displace_the_sets(read):
    assert read("Name,Plan,Seen\na,Pro,checked\nb,Pro,checked\nc,Max,checked\n").sets == (
        "Pro",
        "Max",
    )


def test_brackets_of_income_are_no_lists(read):
    text = 'Name,Income\na,"$0 - $24,999"\nb,"$25,000 - $49,999"\nc,"$0 - $24,999"\n'
    assert read(text).sets == ("$0 - $24,999", "$25,000 - $49,999")


@pytest.mark.parametrize(
    "text",
    [
        "age,depth\n137,280.4\n268,274.9\n279,137\n395,279.1\n404,281.9\n485,277.7\n",
        'city,size,share\n"Ava, North",900,0.5\n"Bri, North",70,0.4\n"Cor, South",300,0.1\n',
        "id,text\n" + "".join(f"{n},said {n} things; and {n + 50} more\n" for n in range(7, 40)),
        "date,from,to\n2020,Ava,Bri\n2021,Ava,Cor\n2021,Dun,Bri\n2022,Ava,Bri\n2022,Cor,Bri\n",
    ],
)
def test_table_without_memberships_is_not_drawn_unasked(read, text):
    with pytest.raises(InputError):
        read(text)
