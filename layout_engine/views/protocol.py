"""What a view must provide. Shared code knows views through this alone."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeVar

from layout_engine.document.types import Document, Share
from layout_engine.draw.scene import Scene, Show
from layout_engine.model.dataset import Dataset
from layout_engine.model.options import Options
from layout_engine.views.watch import Watch

O = TypeVar("O", bound=Options)  # noqa: E741
D = TypeVar("D", bound=Document)


class View(Protocol[O, D]):
    """A way to draw a dataset. Its methods import their engines, which are slow to load."""

    name: str  # the value of `view=`
    title: str
    family: str  # its package; `dashboard.views` may have a module of the same name
    options_type: type[O]
    document_type: type[D]

    def admit(self, data: Dataset) -> None:
        """Raise TooLargeError, quickly, if this view cannot draw the data."""
        return

    def solve(self, data: Dataset, options: O, watch: Watch) -> Share[Any]:
        """The view's share of the document."""

    def completed(self, document: D) -> D:
        """A saved document, with whatever it may leave out but `faults` and `scene` need."""
        return document

    def faults(self, document: D, data: Dataset) -> Iterable[str]:
        """Every way in which the document misstates the data, or could not be drawn."""

    def scene(self, document: D, index: int, show: Show) -> Scene:
        """The picture of one frame. `show` picks stages and overlays; unknown keys are ignored."""

    def remark(self, document: D, index: int) -> str:
        """What to write under a frame's picture, such as why it is split."""
        return ""

    def figures(self, document: D) -> Mapping[str, float]:
        """The few numbers by which runs are compared, by label. A draft may have none."""
        return {}


AnyView = View[Any, Any]
