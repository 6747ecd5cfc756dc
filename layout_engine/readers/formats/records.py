"""JSON that holds records, however they are nested, becomes the rows of one table."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from layout_engine.model.errors import InputError
from layout_engine.readers import lexicon
from layout_engine.readers.limits import MAX_JSON_DEPTH, MAX_SPARSE_CELLS, check_extent
from layout_engine.readers.text.cells import as_text, cell_text, listing, quote
from layout_engine.readers.text.delimited import Row
from layout_engine.readers.time.order import is_time_like

Record = Mapping[Any, Any]
_Cells = dict[str, str]  # of one row, by header


@dataclass(slots=True)
class Records:
    """A row for each record, or for each record of the list that it holds."""

    notices: list[str] = field(default_factory=list)
    _cells: list[_Cells] = field(default_factory=list)
    _spread: set[str] = field(default_factory=set)  # the lists whose records get a row each
    _empty: int = 0

    def rows(self) -> Iterator[Row]:
        header = list(dict.fromkeys(key for cells in self._cells for key in cells))
        check_extent(len(self._cells), len(header), MAX_SPARSE_CELLS)
        yield 1, header
        for row, cells in enumerate(self._cells, 2):
            yield row, [cells.get(key, "") for key in header]

    @classmethod
    def of(cls, records: Sequence[Any], notices: Iterable[str] = ()) -> Records:
        for record in records:
            if not isinstance(record, Mapping):
                raise InputError(
                    f"The list holds {quote(record)}. Give an object for each row, or sets with "
                    'their elements, as in {"Fruit": ["Kiwi", "Tomato"]}.'
                )
        found = cls(list(notices), _spread=_longest_lists(records))
        for record in records:
            found._cells += found._flat(record, "", 1)
            check_extent(len(found._cells))
        if found._empty:
            found.notices.append(f"Records with no members are left out: {found._empty:,}.")
        return found

    def _flat(self, record: Record, lead: str, depth: int) -> list[_Cells]:
        cells: _Cells = {}
        inner: list[_Cells] = [{}]
        for header, value in _fields(record, lead, depth):
            if header in self._spread and _holds_records(value):
                inner = [row for each in value for row in self._flat(each, f"{header}.", depth + 1)]
            elif header in self._spread and not value:
                if header.rpartition(".")[2].lower() in lexicon.MEMBERS:
                    self._empty, inner = self._empty + 1, []
            elif _holds_records(value):
                cells |= _joined(value, header, depth)
            else:
                cells[header] = cell_text(value)
        return [cells | row for row in inner]


def records_in(value: Record) -> Records | None:
    """Of {set: [records]}, {time: {set: [records]}}, {name: record} or {"data": [records]}."""
    lists = {key: inner for key, inner in value.items() if _holds_records(inner)}
    if keyed := _keyed_lists(value, 0):
        if len(value) > 1 or not lists:
            return Records.of(keyed)
    elif not lists:
        named = all(isinstance(inner, Mapping) for inner in value.values())
        plain = (v for inner in value.values() for _, v in _fields(inner, "", 1)) if named else ()
        if not any(isinstance(each, str | bool) for each in plain):
            return None
        return Records.of([_with_key("name", key, inner) for key, inner in value.items()])
    longest = max(lists, key=lambda key: len(lists[key]))
    others = [key for key in value if key != longest]
    notice = f"The records under {quote(longest)} are read, and not {listing(others)}."
    return Records.of(lists[longest], [notice] * bool(others))


def _keyed_lists(value: Record, depth: int) -> list[Record]:
    """The records of lists that are alike, each with the keys that lead to it; or none."""
    if depth < 2 and value and all(isinstance(inner, Mapping) for inner in value.values()):
        parts = {key: _keyed_lists(inner, depth + 1) for key, inner in value.items()}
        if not all(parts[key] or not any(inner.values()) for key, inner in value.items()):
            return []
        header = "group"
    elif all(inner == [] or _holds_records(inner) for inner in value.values()):
        parts, header = dict(value), "set"
    else:
        return []
    firsts = [set(records[0]) for records in parts.values() if records]
    if any(2 * len(first & firsts[0]) < len(first | firsts[0]) for first in firsts):
        return []
    header = "timestamp" if all(is_time_like(as_text(key)) for key in value) else header
    return [_with_key(header, key, record) for key, records in parts.items() for record in records]


def _with_key(header: str, key: object, record: Record) -> Record:
    return {f"{header} (key)" if header in record else header: key, **record}


def _holds_records(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, Mapping) for v in value)


def _fields(record: Record, lead: str, depth: int) -> Iterator[tuple[str, Any]]:
    """With those of the records within it, under headers such as name.common."""
    if depth > MAX_JSON_DEPTH:
        raise InputError(f"It is nested deeper than the limit of {MAX_JSON_DEPTH}. Flatten it.")
    for key, value in record.items():
        if isinstance(value, Mapping):
            yield from _fields(value, f"{lead}{as_text(key)}.", depth + 1)
        else:
            yield lead + as_text(key), value


def _longest_lists(records: Sequence[Record]) -> set[str]:
    """The header of the list with the most records, then of the one within those, and so on."""
    found, lead = set[str](), ""
    for depth in range(1, MAX_JSON_DEPTH + 2):
        fields = (pair for record in records for pair in _fields(record, lead, depth))
        lists = [(header, value) for header, value in fields if _holds_records(value)]
        if not lists:
            break
        sizes = Counter[str]()
        for header, value in lists:
            sizes[header] += len(value)
        found.add(longest := sizes.most_common(1)[0][0])
        records = [each for header, value in lists if header == longest for each in value]
        lead = f"{longest}."
    return found


def _joined(records: Sequence[Record], header: str, depth: int) -> _Cells:
    """Of a list that gets no rows of its own, each field becomes a list in one cell."""
    values: dict[str, list[Any]] = {}
    for record in records:
        for key, value in _fields(record, f"{header}.", depth + 1):
            values.setdefault(key, []).extend(value if isinstance(value, list) else [value])
    return {key: cell_text(each) for key, each in values.items()}
