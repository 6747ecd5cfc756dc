"""Counts and lists of names, as they are written in sentences."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

ELEMENT = "element"  # the noun of data that has none of its own

_IRREGULAR = {
    "person": "people",
    "child": "children",
    "man": "men",
    "woman": "women",
    "mouse": "mice",
    "taxon": "taxa",
    "genus": "genera",
    "locus": "loci",
    "alumnus": "alumni",
    "bacterium": "bacteria",
    "diagnosis": "diagnoses",
    **{word: f"{word}s" for word in ("movie", "cookie", "rookie", "house", "cause", "niche")},
    **{word: word for word in ("species", "series", "staff", "aircraft", "fish", "sheep")},
}
_SINGULARS = {many: one for one, many in _IRREGULAR.items()}
_THOUSANDS = ("", "k", "M", "B", "T")
_EXACT_BELOW = 10_000  # a smaller weight keeps all its whole digits


def noun_of(text: str) -> str:
    """Both forms, as in "country/countries", from either of them. Stated forms are kept."""
    one, slash, many = (" ".join(part.split()) for part in text.partition("/"))
    if slash and one and many:
        return f"{one}/{many}"
    start, space, word = (one or many or ELEMENT).rpartition(" ")
    word = word.lower() if word.istitle() else word
    if word in _SINGULARS or word in _IRREGULAR:
        one = _SINGULARS.get(word, word)
        many = _IRREGULAR[one]
    elif re.search(r"[^sui]s$", word):
        one, many = re.sub(r"(?<=ss|us|ch|sh)es$|(?<=x)es$|s$", "", re.sub("ies$", "y", word)), word
    else:
        one, many = (
            word,
            re.sub(r"(?<=[^aeiou])y$", "ie", re.sub("(s|x|ch|sh)$", r"\1e", word)) + "s",
        )
    return f"{start}{space}{one}/{start}{space}{many}"


def singular(noun: str) -> str:
    return noun.partition("/")[0]


def plural(noun: str) -> str:
    """A noun gives both its forms, as in "person/people", or else takes an s."""
    return noun.partition("/")[2] or f"{noun}s"


def counted(number: int, noun: str) -> str:
    """Such as "1 set" or "1,200 people"."""
    return f"{number:,} {singular(noun) if number == 1 else plural(noun)}"


def weighed(weight: float, unit: str = "", *, bare: bool = False, signed: bool = False) -> str:
    """Such as "$1.2M" or "38M people". `bare` leaves out a unit that is a word."""
    size, power = abs(weight), 0
    if round(size) >= _EXACT_BELOW:
        while round(size) >= 1000 and power < len(_THOUSANDS) - 1:
            size, power = size / 1000, power + 1
    digits = f"{size:,.0f}" if size >= 10 else f"{size:.2g}"
    sign = "\N{MINUS SIGN}" if weight < 0 else "+" if signed else ""
    if unit and unicodedata.category(unit[-1]) == "Sc":  # a currency's symbol stands first
        return f"{sign}{unit}{digits}{_THOUSANDS[power]}"
    return f"{sign}{digits}{_THOUSANDS[power]}{'' if bare or not unit else f' {unit}'}"


def no_set(other_sets: bool) -> str:
    """Where sets are left out, an element outside the drawn ones may well be in one of those."""
    return "In none of these sets" if other_sets else "In no set"


def percent(part: float, whole: float) -> str:
    """Such as "6 %". Something is never rounded to nothing, nor nearly all to all."""
    rounded = round(100 * part / whole) if whole else 0
    if rounded == 0 and part > 0:
        return "< 1 %"
    return "> 99 %" if rounded == 100 and part < whole else f"{rounded} %"


def listed(names: Sequence[str], most: int | None = None) -> str:
    """Such as "A, B and C", or with `most` 2, "A, B and 5 more"."""
    if most is not None and len(names) > most + 1:
        names = [*names[:most], f"{len(names) - most:,} more"]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)
