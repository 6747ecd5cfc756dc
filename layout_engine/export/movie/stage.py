"""Where things stand in a movie's picture. Nothing here moves from one timestamp to the next.

The picture is a scene in the units of its captions. The diagram is scaled to the room they leave.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from layout_engine.draw.geometry import hull, moved, placed, sides
from layout_engine.draw.measure import POINTS
from layout_engine.draw.paragraphs import stacked
from layout_engine.draw.scene import FAINT, INK, MUTED, Box, Dot, Mark, Scene, Shape, Text
from layout_engine.draw.text import TEXT_SIZE, TITLE_SIZE, shorten
from layout_engine.export.callouts import SIDE_WIDTH, Callouts
from layout_engine.export.captions import Captions, Panel
from layout_engine.export.measured import notices
from layout_engine.export.measured.fitting import needs_of
from layout_engine.export.movie.limits import TALLEST
from layout_engine.export.sheet import GAP
from layout_engine.views.packing import Size

_USUAL_AREA = 1100 * 620  # square units; at 1280 x 720 a note is 15 pixels high
_MARGIN = 22
_SIDE_SHARE, _NARROWEST_SIDE = 0.26, 220  # the column of captions beside a diagram
_TRACK_HEIGHT = 34
_CLOSEST_TICKS = 9
_MOST_NEWS_BESIDE, _MOST_NEWS_ABOVE = 6, 2
_MOST_NAMES = 10  # in a note
_GREATEST_SCALE = 1.8
_SLIDE = 9 / 16
_LEAST_NAME_SHARE = 9 / 1280  # of the width; under this a movie grows taller, if that helps
_WORTH_GROWING = 1.15
_SPARE = 0.94  # of the room is packed for, as telling what gave way may take another line


@dataclass(frozen=True, slots=True)
class Stage:
    """`room` is for the diagrams, whose common `plane` is centred in it."""

    captions: Captions
    pixels: tuple[int, int]
    beside: bool  # the captions stand left of the diagram, not above and below it
    plane: Box
    room: Box = (0, 0, 0, 0)
    footer: float = 0.0  # its height

    @property
    def zoom(self) -> float:
        """Pixels for each unit."""
        return max(self.least_zoom, float((self.pixels[0] * self.pixels[1] / _USUAL_AREA) ** 0.5))

    @property
    def least_zoom(self) -> float:
        """Sides in bare pixels set no least size of type."""
        options = self.captions.options
        return options.least_scale / POINTS["px"] if options.is_measured or options.min_type else 0

    @property
    def size(self) -> tuple[float, float]:
        return self.pixels[0] / self.zoom, self.pixels[1] / self.zoom

    @property
    def scale(self) -> float:
        pairs = zip(sides(self.room), sides(self.plane), strict=True)
        return max(0.01, min(_GREATEST_SCALE, *(room / max(need, 1.0) for room, need in pairs)))

    @property
    def column(self) -> float:
        """The width of the captions."""
        inner = self.size[0] - 2 * _MARGIN
        return max(_NARROWEST_SIDE, _SIDE_SHARE * inner) if self.beside else inner

    @property
    def top(self) -> float:
        """Where the figure's title ends."""
        header = self._header()
        return _MARGIN + (header.box[3] + GAP if header.marks else 0)

    @property
    def placed_plane(self) -> Box:
        (x0, y0, x1, y1), (width, height) = self.room, sides(self.plane)
        x, y = (x0 + x1 - width * self.scale) / 2, (y0 + y1 - height * self.scale) / 2
        return x, y, x + width * self.scale, y + height * self.scale

    def diagram(self, scene: Scene) -> tuple[Mark, ...]:
        return placed(scene, self.plane, *self.placed_plane[:2], self.scale)

    def callouts(self, panel: Panel) -> list[Mark]:
        """The author's notes, right of the diagram."""
        if not (notes := self.captions.notes_at(panel.index)):
            return []
        diagram = Scene(self.placed_plane, self.diagram(panel.diagram))
        return Callouts.of(notes, diagram, self.size[0] - _MARGIN - diagram.box[0]).marks()

    def words(self, panel: Panel) -> list[Mark]:
        bottom = self.size[1] - _MARGIN / 2 - _TRACK_HEIGHT
        footer, notes = self._footer(panel), self._notes(panel)
        bottom -= self.footer
        marks = [moved(mark, _MARGIN, bottom) for mark in footer.marks]
        top = bottom - notes.box[3] if self.beside else self.room[3] + GAP
        marks += [moved(mark, _MARGIN, top) for mark in notes.marks]
        head = self._head(panel, top - self.top - GAP)
        marks += [moved(mark, _MARGIN, _MARGIN) for mark in self._header().marks]
        return marks + [moved(mark, _MARGIN, self.top) for mark in head.marks]

    def track(self, position: float) -> Iterator[Mark]:
        """A line from the first timestamp to the last, and a dot at a frame's index or between."""
        times = self.captions.data.timestamps
        left, right, y = _MARGIN, self.size[0] - _MARGIN, self.size[1] - _MARGIN / 2 - 22
        pitch = (right - left) / (len(times) - 1)
        x = left + pitch * position
        for key, end, colour in (("track", right, FAINT), ("gone", x, MUTED)):
            ends = ((left, y), (end, y))
            yield Shape(key=key, role="note", rings=(ends,), closed=False, stroke=colour)
        for i in range(len(times) if pitch >= _CLOSEST_TICKS else 0):
            fill = MUTED if i <= position else FAINT
            yield Dot(key=f"tick:{i}", role="note", x=left + pitch * i, y=y, radius=2.2, fill=fill)
        yield Dot(key="now", role="note", x=x, y=y, radius=4.5, fill=INK)
        first, last = (shorten(t, TEXT_SIZE, 0.45 * (right - left)) for t in (times[0], times[-1]))
        label = Text(key="first", role="note", text=first, x=left, y=y + 15, size=TEXT_SIZE)
        yield replace(label, colour=MUTED)
        yield replace(label, key="last", text=last, x=right, anchor="end", colour=MUTED)

    def needs(self, panel: Panel) -> tuple[float, float, float]:
        """The heights of a frame's words: above the diagram or beside it, in notes, and footer."""
        footer = self._footer(panel).box[3]
        return self._head(panel, 0).box[3] + GAP, self._notes(panel).box[3] + GAP, footer

    def fitted(self, above: float, under: float, footer: float) -> Stage:
        left = _MARGIN + (self.column + 2 * GAP if self.beside else 0)
        bottom = self.size[1] - _MARGIN / 2 - _TRACK_HEIGHT - (0 if self.beside else footer + under)
        top = self.top + (0 if self.beside else above)
        if self.beside and top + above + under + footer > bottom:
            bottom = top  # the captions would run into each other, so this will not be chosen
        room = left, top, self.size[0] - _MARGIN - SIDE_WIDTH * bool(self.captions.story), bottom
        return replace(self, room=room, footer=footer)

    def _header(self) -> Scene:
        return self.captions.header(self.size[0] - 2 * _MARGIN)

    def _head(self, panel: Panel, height: float) -> Scene:
        """The title, and as much news as the height holds; always some."""
        title = self.captions.title(panel, self.column, TITLE_SIZE)
        beside = range(_MOST_NEWS_BESIDE if height else 1, 0, -1)
        for most in beside if self.beside else [_MOST_NEWS_ABOVE]:
            head = stacked([title, self.captions.news(panel, self.column, most)], GAP / 2)
            if head.box[3] <= height:
                break
        return head

    def _notes(self, panel: Panel) -> Scene:
        return self.captions.notes(panel, self.column, _MOST_NAMES)

    def _footer(self, panel: Panel) -> Scene:
        return self.captions.footer([panel.index], self.column)


