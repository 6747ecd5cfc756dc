"""The pictures of a movie, one after the other. Only two frames are in memory at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from PIL.Image import Image

from layout_engine.document.types import Document
from layout_engine.draw.colours import value_colours
from layout_engine.draw.scene import INK, MUTED, Mark, Scene
from layout_engine.draw.style import Style, darkened
from layout_engine.draw.writers.raster import Painter
from layout_engine.export.captions import Captions, Panel
from layout_engine.export.emphasis import MOVER_TAG
from layout_engine.export.measured import in_font
from layout_engine.export.movie import gif, mp4
from layout_engine.export.movie.blanks import with_blanks, without_blanks
from layout_engine.export.movie.limits import check_length, rests
from layout_engine.export.movie.morph import Morph, eased
from layout_engine.export.movie.stage import Stage, measured_stage
from layout_engine.export.options import ExportOptions

Shot = tuple[Image, float]  # a picture, and the seconds for which it stands

_MEASURING_SHARE = 0.08  # of the work
_PALETTE_SAMPLES = 6  # timestamps


def movie(
    document: Document, options: ExportOptions, extension: str, progress: Callable[[float], None]
) -> tuple[bytes, str]:
    """The file, and what gave way to its measure."""
    captions = Captions(in_font(Captions(document, options)), options)
    check_length(options, len(captions.data.frames), sum(rests(captions)))
    stage, notice = measured_stage(captions, lambda share: progress(share * _MEASURING_SHARE))
    style = options.style(document, extension)
    film = Film(stage, style)

    def report(share: float) -> None:
        progress(_MEASURING_SHARE + share * (1 - _MEASURING_SHARE))

    if extension == "mp4":
        return mp4.encode(film.shots(1 / mp4.RATE, report), stage.pixels), notice
    sets, values = [*map(style.colour, captions.data.sets)], value_colours(captions.data.by_values)
    inks = [INK, MUTED, MOVER_TAG, style.element_highlight, style.set_highlight, *values.values()]
    palette = gif.Palette(film.samples(), [*inks, *sets, *map(darkened, sets)])
    return gif.encode(film.shots(gif.TICK_SECONDS, report), palette), notice


class Film:
    def __init__(self, stage: Stage, style: Style) -> None:
        self._stage, self._captions = stage, stage.captions
        self._painter = Painter(style, stage.zoom, stage.pixels)
        self._count = len(stage.captions.data.frames)

    def shots(self, tick: float, progress: Callable[[float], None]) -> Iterator[Shot]:
        """A picture for each rest, and one every `tick` seconds between."""
        options, before = self._captions.options, None
        steps = round(options.transition / tick)
        for index, rest in enumerate(rests(self._captions)):
            panel = self._panel(index)
            # A transition has the captions of the timestamp that it leads to.
            ground = self._painter.painted(self._stage.words(panel))
            if before is not None and steps:
                between = self._between(before, panel)
                for step in range(1, steps + 1):
                    time = step / (steps + 1)
                    progress((index - 1 + time) / (self._count - 1))
                    yield self._picture(ground, between(eased(time)), index - 1 + time), tick
            progress(index / (self._count - 1))
            still = self._picture(ground, self._captions.diagram(panel), index)
            yield self._painter.painted(self._stage.callouts(panel), still), rest
            before = panel

    def samples(self) -> Iterator[Image]:
        """Pictures from all over the movie, which show what colours it has."""
        last = self._count - 1
        for index in sorted(
            {round(i * last / _PALETTE_SAMPLES) for i in range(_PALETTE_SAMPLES + 1)}
        ):
            panel = self._panel(index)
            ground = self._painter.painted(self._stage.words(panel))
            yield self._picture(ground, self._captions.diagram(panel), index)

    def _panel(self, index: int) -> Panel:
        return self._captions.panel(index, index - 1 if index else None)

    def _between(self, before: Panel, after: Panel) -> Callable[[float], Scene]:
        captions = self._captions
        start, end = without_blanks(before.diagram), without_blanks(after.diagram)
        blanked = (start, end) != (before.diagram, after.diagram)
        morph = Morph(start, end, [captions.movers(after), captions.highlight.elements])
        frames = captions.data.frames[before.index], captions.data.frames[after.index]

        def scene(share: float) -> Scene:
            marked = captions.emphasised(morph.at(share), after)
            return with_blanks(marked, *frames, share) if blanked else marked

        return scene

    def _picture(self, ground: Image, diagram: Scene, position: float) -> Image:
        marks: list[Mark] = [*self._stage.diagram(diagram), *self._stage.track(position)]
        return self._painter.painted(marks, ground)
