"""The timeline, as the registry knows it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from layout_engine.draw.scene import Scene, Show
from layout_engine.model.dataset import Dataset
from layout_engine.views.protocol import View
from layout_engine.views.timeline.document import TimelineDocument, TimelineShare
from layout_engine.views.timeline.options import TimelineOptions
from layout_engine.views.watch import Watch


class Timeline(View[TimelineOptions, TimelineDocument]):
    """It admits any dataset, as its last row gathers what there is no room for."""

    name = family = "timeline"
    title = "Timeline"
    options_type = TimelineOptions
    document_type = TimelineDocument
    plays = False

    def solve(self, data: Dataset, options: TimelineOptions, watch: Watch) -> TimelineShare:
        from layout_engine.views.timeline.rows import check_order, timeline, unplaced

        check_order(data, options)
        record = timeline(data, options)
        return {
            "frames": [{} for _ in data.frames],
            "timeline": record,
            "notices": list(unplaced(data, options, record)),
            "statistics": {"total_seconds": watch.elapsed(), "cut_short": False},
        }

    def completed(self, document: TimelineDocument) -> TimelineDocument:
        """A document that was cut down to one frame is counted anew."""
        if len(document["frames"]) == 1 < len(document["timeline"]["counts"]):
            return _of_frame(document, 0)
        return document

    def faults(self, document: TimelineDocument, data: Dataset) -> Iterable[str]:
        from layout_engine.views.timeline.verify import faults

        return faults(document["timeline"], data)

    def scene(self, document: TimelineDocument, index: int, show: Show) -> Scene:
        return self.picture(_of_frame(document, index), {})

    def picture(self, document: TimelineDocument, show: Show) -> Scene:
        """`show` may name a "timestamp", a "width" and a "height", and what `Marking` reads.

        The scene is larger than that room only if nothing smaller can be drawn.
        """
        from layout_engine.views.timeline.drawing.scene import scene

        timestamps = [frame["timestamp"] for frame in document["frames"]]
        if (timestamp := show.get("timestamp")) in timestamps:
            document = _of_frame(document, timestamps.index(str(timestamp)))
        return scene(Dataset.from_dict(document), document["timeline"], _options(document), show)


def _options(document: TimelineDocument) -> TimelineOptions:
    kind = document["timeline"].get("of", "groups")
    return replace(TimelineOptions.saved(document["options"]), rows=kind)


def _of_frame(document: TimelineDocument, index: int) -> TimelineDocument:
    from layout_engine.views.timeline.rows import timeline

    cut: TimelineDocument = {**document, "frames": [document["frames"][index]]}
    return {**cut, "timeline": timeline(Dataset.from_dict(cut), _options(document))}
