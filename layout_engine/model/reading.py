"""What a reader tells about a way to read a table, as JSON values."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypedDict

if TYPE_CHECKING:
    from layout_engine.model.dataset import Keywords


class Offer(TypedDict):
    """One way to read a table."""

    keywords: Keywords  # of `read`
    label: str  # a few words, for a button
    sentence: str  # what the table is taken to say, with the counts
    flags: str  # the keywords, ready to paste into a shell
