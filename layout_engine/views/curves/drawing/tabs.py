"""A set's name on a rounded tab of its colour."""

from __future__ import annotations

import shapely

from layout_engine.draw.geometry import grown
from layout_engine.draw.scene import Box, Mark, SetPaint, Shape, Text
from layout_engine.draw.text import LABEL_SIZE
from layout_engine.views.curves.labels import label_text
from layout_engine.views.curves.regions import lines_of

CORNER_RADIUS = 4  # diagram units


def tab(name: str, box: Box, number: int = 0, text: str | None = None) -> list[Mark]:
    outline = shapely.box(*grown(box, -CORNER_RADIUS)).buffer(CORNER_RADIUS, quad_segs=3)
    return [
        Shape(
            key=f"tab:{number}:{name}",
            role="label",
            sets=(name,),
            hint=name,
            rings=lines_of(outline.boundary),
            fill=SetPaint(name),
        ),
        Text(
            key=f"label:{number}:{name}",
            role="label",
            sets=(name,),
            hint=name,
            text=text or label_text(name),
            x=(box[0] + box[2]) / 2,
            y=(box[1] + box[3]) / 2,
            size=LABEL_SIZE,
            colour=SetPaint(name, "contrast"),
            anchor="middle",
        ),
    ]
