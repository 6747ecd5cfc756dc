"""{set: elements} and {timestamp: {set: elements}}, from Python or from JSON."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from numbers import Real
from typing import Any

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.collect import Collector
from layout_engine.readers.formats.hif import is_hif, read_hif
from layout_engine.readers.text.cells import as_text, clean, quote, truth
from layout_engine.readers.text.delimited import Row

COUNTS_HEADER = ("combination", "count")


def check_is_data(value: Mapping[Any, Any]) -> None:
    if value.get("format") == "recteuler-layout" and "frames" in value:
        raise InputError(
            "This is a saved layout, not data. Open it with Upload in the dashboard, or with "
            "layout_engine.Layout.load."
        )


def read_mapping(value: Mapping[Any, Any]) -> Dataset:
    if is_hif(value):
        return read_hif(value)
    if not value:
        raise InputError(
            "It is empty: it has neither the 'incidences' that HIF requires, nor any set. "
            'Give each set with its elements, as in {"Fruit": ["Kiwi", "Tomato"]}.'
        )
    collector = Collector()
    if not all(isinstance(inner, Mapping) for inner in value.values()):
        _add_sets(collector, value, "")
        return collector.dataset("sets with their elements")
    for timestamp, sets in _by_name(value, "timestamp").items():
        _add_sets(collector, sets, timestamp)
    return collector.dataset("sets with their elements, by timestamp")


def count_rows(value: Mapping[Any, Any]) -> list[Row] | None:
    """{"A&B": 5} or {timestamp: {"A&B": 5}} as a table, if the mapping is of that kind."""
    timed = bool(value) and all(isinstance(inner, Mapping) for inner in value.values())
    parts = value.items() if timed else [("", value)]
    entries = [(time, key, count) for time, inner in parts for key, count in inner.items()]
    if not entries or not all(isinstance(n, Real) and not isinstance(n, bool) for *_, n in entries):
        return None
    rows = [[combination(key), as_text(count), as_text(time)] for time, key, count in entries]
    return list(enumerate([[*COUNTS_HEADER, "timestamp" * timed], *rows], 1))


def combination(key: object) -> str:
    """Sets in a tuple, or as they are written."""
    if not isinstance(key, tuple | frozenset):
        return as_text(key) or "∅"
    names = [as_text(name) for name in (sorted(key) if isinstance(key, frozenset) else key)]
    return "∩".join(names) + "∩" if names else "∅"  # the sign shows that any & is part of a name


def _by_name(value: Mapping[Any, Any], kind: str) -> dict[str, Any]:
    named = {}
    for key, inner in value.items():
        name = clean(as_text(key))
        if not name or name in named:
            raise InputError(
                f"The name of the {kind} {quote(key)} is {'repeated' if name else 'blank'}. "
                f"Give each {kind} a name of its own."
            )
        named[name] = inner
    return named


def _add_sets(collector: Collector, sets: Mapping[Any, Any], timestamp: str) -> None:
    collector.frame(timestamp)
    for name, members in _by_name(sets, "set").items():
        collector.sets.setdefault(name)
        place = f"The set {quote(name)}" + (f" at {timestamp}" if timestamp else "")
        for element in _elements(members, place):
            collector.add(element, name, timestamp)


def _elements(members: Any, place: str) -> list[str]:
    if isinstance(members, str | bytes | Mapping) or not isinstance(members, Iterable):
        raise InputError(f'{place} is {quote(members)}. Give a list of elements, like ["Kiwi"].')
    names = []
    for member in members:
        if isinstance(member, list | Mapping | Set) or not (name := clean(as_text(member))):
            raise InputError(f"{place} holds {quote(member)}. Give each element as a name.")
        names.append(name)
    if len(names) > 2 and len(set(names)) < len(names) and {*names} <= {"0", "1", "True", "False"}:
        raise InputError(
            f"{place} holds {sum(bool(truth(n)) for n in names)} yeses in a list of yes/no values, "
            "not names. List its elements, or pass a matrix as a DataFrame."
        )
    # A Python set has no order of its own, and the layout must not depend on the hash seed.
    return sorted(names) if isinstance(members, set | frozenset) else names
