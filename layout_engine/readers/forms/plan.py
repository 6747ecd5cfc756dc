"""A reading of one table: its form, and the role of each column."""

from __future__ import annotations

from dataclasses import dataclass

from layout_engine.readers.forms.form import Form, Trait
from layout_engine.readers.tables.column import Column, joined, remembered
from layout_engine.readers.tables.relations import Key
from layout_engine.readers.tables.rules import Rule
from layout_engine.readers.time.axis import Every


@dataclass(frozen=True, slots=True)
class Plan:
    """The keywords of `read`, with columns in place of their headers.

    A field is named after its hint or, for a column, after the role that its hint declares.
    """

    form: Form | None = None
    elements: Key = ()  # two for a first name and a last
    labels: Key = ()
    sets: Key = ()  # whose cells name sets
    headed: Key = ()  # whose headers name sets
    expand: Key = ()
    rules: tuple[Rule, ...] = ()
    time: Key = ()  # whose cells are timestamps
    across: Key = ()  # whose headers are timestamps or, with `transpose`, elements
    start: Column | None = None
    end: Column | None = None
    event: Column | None = None
    count: Column | None = None
    flag: Column | None = None  # says whether a row of a long table holds
    aside: Key = ()  # those with a role that no form looks at, such as the weights
    end_inclusive: bool | None = None
    inclusive: bool | None = None
    threshold: float | None = None
    count_as_no: tuple[str, ...] = ()
    transpose: bool | None = None
    every: Every | None = None
    time_order: tuple[str, ...] = ()
    static: bool | None = None

    @property
    def element(self) -> Column | None:
        return _joined(*self.elements, " ") if self.elements else None

    @property
    def label(self) -> Column | None:
        return _joined(*self.labels, " ") if self.labels else None

    @property
    def moment(self) -> Column | None:
        """The time as one column."""
        return _joined(*self.time, "-") if self.time else None

    @property
    def by_row(self) -> bool:
        return self.form is not None and self.form.by_row

    @property
    def has_sets(self) -> bool:
        """Whether any column makes sets. If none does, the table lists the members of one."""
        return bool(self.sets or self.expand or self.rules or self.headed)

    def has(self, traits: Trait) -> bool:
        """Whether it has a form with any of these."""
        return self.form is not None and bool(self.form.traits & traits)

    def columns(self) -> list[Column]:
        """Those that the frames are made from."""
        ruled = dict.fromkeys(column for rule in self.rules for column in rule.columns)
        singles = (self.start, self.end, self.event, self.count, self.flag)
        who, what = (*self.elements, *self.labels), (*self.sets, *self.expand, *self.headed)
        return [*who, *what, *self.time, *self.across, *filter(None, singles), *ruled]


@remembered
def _joined(*parts: Column | str) -> Column:
    *columns, separator = parts
    return joined([column for column in columns if isinstance(column, Column)], str(separator))
