"""The polygon view, as the registry knows it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from layout_engine.draw.scene import Scene, Show
from layout_engine.model.dataset import Dataset
from layout_engine.model.focus.capacity import Capacity
from layout_engine.views.packing import Needs, Packing, Size
from layout_engine.views.polygons.document import PolygonDocument, PolygonShare
from layout_engine.views.polygons.drawing.legend import legend
from layout_engine.views.polygons.options import PolygonOptions
from layout_engine.views.protocol import View
from layout_engine.views.watch import Watch


class Polygons(View[PolygonOptions, PolygonDocument]):
    """It admits any dataset, as the optimiser bounds its own work."""

    name = family = "polygons"
    title = "Polygons"
    options_type = PolygonOptions
    document_type = PolygonDocument

    def capacity_for(self, data: Dataset) -> Capacity:
        from layout_engine.views.polygons.limits import capacity_for

        return capacity_for(data)

    def solve(self, data: Dataset, options: PolygonOptions, watch: Watch) -> PolygonShare:
        from layout_engine.views.polygons.solve import solve

        return solve(data, options, watch)

    def faults(self, document: PolygonDocument, data: Dataset) -> Iterable[str]:
        from layout_engine.views.polygons.verify import faults

        return faults(document, data)

    def packed(
        self, document: PolygonDocument, rooms: Sequence[Size], needs: Needs
    ) -> Packing[PolygonDocument]:
        from layout_engine.views.polygons.packing import packed

        return packed(document, rooms, needs)

    def levels(self, document: PolygonDocument) -> list[PolygonDocument]:
        from layout_engine.views.polygons.packing import levels

        return levels(document)

    def scene(self, document: PolygonDocument, index: int, show: Show) -> Scene:
        from layout_engine.views.polygons.drawing.scene import scene

        return scene(document, index, show)

    def legend(self, document: PolygonDocument, show: Show) -> str:
        return legend(document, show)

    def figures(self, document: PolygonDocument) -> Mapping[str, float]:
        if (statistics := document.get("statistics")) is None:
            return {}
        if not statistics["final"]:  # there was no time to measure them
            return {}
        misplaced = sum(each["stray_vertices"] for each in statistics["final"].values())
        return {"Energy": statistics["energy"], "Stray vertices": misplaced}
