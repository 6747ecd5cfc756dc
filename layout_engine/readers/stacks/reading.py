"""Each of several tables is a timestamp, a panel, a set, or a set at one timestamp."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from layout_engine.model.errors import AmbiguousError, InputError, named
from layout_engine.model.reading import Offer
from layout_engine.readers import lexicon
from layout_engine.readers.hints import Hints
from layout_engine.readers.readings.choosing import MOST_CHOICES, Outcome, offer
from layout_engine.readers.readings.shape import check_shape
from layout_engine.readers.sources import Cells
from layout_engine.readers.stacks.names import Names
from layout_engine.readers.stacks.tables import stack_tables, with_headers_matched
from layout_engine.readers.tables import headers
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import quote

FILE_NAME = "file name"  # the header of the column that says which file or sheet a row is from

_TIME_HEADERS = ("timestamp", "file or sheet")  # the first that the tables do not have already


def part_tables(parts: Mapping[str, Cells], hints: Hints) -> dict[str, Table]:
    """Lists that start with a name like any other have no header."""

    def tables(header_row: int | None) -> dict[str, Table]:
        found = {}
        for name, cells in parts.items():
            with named(name):
                found[name] = cells.table(header_row)
        return found

    found = tables(hints.header_row)
    if hints.header_row is None and _lack_headers(found):
        found = tables(0)
    for name, table in found.items():
        with named(name):
            check_shape(table)
    return found


def _lack_headers(tables: Mapping[str, Table]) -> bool:
    if any(len(table.columns) != 1 for table in tables.values()):
        return False
    tops = {name: table.columns[0] for name, table in tables.items()}
    known = lexicon.ELEMENT | lexicon.THING | lexicon.IDENTIFIER
    if any(headers.says(top, known) for top in tops.values()):
        return False
    titles = {top.name for top in tops.values()}
    if len(titles) == 1:
        return any(map(str.isdecimal, titles.pop()))
    return not all(top.name.casefold() in name.casefold() for name, top in tops.items())


@dataclass(frozen=True, slots=True)
class Stack:
    tables: Sequence[Table]
    names: Names
    kind: str  # file or sheet
    title: str
    read: Callable[[Table, Hints], Outcome]

    def outcome(self, hints: Hints) -> Outcome:
        stack = replace(self, tables=list(with_headers_matched(self._labelled()).values()))
        said = [*hints.set_column, *hints.expand, *hints.ignore, *hints.rules]
        stated = any(FILE_NAME in each.casefold() for each in said)
        if stated or (hints.static and not self.names.timed):
            return stack._read(hints if stated else _as_sets(hints), with_names=True)
        if hints.static:
            raise InputError(
                f"Each {self.kind} is a timestamp, so the data is not static. Give one."
            )
        if self.names.timed and not self.names.kinds:
            return stack._read(hints, with_names=False)
        return stack._either(hints)

    def _either(self, hints: Hints) -> Outcome:
        """The names are the sets, unless the columns have others."""
        own = self._read(hints, with_names=False)
        if hints.set_column or hints.rules or hints.expand or hints.form:
            return own
        by_name = self._read(_as_sets(hints), with_names=True)
        if not (own.plan and own.plan.has_sets) or (
            own.error and by_name.data and not own.error.offers
        ):
            return by_name
        if not (by_name.data and by_name.hints):
            return own
        if own.data and own.data.frames == by_name.data.frames:
            return own
        other = offer(by_name.hints, f"A set for each {self.kind}", by_name.data.sentence)
        if own.data and not self.names.kinds:
            return replace(own, offers=[other, *own.offers])
        question = f"The sets may be the {self.kind}s, or in their columns. Choose a reading:"
        choices = [other, *_best(own)][:MOST_CHOICES]
        return replace(by_name, data=None, error=AmbiguousError(question, choices))

    def _read(self, hints: Hints, with_names: bool) -> Outcome:
        names, tables = self.names, self._labelled()
        taken = {column.key.casefold() for table in self.tables for column in table.columns}
        time = next((header for header in _TIME_HEADERS if header not in taken), "")
        timed = names.timed or not with_names or time in hints.time_column
        added = {time: names.stamps} if timed and time else {}
        if with_names and FILE_NAME not in taken:
            added[FILE_NAME] = names.own
        table = stack_tables(tables, added)
        table = replace(table, name=self.title, notices=(*names.notices, *table.notices))
        if time in added and not (hints.time_column or hints.start_column):
            hints = replace(hints, time_column=(time,))
        elif not (timed or hints.time_column) and hints.static is None and hints.rules:
            hints = replace(hints, static=True)
        outcome = self.read(table, hints)
        if outcome.data is None or outcome.plan is None:
            return outcome
        if error := _lacking(tables, [column.key for column in outcome.plan.sets], added):
            return replace(outcome, data=None, error=error)
        if names.timed or hints.time_order or hints.time_column != (time,):
            return outcome
        return replace(outcome, data=replace(outcome.data, panels=self.kind))

    def _labelled(self) -> dict[str, Table]:
        kinds = self.names.kinds or [""] * len(self.tables)
        pairs = zip(kinds, self.names.stamps, strict=True)
        return dict(zip((" ".join(pair).strip() for pair in pairs), self.tables, strict=True))


def _as_sets(hints: Hints) -> Hints:
    return replace(hints, set_column=(*hints.set_column, FILE_NAME))


def _best(outcome: Outcome) -> list[Offer]:
    if outcome.data and outcome.hints:
        return [offer(outcome.hints, "Sets from the columns", outcome.data.sentence)]
    return list(outcome.error.offers) if outcome.error else []


def _lacking(
    tables: Mapping[str, Table], sets: Sequence[str], added: Mapping[str, object]
) -> InputError | None:
    """A table without any of the columns that name sets would put all its elements in none."""
    wanted = {key.casefold() for key in sets}
    if not wanted or wanted & added.keys():
        return None
    for name, table in tables.items():
        if wanted.isdisjoint(column.key.casefold() for column in table.columns):
            return InputError(
                f"{quote(name)} has no column {quote(sets[0])}, which names the sets in the "
                "others. Give that header to one of its columns, or leave it out."
            )
    return None
