"""The tables of several files or sheets become one, with columns for what their names say."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

import numpy as np

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.limits import check_extent
from layout_engine.readers.stacks.names import Names
from layout_engine.readers.tables import profile
from layout_engine.readers.tables.column import Column, constant, stacked
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import quote
from layout_engine.readers.time.order import in_time_order

_LEAST_LIKENESS = 0.75  # of two headers that name one column, as difflib measures it
_LEAST_SHARED = 0.5  # share of a column's values that the column of another header has too
_MOST_NOTICES = 3  # that are passed on from the single tables


def with_headers_matched(tables: Mapping[str, Table]) -> dict[str, Table]:
    """A column that one table heads differently gets the header of the others, with a notice."""
    uses = Counter(column.key.casefold() for table in tables.values() for column in table.columns)
    model = max(tables.values(), key=lambda t: sum(uses[c.key.casefold()] for c in t.columns))
    usual, matched = _by_header(model), {}
    for name, table in tables.items():
        own, columns, notices = _by_header(table), [], []
        lacking = [column for key, column in usual.items() if key not in own]
        for key, column in own.items():
            twins = [] if key in usual else [c for c in lacking if _is_twin(column, c, len(own))]
            if len(twins) == 1:
                lacking.remove(twins[0])
                notices.append(
                    f"The {column.label} is read as {quote(twins[0].key)} of the others."
                )
            columns.append(replace(column, name=twins[0].name) if len(twins) == 1 else column)
        if len(lacking) == len(usual):
            other = next(name for name, each in tables.items() if each is model)
            raise InputError(
                f"{quote(name)} has no column in common with {quote(other)}. "
                "Give the same headers to each, or leave it out."
            )
        matched[name] = replace(table, columns=tuple(columns), notices=(*notices, *table.notices))
    return matched


def _by_header(table: Table) -> dict[str, Column]:
    return {column.key.casefold(): column for column in table.columns}


def _is_twin(column: Column, other: Column, width: int) -> bool:
    """Columns of yes and no, or of numbers, may well be sets or measures that come and go."""
    if width == 1:
        return other.position == column.position
    own, theirs = ("".join(filter(str.isalnum, c.key.casefold())) for c in (column, other))
    if own == theirs:
        return True
    if not (profile.is_text(column) and profile.is_text(other)):
        return False
    alike = SequenceMatcher(None, own, theirs).ratio() >= _LEAST_LIKENESS
    shared = len(set(column.values).intersection(other.values)) >= _LEAST_SHARED * column.distinct
    return alike or (shared and column.position == other.position)


def stack_tables(tables: Mapping[str, Table], added: Mapping[str, Sequence[str]]) -> Table:
    """Headers match by name. `added` are more columns, with a value for each table."""
    parts = list(tables.values())
    keyed = list(map(_by_header, parts))
    firsts: dict[str, Column] = {}
    for key, column in (pair for found in keyed for pair in found.items()):
        firsts.setdefault(key, column)
    check_extent(sum(map(len, parts)), len(firsts))
    cells = {
        first.name or key: [
            f.get(key) or constant("", len(t)) for f, t in zip(keyed, parts, strict=True)
        ]
        for key, first in firsts.items()
    }
    names = [*(first.name for first in firsts.values()), *added]
    pieces = [*cells.values(), *(_constants(values, parts) for values in added.values())]
    columns = [
        replace(stacked(each), name=name, position=position)
        for position, (name, each) in enumerate(zip(names, pieces, strict=True), 1)
    ]
    notices = [f"{name}: {notice}" for name, table in tables.items() for notice in table.notices]
    return Table(
        tuple(columns),
        np.concatenate([table.rows for table in parts]),
        tuple(notices[:_MOST_NOTICES]),
        origin=columns[-1],
        orders={key: order for table in parts for key, order in table.orders.items()},
    )


def _constants(values: Sequence[str], tables: Sequence[Table]) -> list[Column]:
    return [constant(value, len(table)) for value, table in zip(values, tables, strict=True)]


def stack_datasets(each: Sequence[Dataset], names: Names, title: str) -> Dataset:
    """The same for formats that are not tables."""
    if names.kinds:
        raise InputError("Several files have one timestamp. Put all its sets in one file.")
    datasets = dict(zip(names.stamps, each, strict=True))
    if timed := next((s for s, data in datasets.items() if data.timestamps != ("",)), None):
        raise InputError(f"{quote(timed)} has timestamps of its own. Read it alone.")
    order, notices = in_time_order(list(datasets))
    parts = [datasets[stamp] for stamp in order]
    return Dataset(
        sets=tuple(dict.fromkeys(each for data in parts for each in data.sets)),
        frames=tuple(replace(datasets[stamp].frames[0], timestamp=stamp) for stamp in order),
        name=title,
        form=f"{parts[0].form}, with a file for each {'timestamp' if names.timed else 'panel'}",
        panels="" if names.timed else "file",
        notices=(*dict.fromkeys(notice for data in parts for notice in data.notices), *notices),
        element_attributes={k: v for data in parts for k, v in data.element_attributes.items()},
        set_attributes={k: v for data in parts for k, v in data.set_attributes.items()},
    )
