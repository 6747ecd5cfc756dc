"""Cells that hold several names."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from itertools import chain

import numpy as np

from layout_engine.readers import lexicon
from layout_engine.readers.tables import headers
from layout_engine.readers.tables.column import Codes, Column, remembered
from layout_engine.readers.text.cells import clean, number

_DELIMITERS = "|;,"
_PYTHON_LIST = re.compile(r"\[(.*)\]|\{(.*)\}")
_SYMBOLS = re.compile(r"[A-Z\d.\- \n]+")
_THOUSANDS = re.compile(r"(?<=\d),\d{3}(?!\d)")
_AMOUNT = re.compile(r"[$€£¥<>+]|\d (?:-|–|to|or|and) |,000")  # as in "$25,000 - $49,999"
_LEAST_SYMBOLS = 3  # in a cell, on average, for spaces to separate them
_SAMPLE_VALUES = 2000


@dataclass(frozen=True, slots=True)
class Items:
    """An entry for each name in each row, in the order of the rows."""

    rows: Codes
    names: Column


def split_list(cell: str, delimiter: str | None) -> list[str]:
    """The names in a cell such as Comedy|Drama or ['Comedy', 'Drama']."""
    if delimiter is None:
        return [cell] if cell else []
    if bracketed := _PYTHON_LIST.fullmatch(cell):
        inner = bracketed[bracketed.lastindex or 1]
        if quoted := re.findall(r"""'([^']*)'|"([^"]*)\"""", inner):
            return [name for pair in quoted if (name := clean("".join(pair)))]
        cell = inner
    return list(dict.fromkeys(filter(None, map(str.strip, cell.split(delimiter)))))


@remembered
def any_delimiter(column: Column) -> str | None:
    """The first of the list delimiters that occurs in the column."""
    if column.distinct and all(map(_PYTHON_LIST.fullmatch, column.values)):
        return ","
    if found := next((d for d in _DELIMITERS if d in column.text), None):
        return found
    spaced = column.text.count(" ") >= (_LEAST_SYMBOLS - 1) * column.distinct > 0
    plural = headers.word(column) in lexicon.MEMBERS
    return " " if spaced and plural and _SYMBOLS.fullmatch(column.text) else None


@remembered
def list_delimiter(column: Column) -> str | None:
    """What separates the names in a column of lists. A comma may also be part of a name."""
    delimiter = any_delimiter(column)
    if delimiter != ",":
        return delimiter
    sample = column.values[:_SAMPLE_VALUES]
    amounts = _AMOUNT.search(column.text) and "," not in _THOUSANDS.sub("", "\n".join(sample))
    if amounts or all(number(value.replace(",", "")) is not None for value in sample):
        return None
    word = headers.word(column)
    plural = word.endswith("s") and (word in lexicon.SET or word in lexicon.MEMBERS)
    shared = any(n > 1 for n in Counter(chain(*(split_list(v, ",") for v in sample))).values())
    return delimiter if plural or shared or _PYTHON_LIST.fullmatch(sample[0]) else None


@remembered
def holds_lists(column: Column) -> bool:
    """Whether its cells are lists beyond doubt, and not names such as "Smith, Ann"."""
    if (delimiter := list_delimiter(column)) != ",":
        return delimiter is not None
    if headers.word(column) in lexicon.MEMBERS | lexicon.SET or column.text[0] in "[{":
        return True
    if ", " not in column.text and not headers.says_name(column):
        return True
    cells = [split_list(value, ",") for value in column.values[:_SAMPLE_VALUES]]
    firsts, later = {c[0] for c in cells if c}, {name for c in cells for name in c[1:]}
    uses = sum(map(len, cells)) / max(1, len(firsts | later))
    return (
        not headers.says_name(column)
        and uses >= 1.3
        and (len(firsts & later) >= 0.2 * min(len(firsts), len(later)) or max(map(len, cells)) > 3)
    )


@remembered
def items(column: Column, delimiter: str | None) -> Items:
    if delimiter is None:
        filled = np.flatnonzero(column.codes)
        return Items(filled, column if len(filled) == len(column) else column.taken(filled))
    lists = [split_list(level, delimiter) for level in column.levels]
    names = Column.of(column.name, column.position, chain(*lists))
    sizes = np.array(list(map(len, lists)))
    rows, places = spread((np.cumsum(sizes) - sizes)[column.codes], sizes[column.codes])
    return Items(rows, Column(column.name, column.position, names.codes[places], names.levels))


def spread(starts: Codes, sizes: Codes) -> tuple[Codes, Codes]:
    """Every number in each of these ranges, after the index of its range."""
    owners = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    return owners, np.arange(len(owners)) + (starts - (np.cumsum(sizes) - sizes))[owners]
