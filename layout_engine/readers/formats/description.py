"""An abstract description such as `∅ a b ab`: each word is a zone, and each letter a set."""

from __future__ import annotations

import re

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.collect import Collector
from layout_engine.readers.text.cells import clean, quote

_EMPTY_ZONE = frozenset({"∅", "Ø", "ø", "⌀", "0"})
_USUAL_LETTERS = frozenset("abcdefgh")
_LONGEST = 100_000  # letters


def is_description(text: str) -> bool:
    """Whether the text is plainly a description, and so cannot be a mistyped file name."""
    if len(text) > _LONGEST or "\n" in text.strip():
        return False
    words = _words(text)
    if len(words) < 2:
        return False
    zones = [word for word in words if word not in _EMPTY_ZONE]
    if "∅" in words:
        return True
    if not all(zone.isalpha() and list(zone) == sorted(set(zone)) for zone in zones):
        return False
    letters = set("".join(zones))
    singles = {zone for zone in zones if len(zone) == 1}
    return {letter.lower() for letter in letters} <= _USUAL_LETTERS or len(singles) > 1


def read_description(text: str) -> Dataset:
    """Each zone holds one element, which is named after it. The outer zone holds none."""
    zones: dict[frozenset[str], str] = {}
    notices = []
    for word in _words(text):
        if word in _EMPTY_ZONE:
            continue
        if not word.isalpha() or len(set(word)) < len(word):
            raise InputError(
                f"{quote(word)} is not a zone. Write one letter for each of its sets, and a space "
                "between zones, as in '∅ a b ab'."
            )
        if frozenset(word) in zones:
            notices.append(f"The zone {quote(word)} is given twice, and is drawn once.")
        zones.setdefault(frozenset(word), word)
    if not zones:
        raise InputError("The description has no zone. Write one such as '∅ a b ab'.")
    collector = Collector(sorted(frozenset().union(*zones)), dict.fromkeys(notices))
    for word in zones.values():
        for letter in word:
            collector.add(word, letter)
    return collector.dataset("abstract description")


def _words(text: str) -> list[str]:
    return re.findall(r"[^\s,;{}]+", clean(text).replace("{}", " ∅ "))
