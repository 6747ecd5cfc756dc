"""What is said is obeyed, and three questions finish any table."""

import io
from dataclasses import dataclass

import pandas as pd
import polars as pl
import pytest

import layout_engine
from layout_engine import InputError
from layout_engine.model.options import option
from layout_engine.readers.asking.roles import with_answer, with_role
from layout_engine.readers.explaining import explanation
from layout_engine.readers.forms.stated import given_plan
from layout_engine.readers.hints import Header, Hints
from layout_engine.readers.readings import choosing
from layout_engine.readers.study import study
from layout_engine.readers.tables.table import make_table
from tests.readers.histories import FORMS, lone_set, stated, written
from tests.readers.support import facts, told


def of(text, **keywords):
    return layout_engine.read(io.StringIO(text), **keywords)


def studied(text, keywords=None):
    return study([("table.csv", text.encode())], keywords or {})


def chosen(found):
    return [[c["label"] for c in q["candidates"] if c["chosen"]] for q in found.questions]


def answer(text, found, question, *labels):
    [asked] = (each for each in found.questions if each["name"] == question)
    ids = {candidate["label"]: candidate["id"] for candidate in asked["candidates"]}
    return studied(text, with_answer(found.assignment, question, [ids[each] for each in labels]))


@pytest.mark.parametrize("form", FORMS)
def test_stated_reading_gives_the_history_among_any_columns_with_no_guess(form, monkeypatch):
    monkeypatch.delattr(choosing, "verdicts")
    for seed in range(6):
        text, truth, keywords = written(form, seed, misleading=True)
        data = of(text, **keywords)
        assert stated(data, lone_set(truth)) == truth, text
        assert data.timestamps == tuple(truth), text
        assert of(text, **data.reading) == data, text


@pytest.mark.parametrize("form", FORMS)
def test_answering_a_question_as_it_is_answered_changes_nothing(form):
    text, _, keywords = written(form, 0)
    found = studied(text, keywords)
    for question, labels in zip(("who", "what", "when"), chosen(found), strict=True):
        again = answer(text, found, question, *labels)
        assert labels and facts(again.data) == facts(found.data), (question, text)


SUBSCRIPTIONS = (
    "id,account,start_date,end_date,plan,seats,trial\n"
    "s1,A,2023-01-05,2023-06-01,Pro,3,yes\ns2,B,2023-02-05,,Basic,9,no\n"
    "s3,A,2023-07-01,,Basic,4,no\ns4,C,2023-02-05,2023-03-01,Pro,70,no\n"
)
PUPILS = (
    "Name,Surname,Year,Term,Club,House\nAnn,Lee,2020,1,Go,Red\nAnn,Roy,2020,1,Art,Red\n"
    "Ann,Lee,2020,2,Art,Red\nBo,Lee,2021,1,Go,Blue\n"
)


def test_spells_among_other_columns_are_not_taken_for_a_log():
    spell = {"start_column": "start_date", "end_column": "end_date"}
    data = of(SUBSCRIPTIONS, element_column="account", set_column="plan", **spell)
    assert (data.sets, data.reading["form"]) == (("Pro", "Basic"), "spells")
    assert data.element_attributes["B"]["seats"] == 9


def test_time_is_insisted_on_even_with_one_year():
    assert of("Name,Year,A\na,2020,1\nb,2020,0\n", static=False).timestamps == ("2020",)


def test_rows_of_a_long_table_hold_where_the_stated_flag_says():
    text = "Country,Body,Member\nAva,EU,1\nAva,NATO,0\nBri,EU,0\nBri,NATO,1\n"
    assert of(text).reading["flag_column"] == "Member"
    data = of(text, element_column="Country", set_column="Body", static=True)
    assert facts(data)[""]["Ava"] == {"EU"}
    sparse = text + "Cor,EFTA,1\n"  # without a row for each pair, the column may mean anything
    data = of(sparse, element_column="Country", set_column="Body", static=True)
    assert facts(data)[""]["Ava"] == {"EU", "NATO"}
    assert "whatever column 'Member' says" in told(data)


