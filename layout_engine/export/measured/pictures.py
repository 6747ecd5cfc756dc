"""Figures of one picture that is drawn for its room: the Timeline, and the charts."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

from layout_engine.draw.geometry import sides
from layout_engine.draw.paragraphs import Flow, stacked
from layout_engine.draw.scene import INK, Scene
from layout_engine.export.captions import Captions, header
from layout_engine.export.sheet import GAP, NARROWEST_NOTES, between, frame_indices
from layout_engine.model.dataset import Dataset


@dataclass(frozen=True, slots=True)
class Picture:
    """Each part is made for a width in units. `body` also gets a height; either may be free."""

    header: Callable[[float], Scene]
    body: Callable[[float | None, float | None], Scene]
    footer: Callable[[float], Scene]

    def natural(self) -> Scene:
        body = self.body(None, None)
        width = max(NARROWEST_NOTES, sides(body.box)[0])
        return between(self.header(width), body, self.footer(width))

    def within(self, width: float, height: float) -> Scene:
        """It is wider or higher than it is told if it cannot be drawn otherwise."""
        above, below = self.header(width), self.footer(width)
        rest = height - sum(block.box[3] + GAP for block in (above, below) if block.marks)
        return between(above, self.body(width, max(1.0, rest) if rest < math.inf else None), below)


def picture_of(captions: Captions) -> Picture | None:
    """None for diagrams, of which each timestamp has its own."""
    if captions.options.chart is not None:
        return _chart(captions, captions.options.chart)
    if captions.view.plays:
        return None
    indices = frame_indices(captions.document, captions.options.timestamp)

    def body(width: float | None, height: float | None) -> Scene:
        sides = {"width": width, "height": height}
        picture = captions.picture({key: int(side) for key, side in sides.items() if side})
        assert picture is not None
        return picture

    def footer(width: float) -> Scene:
        return stacked([_story(captions, width), captions.footer(indices, width)], GAP / 2)

    return Picture(captions.header, body, footer)


def _story(captions: Captions, width: float) -> Scene:
    flow = Flow(width)
    for number, note in enumerate(captions.story):
        place = ", ".join(filter(None, (note["at"], note.get("about"))))
        words = f"{place}: {note['text']}" if place else note["text"]
        flow.paragraph(f"story:{number}", words, colour=INK)
    return flow.scene()


def _chart(captions: Captions, name: str) -> Picture:
    from layout_engine.charts import Chart, chart

    options = captions.options
    data = options.data_for(Dataset.from_dict(captions.document))
    indices = range(len(captions.document["frames"]))

    @cache
    def made(width: float | None, height: float | None) -> Chart:
        elements, colour_by = captions.highlight.elements or None, data.colour_by or None
        timestamp = options.timestamp
        return chart(
            data, name, width, height, timestamp=timestamp, colour_by=colour_by, elements=elements
        )

    def footer(width: float) -> Scene:
        return captions.provenance(indices, width, made(None, None).note if options.legend else "")

    words = made(None, None)
    title = words.title if options.title is None else options.title
    subtitle = words.subtitle if options.subtitle is None else options.subtitle
    return Picture(partial(header, title, subtitle), lambda *room: made(*room).scene, footer)
