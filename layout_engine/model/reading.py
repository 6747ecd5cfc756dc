"""A way to read a table, as JSON values."""

from typing import TypedDict


class Reading(TypedDict, total=False):
    """The keywords of `read` that say what a source means."""

    sheet: str
    header_row: int
    form: str
    element_column: str | list[str]
    label_column: str
    set_column: str | list[str]
    time_column: str | list[str]
    start_column: str
    end_column: str
    end_inclusive: bool
    event_column: str
    count_column: str
    inclusive: bool
    expand: list[str]
    rules: dict[str, str]
    threshold: float
    transpose: bool
    ignore: list[str]
    every: str | int
    static: bool
    missing: list[str]
    encoding: str


class Offer(TypedDict):
    """A reading as it is put to the user."""

    keywords: Reading
    label: str  # a few words, for a button
    sentence: str  # what the table is taken to say, with the counts
    flags: str  # the keywords, ready to paste into a shell