def test_several_columns_answer_one_question():
    found = studied(PUPILS, {"element_column": "Name", "set_column": "House", "static": True})
    assert chosen(found) == [["Name"], ["House"], ["Never"]]
    for step in (("who", "Name", "Surname"), ("what", "Club"), ("when", "Year", "Term")):
        found = answer(PUPILS, found, *step)
    assert chosen(found) == [["Name", "Surname"], ["Club"], ["Year", "Term"]]
    assert facts(found.data)["2020-1"] == {"Ann Lee": {"Go"}, "Ann Roy": {"Art"}}


def test_roles_of_name_and_time_do_not_push_each_other_out():
    found = studied(PUPILS, {"element_column": "Name", "set_column": "Club", "time_column": "Year"})
    for column, role in (("Surname", "element"), ("Term", "time")):
        found = studied(PUPILS, with_role(found.assignment, column, role))
    assert chosen(found) == [["Name", "Surname"], ["Club"], ["Year", "Term"]]


def test_answer_takes_its_column_from_another_question_and_keeps_the_rest():
    said = {"element_column": "account", "set_column": "plan", "static": True, "noun": "firms"}
    found = answer(SUBSCRIPTIONS, studied(SUBSCRIPTIONS, said), "who", "plan")
    who, what, when = chosen(found)
    assert (who, "plan" in what, when, found.data.noun) == (
        ["plan"],
        False,
        ["Never"],
        "firm/firms",
    )


def test_same_answer_to_two_columns_makes_two_sets():
    text = "who,tea,milk\na,often,never\nb,never,never\nc,often,often\nd,never,often\n"
    found = studied(text, {"element_column": "who", "set_column": "tea", "static": True})
    both = answer(text, found, "what", "tea", "milk").data
    assert facts(both)[""]["a"] == {"tea: often", "milk: never"}


GENES = "gene,log2FoldChange,padj,contrast\n" + "".join(
    f"G{n},{n % 3 - 1}.5,0.{n:02}1,{name}\n" for name in ("heat", "cold") for n in range(2, 9)
)


def test_question_lists_the_candidates_and_offers_that_work_in_words_of_their_own():
    with pytest.raises(
        InputError, match=r"Who or what\?\n +--element-column gene  \('G2'"
    ) as asked:
        of(GENES)
    offers = asked.value.offers
    assert of(GENES, **offers[0]["keywords"]).sets == (
        "heat up",
        "cold up",
        "heat down",
        "cold down",
    )
    assert [of(GENES, **each["keywords"]).sentence for each in offers] == [
        each["sentence"] for each in offers
    ]
    assert len({each["label"] for each in offers}) == len(offers) == 3


def test_form_shows_the_richer_reading_first_while_read_keeps_the_thin_one():
    text = "country,year,Status,poor\nA1,2001,F,0\nA1,2002,PF,0\nB1,2001,NF,1\nB1,2002,PF,1\n"
    found = studied(text)
    assert (of(text).sets, len(found.data.sets)) == (("poor",), 4)
    assert found.offers[0]["keywords"] == of(text).reading


def test_stray_cell_among_numbers_is_named_and_can_be_treated_as_missing():
    text = "Name,A,gdp\na,1,900\nb,0,<1000\nc,1,1200\nd,1,NA\ne,0,1686\nf,1,70\n"
    found = studied(text)
    assert "rule" in found.columns[2].roles
    assert found.remedies[0]["sentence"].startswith("Row 3, column 'gdp' holds '<1000'")
    ruled = studied(text, with_role(found.assignment, "gdp", "rule"))
    assert "Row 3, column 'gdp'" in ruled.error
    assert ruled.remedies[0]["label"] == "Treat “<1000” as missing"
    mended = studied(text, ruled.remedies[0]["keywords"]).data
    assert mended.members(within=mended.sets[1]) == ["c", "e"]


def test_rows_without_a_name_can_be_left_out():
    with pytest.raises(InputError, match="blank in column 'Name'") as refused:
        of(text := "Name,A\na,1\n,0\nb,1\nc,1\n")
    assert of(text, **refused.value.readings[0]).elements == ("a", "b", "c")


def test_keywords_that_a_mended_file_no_longer_fits_are_dropped_and_named():
    said = {"element_column": "Name", "set_column": ["A", "incme"], "rules": {"R": "incme > 1"}}
    found = studied("Name,A,income\na,1,3\nb,0,1\n", said)
    assert (found.data.sets, found.dropped) == (("A",), ["the column “incme”", "the rule “R”"])


