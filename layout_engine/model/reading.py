"""A way to read a table, as JSON values."""

from typing import Any, TypedDict

Reading = dict[str, Any]  # keywords of `read`, which `readers.hints.Hints` declares and checks


class Offer(TypedDict):
    """A reading as it is put to the user."""

    keywords: Reading
    label: str  # a few words, for a button
    sentence: str  # what the table is taken to say, with the counts
    flags: str  # the keywords, ready to paste into a shell
