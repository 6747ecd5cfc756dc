"""The words above and below one view: its title, its keys, and what found no room in it."""

from __future__ import annotations

from collections.abc import Sequence

from layout_engine.draw.geometry import moved
from layout_engine.draw.labels import set_labels
from layout_engine.draw.paragraphs import SWATCH, Flow
from layout_engine.draw.scene import INK, Box, Dot, Scene, SetPaint
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.wording import counted
from layout_engine.views.polygons.drawing.colouring import Colouring
from layout_engine.views.polygons.drawing.marks import STRAY
from layout_engine.views.polygons.drawing.naming import Named
from layout_engine.views.polygons.measure import stray_sentence

TITLES = {"primal": "Primal: sets are polygons", "dual": "Dual: elements are polygons"}
UNNAMED = "unnamed"  # in the key of the line that counts the words that found no room
_NARROWEST = 150.0  # units
_LABEL_SHARE = 0.85  # of the width, that a name in a key may take
_MOST_IN_KEY = 40


class ViewCaptions:
    """They stand round a box, and are to be seen from the same distance as the view."""

    def __init__(self, view: str, around: Box, distance: float) -> None:
        self._view, self._around, self._distance = view, around, distance
        self._below = Flow(max(_NARROWEST, (around[2] - around[0]) / distance))

    def write_keys(self, colourings: Sequence[Colouring]) -> None:
        for number, each in enumerate(colourings):
            key = f"{self._view}-legend-{number}"
            if each.legend:
                self._below.key(key, each.title, list(each.legend.items()), _MOST_IN_KEY)
            else:
                self._below.paragraph(key, each.title)

    def write_unnamed(
        self, data: Dataset, frame: Frame, named: Named, keyed: bool, noun: str
    ) -> None:
        """How many words found no room. If sets are `keyed` by colour, theirs go to a key."""
        sets = [name for name in data.ordered(frame.used_sets()) if name not in named.sets]
        if sets and keyed:
            labels = set_labels(data.sets, _LABEL_SHARE * self._below.width, 1, bold=False)
            entries = [(labels[name].text, SetPaint(name)) for name in sets]
            self._below.key(f"{self._view}-sets", "", entries, _MOST_IN_KEY)
        others = sum(e not in named.elements for group in frame.groups for e in group.elements)
        if lacking := others + (0 if keyed else len(sets)):
            words = counted(lacking, noun if keyed else "word")
            self._below.paragraph(f"{self._view}-{UNNAMED}", f"No room for {words}")

    def write_strays(self, count: int) -> None:
        if count:
            key = f"{self._view}-stray"
            dot = Dot(key=f"{key}-dot", role="note", x=SWATCH, y=0, radius=SWATCH, fill=STRAY)
            self._below.paragraph(key, stray_sentence(count), dot)

    def scene(self, titled: bool) -> Scene:
        (left, top, _, bottom), below, distance = self._around, self._below, self._distance
        above = Flow(below.width)
        above.paragraph(f"{self._view}-title", TITLES[self._view] if titled else "", colour=INK)
        top -= above.y * distance
        marks = [moved(mark, left, top, scale=distance) for mark in above.marks]
        marks += [moved(mark, left, bottom, scale=distance) for mark in below.marks]
        box = left, top, left + below.width * distance, bottom + below.y * distance
        return Scene(box, tuple(marks))
