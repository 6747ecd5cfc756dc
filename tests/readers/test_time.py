"""Where the time is, and in which order it runs."""

import pytest

from layout_engine import InputError
from tests.readers.support import facts, told


def named(*names):
    return "Name,A\n" + "".join(f'"{name}",1\n' for name in names)


def grid(elements, stamps):
    return named(*(f"{e}_{t}" for e in elements for t in stamps))


@pytest.mark.parametrize(
    ("elements", "stamps", "says"),
    [
        (["Austria"], ["1990", "1995"], ""),
        (["Austria", "Malta"], ["1990"], ""),
        (["a", "b"], ["2020_Q1", "2020_Q2", "2021_Q1"], ""),
        (["a", "b"], ["2020_01_15", "2020_02_15"], ""),
        (["Harry", "Ron"], ["Movie_1", "Movie_2"], ""),
        (["a", "b"], ["before", "after"], ""),
        (["a", "b"], ["1", "2"], "first underscore"),
        (["Harry", "Ron"], ["Stone", "Goblet_of_Fire"], "first underscore"),
        (["New_York", "Paris"], ["1990", "2000"], "'New_York' at the timestamp '1990'"),
        (["New_York", "Los_Angeles"], ["1990"], "later underscore"),
        (["New_York"], ["1990", "2000"], "later underscore"),
        (["New_York", "New_Jersey"], ["1990", "2000"], "later underscore"),
        (["Apollo_11", "Mir"], ["1990", "2000"], "later underscore"),
        (["New_York", "Paris"], ["2020_Q1", "2020_Q2"], "later underscore"),
        (["New_York", "Paris"], ["dry", "wet"], "later underscore"),
        (["gene_a", "gene_b"], ["1", "2"], "later underscore"),
    ],
)
def test_names_are_split_where_it_was_meant(read, elements, stamps, says):
    data = read(grid(elements, stamps))
    assert facts(data) == {t: {e: {"A"} for e in elements} for t in stamps}
    assert says in told(data) if says else not data.notices


@pytest.mark.parametrize(
    "names",
    [
        ["gene_a", "gene_b", "gene_c"],
        ["gene_1", "gene_2", "gene_3"],
        ["TP53_HUMAN", "EGFR_HUMAN"],
        ["red_fox", "grey_wolf", "brown_bear", "red_panda"],
        ["New_York", "Los_Angeles", "Paris"],
    ],
)
def test_static_names_with_underscores_stay_whole(read, names):
    data = read(named(*names))
    assert (data.timestamps, data.elements) == (("",), tuple(names))
    assert "kept whole" in told(data)


def test_static_overrides_the_guess_both_ways(read):
    assert read(named("a_1990", "a_1995"), static=True).elements == ("a_1990", "a_1995")
    assert read(named("gene_a", "gene_b"), static=False).timestamps == ("a", "b")


def test_name_that_lacks_its_timestamp_is_an_error(read):
    with pytest.raises(InputError, match="Row 5 has the name 'b1995'"):
        read(named("a_1990", "a_1995", "b_1990", "b1995"))


def test_mistyped_year_is_pointed_out(read):
    assert "'199O' is not a date" in told(read(named("a_1990", "a_1995", "b_199O", "b_1995")))


def test_year_is_not_time_unless_elements_recur(read):
    films = "".join(f"Film {i},{1990 + i % 5},1\n" for i in range(30))
    text = f"Name,Year,Drama\n{films}Film 1,2020,0\n"
    data = read(text)
    assert data.timestamps == ("",)
    assert "not taken for time" in told(data)
    assert len(read(text, time_column="Year").timestamps) == 6


def test_year_and_month_make_one_timestamp(read):
    data = read("Name,Month,Year,A\na,10,2020,1\na,2,2021,0\na,2,2020,1\n")
    assert data.timestamps == ("2020-2", "2020-10", "2021-2")


