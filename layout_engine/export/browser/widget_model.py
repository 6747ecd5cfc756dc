"""The state that a notebook's viewer shares with Python."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypedDict

import traitlets
from anywidget import AnyWidget

from layout_engine.model.errors import InputError
from layout_engine.model.lookup import unknown
from layout_engine.model.wording import counted
from layout_engine.resources import ASSETS

_HEIGHT, _LEAST_HEIGHT = 640, 320  # pixels


class _Proposal(TypedDict):
    value: object


class _Selection(traitlets.Any):
    allow_none = False  # None would not be validated, and so not become an empty list


class Viewer(AnyWidget):
    """The interactive viewer of a layout.

    Attributes:
        selection: the names of the selected elements. Read it, assign any collection of names
            to it, or hear of changes with `observe(function, "selection")`.
        height: in pixels.
    """

    _esm = (ASSETS / "widget" / "outside.mjs").read_text("utf-8")
    _page = traitlets.Unicode().tag(sync=True)
    _title = traitlets.Unicode().tag(sync=True)
    selection = _Selection([]).tag(sync=True)
    height = traitlets.Int(_HEIGHT, min=_LEAST_HEIGHT).tag(sync=True)

    def __init__(
        self, page: str, title: str, elements: Sequence[str], selection: Sequence[str]
    ) -> None:
        self._elements = dict.fromkeys(elements)
        super().__init__(_page=page, _title=title, selection=selection)

    @traitlets.validate("selection")
    def _known_names(self, proposal: _Proposal) -> list[str]:
        value = proposal["value"]
        names = [] if value is None else [value] if isinstance(value, str) else value
        if not isinstance(names, Iterable):
            raise InputError(f"selection is {value!r}. Give a list of the elements' names.")
        chosen = list(dict.fromkeys(map(str, names)))
        for name in chosen:
            if name not in self._elements:
                raise unknown(name, list(self._elements), "element", "selection")
        return chosen

    def __repr__(self) -> str:
        return f"<Viewer of {self._title!r}: {counted(len(self.selection), 'element')} selected>"
