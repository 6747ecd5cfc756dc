"""What one cell says: a name, a yes or a no, or a number."""

from __future__ import annotations

import datetime
import math
import re
import unicodedata
from collections.abc import Collection
from itertools import islice
from numbers import Integral, Real
from typing import Any

from layout_engine.model.errors import InputError

# Control codes, zero-width spaces, direction marks, soft hyphens and halves of surrogate pairs.
_INVISIBLE = re.compile(
    "[\0-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u2060\ufeff\ufffe\uffff\ud800-\udfff]"
)
# Spreadsheets write TRUE and FALSE in the language of their menus.
_YES = (
    "1 １ true t yes y x ✓ ✔ ✔️ ☑ ✅ × ● • ja oui si sí sì sim да "
    "wahr vrai verdadero vero verdadeiro waar prawda истина checked selected ticked"
)
_NO = (
    "0 ０ false f no n - – — ☐ ✗ ✘ ❌ nein nee non não нет falsch faux falso onwaar fałsz ложь "
    "unchecked unselected unticked"
)
_NO_PHRASES = ("", "not selected", "not checked")
_TRUTH = dict.fromkeys(_YES.split(), True) | dict.fromkeys([*_NO.split(), *_NO_PHRASES], False)
# Three zeros after a comma would make a thousand.
_ZERO_OR_ONE = re.compile(r"0[.,]0+|(1)(?:\.0+|,00?|,0{4,})|(?:0|(1))(?:[.,]0+)?[eE]\+0+")
_NUMBER = re.compile(r"[-+−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d{1,3})?")
_LONGEST_QUOTE = 60  # letters of a value that a message repeats
_MOST_LISTED = 5


def vocabulary(words: str) -> tuple[str, ...]:
    """A long list of words, written without a line for each."""
    return tuple(words.split())


def clean(text: str) -> str:
    """A name with single spaces, composed accents and nothing invisible."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def as_text(value: object) -> str:
    """A value from a workbook, a DataFrame or JSON, as a person would type it."""
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, float) or (isinstance(value, Real) and not isinstance(value, Integral)):
        return "" if math.isnan(value) else str(value).removesuffix(".0")
    return str(value)


def cell_text(value: Any) -> str:
    """The same for a value that may be a list."""
    if not isinstance(value, list | tuple | set | frozenset) and getattr(value, "ndim", 0) != 1:
        return as_text(value)
    items = [as_text(item) for item in value]
    if any("|" in item for item in items):
        raise InputError(
            f"The list {quote(value)} has a name with '|', which separates names. Rename it, or "
            "give a row to each item."
        )
    return "|".join(sorted(items) if isinstance(value, set | frozenset) else items)


def truth(cell: str) -> bool | None:
    """Whether a clean cell says yes or no. A blank says no; anything else gives None."""
    word = cell.lower()
    if word in _TRUTH:
        return _TRUTH[word]
    match = _ZERO_OR_ONE.fullmatch(word)
    return None if match is None else match.lastindex is not None


def number(cell: str) -> float | None:
    """The value of a plain number with a decimal point or comma."""
    if not _NUMBER.fullmatch(cell):
        return None
    value = float(cell.replace(",", ".").replace("−", "-"))
    return value if math.isfinite(value) else None


def quote(value: object) -> str:
    """A value as messages show it."""
    text = repr(value)
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


def listing(values: Collection[object]) -> str:
    """The first few values, and how many more there are."""
    shown = ", ".join(map(quote, islice(values, _MOST_LISTED)))
    hidden = len(values) - _MOST_LISTED
    return f"{shown} and {hidden:,} more" if hidden > 0 else shown