def test_explanation_names_the_signs_of_the_best_readings():
    with explanation() as lines:
        data = of("country,year,status\nA1,2001,F\nA1,2002,PF\nB1,2001,NF\nB1,2002,PF\n")
    assert lines[0].split(maxsplit=1)[1][:-1] in data.sentence
    assert "+3.0  time_header: The header of column 'year' says time." in "\n".join(lines)


def test_column_hint_is_declared_once():
    @dataclass(frozen=True, kw_only=True)
    class More(Hints):
        colour_column: str | None = option(None, Header(role="colour"), "Colour", "Its column.")

    table = make_table(enumerate([["Name", "A", "B"], ["a", "1", "0"], ["b", "1", "1"]], 1))
    hints = More(colour_column="B")
    assert hints.flags() == "--colour-column B"
    assert given_plan(table, hints).aside == (table.column("B"),)
    outcome = choosing.choose(table, hints)
    assert (outcome.data.sets, outcome.hints.keywords()["colour_column"]) == (("A",), "B")
    with pytest.raises(InputError, match="no column 'C'"):
        given_plan(table, More(colour_column="C"))


@pytest.mark.parametrize(
    ("header", "keywords", "counted"),
    [
        ("Country", {}, "2 countries"),
        ("customer_id", {}, "2 customers"),
        ("Name", {}, "2 elements"),
        ("Osoba", {}, "2 elements"),
        ("Country", {"noun": "person/people"}, "2 people"),
    ],
)
def test_elements_are_called_by_their_header_or_as_is_said(header, keywords, counted):
    assert f": {counted} and 1 set" in of(f"{header},A\nAva,1\nBri,0\n", **keywords).sentence


def test_noun_universe_and_order_hold_for_sources_without_columns():
    source = {"wet": {"A": ["p", "q"]}, "dry": {"A": ["p"]}}
    data = layout_engine.read(source, noun="genes", universe=90, time_order=["dry", "wet"])
    assert (data.noun, data.universe, data.timestamps) == ("gene/genes", 90, ("dry", "wet"))


STAGES = {"Name": ["a", "a", "a"], "stage": ["pupa", "adult", "egg"], "A": [1, 0, 1]}
ORDER = ["egg", "pupa", "adult"]


def test_timestamps_have_the_stated_order_or_that_of_their_category():
    frame, said = pd.DataFrame(STAGES), {"time_column": "stage"}
    sources = (
        frame.assign(stage=pd.Categorical(frame.stage, ORDER, ordered=True)),
        pl.DataFrame(STAGES).with_columns(pl.col("stage").cast(pl.Enum(ORDER))),
    )
    assert [layout_engine.read(each, **said).timestamps for each in sources] == [tuple(ORDER)] * 2
    assert layout_engine.read(frame, **said, time_order=ORDER).timestamps == tuple(ORDER)
    with pytest.raises(InputError, match="order of the timestamps lacks 'adult'"):
        layout_engine.read(frame, **said, time_order=ORDER[:2])


MEMBERS = "country,org,year,member\nAa,EU,2000,1\nAa,NATO,2000,0\nBb,EU,2000,0\nBb,NATO,2000,1\n"


def test_column_called_member_says_whether_a_row_holds_unless_it_is_ignored():
    said = {"element_column": "country", "set_column": "org", "time_column": "year"}
    data = layout_engine.read(io.StringIO(MEMBERS), **said)
    assert (data.members("EU"), data.reading["flag_column"]) == (["Aa"], "member")
    every_row = layout_engine.read(io.StringIO(MEMBERS), **said, ignore="member")
    assert every_row.members("EU") == ["Aa", "Bb"]


@pytest.mark.parametrize(("form", "sets"), [("matrix", ("EU", "Rich")), (None, ("Rich",))])
def test_rules_stand_beside_the_yes_no_columns_of_a_stated_matrix(form, sets):
    text = "country,year,EU,gdp\nAa,2000,1,9.5\nBb,2000,0,2.5\n"
    said = {"element_column": "country", "time_column": "year", "rules": {"Rich": "gdp > 5"}}
    data = layout_engine.read(io.StringIO(text), form=form, **said)
    assert data.sets == layout_engine.read(io.StringIO(text), **data.reading).sets == sets
