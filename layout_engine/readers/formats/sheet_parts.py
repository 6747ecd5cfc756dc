"""What calamine does not tell of a workbook: where its errors are, and how far its sheets reach.

It reads a cell such as #DIV/0! as a blank, and builds each sheet as a full grid, however sparse.
"""

from __future__ import annotations

import io
import re
import struct
import zipfile
import zlib
from bisect import bisect
from posixpath import normpath
from xml.etree.ElementTree import Element, ParseError

from layout_engine.model.errors import InputError
from layout_engine.readers.limits import MAX_UNPACKED_BYTES, MEGABYTE, check_extent

Errors = dict[tuple[int, int], str]  # by row and column, from 0

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
DAMAGED = "It is not an XLSX, XLS or ODS workbook, or it is damaged. Save it again as XLSX or CSV."

_FILLED_CELL = re.compile(rb"""\sr=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]{0,200}(?<!/)>""")
_UNPLACED_CELL = re.compile(rb"<(?:\w{1,20}:)?c(?![^<>]{0,200}\sr=)[\s/>]")
_ROW_START = re.compile(rb"<(?:\w{1,20}:)?row\b")
_ROW_NUMBER = re.compile(rb"""\sr=["'](\d{1,12})["']""")
_MARKED = re.compile(rb"""\st=["']e["']""")
_ERROR_CELL = re.compile(
    rb"""<(?:\w{1,20}:)?c(?=[^<>]{0,200}\st=["']e["'])[^<>]{0,200}?"""
    rb"""\sr=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]{0,200}(?<!/)>.{0,9000}?v>([^<]{0,20})<""",
    re.DOTALL,
)
_ANY_ERROR = "#ERROR!"
_BINARY_ERRORS = {
    0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A",
}  # fmt: skip
# The records of XLS that start a sheet, hold an error, and hold a formula that gave one.
_SHEET_RECORD = re.compile(rb"\x09\x08\x10\x00\x00\x06[\x10\x20\x40]\x00")
_ERROR_RECORD = re.compile(
    rb"\x05\x02\x08\x00(.{4})..(.)\x01|\x06\x00..(.{4})..\x02.(.)...\xff\xff", re.DOTALL
)


def error_cells(raw: bytes) -> dict[int, Errors]:
    """The errors of each sheet, by its place. Refuses what would take too much memory."""
    if raw.startswith(OLD_EXCEL):
        return _of_xls(raw)
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"It unpacks to more than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB. "
                    "Remove sheets that you do not need, or save the one sheet as CSV."
                )
            # Unpacking checks each member against the size that it declares.
            if "xl/workbook.xml" in archive.namelist():
                return _of_xlsx(archive)
            return _of_ods(archive.read("content.xml"))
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


def _of_xlsx(archive: zipfile.ZipFile) -> dict[int, Errors]:
    from defusedxml.ElementTree import fromstring

    parts = {m.filename: e for m in archive.infolist() if (e := _of_part(archive.read(m)))}
    if not parts:
        return {}
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    sheets = fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet")
    paths = (targets[_attribute(sheet, "id")] for sheet in sheets)
    names = (path[1:] if path.startswith("/") else normpath(f"xl/{path}") for path in paths)
    return {place: parts.get(name, {}) for place, name in enumerate(names)}


def _of_part(xml: bytes) -> Errors:
    if b"sheetData" not in xml:
        return {}
    letters, rows = set(), 0
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        rows = max(rows, int(cell[2]))
    columns = max(map(_column_number, letters), default=0)
    if _UNPLACED_CELL.search(xml):  # some programs let a cell's place follow from its order
        pieces = _ROW_START.split(xml)
        rows = max(rows, len(pieces) - 1, *map(int, _ROW_NUMBER.findall(xml)))
        columns += max(len(_UNPLACED_CELL.findall(piece)) for piece in pieces)
    check_extent(max(0, rows - 1), columns)
    found = _ERROR_CELL.findall(xml) if _MARKED.search(xml) else []
    return {
        (int(row) - 1, _column_number(column) - 1): error.decode(errors="replace") or _ANY_ERROR
        for column, row, error in found
    }


def _column_number(letters: bytes) -> int:
    return sum((code - ord("A") + 1) * 26**i for i, code in enumerate(reversed(letters.upper())))


def _of_ods(xml: bytes) -> dict[int, Errors]:
    """A row or a cell may stand for any number of like ones."""
    from defusedxml.ElementTree import iterparse

    sheets: list[Errors] = [{}]
    row = width = 0
    for _, node in iterparse(io.BytesIO(xml)):
        if node.tag.endswith("}table"):
            sheets.append({})
            row = width = 0
        elif node.tag.endswith("}table-row"):
            rows, column = int(_attribute(node, "number-rows-repeated") or 1), 0
            for cell in node:
                columns = int(_attribute(cell, "number-columns-repeated") or 1)
                if len(cell) or _attribute(cell, "value-type"):
                    width = max(width, column + columns)
                    check_extent(row + rows - 1, width)
                if "error" in (v for k, v in cell.items() if k.endswith("}value-type")):
                    text = "".join(cell.itertext())
                    sheets[-1][row, column] = text if text.startswith("#") else _ANY_ERROR
                column += columns
            row += rows
            node.clear()
    return dict(enumerate(sheets))


def _attribute(node: Element, name: str) -> str:
    return next((value for key, value in node.items() if key.endswith("}" + name)), "")


def _of_xls(raw: bytes) -> dict[int, Errors]:
    """Programs write a workbook's records in one run, sheet after sheet."""
    starts = [found.start() for found in _SHEET_RECORD.finditer(raw)]
    sheets: dict[int, Errors] = {}
    for found in _ERROR_RECORD.finditer(raw):
        if error := _BINARY_ERRORS.get((found[2] or found[4])[0]):
            row, column = struct.unpack("<HH", found[1] or found[3])
            sheets.setdefault(bisect(starts, found.start()) - 1, {})[row, column] = error
    return sheets
