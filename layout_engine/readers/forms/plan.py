"""A reading of one table: its form, and the role of each column."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

from layout_engine.model.errors import InputError
from layout_engine.readers.hints import Hints
from layout_engine.readers.tables.column import Column, joined, remembered
from layout_engine.readers.tables.relations import Key
from layout_engine.readers.tables.rules import Rule
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import listing
from layout_engine.readers.time.axis import Every


@dataclass(frozen=True, slots=True)
class Plan:
    """The keywords of `read`, with columns in place of their headers."""

    form: str = ""
    elements: Key = ()  # two for a first name and a last; none where rows have no names
    label: Column | None = None
    sets: Key = ()  # whose cells name sets
    time: Key = ()
    start: Column | None = None
    end: Column | None = None
    event: Column | None = None
    count: Column | None = None
    expand: Key = ()
    rules: tuple[Rule, ...] = ()
    # These three have no keyword: they are what the others leave.
    headed: Key = ()  # whose headers name sets; in the wide form, timestamps
    tallies: Key = ()  # of counts, one for each timestamp
    flag: Column | None = None  # says whether a row of a long table holds
    end_inclusive: bool | None = None
    inclusive: bool | None = None
    threshold: float | None = None
    transpose: bool | None = None
    every: Every | None = None
    static: bool | None = None

    @classmethod
    def given(cls, table: Table, hints: Hints) -> Plan:
        """As much as the user has said."""

        def one(name: str | None) -> Column | None:
            return table.column(name) if name else None

        plan = cls(
            form=hints.form or "",
            elements=tuple(map(table.column, hints.element_column)),
            label=one(hints.label_column),
            sets=tuple(map(table.column, hints.set_column)),
            time=tuple(map(table.column, hints.time_column)),
            start=one(hints.start_column),
            end=one(hints.end_column),
            event=one(hints.event_column),
            count=one(hints.count_column),
            expand=tuple(map(table.column, hints.expand)),
            end_inclusive=hints.end_inclusive,
            inclusive=hints.inclusive,
            threshold=hints.threshold,
            transpose=hints.transpose,
            every=hints.every,
            static=hints.static,
        )
        roles = Counter([*plan.columns(), *map(table.column, hints.ignore)])
        if twice := [column.key for column, count in roles.items() if count > 1]:
            raise InputError(f"The column {listing(twice)} is given two roles. Choose one for it.")
        return replace(plan, rules=tuple(Rule.of(*rule, table) for rule in hints.rules.items()))

    @property
    def element(self) -> Column | None:
        return _joined(*self.elements, " ") if self.elements else None

    @property
    def moment(self) -> Column | None:
        """The time as one column."""
        return _joined(*self.time, "-") if self.time else None

    @property
    def has_sets(self) -> bool:
        """Whether any column makes sets. If none does, the table lists the members of one."""
        return bool(self.sets or self.expand or self.rules or self.headed)

    def columns(self) -> list[Column]:
        """Those that have a role."""
        ruled = dict.fromkeys(rule.column for rule in self.rules)
        singles = (self.label, self.start, self.end, self.event, self.count, self.flag, *ruled)
        several = (
            *self.elements,
            *self.sets,
            *self.time,
            *self.expand,
            *self.headed,
            *self.tallies,
        )
        return [*several, *filter(None, singles)]

    def hints(self, source: Hints) -> Hints:
        """The keywords for this reading of the table that `source` gives."""

        def keys(columns: Key) -> tuple[str, ...]:
            return tuple(column.key for column in columns)

        def key(column: Column | None) -> str | None:
            return column.key if column else None

        return replace(
            source,
            form=self.form or None,
            element_column=keys(self.elements),
            label_column=key(self.label),
            set_column=keys(self.sets),
            time_column=keys(self.time),
            start_column=key(self.start),
            end_column=key(self.end),
            event_column=key(self.event),
            count_column=key(self.count),
            expand=keys(self.expand),
            rules={rule.name: rule.text for rule in self.rules},
            end_inclusive=self.end_inclusive,
            inclusive=self.inclusive,
            threshold=self.threshold,
            transpose=self.transpose,
            every=self.every,
            static=self.static,
        )


@remembered
def _joined(*parts: Column | str) -> Column:
    *columns, separator = parts
    return joined([column for column in columns if isinstance(column, Column)], str(separator))
