"""A row for each element and a yes/no column for each set, or the other way round."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.readers.forms.frames import (
    Combinations,
    Content,
    frames_of,
    frames_of_pairs,
    population,
)
from layout_engine.readers.forms.plan import Plan
from layout_engine.readers.forms.row_sets import repeated_rows, set_masks
from layout_engine.readers.forms.subjects import Subjects, stepped, subjects
from layout_engine.readers.tables.column import Column, Mask, factorize, paired
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing, quote, truth

_MOST_REPEAT_NOTICES = 3  # of each kind


def read_matrix(table: Table, plan: Plan) -> Content:
    masks = set_masks(table, plan)
    notices = _check_blanks(plan, table)
    rows = subjects(table, plan)
    stamps, timestamps, remarks = stepped(rows, plan)
    rows = replace(rows, stamps=stamps)
    notices = [*rows.notices, *notices, *remarks]
    if plan.transpose:
        return replace(_transposed(masks, rows, timestamps), notices=notices)
    combinations = Combinations.of_masks(masks, len(table))
    names, kept, repeats = _told_apart(table, rows, combinations)
    every = np.arange(len(table), dtype=np.int32)
    frames = frames_of(names, stamps, combinations, timestamps, every, repeats=not kept.all())
    count = population(names, rows.stamps, timestamps)
    return Content(list(masks), frames, [*repeats, *notices], names, "", count, rows.detail)


def _transposed(masks: dict[str, Mask], rows: Subjects, timestamps: dict[str, str]) -> Content:
    held = np.array(list(masks.values()))
    columns, places = np.indices(held.shape, np.int32).reshape(2, -1)
    elements = Column("", 0, columns + 1, ["", *masks])
    sets = replace(rows.elements, codes=rows.elements.codes[places] * held.ravel())
    frames = frames_of_pairs(elements, rows.stamps.at(places), sets, timestamps)
    return Content(sets.values, frames, detail=f", with sets as rows{rows.detail}")


def _check_blanks(plan: Plan, table: Table) -> list[str]:
    """Where "no" is spelled out, a missing cell is a fault, and a blank one deserves a word."""
    spelled = [c.written for c in plan.headed if False in map(truth, c.values)]
    gaps = [column for column in spelled if column.filled < len(column)]
    if not gaps:
        return []
    if table.short_rows:
        raise InputError(
            f"Row {table.short_rows[0]} has fewer cells than the header, so its values may have "
            "slipped. Give it a value in every column."
        )
    count = sum(len(column) - column.filled for column in gaps)
    place = table.place(gaps[0].first_row(""), gaps[0])
    return [f"Blank cells are read as no: {count:,}, such as r{place[1:]}."]


def _told_apart(
    table: Table, rows: Subjects, combinations: Combinations
) -> tuple[Column, Mask, list[str]]:
    """Rows of one name at one time are merged if they agree, and else are numbered namesakes."""
    names, again = rows.elements, repeated_rows(rows.elements, rows.stamps)
    if not again.any():
        return names, ~again, []
    owners, first = factorize(paired(rows.stamps.codes, names.codes))
    versions, kept = factorize(paired(owners, combinations.codes))
    taken = set((rows.stamps.codes[first].astype(np.int64) << 32 | names.codes[first]).tolist())
    index = {name: code for code, name in enumerate(names.levels)}
    codes, copies = names.codes.astype(np.int32), dict[int, int]()
    namesakes = kept[again[kept]].tolist()
    for row in namesakes:
        owner, stamp = int(owners[row]), int(rows.stamps.codes[row]) << 32
        while stamp | int(codes[row]) in taken:
            copies[owner] = copies.get(owner, 1) + 1
            codes[row] = index.setdefault(f"{names[row]} ({copies[owner]})", len(index))
        taken.add(stamp | int(codes[row]))
    numbered = Column(names.name, names.position, codes[kept][versions], list(index))
    unique = np.zeros(len(table), bool)
    unique[kept] = True

    def who(row: int) -> str:
        return quote(names[row]) + (f" at {rows.stamps[row]}" if rows.stamps[row] else "")

    notices = []
    for row in namesakes[:_MOST_REPEAT_NOTICES]:
        one, other = (combinations.sets[combinations.codes[r]] for r in (first[owners[row]], row))
        notices.append(
            f"Rows {table.rows[first[owners[row]]]} and {table.rows[row]} are both {who(row)}, but "
            f"differ in {listing(sorted(one ^ other))}. Row {table.rows[row]} is kept as "
            f"{quote(numbered[row])}."
        )
    notices += [
        f"Rows {table.rows[kept[versions[row]]]} and {table.rows[row]} say the same of {who(row)}, "
        "and are merged."
        for row in np.flatnonzero(~unique)[:_MOST_REPEAT_NOTICES].tolist()
    ]
    if omitted := int(again.sum()) - len(notices):
        notices.append(f"{omitted:,} more repeated rows are merged or numbered likewise.")
    return numbered, unique, notices
