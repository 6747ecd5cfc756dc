"""Several files or sheets become one source, with a timestamp from the name of each."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import takewhile

import numpy as np

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.limits import check_extent
from layout_engine.readers.tables.column import Column, constant, stacked
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import quote
from layout_engine.readers.time.order import in_time_order, is_time_like

_DATE = re.compile(r"(?<!\d)(?:1[5-9]|20)\d\d(?:[-_.]?Q[1-4]|(?:[-_.]?\d\d){1,2})?(?!\d)", re.I)
_SEPARATORS = " -_."
_TIME_COLUMN = "timestamp"


def timestamps_of(names: Sequence[str]) -> tuple[list[str], str]:
    """The timestamp in each name, and what the names have in common."""
    dates = [found[-1] for name in names if (found := _DATE.findall(name))]
    alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    lead = "".join(letters[0] for letters in alike)
    if all(map(is_time_like, names)):
        stamps, lead = list(names), ""
    elif len(set(dates)) == len(names):
        stamps, lead = [date.replace("_", "-") for date in dates], names[0].partition(dates[0])[0]
    else:
        lead = lead[: max(map(lead.rfind, _SEPARATORS)) + 1]
        stamps = [name.removeprefix(lead) or name for name in names]
    if len(set(stamps)) < len(stamps):
        twice = next(
            name for name, stamp in zip(names, stamps, strict=True) if stamps.count(stamp) > 1
        )
        raise InputError(f"Two files are named {quote(twice)}. Put its timestamp in each name.")
    return stamps, lead.strip(_SEPARATORS)


def stack_tables(tables: Mapping[str, Table], name: str) -> Table:
    """One table with a time column, from the table of each timestamp. Headers match by name."""
    parts = list(tables.values())
    check_extent(sum(map(len, parts)), max(len(table.columns) for table in parts))
    keyed = [{column.key.casefold(): column for column in table.columns} for table in parts]
    if all(len(table.columns) == 1 for table in parts) and len(set(map(tuple, keyed))) > 1:
        raise InputError("Its lists have different headers. Give each the same one, such as Name.")
    for stamp, found in zip(tables, keyed, strict=True):
        if found.keys().isdisjoint(keyed[0]):
            raise InputError(
                f"{quote(stamp)} has no column in common with {quote(next(iter(tables)))}. "
                "Give the same headers to each, or leave it out."
            )
    firsts: dict[str, Column] = {}
    for key, column in (pair for found in keyed for pair in found.items()):
        firsts.setdefault(key, column)
    columns = []
    for position, (key, first) in enumerate(firsts.items(), 1):
        each = [
            found.get(key) or constant("", len(t)) for found, t in zip(keyed, parts, strict=True)
        ]
        columns.append(replace(stacked(each), name=first.name, position=position))
    header = _TIME_COLUMN if _TIME_COLUMN not in firsts else "file or sheet"
    time = stacked([constant(stamp, len(table)) for stamp, table in tables.items()])
    time = replace(time, name=header, position=len(columns) + 1)
    notices = (f"{stamp}: {notice}" for stamp, table in tables.items() for notice in table.notices)
    rows = np.concatenate([table.rows for table in parts])
    return Table((*columns, time), rows, tuple(notices)[:3], name=name, origin=time)


def stack_datasets(datasets: Mapping[str, Dataset], name: str) -> Dataset:
    """The same for formats that are not tables."""
    if timed := next((s for s, data in datasets.items() if data.timestamps != ("",)), None):
        raise InputError(f"{quote(timed)} has timestamps of its own. Read it alone.")
    order, notices = in_time_order(list(datasets))
    parts = [datasets[stamp] for stamp in order]
    return Dataset(
        sets=tuple(dict.fromkeys(each for data in parts for each in data.sets)),
        frames=tuple(replace(datasets[stamp].frames[0], timestamp=stamp) for stamp in order),
        name=name,
        form=f"{parts[0].form}, with a file for each timestamp",
        notices=(*dict.fromkeys(notice for data in parts for notice in data.notices), *notices),
        element_attributes={k: v for data in parts for k, v in data.element_attributes.items()},
        set_attributes={k: v for data in parts for k, v in data.set_attributes.items()},
    )
