"""The two curved views, as the registry knows them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from layout_engine.draw.scene import Scene, Show
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.focus.capacity import Capacity
from layout_engine.model.options import Options
from layout_engine.views.curves import limits
from layout_engine.views.curves.document import CurveDocument, CurveFrame, CurveShare
from layout_engine.views.curves.drawing import legend
from layout_engine.views.curves.drawing.stage_names import FINISHED, chosen_stage
from layout_engine.views.packing import Needs, Packing, Size
from layout_engine.views.protocol import View
from layout_engine.views.watch import Watch


class _Curves(View[Options, CurveDocument]):
    family = "curves"
    options_type = Options
    document_type = CurveDocument
    capacity = limits.CAPACITY

    def capacity_for(self, data: Dataset) -> Capacity:
        return limits.capacity_for(data)

    def admit(self, data: Dataset) -> None:
        limits.admit(data)

    def solve(self, data: Dataset, options: Options, watch: Watch) -> CurveShare:
        from layout_engine.views.curves.solve import solve

        return solve(data, self.name, options, watch)

    def completed(self, document: CurveDocument) -> CurveDocument:
        return {**document, "frames": list(map(_with_groups, document["frames"]))}

    def faults(self, document: CurveDocument, data: Dataset) -> Iterable[str]:
        from layout_engine.views.curves.verify import faults

        return faults(document, data)

    def packed(
        self, document: CurveDocument, rooms: Sequence[Size], needs: Needs
    ) -> Packing[CurveDocument]:
        from layout_engine.views.curves.packing import packed

        return packed(document, rooms, needs)

    def levels(self, document: CurveDocument) -> list[CurveDocument]:
        from layout_engine.views.curves.packing import levels

        return levels(document)

    def scene(self, document: CurveDocument, index: int, show: Show) -> Scene:
        from layout_engine.views.curves.drawing.scene import scene

        return scene(document, index, show)

    def legend(self, document: CurveDocument, show: Show) -> str:
        finished = chosen_stage(self.name, show.get("stage")) == FINISHED
        return legend.legend(document) if finished else ""

    def remark(self, document: CurveDocument, index: int) -> str:
        return legend.remark(document["frames"][index])

    def figures(self, document: CurveDocument) -> Mapping[str, float]:
        frames = document["frames"]
        if not all("well_formed" in frame for frame in frames):
            return {}
        verdicts = (verdict for frame in frames for verdict in frame["well_formed"].values())
        return {
            "Empty zones": sum(len(frame.get("helper_zones", ())) for frame in frames),
            "Broken conditions": sum(not verdict["holds"] for verdict in verdicts),
        }


class RingedCurves(_Curves):
    name = "curves"
    title = "Curves (SPEULER)"


class DualCurves(_Curves):
    name = "dual"
    title = "Curves (dual graph)"


def _with_groups(frame: CurveFrame) -> CurveFrame:
    """A frame need not list its groups, since its geometry tells them."""
    if "groups" in frame:
        return frame
    from shapely import Polygon, contains_xy

    outside = set(frame["outside"])
    curves = {name: [Polygon(ring) for ring in rings] for name, rings in frame["curves"].items()}
    memberships = {
        element: [n for n, rings in curves.items() if sum(contains_xy(rings, *point)) % 2]
        for element, point in frame["points"].items()
        if element not in outside
    }
    found = Frame.of(frame["timestamp"], memberships)
    return {
        **frame,
        "groups": [{"sets": sorted(g.sets), "elements": list(g.elements)} for g in found.groups],
        "outside": [*frame["outside"], *found.outside],
    }
