"""Spells and logs become a state at each timestamp."""

import io

import pytest

import layout_engine
from layout_engine import InputError
from layout_engine.readers.forms import spans
from tests.readers.support import facts, told

DATED = "ticker,start,end\nAAX,2001-01-02,\nBBQ,2001-01-02,2002-12-31\nCCV,2002-03-01,2002-05-01\n"


def members(data):
    return {t: "".join(sorted(e[0] for e, s in f.items() if s)) for t, f in facts(data).items()}


@pytest.mark.parametrize(
    ("every", "states"),
    [
        (None, {"2001-01-02": "AB", "2002-03-01": "ABC", "2002-05-02": "AB", "2003-01-01": "A"}),
        ("year", {"2001": "AB", "2002": "AB"}),
        ("quarter", {"2002-Q1": "ABC", "2002-Q2": "AB"}),
        ("month", {"2002-02": "AB", "2002-04": "ABC", "2002-05": "AB"}),
    ],
)
def test_timestamp_is_the_state_at_the_end_of_its_step(read, every, states):
    data = read(DATED, "index.csv", every=every)
    assert states.items() <= members(data).items()
    assert data.sets == ("index",)
    assert ("1 short membership falls between timestamps" in told(data)) == (every == "year")


def test_many_dates_get_the_finest_step_with_at_most_sixty_timestamps(read):
    rows = "".join(f"n{i},{2000 + i // 3}-{1 + i % 12:02}-15,\n" for i in range(30))
    assert read("name,from,to\n" + rows).timestamps[:2] == ("2000-Q1", "2000-Q2")


def test_step_of_several_years_keeps_the_last_and_thins_snapshots(read):
    text = "Name,Year,A\n" + "".join(f"a,{year},{year % 2}\n" for year in range(2000, 2008))
    assert members(read(text, every=5)) == {"2000": "", "2005": "a", "2007": "a"}


def test_end_belongs_to_its_spell_unless_the_table_hands_over(read):
    text = "country,regime,start,end\nAva,D,2001,2003\nAva,A,2003,\nBri,A,2001,2002\nBri,D,2002,\n"
    assert facts(data := read(text))["2003"] == {"Ava": {"A"}, "Bri": {"D"}}
    assert "hands over" in told(data)
    assert facts(data := read(text, end_inclusive=True))["2003"]["Ava"] == {"A", "D"}
    assert "ends are inclusive" in told(data)


@pytest.mark.parametrize(
    ("start", "end"),
    [("31.12.1999", "30.06.2001"), ("12/31/99", "6/30/01"), ("Dec 31, 1999", "30 June 2001")],
)
def test_dates_are_read_as_people_write_them(read, start, end):
    data = read(f'name,from,to\nAda,"{start}","{end}"\nBo,"{start}",present\n')
    assert members(data) == {"1999-12-31": "AB", "2001-07-01": "B"}


def test_ranges_in_one_cell_are_spells(read):
    data = read('Member,Years\nAda,"1970–1971, 1973–present"\nBo,1971–1974\nCy,1972\n')
    assert members(data) == {"1970": "A", "1971": "AB", "1972": "BC", "1973": "AB", "1974": "AB"}


def test_one_that_leaves_without_joining_was_there_from_the_start(read):
    data = read("year,person,event\n2003,Ada,left\n2002,Bo,joined\n2001,Cy,joined\n")
    assert members(data) == {"2001": "AC", "2002": "ABC", "2003": "BC"}
    assert "from the start: 'Ada'" in told(data)


def test_log_of_transfers_moves_from_set_to_set(read):
    data = read("year,player,from,to\n2001,Ada,,Owls\n2001,Bo,,Owls\n2002,Ada,Owls,Foxes\n")
    assert facts(data)["2002"] == {"Ada": {"Foxes"}, "Bo": {"Owls"}}


@pytest.mark.parametrize(
    "stamps",
    [
        ["Jan-30", "Jan-60", "Jan-90", "Jan-20"],
        ["31/12/68", "31/12/69", "31/12/99", "31/12/00"],
        ["98", "99", "00", "01"],
        ["FY99", "FY00", "FY01"],
    ],
)
def test_two_digit_years_keep_their_order(read, stamps):
    text = "Name,Date,A\n" + "".join(f"a,{stamp},1\n" for stamp in stamps)
    assert read(text).timestamps == tuple(stamps)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,start,end\na,2001,2002\nb,2005,2003\n", "Row 3 ends at '2003' .* starts at '2005'"),
        (DATED + "DDW,2002-01-01,\nEEZ,2002-01-05,\nFFY,2002-13-45,\n", "Row 7, column 'start'"),
        (
            "year,name,event\n2001,a,joined\n2002,a,left\n2002,b,promoted\n",
            "Row 4, column 'event' holds 'promoted'.* Write joined or left",
        ),
    ],
)
def test_fault_is_named_with_its_place(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_spells_that_would_expand_too_far_are_refused_with_a_step_that_fits(read, monkeypatch):
    text = "name,start,end\na,1000,2000\nb,1500,2000\n"
    with pytest.raises(InputError, match=r"limit of 500 timestamps\. Set every to 3") as refused:
        read(text)
    assert len(read(text, **refused.value.readings[0]).frames) == 335
    monkeypatch.setattr(spans, "MAX_MEMBERSHIPS", 100)
    with pytest.raises(InputError, match=r"limit of 100 memberships\. Set every to 17"):
        read(text, every=3)


def test_dates_that_lost_their_format_are_days_and_the_rows_tell_day_from_month(read):
    assert read("name,start,end\na,36893,\nb,36951,\n").timestamps == ("2001-01-02", "2001-03-01")
    log = "date,add,remove\n02/01/2001,AAX,\n01/06/2001,BBQ,AAX\n03/02/2002,CCV,\n"
    assert read(log).timestamps == ("2001-01-02", "2001-06-01", "2002-02-03")


@pytest.mark.parametrize(
    "spelling", ["{0},{1}", "{0}.{1}", "{0} {1}", "{0},{1}.00", "{0}.{1}E+03", "２{1}"]
)
def test_years_formatted_as_amounts_are_years(spelling):
    def table(write):
        spells = [
            ("Ada", "Owls", 2001, 2003),
            ("Bo", "Owls", 2002, 2004),
            ("Cy", "Elks", 2001, 2002),
        ]
        rows = (f"{who};{band};{write(a)};{write(b)}" for who, band, a, b in spells)
        return io.StringIO("person;band;start;end\n" + "\n".join(rows))

    odd = layout_engine.read(table(lambda year: spelling.format(str(year)[0], str(year)[1:])))
    assert odd.timestamps == ("2001", "2002", "2003", "2004")
    assert odd.frames == layout_engine.read(table(str)).frames


def test_mistyped_year_is_named_with_its_row(read):
    text = "name,start,end\na,2001,2002\nb,201,2005\nc,2003,Still serving\n"
    with pytest.raises(
        InputError, match="'201' in row 3, column 'start' lies centuries"
    ) as refused:
        read(text)
    assert "every" not in refused.value.problem
    assert members(read(text.replace(",201,", ",2e3,")))["2005"] == "bc"