def test_long_table_has_time_where_memberships_recur(read):
    data = read("Student,Course,Term\nAnn,Art,Fall 2020\nAnn,Art,Fall 2021\nAnn,Law,Fall 2021\n")
    assert facts(data) == {"Fall 2020": {"Ann": {"Art"}}, "Fall 2021": {"Ann": {"Art", "Law"}}}


def test_blank_timestamp_is_an_error(read):
    with pytest.raises(InputError, match=r"Row 4 .* blank in column 'Year'"):
        read("Name,Year,A\na,1990,1\na,1995,1\nb,,1\n")


@pytest.mark.parametrize(
    "stamps",
    [
        ["-50", "9", "10.5", "100"],
        ["500 BC", "44 BC", "AD 14", "800"],
        ["Movie 1", "Movie 2", "Movie 10"],
        ["1 Stone", "2 Chamber", "10 Epilogue"],
        ["1.1", "1.2", "1.10"],
        ["2019-12-31", "2020-01-02", "2020-02-01"],
        ["31.12.2019", "02.01.2020", "01.02.2020"],
        ["12/31/2019", "1/2/2020", "2/1/2020"],
        ["31/12/19", "02/01/20", "01/02/20"],
        ["11.2019", "01.2020", "02.2020"],
        ["Dec 2019", "Feb 2020", "April 2020"],
        ["Dec-19", "Jan-20", "Feb-20"],
        ["Q4 2019", "Q1 2020", "Q2 2020"],
        ["2019/20", "2020/21", "2021/22"],
        ["January", "March", "April"],
        ["2020-01-01 9:00", "2020-01-01 10:00", "2020-01-02"],
    ],
)
def test_timestamps_are_sorted(read, stamps):
    assert read(grid("ab", [*stamps[:0:-1], stamps[0]])).timestamps == tuple(stamps)


@pytest.mark.parametrize("stamps", [("Stone", "Chamber", "Azkaban"), ("Nov", "Dec", "Jan")])
def test_other_timestamps_keep_their_order(read, stamps):
    assert read(grid("ab", stamps)).timestamps == stamps


def test_ambiguous_dates_follow_the_rows_or_are_refused(read):
    assert "day first" in told(read(grid("ab", ["02/01/2024", "01/02/2024"])))
    with pytest.raises(InputError, match="day or its month"):
        read(grid("ab", ["01/02/2024", "02/01/2024", "01/03/2023"]))


@pytest.mark.parametrize(
    "stamps",
    [
        ["0", "90s", "30min", "1h30min", "2h", "24h", "3d"],
        ["Baseline", "Day 3", "Week 1", "Month 6", "Final"],
        ["wk1", "wk2", "wk10"],
        ["2016A", "2016S", "2017A"],
        ["Spring 2020", "Fall 2020", "Spring 2021"],
    ],
)
def test_time_by_other_names_is_sorted(read, stamps):
    rows = "".join(f"{name},{stamp},1\n" for stamp in stamps[::-1] for name in "ab")
    assert read("Name,when,A\n" + rows).timestamps == tuple(stamps)


def test_step_takes_the_last_row_of_each_with_own_dates_and_else_the_last_snapshot(read):
    visits = "a,2020-01-05,1\nb,2020-02-07,1\na,2020-06-01,0\nc,2020-09-09,1\nb,2021-03-01,0\n"
    data = read("patient,date,cough\n" + visits, every="year")
    assert facts(data) == {
        "2020": {"a": set(), "b": {"cough"}, "c": {"cough"}},
        "2021": {"b": set()},
    }
    assert "each one's last row" in data.sentence
    lists = "a,2020-01-05,1\nb,2020-01-05,1\na,2020-06-01,0\na,2021-03-01,1\n"
    data = read("ticker,date,big\n" + lists, every="year")
    assert facts(data) == {"2020": {"a": set()}, "2021": {"a": {"big"}}}
    assert "the last snapshot" in data.sentence
