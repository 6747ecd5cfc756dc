"""Other weights, or a filter, for a dataset whose file is no longer at hand."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from layout_engine.model.dataset import Dataset, Group
from layout_engine.model.errors import InputError
from layout_engine.model.history.columns import Attribute, Floats, Members
from layout_engine.model.lookup import unknown
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.table import Table
from layout_engine.readers.tables.where import passing
from layout_engine.readers.text.cells import as_text
from layout_engine.readers.values.weights import GREATEST_WEIGHT, unlikeliness


def weight_columns(data: Dataset) -> list[str]:
    """The attributes that can be weights, the likeliest first."""
    attributes = data.history.columns.attributes
    found = [header for header, each in attributes.items() if _weights(each) is not None]
    return sorted(found, key=lambda header: (header != data.weight_column, unlikeliness(header)))


def reweighed(data: Dataset, column: str | None, unit: str = "") -> Dataset:
    """With these weights, or with none. They are as the default rule gave them in reading."""
    if (column or "") == data.weight_column:
        return replace(data, unit=unit or data.unit) if column else data
    columns, weights = data.history.columns, None
    if column:
        attribute = columns.attributes.get(column)
        if attribute is None or (levels := _weights(attribute)) is None:
            raise unknown(column, weight_columns(data), "weight column")
        weights = levels[attribute.codes]
    columns = replace(columns, weights=weights)

    def weighed(group: Group) -> Group:
        assert isinstance(group.members, Members)
        members = Members(columns, group.members.entries)
        return Group(group.sets, members, None, members.weight())

    frames = tuple(f.with_groups(map(weighed, f.all_groups())) for f in data.history.frames)
    unit = unit if column else ""
    return replace(data, frames=frames, weight_column=column or "", weight_rule="", unit=unit)


def filtered(data: Dataset, where: str) -> Dataset:
    """Only the elements whose attributes meet the condition, at the timestamps at which they do."""
    if not (where := where.strip()):
        return data
    history = data.history
    if not (attributes := history.columns.attributes):
        raise InputError("The data has no other columns to filter by. Leave the filter out.")
    # An amount is spelled out only if the condition may speak of it: it can differ in each entry.
    said = where.casefold().replace('""', '"')
    columns = (
        _column(header, attributes[header] if header.casefold() in said else None, position)
        for position, header in enumerate(attributes, 1)
    )
    entries = np.arange(1, len(history.columns.elements) + 1)
    kept = passing(Table(tuple(columns), entries), where)[0]
    frames = (history.kept(index, kept.__getitem__) for index in range(len(data.frames)))
    where = f"({data.where}) and ({where})" if data.where else where
    return replace(data, frames=tuple(frames), where=where)


def _weights(attribute: Attribute) -> Floats | None:
    """That of each level."""
    if not isinstance(attribute.levels, np.ndarray):
        return None
    levels = np.nan_to_num(attribute.levels)
    return levels if levels.min(initial=0) >= 0 < levels.max(initial=0) <= GREATEST_WEIGHT else None


def _column(header: str, attribute: Attribute | None, position: int) -> Column:
    if attribute is None:
        return Column.of(header, position, ())
    levels, codes = attribute.levels, attribute.codes
    if isinstance(levels, np.ndarray):
        distinct, places = np.unique(levels, return_inverse=True)
        levels, codes = distinct.tolist(), places[codes]
    texts = Column.of(header, position, map(as_text, levels))
    return replace(texts, codes=texts.codes[codes]).taken(slice(None))
