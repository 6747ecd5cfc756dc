"""A table is read as what it is, or the reader asks. It never draws a guess that it doubts."""

import io
import json
import shlex

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import layout_engine
from layout_engine import InputError
from tests.readers.histories import FORMS, lone_set, stated, written
from tests.readers.support import CLEAN, TRUTH, facts, told, workbook

SEEDS = range(12)  # three for each style of header
PLAIN_ENGLISH = 0


def of(text, **keywords):
    return layout_engine.read(io.StringIO(text), **keywords)


@pytest.mark.parametrize("form", FORMS)
def test_random_history_is_read_back_or_offered(form):
    for seed in SEEDS:
        text, truth, _ = written(form, seed)
        lone = lone_set(truth)
        try:
            data = of(text)
        except InputError as question:
            assert seed % 4 != PLAIN_ENGLISH or form == "third answer", text
            offered = [stated(of(text, **reading), lone) for reading in question.readings]
            assert len(offered) <= 3 and truth in offered, text
        else:
            assert stated(data, lone) == truth, text
            assert of(text, **data.reading) == data, text


def test_question_has_each_choice_with_its_counts_and_flags():
    with pytest.raises(InputError, match="Choose a reading") as asked:
        of("country,Trade bloc,Coin\nAvalor,1990,1999\nBrinia,1995,\nCorvia,1990,2001\n")
    offer = next(offer for offer in asked.value.offers if offer["keywords"]["form"] == "dates")
    assert "3 countries, 2 sets and 12 timestamps" in offer["sentence"]
    assert shlex.split(offer["flags"]) == [
        *("--form", "dates", "--element-column", "country"),
        *("--set-column", "Trade bloc", "--set-column", "Coin"),
    ]
    assert offer["flags"] in str(asked.value)


def test_thin_reading_is_kept_and_the_fuller_offered():
    text = "country,year,Status,poor\nA1,2001,F,0\nA1,2002,PF,0\nB1,2001,NF,1\nB1,2002,PF,1\n"
    data = of(text)
    assert data.sets == ("poor",)
    assert of(text, **data.readings[0]).sets == ("Status: F", "Status: PF", "Status: NF", "poor")


def test_namesakes_stay_two_elements():
    text = "id,who,year,club\n7,Ann,2001,Go\n9,Ann,2001,Art\n8,Bo,2001,Go\n7,Ann,2002,Art\n"
    data = of(text, element_column="id", label_column="who")
    assert facts(data)["2001"] == {"Ann (7)": {"Go"}, "Bo": {"Go"}, "Ann (9)": {"Art"}}


def test_zeros_of_a_long_table_are_no_memberships():
    data = of("site,species,count\nPond,newt,3\nPond,toad,0\nBog,newt,0\nBog,toad,2\nBog,eft,1\n")
    assert facts(data)[""] == {"newt": {"Pond"}, "toad": {"Bog"}, "eft": {"Bog"}}


def test_markers_of_missing_values_are_no_sets_but_may_be_names():
    text = "Name,Year,Group\nNA,2001,L\nNA,2002,..\nZA,2001,NaN\nZA,2002,M\nZA,NA,M\n"
    data = of(text)
    assert facts(data) == {"2001": {"NA": {"L"}, "ZA": set()}, "2002": {"NA": set(), "ZA": {"M"}}}
    assert "3 cells say" in told(data)
    assert "have no time, and are left out: 6" in told(data)
    assert of("Name,Group\na,NA\nb,EU\n", missing=[]).sets == ("NA", "EU")


def test_totals_and_footnotes_are_left_out_but_a_company_called_total_is_not():
    data = of("Name,Go,Art,Total\nAda,x,,1\nBo,x,x,2\n* As told to us,,,\nCy,,x,1\nTotal,2,2,4\n")
    assert (data.elements, data.sets) == (("Ada", "Bo", "Cy"), ("Go", "Art"))
    assert all(part in told(data) for part in ("totals are left out: 6", "adds up", "Row 4"))
    assert "Total" in of("Name,Oil,Gas\nShell,1,1\nBP,1,1\nTotal,1,0\n").elements


NUMBERS = 'Name,gdp,kind\na,"12,500",x1\nb,900,x2\nc,NA,x1\nd,"1,000.5",x2\n'


@pytest.mark.parametrize(
    ("rule", "members"),
    [
        ("gdp >= 12500", "a"),
        ("gdp > 900", "ad"),
        ("GDP<=1,000", "b"),
        ("gdp < 1e4", "bd"),
        ("gdp = 900.0", "b"),
        ("gdp != 900", "ad"),
        ("kind = 'x1'", "ac"),
    ],
)
def test_rule_makes_a_set_and_a_missing_value_no_member(rule, members):
    data = of(NUMBERS, rules={"S": rule})
    assert (data.sets, data.frames[0].groups[0].elements) == (("S",), tuple(members))


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("gpd > 1", "rule 'S' is 'gpd > 1', but the table has no column 'gpd'.*'gdp'"),
        ("gdp > __import__", "not a number"),
        ("gdp", "Write a column, one of"),
        ("kind > 3", "Row 2, column 'kind' holds 'x1'"),
    ],
)
def test_bad_rule_is_refused(rule, message):
    with pytest.raises(InputError, match=message):
        of(NUMBERS, rules={"S": rule})


