"""Text with commas, semicolons or tabs becomes rows of cells."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from layout_engine.model.errors import InputError
from layout_engine.readers.text.cells import quote

Row = tuple[int, list[str]]  # the row's number as a spreadsheet shows it, and its cells

_DELIMITERS = "\t;,|"  # of two that fit equally well, the first is less likely to be in a name
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
_CODE_FENCE = re.compile(
    r"\s*```\w*(\r?\n.*\n)```\s*", re.DOTALL
)  # around text copied from Markdown
_SAMPLE_LETTERS = 500_000
_SAMPLE_ROWS = 200
_SAMPLE_LINES = 1000  # a row may have several


def split_rows(text: str) -> Iterator[Row]:
    """The rows of the text, split at the delimiter that it declares or that fits best."""
    return rows_of(*delimited(text))


def delimited(text: str) -> tuple[str, str, int]:
    """The text of the rows, their delimiter, and the number of the first."""
    if fenced := _CODE_FENCE.fullmatch(text):
        text = fenced[1]
    if declared := _DECLARATION.match(text):
        return text[declared.end() :], declared[1], 2
    sample = "\n".join(text[:_SAMPLE_LETTERS].split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES])
    return text, max(_DELIMITERS, key=lambda d: _fit(sample, d)), 1


def _fit(sample: str, delimiter: str) -> tuple[int, int]:
    """How many rows the delimiter divides, and how many of them into equally many cells."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        widths = Counter(len(row) for row in islice(reader, _SAMPLE_ROWS) if len(row) > 1)
    except csv.Error:
        return 0, 0
    alike = max(widths.values(), default=0)
    return widths.total() + alike, delimiter != "|"


def rows_of(text: str, delimiter: str, first: int) -> Iterator[Row]:
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    row, line, start = first, 0, 0
    try:
        if '"' not in text:
            yield from enumerate(reader, first)
        for cells in reader:
            end = lines.tell()
            if reader.line_num > line + 1 or (
                end == len(text) and _is_open(text[start:], delimiter)
            ):
                _check_quotes(text[start:end], delimiter)
            yield row, cells
            row, line, start = row + 1, reader.line_num, end
    except csv.Error:
        if '"' not in text:
            row = first + reader.line_num - 1
            start = sum(map(len, islice(io.StringIO(text, newline=""), reader.line_num - 1)))
        found = text[start : start + 200].splitlines()[0]
        raise InputError(
            f"Row {row} ({quote(found)}) has a quotation mark that is not closed, or a cell that "
            "is far too long. Close the quotation, or remove the mark."
        ) from None


def _is_open(record: str, delimiter: str) -> bool:
    """Whether the last row would swallow another."""
    lines = [record.rstrip("\r\n"), "."]
    return len(list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))) == 1


def _check_quotes(record: str, delimiter: str) -> None:
    """An open quotation swallows the rows after it, which only strict parsing notices."""
    if record.count('"') % 2 or len(record.splitlines()) > 1:
        tight = re.sub(r'" +', '"', record)
        lines = io.StringIO(tight, newline="")
        list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
