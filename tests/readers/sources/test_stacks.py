"""What the names of several files say, and headers that differ among them."""

import pytest

import layout_engine
from layout_engine import InputError
from tests.readers.support import facts, told, workbook

CLUBS = "Name,Club\nAda,Chess\nBo,Choir\nCy,Chess\nDee,Choir\n"
LATER = CLUBS.replace("Bo,Choir", "Bo,Chess")


@pytest.fixture
def folder(tmp_path):
    def read(files, **keywords):
        for name, content in files.items():
            (tmp_path / name).write_text(content)
        data = layout_engine.read(tmp_path, **keywords)
        assert layout_engine.read(tmp_path, **data.reading) == data
        return data

    return read


@pytest.mark.parametrize(
    "names",
    [
        ("members 2021 (exported 2024-01-09)", "members 2022 (exported 2024-01-05)"),
        ("2024-01-09_members_2021", "2024-01-05_members_2022"),
        ("members_2021_as_of_2024", "members_2022_as_of_2024"),
    ],
)
def test_year_of_the_data_wins_over_the_date_of_the_file(folder, names):
    data = folder({f"{names[0]}.csv": CLUBS, f"{names[1]}.csv": LATER})
    assert [(t, sets["Bo"]) for t, sets in facts(data).items()] == [
        ("2021", {"Choir"}),
        ("2022", {"Chess"}),
    ]
    assert ("several dates" in told(data), data.panels) == ("as_of" not in names[0], "")


@pytest.mark.parametrize("header", ["Clubs", "club ", "Society"])
def test_header_that_differs_in_one_file_is_matched(folder, header):
    data = folder({"2021.csv": CLUBS, "2022.csv": LATER.replace("Club", header), "2023.csv": CLUBS})
    assert facts(data)["2022"]["Bo"] == {"Chess"}
    assert (f"2022: The column {header!r} is read as 'Club'" in told(data)) == (header != "club ")


def test_file_without_the_column_of_the_sets_is_refused(folder):
    files = {"2021.csv": CLUBS, "2022.csv": "Name,Town\nAda,Ely\nBo,Rye\n", "2023.csv": LATER}
    with pytest.raises(InputError, match="'2022' has no column 'Club'"):
        folder(files, element_column="Name", set_column="Club")


def test_sets_that_come_and_go_are_not_matched(folder):
    data = folder({"2021.csv": "Name,Set 1\na,1\nb,0\n", "2022.csv": "Name,Set 2\na,1\nb,1\n"})
    assert data.sets == ("Set 1", "Set 2")


def test_files_and_sheets_without_a_time_are_panels(folder, read):
    data = folder({"north.csv": CLUBS, "south.csv": LATER})
    assert (data.panels, data.timestamps, data.sets) == (
        "file",
        ("north", "south"),
        ("Chess", "Choir"),
    )
    assert folder({}, **data.readings[0]).sets == ("north", "south")
    assert folder({}, time_order=["south", "north"]).panels == ""
    sheets = {name: [line.split(",") for line in CLUBS.split()] for name in ("North", "South")}
    assert read(workbook(**sheets), "a.xlsx", sheet="*").panels == "sheet"


@pytest.mark.parametrize("header", ["", "gene\n"])
def test_plain_lists_are_a_set_each(folder, header):
    data = folder(
        {"genes_up.txt": f"{header}TP53\nMYC\nKRAS\n", "genes_hot.txt": f"{header}MYC\nEGFR\n"}
    )
    assert facts(data) == {
        "": {"MYC": {"hot", "up"}, "EGFR": {"hot"}, "TP53": {"up"}, "KRAS": {"up"}}
    }
    assert data.panels == ""


def test_file_for_each_set_and_date(folder):
    held = {"GROW_2022-05-02": "ab", "SAFE_2022-05-02": "bc", "GROW_2022-05-03": "a"}
    files = {f"fund_{name}.csv": "company\n" + "\n".join(who) for name, who in held.items()}
    assert facts(folder(files)) == {
        "2022-05-02": {"a": {"GROW"}, "b": {"GROW", "SAFE"}, "c": {"SAFE"}},
        "2022-05-03": {"a": {"GROW"}},
    }


def test_reader_asks_whether_the_sets_are_the_files_or_their_columns(folder):
    files = {f"{town}_{year}.csv": CLUBS for town in ("Ely", "Rye") for year in (2021, 2022)}
    with pytest.raises(InputError, match="may be the files") as refusal:
        folder(files)
    chosen = [folder({}, **reading).sets for reading in refusal.value.readings[:2]]
    assert chosen == [("Ely", "Rye"), ("Chess", "Choir")]


def test_rule_makes_a_set_of_each_file(folder):
    files = {
        "heat.csv": "gene,padj\nA1,0.01\nB2,0.5\n",
        "cold.csv": "gene,padj\nA1,0.02\nB2,0.03\n",
    }
    data = folder(files, rules={"{file name} hit": "padj < 0.05"})
    assert facts(data) == {"": {"A1": {"cold hit", "heat hit"}, "B2": {"cold hit"}}}
