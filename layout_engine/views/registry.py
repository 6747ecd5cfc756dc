"""The table of views. Their modules load on first use, since engines are slow to import."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from layout_engine.draw.scene import Scene
    from layout_engine.model.dataset import Dataset
    from layout_engine.model.options import Options
    from layout_engine.views.watch import Watch

Json = dict[str, Any]


@dataclass(frozen=True, slots=True)
class View:
    """A way to draw a dataset: a package with the modules `limits`, `solve`, `verify`, `scene`."""

    title: str
    package: str

    def _call(self, module: str, function: str, *arguments: Any) -> Any:
        loaded = import_module(f"layout_engine.{self.package}.{module}")
        return getattr(loaded, function)(*arguments)

    def admit(self, data: Dataset) -> None:
        """Raise TooLargeError, quickly, if this view cannot draw the data."""
        self._call("limits", "admit", data)

    def solve(self, data: Dataset, options: Options, watch: Watch) -> Json:
        """The view's share of a layout document: `frames`, `statistics`, perhaps `notices`."""
        return self._call("solve", "solve", data, options, watch)

    def faults(self, document: Json, data: Dataset) -> list[str]:
        """Every way in which the document's geometry misstates the data."""
        return list(self._call("verify", "faults", document, data))

    def scene(self, document: Json, index: int, show: Mapping[str, Any] | None = None) -> Scene:
        """The picture of one frame. `show` picks stages and overlays; unknown keys are ignored."""
        return self._call("scene", "scene", document, index, show or {})


VIEWS = {
    "rectangles": View("Rectangles", "rectangles"),
    "curves": View("Curves (SPEULER)", "curves"),
    "dual": View("Curves (dual graph)", "curves"),
    "polygons": View("Polygons", "polygons"),
}
