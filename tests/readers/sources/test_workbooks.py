"""Workbooks of each kind give the same cells as a small CSV."""

import io
import struct
import zipfile

import pytest
import xlsxwriter

from layout_engine import InputError
from layout_engine.readers.formats.kinds import OLD_EXCEL
from tests.readers.support import CLEAN, TRUTH, facts, told, workbook


def ods(rows, repeated=1):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )

    def cell(text):
        error = ' calcext:value-type="error" office:string-value=""' * text.startswith("#")
        kind = f'office:value-type="string"{error}'
        return f"<table:table-cell {kind}><text:p>{text}</text:p></table:table-cell>"

    start = f'<table:table-row table:number-rows-repeated="{repeated}">'
    body = "".join(f"{start}{''.join(map(cell, row.split(',')))}</table:table-row>" for row in rows)
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces} xmlns:calcext="urn:calcext"><office:body>'
            f'<office:spreadsheet><table:table table:name="One">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return packed.getvalue()


def test_ods_is_read_with_its_errors_and_within_the_limits(read):
    rows = ["Name,EU,NATO", "Österreich,1,0", "France,1,1", "Norway,0,1"]
    assert facts(read(ods(rows), "a.ods")) == TRUTH
    with pytest.raises(InputError, match="Row 5, column 'EU' holds the error #DIV/0!"):
        read(ods([*rows, "Peru,#DIV/0!,1"]), "a.ods")
    with pytest.raises(InputError, match="limit of 1,048,576 rows"):
        read(ods(rows, repeated=10**9), "a.ods")


def record(kind, content=b""):
    return struct.pack("<HH", kind, len(content)) + content


def xls(rows):
    """The records of one sheet, in the smallest compound file that holds them."""

    def start(kind):
        return record(0x809, struct.pack("<HHHHII", 0x600, kind, 0, 1997, 0, 6))

    def cell(row, column, value):
        place = struct.pack("<HHH", row, column, 0)
        if value == "#DIV/0!":
            return record(0x205, place + b"\x07\x01")
        return record(0x204, place + struct.pack("<HB", len(value), 1) + value.encode("utf-16-le"))

    def book(offset):
        return start(5) + record(0x85, struct.pack("<IHBB", offset, 0, 3, 0) + b"One") + record(10)

    cells = (cell(r, c, v) for r, row in enumerate(rows) for c, v in enumerate(row.split(",")))
    stream = (book(len(book(0))) + start(0x10) + b"".join(cells) + record(10)).ljust(4096, b"\0")

    def entry(name, kind, child, first, size):
        title = f"{name}\0".encode("utf-16-le")
        fields = struct.pack("<HBBiii36xiQ", len(title), kind, 1, -1, -1, child, first, size)
        return title.ljust(64, b"\0") + fields

    header = OLD_EXCEL + b"\xa1\xb1\x1a\xe1" + bytes(16)
    header += struct.pack("<5H6x10i", 62, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, -2, 0, -2, 0, 0)
    chains = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    folder = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 4096)
    return (
        header.ljust(512, b"\xff") + chains.ljust(512, b"\xff") + folder.ljust(512, b"\0") + stream
    )


def test_xls_is_read_with_its_errors(read):
    rows = ["Name,EU,NATO", "Österreich,1,0", "France,1,1", "Norway,0,1"]
    assert facts(read(xls(rows), "a.xls")) == TRUTH
    with pytest.raises(InputError, match="Row 5, column 'EU' holds the error #DIV/0!"):
        read(xls([*rows, "Peru,#DIV/0!,1"]), "a.xls")


def test_error_in_a_column_that_is_left_out_is_no_fault(read):
    def fill(sheet):
        for row, cells in enumerate(
            [["Name", "A", "ratio"], ["a", 1, 0.5], ["b", 1, 2.5], ["c", 0]]
        ):
            sheet.write_row(row, 0, cells)
        sheet.write_formula(3, 2, "=1/0", None, "#DIV/0!")

    assert read(workbook(Data=fill), "a.xlsx").sets == ("A",)


@pytest.mark.parametrize("serial", [1e300, -1e300, 3e6, 1e12])
@pytest.mark.parametrize("style", ["yyyy-mm-dd", "[h]:mm"])
def test_date_that_overflows_is_read_or_gets_a_plain_message(read, serial, style):
    with xlsxwriter.Workbook(packed := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Name", "A", "When"])
        sheet.write_row(1, 0, ["a", 1])
        sheet.write_number(1, 2, serial, book.add_format({"num_format": style}))
    try:
        assert read(packed.getvalue(), "a.xlsx").sets == ("A",)
    except InputError as error:
        assert "Save it again" in str(error)


def test_damaged_xls_gets_a_plain_message(read):
    whole = xls(["Name,A", "a,1"])
    for end in (8, 600, 1100):
        with pytest.raises(InputError, match="Save it again"):
            read(whole[:end], "a.xls")


def test_gmt_with_weights_under_any_name(read):
    text = "EU\t\tÖsterreich,1.0\tFrance,0.5\nNATO\t\tFrance,1\tNorway,2e-3\n"
    assert facts(read(text, "a.gmt")) == facts(read(text, "a.txt")) == TRUTH


def with_formulas(result):
    def fill(sheet):
        for row, cells in enumerate([["Name", "A", "B"], ["a", 1], ["b", 0]]):
            sheet.write_row(row, 0, cells)
        for row in (1, 2):
            sheet.write_formula(row, 2, f"=1-B{row + 1}", None, result(row))

    return workbook(Data=fill)


@pytest.mark.parametrize("result", [0, ""])
def test_formulas_that_were_never_calculated_are_refused_where_they_matter(read, result):
    raw = with_formulas(lambda row: result)
    with pytest.raises(InputError, match=r"cell C2 holds a formula .* 1 more\. Open .* column 'B'"):
        read(raw, "a.xlsx")
    assert read(raw, "a.xlsx", ignore="B").sets == ("A",)
    assert read(raw, "a.xlsx", element_column="Name", rules={"S": "A = 1"}).sets == ("S",)
    assert facts(read(with_formulas(lambda row: row - 1), "a.xlsx")) == {
        "": {"a": {"A"}, "b": {"B"}}
    }


def test_hidden_rows_are_read_with_a_notice(read):
    def fill(sheet):
        for row, line in enumerate(CLEAN.split()):
            sheet.write_row(row, 0, line.split(","))
        for row in (2, 9):
            sheet.set_row(row, options={"hidden": True})

    data = read(workbook(Data=fill), "a.xlsx")
    assert facts(data) == TRUTH
    assert "hidden in the sheet, and are read like the others: 3." in told(data)