def measured_stage(captions: Captions, progress: Callable[[float], None]) -> tuple[Stage, str]:
    """With diagrams that are packed again if their type would be too small, and what gave way."""
    stage, notice = stage_for(captions, progress), ""
    if stage.scale * stage.zoom < stage.least_zoom:
        width, height = (
            _SPARE * side * stage.zoom / stage.least_zoom for side in sides(stage.room)
        )
        needs = needs_of(captions, range(len(captions.data.frames)))
        room = Size(max(1.0, width), max(1.0, height))
        if packing := captions.view.packed(captions.document, [room], needs):
            stage = stage_for(
                Captions(packing.document, captions.options, captions), lambda _share: None
            )
            notice = notices.notice(captions.options, packing.gave_way)
    if (shortfall := stage.least_zoom / (stage.scale * stage.zoom)) > 1:
        width, height = (side * shortfall / _SPARE * POINTS["px"] for side in stage.pixels)
        raise notices.too_narrow(
            captions.options, width, height if captions.options.height else None
        )
    return stage, notice


def stage_for(captions: Captions, progress: Callable[[float], None]) -> Stage:
    """The arrangement that shows the diagrams largest. Frames are measured, and not kept."""
    (width, height), count = captions.options.movie_size, len(captions.data.frames)
    heights = [height] if height else [width * r for r in (_SLIDE, TALLEST)]
    # H.264 halves the colours' resolution, so both sides are even.
    sizes = [(width // 2 * 2, round(each) // 2 * 2) for each in heights]
    stages = [Stage(captions, size, side, (0, 0, 0, 0)) for size in sizes for side in (True, False)]
    needs, boxes = [(0.0, 0.0, 0.0)] * len(stages), []
    for index in range(count):
        progress(index / count)
        panel = captions.panel(index, index - 1 if index else None)
        boxes += [panel.diagram.box] if panel.diagram.marks else []
        for i, stage in enumerate(stages):
            above, under, footer = map(max, needs[i], stage.needs(panel))
            needs[i] = above, under, footer
    fitted = [replace(s, plane=hull(boxes)).fitted(*n) for s, n in zip(stages, needs, strict=True)]
    slide, tallest = (max(pair, key=lambda s: s.scale) for pair in (fitted[:2], fitted[-2:]))
    size, greatest = (TEXT_SIZE * s.scale * s.zoom / width for s in (slide, tallest))
    return tallest if size < _LEAST_NAME_SHARE and greatest > _WORTH_GROWING * size else slide
