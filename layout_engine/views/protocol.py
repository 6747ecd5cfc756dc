"""What a view must provide. Shared code knows views through this alone."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Protocol, TypeVar

from layout_engine.document.types import Document, Share
from layout_engine.draw.scene import Scene, Show
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.focus.capacity import Capacity
from layout_engine.model.focus.omission import Room
from layout_engine.model.options import Options
from layout_engine.views.packing import Needs, Packing, Size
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
    capacity: Capacity = Capacity()
    plays: bool = True  # it has a picture for each frame; otherwise it has one `picture`
    obeys: bool = False  # it can extend an earlier layout, and place sets as wished
    switches: frozenset[str] = frozenset()  # those of `Style` that change its pictures

    def capacity_for(self, data: Dataset) -> Capacity:
        """What `fit` aims for. A view may let that depend on the data."""
        return self.capacity

    def admit(self, data: Dataset) -> None:
        """Raise TooLargeError, quickly, if this view cannot draw the data."""
        return

    def rooms(self, options: O, watch: Watch) -> Callable[[Frame], Room]:
        """For each frame an empty diagram, to which `max_groups` adds groups while they fit."""
        return lambda _frame: lambda _kept, _group: True

    def solve(self, data: Dataset, options: O, watch: Watch) -> Share[Any]:
        """The view's share of the document."""

    def completed(self, document: D) -> D:
        """A saved document, with whatever it may leave out but `faults` and `scene` need."""
        return document

    def faults(self, document: D, data: Dataset) -> Iterable[str]:
        """Every way in which the document misstates the data, or could not be drawn."""

    def packed(self, document: D, rooms: Sequence[Size], needs: Needs) -> Packing[D] | None:
        """The layout with cards and gaps for one of the rooms, which are in order of preference.

        As little gives way as can be. None if the view's pictures can only be scaled.
        """
        return None

    def levels(self, document: D) -> list[D]:
        """The layout at each level of detail, in one arrangement: itself first, smallest last."""
        return [document]

    def scene(self, document: D, index: int, show: Show) -> Scene:
        """The picture of one frame. `show` picks stages and overlays; unknown keys are ignored."""

    def picture(self, document: D, show: Show) -> Scene | None:
        """The one picture of all frames, in a view that does not play."""
        return None

    def legend(self, document: D, show: Show) -> str:
        """How to read the pictures, in a line that is written once for all frames."""
        return ""

    def remark(self, document: D, index: int) -> str:
        """What to write under a frame's picture, such as why it is split."""
        return ""

    def figures(self, document: D) -> Mapping[str, float]:
        """The few numbers by which runs are compared, by label. A draft may have none."""
        return {}


AnyView = View[Any, Any]
