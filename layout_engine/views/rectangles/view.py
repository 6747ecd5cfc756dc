"""The rectangle view, as the registry knows it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence

from layout_engine.draw.scene import Scene, Show
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.focus.omission import Room
from layout_engine.model.wording import counted
from layout_engine.views.packing import Needs, Packing, Size
from layout_engine.views.protocol import View
from layout_engine.views.rectangles import limits, verify
from layout_engine.views.rectangles.document import RectangleDocument, RectangleShare
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.watch import Watch


class Rectangles(View[RectangleOptions, RectangleDocument]):
    name = family = "rectangles"
    title = "Rectangles"
    options_type = RectangleOptions
    document_type = RectangleDocument
    capacity = limits.CAPACITY
    obeys = True
    switches = frozenset({"dots", "links"})

    def admit(self, data: Dataset) -> None:
        limits.admit(data)

    def rooms(self, options: RectangleOptions, watch: Watch) -> Callable[[Frame], Room]:
        from layout_engine.views.rectangles.topology.room import Answers, SatRoom

        answers: Answers = {}

        def room(frame: Frame) -> Room:
            limits.admit_sets(frame)
            return SatRoom(frame, options.split_time, watch, answers)

        return room

    def solve(self, data: Dataset, options: RectangleOptions, watch: Watch) -> RectangleShare:
        from layout_engine.views.rectangles.solve import solve

        return solve(data, options, watch)

    def faults(self, document: RectangleDocument, data: Dataset) -> Iterable[str]:
        return verify.faults(document, data)

    def packed(
        self, document: RectangleDocument, rooms: Sequence[Size], needs: Needs
    ) -> Packing[RectangleDocument]:
        from layout_engine.views.rectangles.packing.ladder import packed

        return packed(document, rooms, needs)

    def levels(self, document: RectangleDocument) -> list[RectangleDocument]:
        from layout_engine.views.rectangles.packing.levels import levels

        return levels(document)

    def scene(self, document: RectangleDocument, index: int, show: Show) -> Scene:
        from layout_engine.views.rectangles.drawing.scene import scene

        return scene(document, index, show)

    def legend(self, document: RectangleDocument, show: Show) -> str:
        from layout_engine.views.rectangles.drawing.legend import legend

        return legend(document, show)

    def remark(self, document: RectangleDocument, index: int) -> str:
        frame = document["frames"][index]
        if len(parts := frame["parts"]) < 2:
            return ""
        proven = (frame.get("split") or {}).get("proven")
        reason = "No single diagram " + ("can show these groups." if proven else "was found.")
        names = [drawn["name"] for part in parts for drawn in part["sets"]]
        repeats = "Dashed sets appear in more than one." if len(set(names)) < len(names) else ""
        return f"Drawn in {counted(len(parts), 'part')}. {reason} {repeats}".strip()

    def figures(self, document: RectangleDocument) -> Mapping[str, float]:
        if (statistics := document.get("statistics")) is None:
            return {}
        moves = {"Movement": statistics["movement"]} if len(document["frames"]) > 1 else {}
        return {"Cost": statistics["cost"], **moves}
