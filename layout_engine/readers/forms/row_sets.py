"""The sets that each row is in: by yes and no, by a threshold or a rule, or by name."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from layout_engine.model.errors import AmbiguousError, InputError
from layout_engine.model.wording import listed
from layout_engine.readers import lexicon
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.hints import MendableError
from layout_engine.readers.tables import headers, lists, profile, relations
from layout_engine.readers.tables.column import Column, Mask, constant, stacked
from layout_engine.readers.tables.headers import quoted
from layout_engine.readers.tables.lists import Items
from layout_engine.readers.tables.rules import StrayCellError
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import number, quote, truth

_LONE_SET = "Members"  # the one set of a source without a name


class ThirdAnswerError(MendableError, AmbiguousError):
    """Yes/no columns have another answer, too often for a slip."""


def lone_set(table: Table) -> str:
    return table.name or _LONE_SET


def says_yes(column: Column, table: Table, plan: Plan) -> Mask:
    threshold = plan.threshold
    if threshold is not None and not profile.is_yes_no(column):
        amounts = profile.numbers(column)
        if len(faults := np.flatnonzero(np.isnan(amounts[1:]))):
            value = column.values[faults[0]]
            raise StrayCellError(
                f"{table.place(column.first_row(value), column)} holds {quote(value)}, but the "
                "column is otherwise numbers. Write a number there, or leave the cell blank.",
                value,
            )
        return (amounts > threshold)[column.codes]
    strays = (v for v in column.values if truth(v) is None and v not in plan.count_as_no)
    if stray := next(strays, None):
        raise _stray_answer(stray, column, table, plan)
    return column.where(lambda cell: cell and bool(truth(cell)) > (threshold or 0))


def _stray_answer(stray: str, column: Column, table: Table, plan: Plan) -> InputError:
    """It is asked once, for all such columns."""
    place = f"{table.place(column.first_row(stray), column)} holds {quote(stray)}"
    answered = (*plan.headed, *plan.across)
    others = [value for c in answered for value in profile.other_answers(c) or ()]
    all_others = list(dict.fromkeys([*plan.count_as_no, stray, *others]))
    mend = f"Count {listed(list(map(quoted, all_others)), 2)} as no", {"count_as_no": all_others}
    if column.counts[column.levels.index(stray)] > 1 and stray in others:
        return ThirdAnswerError(f"{place}, which is neither yes nor no.", *mend)
    return MendableError(
        f"{place}, but the column is otherwise yes or no. Write 1 or 0 there. If the column holds "
        "categories, make a set of each of its values.",
        *(mend if stray in others and number(stray) is None else ()),
    )


def set_masks(table: Table, plan: Plan) -> dict[str, Mask]:
    """The rows of each set that a yes/no column, an expanded column or a rule makes."""
    masks: dict[str, Mask] = {}
    for name, mask in _masks(table, plan):
        if name in masks:
            raise InputError(f"Two sets would be named {quote(name)}. Rename a column or a rule.")
        masks[name] = mask
    return masks


def _masks(table: Table, plan: Plan) -> Iterator[tuple[str, Mask]]:
    expanded = set(plan.expand)
    for column in sorted((*plan.headed, *plan.expand), key=lambda column: column.position):
        if column in expanded:
            yield from _expansion(column)
        elif column.name:
            yield column.name, says_yes(column, table, plan)
        else:
            raise InputError(
                f"Column {column.position} holds yes/no values, but has no name. "
                "Write the set's name in the header."
            )
    for rule in plan.rules:
        yield from rule.sets(table).items()


def _expansion(column: Column) -> Iterator[tuple[str, Mask]]:
    if not (values := profile.categories(column)):
        raise InputError(
            f"The {column.label} has {column.distinct:,} different values. "
            f"Expand a column that has from 1 to {profile.MOST_CATEGORIES}."
        )
    found = names_in(column, lists.list_delimiter(column))
    for value in values:
        if value in found.names.values:
            mask = np.zeros(len(column), bool)
            mask[found.rows[found.names.codes == found.names.levels.index(value)]] = True
            yield f"{column.key}: {value}", mask


def names_in(column: Column, delimiter: str | None) -> Items:
    """The names of sets in the column. A marker of a missing value in a list is none."""
    found = lists.items(column, delimiter)
    if delimiter is None or lexicon.MISSING.isdisjoint(found.names.values):
        return found
    real = ~found.names.where(lexicon.MISSING.__contains__)
    return Items(found.rows[real], found.names.taken(real))


def set_delimiter(column: Column, plan: Plan) -> str | None:
    """What separates the names in a column of sets."""
    present = lists.any_delimiter(column)
    splits = plan.form and plan.form.splits_sets
    if present is None or splits is not None:
        return present if splits else None
    return lists.list_delimiter(column) if lists.holds_lists(column) else None


def row_sets(table: Table, plan: Plan) -> Items:
    """An entry for each set of each row, after a blank entry for each row."""
    every = np.arange(len(table), dtype=np.int32)
    if not plan.has_sets:
        return Items(every, constant(lone_set(table), len(table)))
    parts = [_named_sets(column, plan) for column in plan.sets]
    for name, mask in set_masks(table, plan).items():
        parts.append(Items(np.flatnonzero(mask), constant(name, int(mask.sum()))))
    if not np.array_equal(parts[0].rows, every):
        parts.insert(0, Items(every, constant("", len(table))))
    return Items(np.concatenate([p.rows for p in parts]), stacked([p.names for p in parts]))


def _named_sets(column: Column, plan: Plan) -> Items:
    """Beside the sets of another kind of column, a bare number would say too little."""
    found = names_in(column, set_delimiter(column, plan))
    if len(set(map(headers.stem, plan.sets))) == 1 or not profile.is_numeric(column):
        return found
    return Items(found.rows, found.names.spelled(f"{column.key}: {v}" for v in found.names.values))


def repeated_rows(*key: Column) -> Mask:
    """The rows that are like an earlier one in these columns."""
    repeated = np.full(len(key[0]), relations.distinct(*key) < len(key[0]))
    if repeated.any():
        repeated[relations.first_rows(*key)] = False
    return repeated
