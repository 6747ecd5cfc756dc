"""What calamine does not tell of a workbook: errors, formulas without a result, and hidden rows.

It reads a cell such as #DIV/0! as a blank, and builds each sheet as a full grid, however sparse.
"""

from __future__ import annotations

import io
import re
import struct
import zipfile
import zlib
from bisect import bisect
from collections.abc import Collection
from dataclasses import dataclass, field
from posixpath import normpath
from xml.etree.ElementTree import Element, ParseError

from layout_engine.model.errors import InputError
from layout_engine.readers.formats.kinds import OLD_EXCEL
from layout_engine.readers.limits import (
    MAX_SHEET_ROWS,
    MAX_SPARSE_CELLS,
    MAX_UNPACKED_BYTES,
    MEGABYTE,
    check_extent,
)

Place = tuple[int, int]  # a row and a column, from 0

DAMAGED = "It is not an XLSX, XLS or ODS workbook, or it is damaged. Save it again as XLSX or CSV."

_MOST_IDLE_CELLS = 1_000_000  # in rows or columns that are empty; calamine takes 0.1 s for them
# Patterns that pass over a whole sheet start with plain letters, which are found much sooner.
_FILLED_CELL = re.compile(rb"""r=(?<=\sr=)["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]{0,200}(?<!/)>""")
_UNPLACED_CELL = re.compile(rb"<(?!/|v>|c r=)(?:\w{1,20}:)?c(?![^<>]{0,200}\sr=)[\s/>]")
_ROW_START = re.compile(rb"<(?:\w{1,20}:)?row\b")
_ROW_NUMBER = re.compile(rb"""\sr=["'](\d{1,12})["']""")
_MARKED = re.compile(rb"""t=(?<=\st=)["']e["']""")
_ERROR_CELL = re.compile(
    rb"""<(?:\w{1,20}:)?c(?=[^<>]{0,200}\st=["']e["'])[^<>]{0,200}?"""
    rb"""\sr=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]{0,200}(?<!/)>.{0,9000}?v>([^<]{0,20})<""",
    re.DOTALL,
)
_ADDRESS = re.compile(rb"""(\sr=["'][A-Za-z]{0,7})(\d{1,12})(?=["'][^<>]{0,400}>)""")
_HIDDEN_ROW = re.compile(
    rb"""<(?:\w{1,20}:)?row(?=[^<>]{0,400}\shidden=["'](?:1|true))[^<>]{0,400}?\sr=["'](\d{1,12})"""
)
_FORMULA = re.compile(rb"<(?:\w{1,20}:)?f[\s>]")
_FORMULA_CELL = re.compile(  # its column, row, type and result
    rb"""<(?:\w{1,20}:)?c(?=[^<>]{0,200}\sr=["']([A-Za-z]{1,7})(\d{1,12}))"""
    rb"""(?:(?=[^<>]{0,200}\st=["'](\w{1,20}))|)[^<>]{0,200}>\s*"""
    rb"""<(?:\w{1,20}:)?f\b[^<>]{0,200}?(?:/>|>[^<]*</[\w:]{1,22}>)"""
    rb"""\s*(?:<(?:\w{1,20}:)?v(?:\s[^<>/]{0,50})?>([^<]*))?"""
)
_TO_BE_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_ANY_ERROR = "#ERROR!"
_BINARY_ERRORS = {
    0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A",
}  # fmt: skip
# The records of XLS that start a sheet, hold an error, and hold a formula that gave one.
_SHEET_RECORD = re.compile(rb"\x09\x08\x10\x00\x00\x06[\x10\x20\x40]\x00")
_ERROR_RECORD = re.compile(
    rb"\x05\x02\x08\x00(.{4})..(.)\x01|\x06\x00..(.{4})..\x02.(.)...\xff\xff", re.DOTALL
)
_HIDDEN_RECORD = re.compile(rb"\x08\x02\x10\x00(..).{10}(.)", re.DOTALL)
_HIDDEN_FLAG = 0x20


@dataclass(slots=True)
class SheetFacts:
    errors: dict[Place, str] = field(default_factory=dict)
    uncalculated: list[Place] = field(default_factory=list)
    hidden: list[int] = field(default_factory=list)  # rows, from 1
    numbers: list[int] | None = None  # those of its rows, where the empty ones were taken out


