"""The Hypergraph Interchange Format: nodes are elements, and edges are sets."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any

from layout_engine.model.dataset import Attributes, Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.collect import Collector
from layout_engine.readers.limits import check_extent
from layout_engine.readers.text.cells import as_text, clean, quote

_Rule = tuple[Callable[[Any], bool], str]  # a test of a value, and what it asks for


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _one_of(*words: str) -> _Rule:
    return (lambda value: value in words), " or ".join(map(repr, words))


_ID: _Rule = (lambda v: isinstance(v, str) or (_is_number(v) and v % 1 == 0), "text or an integer")
_NUMBER: _Rule = (_is_number, "a number")
_OBJECT: _Rule = (lambda value: isinstance(value, Mapping), "an object")
_LIST: _Rule = (lambda value: isinstance(value, list), "a list")
_TOP = {
    "incidences": _LIST,
    "nodes": _LIST,
    "edges": _LIST,
    "metadata": _OBJECT,
    "network-type": _one_of("undirected", "directed", "asc"),
}
_EXTRAS = {"weight": _NUMBER, "attrs": _OBJECT}
_RECORDS = {  # list -> its records' required fields, and all their fields
    "nodes": (("node",), {"node": _ID, **_EXTRAS}),
    "edges": (("edge",), {"edge": _ID, **_EXTRAS}),
    "incidences": (
        ("edge", "node"),
        {"edge": _ID, "node": _ID, "direction": _one_of("head", "tail"), **_EXTRAS},
    ),
}


def is_hif(value: Mapping[Any, Any]) -> bool:
    """Whether the mapping is meant as HIF, however faulty, and not as {set: elements}."""
    records = (value.get(key) for key in _RECORDS)
    return (
        "incidences" in value
        or "network-type" in value
        or any(isinstance(r, list) and r and isinstance(r[0], Mapping) for r in records)
    )


def read_hif(hif: Mapping[str, Any]) -> Dataset:
    _validate(hif)
    nodes, edges, incidences = hif.get("nodes", []), hif.get("edges", []), hif["incidences"]
    collector = Collector()
    elements = _names([*nodes, *incidences], "node", collector.notices)
    sets = _names([*edges, *incidences], "edge", collector.notices)
    collector.sets.update(dict.fromkeys(sets.values()))
    for element in elements.values():
        collector.add(element)
    repeats = sum(not collector.add(elements[i["node"]], sets[i["edge"]]) for i in incidences)
    if repeats:
        collector.notices.append(f"Repeated incidences are merged: {repeats:,}.")
    if any("direction" in i or i.get("weight", 1) != 1 for i in incidences):
        collector.notices.append("The directions and weights of incidences are not drawn.")
    return collector.dataset(
        "HIF hypergraph", _attributes(nodes, "node", elements), _attributes(edges, "edge", sets)
    )


def _validate(hif: Mapping[str, Any]) -> None:
    _check(hif, ("incidences",), _TOP, "the top level")
    for key, (required, rules) in _RECORDS.items():
        check_extent(len(hif.get(key, ())))
        for index, record in enumerate(hif.get(key, ())):
            _check(record, required, rules, f"{key}[{index}]")


def _check(record: Any, required: tuple[str, ...], rules: Mapping[str, _Rule], place: str) -> None:
    if not isinstance(record, Mapping):
        raise InputError(f"Not valid HIF: {place} is {quote(record)}. Make it an object.")
    for field, value in record.items():
        if field not in rules:
            raise InputError(
                f"Not valid HIF: {place} has the unknown field {quote(field)}. Remove it, or move "
                f"it into {'attrs' if 'attrs' in rules else 'metadata'!r}."
            )
        holds, wanted = rules[field]
        if not holds(value):
            raise InputError(
                f"Not valid HIF: {field!r} in {place} is {quote(value)}. Use {wanted}."
            )
    for field in required:
        if field not in record:
            raise InputError(f"Not valid HIF: {place} lacks the required field {field!r}. Add it.")


def _names(records: list[Mapping[str, Any]], kind: str, notices: list[str]) -> dict[Any, str]:
    """A name for each id. Ids such as 1 and "1" are different, so they get different names."""
    names: dict[Any, str] = {}
    copies: dict[str, int] = {}
    renamed = []
    for key in dict.fromkeys(record[kind] for record in records):
        name = plain = clean(as_text(key)) or "(unnamed)"
        while name in copies:
            copies[plain] += 1
            name = f"{plain} ({copies[plain]})"
        names[key], copies[name] = name, 1
        if name != plain:
            renamed.append(name)
    if renamed:
        notices.append(
            f"Different {kind} ids that read the same are numbered, as in {quote(renamed[0])}."
        )
    return names


def _attributes(records: list[Mapping[str, Any]], kind: str, names: dict[Any, str]) -> Attributes:
    found: dict[str, dict[str, str | float]] = {}
    for record in records:
        given = {"weight": record.get("weight"), **record.get("attrs", {})}
        values = {clean(str(key)): _attribute(value) for key, value in given.items()}
        if values := {key: value for key, value in values.items() if value != ""}:
            found.setdefault(names[record[kind]], {}).update(values)
    return found


def _attribute(value: Any) -> str | float:
    if _is_number(value) and abs(value) < math.ldexp(1, 1023):
        return value
    return clean(", ".join(map(as_text, value)) if isinstance(value, list) else as_text(value))
