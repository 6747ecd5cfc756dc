"""A set's name in its colour, on a rounded tab that touches its curve."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from layout_engine.draw.geometry import grown
from layout_engine.draw.scene import Box, Mark, SetPaint, Shape, Text
from layout_engine.draw.style import WHITE
from layout_engine.draw.text import LABEL_SIZE, LINE_HEIGHT, PADDING
from layout_engine.views.curves.regions import lines_of

CORNER_RADIUS = 4  # diagram units


def tab(
    name: str, box: Box, lines: Sequence[str], number: int = 0, total: str = "", hint: str = ""
) -> list[Mark]:
    outline = shapely.box(*grown(box, -CORNER_RADIUS)).buffer(CORNER_RADIUS, quad_segs=3)
    backing = Shape(
        key=f"tab:{number}:{name}",
        role="label",
        sets=(name,),
        hint=hint or name,
        rings=lines_of(outline.boundary),
        fill=WHITE,
        stroke=SetPaint(name),
    )
    words = [
        Text(
            key=f"label:{number}{f'.{row}' if row else ''}:{name}",
            role="label",
            sets=(name,),
            hint=backing.hint,
            text=line,
            x=box[0] + PADDING if total else (box[0] + box[2]) / 2,
            y=(box[1] + box[3]) / 2 + (row - (len(lines) - 1) / 2) * LINE_HEIGHT,
            size=LABEL_SIZE,
            bold=True,
            colour=SetPaint(name, "ink"),
            anchor="start" if total else "middle",
        )
        for row, line in enumerate(lines)
    ]
    if total:
        digits = replace(words[-1], key=f"total:{number}:{name}", role="count", text=total)
        words.append(replace(digits, x=box[2] - PADDING, anchor="end", bold=False))
    return [backing, *words]
