"""A finished layout, and the ways to get it out."""

from __future__ import annotations

import copy

from layout_engine.views import Json


class Layout:
    """The diagrams of all timestamps of one dataset."""

    def __init__(self, document: Json) -> None:
        self._document = document

    def to_dict(self) -> Json:
        """The layout document, as plain JSON values."""
        return copy.deepcopy(self._document)