def test_rule_reaches_every_cell_of_a_table_with_years_across():
    data = of("Country,2001,2002\nAvalor,900,1100\nBrinia,1500,..\n", rules="Rich: value > 1000")
    assert facts(data) == {
        "2001": {"Avalor": set(), "Brinia": {"Rich"}},
        "2002": {"Avalor": {"Rich"}},
    }


@pytest.mark.parametrize("make", [pl.DataFrame, pl.LazyFrame, pa.table])
def test_frames_of_other_libraries(make):
    columns = {"Name": list(TRUTH[""]), "EU": [True, True, None], "NATO": [0, 1, 1]}
    assert facts(layout_engine.read(make(columns))) == TRUTH


def test_folder_list_of_files_and_sheets_are_a_timestamp_each(tmp_path, read):
    (folder := tmp_path / "index").mkdir()
    (folder / "README.txt").write_text("About these files")
    paths = [folder / f"dow_{month}.csv" for month in ("2025-06", "2023-07")]
    for path, rows in zip(paths, ("V,Visa\nGS,Goldman", "V,Visa Inc\nHD,Depot"), strict=True):
        path.write_text(f"Symbol,Name\n{rows}\n")
    truth = {"2023-07": {"V": {"dow"}, "HD": {"dow"}}, "2025-06": {"V": {"dow"}, "GS": {"dow"}}}
    assert facts(layout_engine.read(folder)) == facts(layout_engine.read(paths)) == truth

    sheets = {"Cover": [["Read me"], ["first"]], "2002": [["Name", "B"], ["a", 1], ["b", "x"]]}
    sheets["2001"] = [["Name", "A"], ["a", 1]]
    data = read(workbook(**sheets), "a.xlsx", sheet="*")
    assert facts(data) == {"2001": {"a": {"A"}}, "2002": {"a": {"B"}, "b": {"B"}}}
    sheets["2002"][2][1] = "maybe"
    with pytest.raises(InputError, match="Row 3 of '2002', column 'B'"):
        read(workbook(**sheets), "a.xlsx", sheet="*")


def test_header_row_may_be_given():
    assert facts(of("a,b,c\n1,2,3\n" + CLEAN, header_row=3)) == TRUTH


def sizes(data):
    groups = data.frames[-1].groups
    return {"&".join(data.ordered(group.sets)): group.size for group in groups}


EXCLUSIVE = {"Tea": 7, "Milk": 2, "Tea&Milk": 5}
INDEX = pd.MultiIndex.from_tuples(
    [(True, False), (False, True), (True, True)], names=["Tea", "Milk"]
)
VENN = [
    {"sets": key.split("&"), "size": n} for key, n in {"Tea": 12, "Milk": 7, "Tea&Milk": 5}.items()
]


@pytest.mark.parametrize(
    "source",
    [
        "Tea,7\nMilk,2\nTea&Milk,5\n",
        "which,n\nTea,7\nMilk,2\nMilk ∩ Tea,5\n",
        "Tea,Milk,Freq\nTRUE,FALSE,7\nFALSE,TRUE,2\nTRUE,TRUE,5\nFALSE,FALSE,30\n",
        "year,combination,count\n2020,Tea,1\n2021,Tea,7\n2021,Milk,2\n2021,Tea&Milk,5\n",
        "combination,2020,2021\nTea,1,7\nMilk,0,2\nTea&Milk,4,5\n",
        json.dumps(VENN),
        EXCLUSIVE,
        {2020: {"Tea": 1}, 2021: EXCLUSIVE},
        pd.Series([7, 2, 5], INDEX),
    ],
)
def test_counts_are_read_without_inventing_elements(source):
    data = of(source) if isinstance(source, str) else layout_engine.read(source)
    assert (sizes(data), data.elements) == (EXCLUSIVE, ())


def test_sentence_says_which_counts_were_taken_and_the_other_is_offered_if_possible():
    data = layout_engine.read({"A": 10**9, "B": 6, "A&B": 5})
    assert "(exclusive)" in data.sentence
    other = layout_engine.read({"A": 10**9, "B": 6, "A&B": 5}, **data.readings[0])
    assert (sizes(other), "(inclusive)" in other.sentence) == (
        {"A": 10**9 - 5, "B": 1, "A&B": 5},
        True,
    )
    assert layout_engine.read(EXCLUSIVE).readings == []


@pytest.mark.parametrize(
    ("rows", "keywords", "message"),
    [
        ("A,3\nB,-1\nA&B,1", {}, "Row 3, column 'count' holds '-1', which is negative"),
        ("A,3\nB,2.5\nA&B,1", {}, "Row 3, column 'count' holds '2.5', which is a fraction"),
        ("A,3\nB,few\nA&B,1", {}, "Row 3, column 'count' holds 'few'"),
        ("A,3\nB&A,2\nA&B,1", {}, "Row 4 counts 'A&B' again, after row 3"),
        ("A,3\nB,1\nA&B,2", {"inclusive": True}, "leave -1 in only 'B'"),
    ],
)
def test_bad_count_is_refused(rows, keywords, message):
    with pytest.raises(InputError, match=message):
        of(f"combination,count\n{rows}\n", **keywords)


def test_numbers_beside_other_sets_are_named_after_their_column():
    data = of("who,chamber,party\na,House,100\nb,Senate,200\n", set_column=["chamber", "party"])
    assert data.sets == ("House", "Senate", "party: 100", "party: 200")
