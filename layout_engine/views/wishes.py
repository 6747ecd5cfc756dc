"""The author's wishes for where sets lie, such as "EU left of NATO"."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any

from layout_engine.draw.labels import short_names
from layout_engine.model.errors import InputError
from layout_engine.model.kinds import Kind, refusal
from layout_engine.model.lookup import unknown
from layout_engine.model.wording import listed

# The axis of each relation, and whether the set that is named first comes first on it.
_RELATIONS = {"left of": (0, True), "right of": (0, False), "above": (1, True), "below": (1, False)}
_RELATION = re.compile(f"(?<= )({'|'.join(_RELATIONS)})(?= )", re.IGNORECASE)
_FORM = 'two sets with "left of", "right of", "above" or "below", as in "EU left of NATO"'
MOST_WISHES = 200


@dataclass(frozen=True, slots=True)
class Wish:
    """On the axis, the centre of the first set comes before that of the second."""

    first: str
    second: str
    axis: int
    text: str


@dataclass(frozen=True, slots=True)
class Wishes(Kind):
    """With a flag for each."""

    metavar: str = "'A left of B'"

    def checked(self, name: str, value: Any) -> list[str]:
        items = [value] if isinstance(value, str) else value
        if not isinstance(items, list | tuple) or len(items) > MOST_WISHES:
            raise refusal(name, value, f"a list of at most {MOST_WISHES} wishes, each {_FORM}")
        texts = [" ".join(item.split()) if isinstance(item, str) else item for item in items]
        for text in texts:
            if not (isinstance(text, str) and _RELATION.search(text)):
                raise InputError(f"{name} has {text!r}. Write {_FORM}.")
        return list(dict.fromkeys(texts))

    def parsed(self, flag: str, texts: Sequence[str]) -> list[str]:
        return list(texts)

    def written(self, value: Iterable[str]) -> list[str]:
        return list(value)


def wishes_among(texts: Iterable[str], sets: Sequence[str]) -> list[Wish]:
    """Those that are about two of these sets."""
    names = _names(sets)
    return [wish for text in texts if (wish := _wish(text, names))]


def check_wishes(texts: Sequence[str], sets: Sequence[str]) -> None:
    """Refuse a set that the data lacks, and wishes that go round in a circle."""
    names = _names(sets)
    for text in texts:
        if _wish(text, names) is None:
            lacking = ([n for n in (a, b) if n not in names] for a, _, b in _readings(text))
            raise unknown(min(lacking, key=len)[0], sets, "set", f"place has {text!r}")
    wishes = wishes_among(texts, sets)
    for axis in (0, 1):
        asked = {(wish.first, wish.second): wish for wish in wishes if wish.axis == axis}
        order = TopologicalSorter[str]()
        for first, second in asked:
            order.add(second, first)
        try:
            order.prepare()
        except CycleError as error:
            circle = [asked[pair] for pair in pairwise(error.args[1])]
            problem = "contradict each other" if len(circle) > 1 else "names one set twice"
            raise conflict(sorted(circle, key=wishes.index), problem) from None


def conflict(wishes: Sequence[Wish], problem: str) -> InputError:
    remedy = "one of them" if len(wishes) > 1 else "it"
    return InputError(
        f"place: {listed([repr(wish.text) for wish in wishes])} {problem}. Take {remedy} back."
    )


def _names(sets: Sequence[str]) -> dict[str, str]:
    """A set is also known by its label, which may leave its family unsaid."""
    return {short: name for name, short in short_names(sets).items()} | {n: n for n in sets}


def _readings(text: str) -> Iterator[tuple[str, str, str]]:
    """A set's own name may hold "above"."""
    for found in _RELATION.finditer(text):
        yield text[: found.start() - 1], found[1].lower(), text[found.end() + 1 :]


def _wish(text: str, names: dict[str, str]) -> Wish | None:
    for one, relation, other in _readings(text):
        if one in names and other in names:
            axis, in_order = _RELATIONS[relation]
            first, second = (one, other) if in_order else (other, one)
            return Wish(names[first], names[second], axis, text)
    return None