def inspected(raw: bytes) -> tuple[bytes, dict[int, SheetFacts]]:
    """The workbook as calamine is to see it, and the facts of each sheet by its place.

    Refuses what would take too much memory.
    """
    if raw.startswith(OLD_EXCEL):
        return raw, _of_xls(raw)
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"It unpacks to more than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB. "
                    "Remove sheets that you do not need, or save the one sheet as CSV."
                )
            # Unpacking checks each member against the size that it declares.
            if "xl/workbook.xml" in archive.namelist():
                return _of_xlsx(raw, archive)
            return raw, _of_ods(archive.read("content.xml"))
    except InputError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        ParseError,
        EOFError,
        RuntimeError,
        LookupError,
        ValueError,
    ):
        raise InputError(DAMAGED) from None


def address(place: Place) -> str:
    """Such as AB12."""
    letters, rest = "", place[1] + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{place[0] + 1}"


def _of_xlsx(raw: bytes, archive: zipfile.ZipFile) -> tuple[bytes, dict[int, SheetFacts]]:
    from defusedxml.ElementTree import fromstring

    book = archive.read("xl/workbook.xml")
    stale = bool(_TO_BE_CALCULATED.search(book))
    contents = ((member.filename, archive.read(member)) for member in archive.infolist())
    parts = {name: _of_part(xml, stale) for name, xml in contents if b"sheetData" in xml}
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    sheets = fromstring(book).iterfind("{*}sheets/{*}sheet")
    paths = (targets[_attribute(sheet, "id")] for sheet in sheets)
    names = (path[1:] if path.startswith("/") else normpath(f"xl/{path}") for path in paths)
    facts = {place: parts[name] for place, name in enumerate(names) if name in parts}
    closed = {name: part.numbers for name, part in parts.items() if part.numbers}
    return _closed_up(archive, closed) if closed else raw, facts


def _closed_up(archive: zipfile.ZipFile, parts: dict[str, list[int]]) -> bytes:
    """A copy in which the given rows of these parts follow one another."""

    def renumbered(xml: bytes, numbers: list[int]) -> bytes:
        return _ADDRESS.sub(lambda m: b"%b%d" % (m[1], bisect(numbers, int(m[2])) or 1), xml)

    with zipfile.ZipFile(copy := io.BytesIO(), "w") as closed:
        for name in dict.fromkeys(archive.namelist()):
            xml = archive.read(name)
            closed.writestr(name, renumbered(xml, parts[name]) if name in parts else xml)
    return copy.getvalue()


def _of_part(xml: bytes, stale: bool) -> SheetFacts:
    """`stale` says that the workbook asks to be calculated when it is opened."""
    facts, lowest, filled = SheetFacts(), dict[bytes, bytes](), set[bytes]()
    for cell in _FILLED_CELL.finditer(xml):
        lowest[cell[1]] = cell[2]
        filled.add(cell[2])
    numbers = sorted(map(int, filled))
    ends = {_column_number(letters) - 1: int(row) - 1 for letters, row in lowest.items()}
    rows, columns = max(numbers, default=0), max(ends, default=-1) + 1
    if _UNPLACED_CELL.search(xml):  # some programs let a cell's place follow from its order
        pieces = _ROW_START.split(xml)
        rows = max(rows, len(pieces) - 1, *map(int, _ROW_NUMBER.findall(xml)))
        columns += max(len(_UNPLACED_CELL.findall(piece)) for piece in pieces)
        check_extent(rows, columns, MAX_SPARSE_CELLS)
    elif numbers:
        if (rows - len(numbers)) * columns > _MOST_IDLE_CELLS or rows > MAX_SHEET_ROWS:
            facts.numbers, rows = numbers, len(numbers)
        _check_span(rows, len(numbers), ends, (ends[columns - 1], columns - 1))
    for column, row, error in _ERROR_CELL.findall(xml) if _MARKED.search(xml) else []:
        facts.errors[_place(column, row)] = error.decode(errors="replace") or _ANY_ERROR
    if b"hidden=" in xml:
        facts.hidden = [int(row) for row in _HIDDEN_ROW.findall(xml) if row in filled]
    if (b"<f" in xml or b":f" in xml) and _FORMULA.search(xml):
        formulas = _FORMULA_CELL.findall(xml)
        # A formula may give an empty text. XlsxWriter puts 0 for every result.
        unknown = stale and all(result == b"0" for *_, result in formulas)
        lacking = (f for f in formulas if unknown or not (f[3] or f[2] == b"str"))
        facts.uncalculated = [_place(column, row) for column, row, *_ in lacking]
    return facts


