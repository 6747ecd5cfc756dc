"""Has the view pack its diagrams for the room that a figure's words leave them."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import cast

from layout_engine.document.types import Document
from layout_engine.draw.geometry import sides
from layout_engine.draw.scene import Text
from layout_engine.draw.text import TEXT_SIZE
from layout_engine.export.captions import Captions, Panel
from layout_engine.export.measured.formats import Format, choices, usual_news
from layout_engine.export.sheet import frame_indices, plane
from layout_engine.views.packing import Needs, Size

_MOST_PACKINGS = 4  # for one list of formats: what gives way may take more words to tell
_NEARLY = 1.2  # times its room, that a layout may take and still be worth packing for it
_HALVINGS = 9
_ROUNDING = 0.01  # units


@dataclass(frozen=True, slots=True)
class Fit:
    """Packed diagrams in a format, which they need not fit."""

    captions: Captions
    panels: Sequence[Panel]
    format: Format
    gave_way: tuple[str, ...] = ()

    @property
    def least_scale(self) -> float:
        """Points for each unit. A diagram from another program may have smaller type than ours."""
        marks = (mark for panel in self.panels for mark in panel.diagram.marks)
        smallest = min((m.size for m in marks if isinstance(m, Text) and m.text), default=TEXT_SIZE)
        return self.captions.options.least_scale * TEXT_SIZE / min(TEXT_SIZE, max(smallest, 1.0))

    @property
    def least_width(self) -> float:
        return self.format.least_width(self.panels)

    def height(self, width: float) -> float:
        return self.format.needed_height(self.captions, self.panels, width)

    def fits(self, scale: float | None = None) -> bool:
        """At so many points for each unit; by default, at the smallest type."""
        scale = scale or self.least_scale
        width = self.width(scale)
        if width < self.least_width - _ROUNDING:
            return False
        limit = self.format.height / scale
        return limit == math.inf or self.height(width) <= limit

    def width(self, scale: float) -> float:
        """Of the sheet, in units."""
        return self.least_width if self.format.width == math.inf else self.format.width / scale


def fitted(captions: Captions, *, reshape: bool = False) -> Fit:
    """Captions get shorter and a free height grows, before anything is left out of the diagrams.

    If nothing fits, the result has the smallest diagrams that can be had.
    """
    panels = captions.panels(frame_indices(captions.document, captions.options.timestamp))
    *stricter, last = choices(captions, panels)
    if _was_made_for(captions) and not reshape:  # so what is far too strict has been tried
        standing = (min(_excess(Fit(captions, panels, f)) for f in each) for each in stricter)
        stricter = stricter[len(list(takewhile(lambda excess: excess > _NEARLY, standing))) :]
    smallest = None
    for formats in stricter:
        alike = smallest and smallest.format.height == formats[0].height
        if (
            smallest
            and alike
            and not any(replace(smallest, format=each).fits() for each in formats)
        ):
            continue
        fit = smallest = _packed(captions, panels, formats, reshape, whole=True)
        if fit.fits():
            break
    else:
        fit = _packed(captions, panels, last, reshape, whole=False)
    if fit.format.paper is None and fit.format.most_news < usual_news(captions, panels):
        clause = "captions were " + ("shortened" if fit.format.most_news else "left out")
        return replace(fit, gave_way=(*fit.gave_way, clause))
    return fit


def _was_made_for(captions: Captions) -> bool:
    own, options = captions.document["options"], captions.options
    same = all(own.get(name) == getattr(options, name) for name in ("width", "height", "min_type"))
    return same and options.timestamp is None and options.tells_changes and options.captions


def options_in_font(captions: Captions) -> dict[str, object]:
    """The layout's options, with the font that the figure is set in."""
    font = captions.options.font
    return captions.document["options"] | ({} if font is None else {"font": font})


def needs_of(captions: Captions, indices: Sequence[int], reshape: bool = False) -> Needs:
    subjects = {note.get("about", "") for index in indices for note in captions.notes_at(index)}
    named = captions.highlight.elements | (subjects - {"", *captions.data.sets})
    return Needs(tuple(indices), named, captions.tells_changes, reshape)


def greatest(holds: Callable[[float], bool], low: float, high: float) -> float:
    """Nearly the greatest number up to `high` for which it holds, as it does for `low`."""
    if high <= low or holds(high):
        return max(low, high)
    for _ in range(_HALVINGS):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def _packed(
    captions: Captions,
    panels: Sequence[Panel],
    formats: Sequence[Format],
    reshape: bool,
    whole: bool,
) -> Fit:
    """If `whole`, nothing is left out, though the layout's `fit` would allow it."""
    options = options_in_font(captions)
    source = with_options(captions.document, {**options, "fit": False} if whole else options)
    indices, scale = [panel.index for panel in panels], captions.options.least_scale
    needs = needs_of(captions, indices, reshape)
    rooms = [each.room(captions, panels, scale) for each in formats]
    fits = [Fit(captions, panels, each) for each in formats]
    for _ in range(_MOST_PACKINGS):
        some = [Size(max(1.0, room.width), max(1.0, room.height)) for room in rooms]
        packing = captions.view.packed(source, some, needs)
        if packing is not None:
            own = Captions(with_options(packing.document, options), captions.options, captions)
            packed = own.panels(indices)
            fits = [Fit(own, packed, each, packing.gave_way) for each in formats]
        if (fit := next(filter(Fit.fits, fits), None)) is not None:
            return fit
        if packing is None or packing.room is None:
            break
        # Overlays and second views make a picture larger than what was packed.
        wider, higher = (
            max(1.0, a / max(b, 1.0))
            for a, b in zip(sides(plane(packed)), packing.size, strict=True)
        )
        left = (each.room(own, packed, scale) for each in formats)
        rooms = [
            Size(min(room.width, now.width / wider) - 1, min(room.height, now.height / higher) - 1)
            for room, now in zip(rooms, left, strict=True)
        ]
    return min(fits, key=_excess)


def with_options(document: Document, options: dict[str, object]) -> Document:
    return cast(Document, {**document, "options": options})


def _excess(fit: Fit) -> float:
    """By which factor the figure is too wide or too high."""
    scale = fit.least_scale
    width = max(fit.least_width, fit.width(scale))
    return max(width / fit.width(scale), fit.height(width) * scale / fit.format.height)


def shrunk_scale(fit: Fit) -> float:
    """Points for each unit at which diagrams fit that do not at the smallest type."""
    return greatest(fit.fits, fit.least_scale / 200, fit.least_scale)
