"""A layout as the sheets of a figure: at its natural size, or made to measure."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

from layout_engine.document.types import Document
from layout_engine.draw.fonts import find_font, font_of, using
from layout_engine.draw.geometry import grown, moved, sides
from layout_engine.draw.measure import points
from layout_engine.draw.scene import MUTED, Scene, Text
from layout_engine.draw.text import TEXT_SIZE, shorten
from layout_engine.export.captions import Captions
from layout_engine.export.measured import notices
from layout_engine.export.measured.fitting import (
    Fit,
    fitted,
    greatest,
    needs_of,
    options_in_font,
    shrunk_scale,
    with_options,
)
from layout_engine.export.measured.formats import EDGE, PAGE_MARGIN, page_sides, sides_of
from layout_engine.export.measured.pictures import Picture, picture_of
from layout_engine.export.options import ExportOptions
from layout_engine.export.sheet import MARGIN, Grid, column_choices, frame_indices
from layout_engine.model.errors import InputError
from layout_engine.views.packing import Size

# Type grows with a small diagram: to 9 pt, and in proportion in a figure of over two columns.
_GREATEST_SCALE, _TWO_COLUMNS = 9 / TEXT_SIZE, points("183mm")
_NARROWEST_SHEET = 440  # units, which keeps the type of one column smaller
_HAIR = 1 + 1e-6  # so that no rounding takes type below its least size


@dataclass(frozen=True, slots=True)
class Sheets:
    """`document` is the layout as it was packed. A page is drawn when it is called."""

    document: Document
    pages: Sequence[Callable[[], Scene]]
    scale: float | None = None  # points for each unit; None if the figure has no measure
    notice: str = ""  # of what gave way

    @property
    def scene(self) -> Scene:
        """The only sheet of a figure that is not on paper."""
        return self.pages[0]()


def sheets(
    document: Document, options: ExportOptions, *, lenient: bool = False, reshape: bool = False
) -> Sheets:
    """To be made and drawn in the figure's font.

    What does not fit its measure is refused. If `lenient`, or on pages that were given no measure,
    its type shrinks instead.
    """
    captions = Captions(document, options)
    measured = options.is_measured or options.page is not None
    lenient = (lenient or not options.is_measured) and options.min_type is None
    if options.page is not None and not page_sides(options):
        raise InputError(f"width is {options.width}, which is more than the page has. Use less.")
    if (picture := picture_of(captions)) is not None:
        if measured:
            return _picture(captions, picture, lenient)
        return _natural(document, options, picture.natural())
    if not measured:
        captions = Captions(in_font(captions), options)
        panels = captions.panels(frame_indices(document, options.timestamp))
        grid = Grid.natural(captions, panels, options.columns or column_choices(panels)[0])
        return _natural(captions.document, options, grid.scene())
    fit = fitted(captions, reshape=reshape)
    if not (fit.fits() or reshape or lenient):
        fit = fitted(captions, reshape=True)
    if not (fit.fits() or lenient):
        raise notices.refusal(fit)
    return _diagrams(fit)


def made_to_measure(document: Document, *, reshape: bool) -> Document:
    """The layout, packed for the measure that its own options give, if they give one.

    With `reshape`, another arrangement is searched for before names give way.
    """
    options = ExportOptions().on(document)
    if not options.is_measured:
        return document
    with using(font_of(document)):
        made = sheets(document, options, reshape=reshape)
    return noticed(made.document, made.notice)


def noticed(document: Document, notice: str) -> Document:
    all_notices = [*document["notices"], *([notice] if notice else [])]
    return cast(Document, {**document, "notices": all_notices})


def in_font(captions: Captions) -> Document:
    """The layout with room for its words, if they are now set in another font than its own."""
    document, font = captions.document, captions.options.font
    if font is None or find_font(font) == font_of(document):
        return document
    needs = needs_of(captions, range(len(document["frames"])))
    document = with_options(document, options_in_font(captions))
    packing = captions.view.packed(document, [Size(math.inf)], needs)
    return document if packing is None else cast(Document, packing.document)


def _natural(document: Document, options: ExportOptions, scene: Scene) -> Sheets:
    framed = Scene(grown(scene.box, MARGIN), scene.marks)
    return Sheets(
        document, [lambda: framed], options.least_scale if options.least_scale > 1 else None
    )


def _diagrams(fit: Fit) -> Sheets:
    """As large as the format allows, so that diagrams fill their columns."""
    form, captions = fit.format, fit.captions
    if fit.fits():
        widest = form.width if form.width < math.inf else form.height
        most = _greatest_scale(widest, form.paper is not None)
        scale = greatest(fit.fits, fit.least_scale, min(most, form.width / fit.least_width))
        reported = " ".join(captions.document["notices"])
        notice = notices.notice(captions.options, [c for c in fit.gave_way if c not in reported])
    else:
        scale = shrunk_scale(fit)
        notice = notices.shrinking(captions.options, scale * TEXT_SIZE)
    width = fit.width(scale)
    grids = form.grids(captions, fit.panels, width)
    drawn = [grid.scene for grid in grids]
    return _framed(captions, drawn, width, scale, form.paper, notice)


def _greatest_scale(width: float, on_paper: bool) -> float:
    widening = 1 if on_paper else max(1, width / _TWO_COLUMNS)
    return min(_GREATEST_SCALE * widening, width / _NARROWEST_SHEET)


def _picture(captions: Captions, picture: Picture, lenient: bool) -> Sheets:
    """At the largest type that leaves the picture its natural room, or else at the smallest."""
    options, (across, down) = captions.options, sides(grown(picture.natural().box, EDGE))
    rooms = page_sides(options) if options.page else [(*sides_of(options), None)]
    width, height, paper = max(rooms, key=lambda room: min(room[0] / across, room[1] / down))
    natural = min(width / across, height / down)
    scale = max(
        options.least_scale,
        min(natural, _greatest_scale(width if width < math.inf else height, paper is not None)),
    )
    units = width / scale if width < math.inf else across
    scene = picture.within(units - 2 * EDGE, height / scale - 2 * EDGE)
    wide, high = sides(grown(scene.box, EDGE))
    notice = ""
    if wide > units * _HAIR or high * scale > height * _HAIR:
        if not lenient and wide > units * _HAIR:
            raise notices.too_narrow(options, (wide + 1) * scale)
        if not lenient:
            raise notices.too_low(options, (high + 1) * scale)
        scale = min(width / wide, height / high)
        units = width / scale if width < math.inf else wide
        notice = notices.shrinking(options, scale * TEXT_SIZE)
    return _framed(captions, [lambda: scene], units, scale, paper, notice)


def _framed(
    captions: Captions,
    drawn: Sequence[Callable[[], Scene]],
    width: float,
    scale: float,
    paper: tuple[float, float] | None,
    notice: str,
) -> Sheets:
    """Figures that are so many units wide with their edges, each on a page if there is paper."""
    width, scale = width / _HAIR, scale * _HAIR

    def page(number: int) -> Scene:
        scene = drawn[number]()
        if paper is None:
            return Scene((-EDGE, -EDGE, width - EDGE, scene.box[3] + EDGE), scene.marks)
        across, down = (side / scale for side in paper)
        left, margin = (across - width) / 2 + EDGE, PAGE_MARGIN / scale
        name = shorten(captions.data.name, TEXT_SIZE, width / 2)
        foot = Text(
            key="name", role="note", text=name, x=left, y=down - margin * 0.75, size=TEXT_SIZE
        )
        folio = f"{number + 1} / {len(drawn)}" if drawn[1:] else ""
        feet = foot, replace(foot, key="folio", text=folio, x=across - left, anchor="end")
        marks = [moved(mark, left, margin + EDGE) for mark in scene.marks]
        return Scene((0, 0, across, down), (*marks, *(replace(f, colour=MUTED) for f in feet)))

    return Sheets(captions.document, [partial(page, n) for n in range(len(drawn))], scale, notice)