def _check_span(rows: int, filled: int, columns: Collection[int], farthest: Place) -> None:
    """Of so many rows, so many are filled, in these columns."""
    width = max(columns) + 1
    if rows * width - filled * len(columns) > _MOST_IDLE_CELLS:
        raise InputError(
            f"The cell {address(farthest)} lies far from the others, so that the sheet spans "
            f"{rows * width:,} cells. Delete it, or move it beside the table."
        )
    if rows > MAX_SHEET_ROWS:
        raise InputError(
            f"A sheet has more than the limit of {MAX_SHEET_ROWS:,} rows. Save it as CSV."
        )
    check_extent(rows, width, MAX_SPARSE_CELLS)


def _place(column: bytes, row: bytes) -> Place:
    return int(row) - 1, _column_number(column) - 1


def _column_number(letters: bytes) -> int:
    return sum((code - ord("A") + 1) * 26**i for i, code in enumerate(reversed(letters.upper())))


def _of_ods(xml: bytes) -> dict[int, SheetFacts]:
    """A row or a cell may stand for any number of like ones."""
    from defusedxml.ElementTree import iterparse

    sheets, used = [SheetFacts()], set[int]()
    row = filled = 0
    for _, node in iterparse(io.BytesIO(xml)):
        if node.tag.endswith("}table"):
            sheets.append(SheetFacts())
            row, filled, used = 0, 0, set()
        elif node.tag.endswith("}table-row"):
            rows = int(_attribute(node, "number-rows-repeated") or 1)
            if own := _of_ods_row(node, row, sheets[-1]):
                filled += rows
                used.update(own)
                _check_span(row + rows, filled, used, (row + rows - 1, own[-1]))
                if _attribute(node, "visibility") in ("collapse", "filter"):
                    sheets[-1].hidden += range(row + 1, row + rows + 1)
            row += rows
            node.clear()
    return dict(enumerate(sheets))


def _of_ods_row(node: Element, row: int, facts: SheetFacts) -> list[int]:
    """The columns that it fills."""
    column, filled = 0, list[int]()
    for cell in node:
        columns = int(_attribute(cell, "number-columns-repeated") or 1)
        if len(cell) or _attribute(cell, "value-type"):
            check_extent(1, column + columns, _MOST_IDLE_CELLS)
            filled += range(column, column + columns)
        elif _attribute(cell, "formula"):
            facts.uncalculated.append((row, column))
        if "error" in (v for k, v in cell.items() if k.endswith("}value-type")):
            text = "".join(cell.itertext())
            facts.errors[row, column] = text if text.startswith("#") else _ANY_ERROR
        column += columns
    return filled


def _attribute(node: Element, name: str) -> str:
    return next((value for key, value in node.items() if key.endswith("}" + name)), "")


def _of_xls(raw: bytes) -> dict[int, SheetFacts]:
    """Programs write a workbook's records in one run, sheet after sheet."""
    starts = [found.start() for found in _SHEET_RECORD.finditer(raw)]
    sheets = {place: SheetFacts() for place in range(-1, len(starts))}
    for found in _ERROR_RECORD.finditer(raw):
        if error := _BINARY_ERRORS.get((found[2] or found[4])[0]):
            row, column = struct.unpack("<HH", found[1] or found[3])
            sheets[bisect(starts, found.start()) - 1].errors[row, column] = error
    for found in _HIDDEN_RECORD.finditer(raw):
        if found[2][0] & _HIDDEN_FLAG:
            row = int.from_bytes(found[1], "little")
            sheets[bisect(starts, found.start()) - 1].hidden.append(row + 1)
    return sheets
