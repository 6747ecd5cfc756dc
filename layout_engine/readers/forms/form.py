"""The forms of table by name, with the plain facts about each. Importing this loads nothing."""

from __future__ import annotations

from enum import Enum, Flag, auto


class Trait(Flag):
    """What other modules may ask of a form, in place of its name."""

    BY_ROW = auto()  # a row tells the state of its elements at its own time, and nothing of others
    NEEDS_STATING = auto()  # the roles of the columns alone do not tell the form
    LISTS_MEMBERS = auto()  # a cell of elements may be a list
    ANSWERS = auto()  # any column of yes and no is a set
    NAMES_SETS = auto()  # cells name the sets
    SPLITS_SETS = auto()  # and each such cell is a list
    PRESENCE = auto()  # to be listed is to be a member, with or without a column of sets
    MEMBERS_UNDER_SETS = auto()  # so no column is that of the elements
    DATES_UNDER_SETS = auto()  # so no column is that of the time
    TIME_ACROSS = auto()  # the headers are timestamps or, transposed, elements
    DURATIONS = auto()  # a row holds from its start on
    MOVES = auto()  # a row is a joining or a leaving
    COUNTED = auto()  # a row counts elements, and names none


class Form(Enum):
    """`readings/registry.py` has the record of each: its builder, its proposer and its sentence."""

    MATRIX = (
        "matrix",
        "a yes/no column for each set",
        "time static transpose",
        Trait.BY_ROW | Trait.ANSWERS,
    )
    LONG = (
        "long table",
        "a column of the names of sets",
        "sets time static flag",
        Trait.BY_ROW | Trait.NAMES_SETS,
    )
    LISTS = (
        "elements with lists of sets",
        "a column of the names of sets",
        "sets time static flag",
        Trait.BY_ROW | Trait.NAMES_SETS | Trait.SPLITS_SETS,
    )
    COLUMNS = (
        "a column of members for each set",
        "a header for each set",
        "time static",
        Trait.NEEDS_STATING | Trait.MEMBERS_UNDER_SETS,
    )
    SPELLS = (
        "spells with a start and an end",
        "a start and an element column",
        "sets start end",
        Trait.LISTS_MEMBERS | Trait.DURATIONS,
    )
    DATES = (
        "a column of joining dates for each set",
        "a column of dates for each set",
        "end",
        Trait.NEEDS_STATING | Trait.DATES_UNDER_SETS,
    )
    WIDE = (
        "a column for each timestamp",
        "a column for each timestamp",
        "sets time across count transpose",
        Trait.NEEDS_STATING | Trait.TIME_ACROSS,
    )
    SNAPSHOTS = (
        "snapshots of the members",
        "a time column and an element column",
        "sets time static",
        Trait.BY_ROW | Trait.LISTS_MEMBERS | Trait.PRESENCE,
    )
    EVENTS = (
        "a log of joining and leaving",
        "a time column, and an event column or columns of who is added and removed",
        "sets time start end event",
        Trait.LISTS_MEMBERS | Trait.MOVES,
    )
    COUNTS = (
        "counts of combinations",
        "a count column, and columns that say which sets each row counts",
        "sets time static across count inclusive",
        Trait.NEEDS_STATING | Trait.COUNTED,
    )

    def __init__(self, title: str, needs: str, takes: str, traits: Trait) -> None:
        self.title, self.needs, self.traits = title, needs, traits
        self.takes = frozenset(takes.split())  # the parts of a plan that only some forms can use

    @property
    def keyword(self) -> str:
        return self.name.lower()

    @property
    def by_row(self) -> bool:
        return Trait.BY_ROW in self.traits

    @property
    def needs_stating(self) -> bool:
        return Trait.NEEDS_STATING in self.traits

    @property
    def splits_sets(self) -> bool | None:
        """Whether a cell of sets is a list. None leaves that to the cells."""
        return Trait.SPLITS_SETS in self.traits if Trait.NAMES_SETS in self.traits else None

    @property
    def lists_members(self) -> bool:
        return Trait.LISTS_MEMBERS in self.traits


OPTIONAL_PARTS = frozenset().union(*(form.takes for form in Form))
