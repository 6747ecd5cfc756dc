"""The nodes, edges and legend that the pictures of all stages are made of."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from string import ascii_lowercase

import numpy as np

from layout_engine.draw.geometry import grown
from layout_engine.draw.scene import FAINT, MUTED, Box, Mark, Scene, SetPaint, Shape, Text
from layout_engine.draw.text import LABEL_HEIGHT, PADDING, TEXT_SIZE, text_width
from layout_engine.model.dataset import Group, group_of
from layout_engine.model.wording import counted, listed
from layout_engine.views.curves.coding import Coding
from layout_engine.views.curves.document import CurveDocument, CurveFrame
from layout_engine.views.curves.drawing.tabs import tab
from layout_engine.views.curves.lettering import Tabs
from layout_engine.views.curves.regions import as_points

# Lengths are diagram units.
LEAST_NODE_RADIUS = 13.0
NODE_SIDES = 28
EDGE_WIDTH = 2.0
LEGEND_GAP = 8
LEAST_LEGEND_WIDTH = 480
CAPTION_HEIGHT = 18
HELPER_FILL = "#dde1e5"


@dataclass(frozen=True, slots=True)
class Legend:
    """How a frame's zones are written: one letter for each set."""

    coding: Coding
    letters: dict[str, str]
    members: dict[int, Group]

    @classmethod
    def of(cls, document: CurveDocument, frame: CurveFrame) -> Legend:
        coding = Coding(tuple(map(tuple, frame["stages"]["curves"])))
        used = {name for each in document["frames"] for name in each["curves"]}
        names = [name for name in document["sets"] if name in used]
        letters = names if all(len(name) == 1 for name in names) else ascii_lowercase
        members = {coding.zone(frozenset(g["sets"])): group_of(g) for g in frame["groups"]}
        return cls(coding, dict(zip(names, letters, strict=False)), members)

    def sets(self, zone: int) -> tuple[str, ...]:
        return tuple(name for name in self.letters if name in self.coding.sets(zone))

    def text(self, zone: int) -> str:
        return "".join(self.letters[name] for name in self.sets(zone)) or "∅"

    def radius(self, zone: int) -> float:
        return max(LEAST_NODE_RADIUS, text_width(self.text(zone), TEXT_SIZE) / 2 + 5)

    def node(
        self, name: str, zone: int, at: np.ndarray, most: float = math.inf, least: float = 0.0
    ) -> list[Mark]:
        """A zone's disc, with a radius between two limits. A helper zone's is grey."""
        radius = min(most, max(least, self.radius(zone)))
        scale = min(1.0, radius / self.radius(zone))
        turns = np.linspace(0, math.tau, NODE_SIDES, endpoint=False)
        ring = at + radius * np.column_stack([np.cos(turns), np.sin(turns)])
        sets, group = self.sets(zone), self.members.get(zone, Group(frozenset(), ()))
        helper = bool(zone) and not group.size
        hint = f"{counted(group.size, 'element')} in {listed(sets)} only" if zone else "Outside"
        disc = Shape(
            key=f"node:{name}",
            role="group" if group.size else "note",
            sets=sets,
            elements=group.elements,
            hint=hint,
            rings=(as_points(ring),),
            fill=HELPER_FILL if helper else "#ffffff",
            stroke=MUTED,
            dashed=helper,
        )
        text = Text(
            key=f"node-text:{name}",
            role="note",
            text=self.text(zone),
            x=float(at[0]),
            y=float(at[1]),
            size=scale * TEXT_SIZE,
            anchor="middle",
        )
        return [disc, text]

    def edges(
        self, lines: Iterable[tuple[int, np.ndarray]], width: float = EDGE_WIDTH
    ) -> Iterator[Shape]:
        """Lines in the colours of the curves that each stands for, side by side if several."""
        by_set: dict[str, list[np.ndarray]] = {}
        for curves, line in lines:
            sets, along = self.sets(curves), np.gradient(line, axis=0)
            across = along[:, ::-1] * (1, -1) / (np.hypot(*along.T)[:, None] + 1e-12)
            for lane, name in enumerate(sets):
                shift = 1.25 * width * (lane - (len(sets) - 1) / 2)
                by_set.setdefault(name, []).append(line + shift * across)
        for name, each in by_set.items():
            yield Shape(
                key=f"edges:{name}",
                role="set",
                sets=(name,),
                hint=name,
                rings=tuple(map(as_points, each)),
                closed=False,
                stroke=SetPaint(name),
                stroke_width=width,
            )

    def captioned(self, marks: Sequence[Mark], captions: Sequence[str]) -> Scene:
        """The marks, with the sets' letters and some lines of explanation below them."""
        points = np.array([p for m in marks if isinstance(m, Shape) for r in m.rings for p in r])
        left, top, right, bottom = grown(_bounds(points), EDGE_WIDTH)
        right = max(right, left + LEAST_LEGEND_WIDTH)
        legend: list[Mark] = []
        x, y = left, bottom + 2 * LEGEND_GAP
        labels = Tabs.regular(self.sets(-1)).labels
        for name in self.sets(-1):
            letter = self.letters[name]
            text = name if name == letter else f"{letter}: {labels[name].text}"
            width, height = text_width(text, TEXT_SIZE, bold=True) + 2 * PADDING, LABEL_HEIGHT
            if x + width > right:
                x, y = left, y + height + LEGEND_GAP
            legend += tab(name, (x, y, x + width, y + height), [text])
            x += width + LEGEND_GAP
        y += height + LEGEND_GAP
        for i, caption in enumerate(captions):
            middle = y + (i + 0.5) * CAPTION_HEIGHT
            legend.append(aside(f"caption:{i}", caption, left, middle))
            right = max(right, left + text_width(caption, TEXT_SIZE))
        return Scene((left, top, right, y + len(captions) * CAPTION_HEIGHT), (*marks, *legend))


def aside(key: str, text: str, x: float, y: float) -> Text:
    return Text(key=key, role="note", text=text, x=x, y=y, size=TEXT_SIZE, colour=MUTED)


def guides(
    key: str, lines: Iterable[np.ndarray], colour: str = FAINT, dashed: bool = False
) -> list[Mark]:
    """Thin lines that stand for no set."""
    rings = tuple(map(as_points, lines))
    shape = Shape(key=key, role="note", rings=rings, closed=False, stroke=colour, dashed=dashed)
    return [shape] if rings else []


def _bounds(points: np.ndarray) -> Box:
    (x0, y0), (x1, y1) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return x0, y0, x1, y1
