import io
import re
import zipfile

import pytest

import layout_engine
from layout_engine import InputError
from layout_engine.readers import limits
from layout_engine.readers.formats.workbook import Workbook
from tests.readers.support import facts, told, workbook


def test_file_over_the_limit_is_refused(tmp_path):
    with (path := tmp_path / "large.csv").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match=r"limit of 1\.5 GB"):
        layout_engine.read(path)


@pytest.mark.parametrize("rows", [2000, 100_000])
def test_more_rows_than_the_limit_are_refused(read, monkeypatch, rows):
    monkeypatch.setattr(limits, "MAX_ROWS", rows - 1)
    with pytest.raises(InputError, match=f"limit of {rows - 1:,} rows"):
        read("Name,A\n" + "a,1\n" * rows)


def test_500_timestamps_are_the_most(read):
    def years(count):
        return "Name,A\n" + "".join(f"{e}_{1500 + i},1\n" for i in range(count) for e in "ab")

    assert len(read(years(500)).frames) == 500
    with pytest.raises(InputError, match="limit of 500"):
        read(years(501))


def test_deep_json_is_refused_but_brackets_in_text_are_not(read):
    with pytest.raises(InputError, match="limit of 64 levels"):
        read("[" * 100_000, "deep.json")
    assert read('{"A": ["\\"' + "[" * 100 + '"]}', "a.json").sets == ("A",)


def test_workbook_that_unpacks_too_far_is_refused(read):
    packed = io.BytesIO(workbook(Data=[["Name", "A"], ["a", 1]]))
    with zipfile.ZipFile(packed, "a") as archive:
        archive.writestr("xl/padding.xml", " ")
        archive.getinfo("xl/padding.xml").file_size = limits.MAX_UNPACKED_BYTES + 1
    with pytest.raises(InputError, match="limit of 250 MB"):
        read(packed.getvalue(), "a.xlsx")


def test_workbook_whose_cells_have_no_addresses_is_read_and_bounded(read):
    def unplaced(last_row):
        def fill(sheet):
            sheet.write_row(0, 0, ["Name", *(f"s{i}" for i in range(100))])
            sheet.write_row(last_row, 0, ["a", 1])

        source = zipfile.ZipFile(io.BytesIO(workbook(Data=fill)))
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            for name in source.namelist():
                archive.writestr(name, re.sub(rb'<c r="\w+"', b"<c", source.read(name)))
        return packed.getvalue()

    assert read(unplaced(1), "a.xlsx").frames[0].memberships() == {"a": {"s0"}}
    with pytest.raises(InputError, match="cells"):
        read(unplaced(900_000), "a.xlsx")


def test_stray_cell_far_down_costs_no_more_than_any_other(read):
    def fill(sheet):
        for row, cells in enumerate([["Name", "Year", "A"], ["a", 0, 1], ["b", 0, 1]]):
            sheet.write_row(row, 0, cells)
        sheet.merge_range(1, 1, 2, 1, "2020")
        sheet.write(999_000, 48, "checked by Ann")

    raw = workbook(Data=fill)
    assert len(list(Workbook(raw).rows("Data"))) == 4
    data = read(raw, "a.xlsx", time_column="Year")
    assert facts(data) == {"2020": {"a": {"A"}, "b": {"A"}}}
    assert "Row 999001 ('checked by Ann')" in told(data)


def test_small_file_that_spans_a_vast_grid_is_refused(read):
    def corners(sheet):
        sheet.write_column(0, 0, ["Name", *map(str, range(100))])
        sheet.write(7, 16_000, "x")

    with pytest.raises(InputError, match="The cell WQK8 lies far"):
        read(workbook(Data=corners), "a.xlsx")
    with pytest.raises(InputError, match="cells"):
        read("Name" + "".join(f",s{i}" for i in range(10_000)) + "\n" + "a,1\n" * 10_000)
