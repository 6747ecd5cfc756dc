"""What a column holds, judged by its header and by its cells."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable

from layout_engine.readers.tables.table import Column
from layout_engine.readers.text.cells import clean, number, truth, vocabulary

MOST_CATEGORIES = 64  # distinct values of a column that can become a set for each

NAME_WORDS = frozenset({"name", "element", "title", "nom", "nombre", "nome", "naam"})
MEMBERS_WORDS = frozenset({"members", "elements", "items", "genes", "nodes"})
ELEMENT_WORDS = (
    NAME_WORDS | MEMBERS_WORDS | {"id", "item", "member", "node", "entity", "gene", "person"}
)
SET_WORDS = frozenset(
    vocabulary(
        "set sets group groups category categories tag tags genre genres class classes edge "
        "hyperedge membership memberships organisation organization organisations organizations "
        "pathway label labels topic topics club clubs cluster gruppe menge groupe grupo"
    )
)
FLAG_WORDS = frozenset({"member", "ismember", "membership", "value", "in", "present", "belongs"})
TIME_WORDS = vocabulary(  # longer spans first, which is the order in which to join them
    "year jahr année annee año ano anno jaar rok år год season quarter month week date datum "
    "fecha day time timestamp datetime timepoint timestep zeit period snapshot step wave t"
)

_LIST_DELIMITERS = "|;,"
_PYTHON_LIST = re.compile(r"\[(.*)\]|\{(.*)\}")
_MOST_STRAY_NUMBERS = 0.1  # share of the filled cells; above it, the column counts something


def word(column: Column) -> str:
    """The header in small letters, without spaces, punctuation and a trailing "name"."""
    letters = re.sub(r"[\W_]", "", column.name.lower())
    stem = re.sub(r"(?:name|id)$", "", letters)
    return stem if stem in SET_WORDS or stem in ELEMENT_WORDS else letters


def words(column: Column) -> list[str]:
    """The words of a header such as ReleaseDate or fiscal_year."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", column.name).lower())


def _has_letters_for_names(column: Column) -> bool:
    """Under a header such as Name, x and y are two names, not two ways to say yes."""
    letters = {value.lower() for value in column.values}
    lettered = {"x", "y"} <= letters and all(map(str.isalpha, letters))
    return lettered and word(column) in ELEMENT_WORDS | SET_WORDS


def is_yes_no(column: Column) -> bool:
    return not _has_letters_for_names(column) and all(
        truth(value) is not None for value in column.values
    )


def is_numeric(column: Column) -> bool:
    return all(number(value) is not None for value in column.values)


def stray_value(column: Column) -> str | None:
    """The first value that is neither yes nor no, in a column that is otherwise yes/no."""
    strays = {value: n for value, n in column.values.items() if truth(value) is None}
    count, filled = sum(strays.values()), column.values.total()
    if not strays or count == filled or _has_letters_for_names(column):
        return None
    if count > 1:
        numeric = all(number(value) is not None for value in strays)
        says_yes = any(map(truth, column.values)) or "0" in column.values  # F alone may be female
        if not says_yes or count > filled * (_MOST_STRAY_NUMBERS if numeric else 0.5):
            return None
    return next(iter(strays))


def split_list(cell: str, delimiter: str | None) -> list[str]:
    """The names in a cell such as Comedy|Drama or ['Comedy', 'Drama']."""
    if delimiter is None:
        return [cell] if cell else []
    if bracketed := _PYTHON_LIST.fullmatch(cell):
        inner = bracketed[bracketed.lastindex or 1]
        if quoted := re.findall(r"""'([^']*)'|"([^"]*)\"""", inner):
            return [name for pair in quoted if (name := clean("".join(pair)))]
        cell = inner
    return list(dict.fromkeys(name for part in cell.split(delimiter) if (name := part.strip())))


def any_delimiter(column: Column) -> str | None:
    """The first of the list delimiters that occurs in the column."""
    if column.values and all(map(_PYTHON_LIST.fullmatch, column.values)):
        return ","
    return next((d for d in _LIST_DELIMITERS if any(d in value for value in column.values)), None)


def list_delimiter(column: Column) -> str | None:
    """What separates the names in a column of lists. A comma may also be part of a name."""
    delimiter = any_delimiter(column)
    if delimiter != ",":
        return delimiter
    if is_numeric(column):
        return None
    plural = word(column).endswith("s") and word(column) in SET_WORDS | MEMBERS_WORDS
    shared = any(n > 1 for n in _names(column.values, delimiter).values())
    return delimiter if plural or shared or _PYTHON_LIST.fullmatch(min(column.values)) else None


def categories(column: Column) -> list[str]:
    """The values that would become sets, or none if there are too many."""
    found = _names(column.values, list_delimiter(column))
    if len(found) > MOST_CATEGORIES:
        return []
    return sorted(found, key=lambda value: number(value) or 0) if is_numeric(column) else [*found]


def _names(cells: Iterable[str], delimiter: str | None) -> Counter[str]:
    return Counter(name for cell in cells for name in split_list(cell, delimiter))
