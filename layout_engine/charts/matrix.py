"""The cells of a matrix of sets, and matrices side by side."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from layout_engine.charts import parts
from layout_engine.charts.parts import LINE, text
from layout_engine.draw.geometry import moved
from layout_engine.draw.scene import INK, MUTED, Mark, Scene
from layout_engine.draw.style import channels
from layout_engine.draw.text import TEXT_SIZE, text_width

MOST_SETS = 14
NOTHING = "#f7f8fa"
_SEAM, _PADDING = 1.5, 7
_WARM, _NEUTRAL, _COOL = "#e08f45", "#edf0f3", "#559fde"


@dataclass(frozen=True, slots=True)
class Cell:
    lines: Sequence[str]
    fill: str = NOTHING
    hint: str = ""
    strong: bool = False

    @property
    def width(self) -> float:
        widths = (
            text_width(line, TEXT_SIZE, self.strong and not i) for i, line in enumerate(self.lines)
        )
        return max(widths, default=0) + _PADDING

    def marks(self, key: str, x: float, y: float, size: tuple[float, float]) -> Iterator[Mark]:
        """It has as many of its lines as have room."""
        width, height = size
        yield parts.block(key, (x, y, x + width - _SEAM, y + height - _SEAM), self.fill, self.hint)
        ink = MUTED if self.fill == NOTHING else INK
        lines = self.lines[: int(height // LINE)]
        for i, words in enumerate(lines):
            at = (
                x + (width - _SEAM) / 2,
                y + (height - _SEAM) / 2 + (i - (len(lines) - 1) / 2) * (LINE - 1),
            )
            yield replace(text(f"{key}:{i}", words, at, ink, "middle"), bold=self.strong and not i)


def shade(strength: float) -> str:
    """From brown at -1 through grey to blue at 1. Dark ink can be read on all of them."""
    share, full = min(1, abs(strength)), channels(_WARM if strength < 0 else _COOL)
    mixed = (a + share * (b - a) for a, b in zip(channels(_NEUTRAL), full, strict=True))
    return "#" + bytes(round(255 * channel) for channel in mixed).hex()


def in_pairs(pairs: Iterable[tuple[str, str]], most: int) -> list[str]:
    """The first sets that these pairs bring up."""
    sets: dict[str, None] = {}
    for pair in pairs:
        sets.update(dict.fromkeys(pair))
        if len(sets) >= most:
            break
    return list(sets)[:most]


def side_by_side(
    titles: Mapping[str, str | None],
    narrowest: float,
    room: tuple[float, float],
    draw: Callable[[str, float, float], Scene],
) -> Scene:
    """A matrix under each title, with its colour. One that is alone has the title ""."""
    columns, width = parts.columns_for(len(titles), room[0], narrowest)
    height = parts.panel_height(len(titles), columns, room[1])
    panels = []
    for title, colour in titles.items():
        above = LINE + 6 if title else 0
        matrix = draw(title, width, height - above)
        marks = parts.heading(title, colour, width)[0] if title else []
        marks += [moved(mark, 0, above) for mark in matrix.marks]
        box = (0, 0, max(width, matrix.box[2]), above + matrix.box[3])
        panels.append(Scene(box, tuple(marks)))
    return parts.grid(panels, columns)
