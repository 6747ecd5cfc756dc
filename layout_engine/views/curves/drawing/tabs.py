"""A set's name on a rounded tab of its colour."""

from __future__ import annotations

from dataclasses import replace

import shapely

from layout_engine.draw.geometry import grown
from layout_engine.draw.scene import Box, Mark, SetPaint, Shape, Text
from layout_engine.draw.text import LABEL_SIZE, PADDING
from layout_engine.model.wording import counted
from layout_engine.views.curves.lettering import TOTAL_SIZE, label_text
from layout_engine.views.curves.regions import lines_of

CORNER_RADIUS = 4  # diagram units


def tab(
    name: str, box: Box, number: int = 0, text: str | None = None, total: int | None = None
) -> list[Mark]:
    outline = shapely.box(*grown(box, -CORNER_RADIUS)).buffer(CORNER_RADIUS, quad_segs=3)
    hint = name if total is None else f"{name}: {counted(total, 'element')}"
    label = Text(
        key=f"label:{number}:{name}",
        role="label",
        sets=(name,),
        hint=hint,
        text=text or label_text(name),
        x=(box[0] + box[2]) / 2,
        y=(box[1] + box[3]) / 2,
        size=LABEL_SIZE,
        colour=SetPaint(name, "contrast"),
        anchor="middle",
    )
    backing = Shape(
        key=f"tab:{number}:{name}",
        role="label",
        sets=(name,),
        hint=hint,
        rings=lines_of(outline.boundary),
        fill=SetPaint(name),
    )
    if total is None:
        return [backing, label]
    digits = replace(label, key=f"total:{number}:{name}", role="count", text=f"{total:,}")
    return [
        backing,
        replace(label, x=box[0] + PADDING, anchor="start"),
        replace(digits, x=box[2] - PADDING, anchor="end", size=TOTAL_SIZE),
    ]
