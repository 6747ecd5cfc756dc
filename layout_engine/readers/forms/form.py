"""The forms of table by name, with the plain facts about each. Importing this loads nothing."""

from __future__ import annotations

from enum import Enum


class Form(Enum):
    """`readings/registry.py` has the record of each: its builder, its proposer and its sentence."""

    MATRIX = "matrix", "a yes/no column for each set", "time static transpose"
    LONG = "long table", "a column of the names of sets", "sets time static flag"
    LISTS = "elements with lists of sets", "a column of the names of sets", "sets time static flag"
    COLUMNS = "a column of members for each set", "a header for each set", "time static"
    SPELLS = "spells with a start and an end", "a start and an element column", "sets start end"
    DATES = "a column of joining dates for each set", "a column of dates for each set", "end"
    WIDE = (
        "a column for each timestamp",
        "a column for each timestamp",
        "sets time across count transpose",
    )
    SNAPSHOTS = (
        "snapshots of the members",
        "a time column and an element column",
        "sets time static",
    )
    EVENTS = (
        "a log of joining and leaving",
        "a time column, and an event column or columns of who is added and removed",
        "sets time start end event",
    )
    COUNTS = (
        "counts of combinations",
        "a count column, and columns that say which sets each row counts",
        "sets time static across count inclusive",
    )

    def __init__(self, title: str, needs: str, takes: str) -> None:
        self.title, self.needs = title, needs
        self.takes = frozenset(takes.split())  # the parts of a plan that only some forms can use

    @property
    def keyword(self) -> str:
        return self.name.lower()

    @property
    def by_row(self) -> bool:
        """Whether a row tells the state of its elements at its own time, and nothing of others."""
        return self in (Form.MATRIX, Form.LONG, Form.LISTS, Form.SNAPSHOTS)

    @property
    def needs_stating(self) -> bool:
        """Whether the roles of the columns alone do not tell this form."""
        return self in (Form.COLUMNS, Form.DATES, Form.WIDE, Form.COUNTS)

    @property
    def splits_sets(self) -> bool | None:
        """Whether a cell of sets is a list. None leaves that to the cells."""
        return {Form.LONG: False, Form.LISTS: True}.get(self)

    @property
    def lists_members(self) -> bool:
        """Whether a cell of elements may be a list."""
        return self in (Form.SNAPSHOTS, Form.EVENTS, Form.SPELLS)


OPTIONAL_PARTS = frozenset().union(*(form.takes for form in Form))
