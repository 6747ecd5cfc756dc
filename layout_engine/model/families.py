"""Sets that come from one column are a family, and go by their values alone where they can."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache

_SEPARATOR = ": "  # between a column and its value, in the name of a set
_LONGEST_CODE = 2  # letters: "F" or "NF" says nothing without its column
_MUTE_WORDS = re.compile(
    r"yes|no|true|false|none|other|others|unknown|missing|n/?a|all|(very )?(low|high|small|large)"
    r"|medium|mid|middle|on|off",
    re.IGNORECASE,
)
_LETTERS = re.compile(r"[^\W\d_]+")


def short_names(sets: Iterable[str]) -> Mapping[str, str]:
    """Each set's name, less its family's where the value speaks for itself. None is cut."""
    return _short_names(tuple(sets))


def families(sets: Iterable[str]) -> dict[str, list[str]]:
    """The sets that come from one column, by that column's name."""
    members: dict[str, list[str]] = {}
    for name in sets:
        column, _, value = name.partition(_SEPARATOR)
        if column and value.strip():
            members.setdefault(column, []).append(name)
    return {column: names for column, names in members.items() if len(names) > 1}


@lru_cache(maxsize=16)
def _short_names(sets: tuple[str, ...]) -> dict[str, str]:
    short = {name: name for name in sets}
    for names in families(sets).values():
        values = {name: name.partition(_SEPARATOR)[2] for name in names}
        telling = {name: value for name, value in values.items() if _speaks(value)}
        if 2 * len(telling) >= len(values):
            short |= telling
    uses = Counter(map(look, short.values()))
    return {name: text if uses[look(text)] == 1 else name for name, text in short.items()}


def _speaks(value: str) -> bool:
    words = _LETTERS.findall(value)
    is_code = all(word.isascii() and len(word) <= _LONGEST_CODE for word in words)
    return value[0].isalpha() and not is_code and not _MUTE_WORDS.fullmatch(value)


def look(text: str) -> str:
    """The same for texts that a reader could not tell apart."""
    return "".join(c for c in unicodedata.normalize("NFKC", text) if c.isprintable() and c != " ")
