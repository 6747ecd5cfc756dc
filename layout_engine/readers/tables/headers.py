"""What a column's header says about its job."""

from __future__ import annotations

import re

from layout_engine.readers.lexicon import ELEMENT, IDENTIFIER, MEMBERS, NAME, OCCASION, SET, TIME
from layout_engine.readers.tables.column import Column, remembered

_LONGEST_NAME = 40  # letters
_OPTION = re.compile(r"(.+?)(?:: .+| - .+| ?\[.+\]|/.+|___\w+|[_.r]\d+)")


@remembered
def word(column: Column) -> str:
    """The header in small letters, without spaces, punctuation and a trailing "name"."""
    letters = re.sub(r"[\W_]", "", column.name.lower())
    stem = re.sub(r"(?:name|id)$", "", letters)
    return stem if stem in SET or stem in ELEMENT else letters


@remembered
def words(column: Column) -> frozenset[str]:
    """The words of a header such as ReleaseDate or fiscal_year, and all of it as one."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", column.name).lower()
    whole = word(column)
    stem = re.sub(r"(?<=..)(?:name|code|date|year)$", "", whole)
    return frozenset([*re.findall(r"[^\W\d_]+", spaced), whole, stem])


def says(column: Column, vocabulary: frozenset[str]) -> bool:
    return not vocabulary.isdisjoint(words(column))


def says_name(column: Column) -> bool:
    return word(column) in NAME or word(column).endswith("name")


def says_time(column: Column) -> bool:
    return any(len(part) > 1 and (part in TIME or part in OCCASION) for part in words(column))


def quoted(name: str) -> str:
    """As sentences and buttons show it."""
    half = _LONGEST_NAME // 2
    return f"“{name if len(name) <= _LONGEST_NAME else f'{name[:half]}…{name[-half:]}'}”"


def subject(column: Column) -> str:
    """What a header such as customer_id or CountryName is of."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", column.name).lower()
    parts = [part for part in re.findall(r"[^\W_]+", spaced) if part not in IDENTIFIER | {"name"}]
    return " ".join(parts or re.findall("^(?:ticker|symbol)$", spaced))


def names_members(column: Column) -> bool:
    """Whether it is players.name, or the like, of nested records."""
    return "." in column.name and word(column) in MEMBERS and column.name.lower().endswith("name")


def question(column: Column) -> str:
    """What the options Q4_1, sym___2 and "Clubs [Chess]" are of. Blank for other headers."""
    match = _OPTION.fullmatch(column.name)
    return match[1] if match else ""


def stem(column: Column) -> str:
    """What "Type 1" and "Type 2" have in common."""
    return re.sub(r"\d", "", word(column))
