"""Text sizes, from the metrics of the font that the browser and the exports use."""

from __future__ import annotations

import unicodedata
from functools import cache, lru_cache

from layout_engine.resources import FONT

FAMILY = "DejaVu Sans"
# Of elements' names and sets' labels, in diagram units.
NAME_SIZE, LINE_HEIGHT = 13, 17
LABEL_SIZE, LABEL_HEIGHT = 14, 22
PADDING = 6  # left and right of text
ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}  # the share of a text that is left of its x
_FALLBACK_EM = 1.3  # a letter that the font lacks comes from another font; emoji are the widest


@cache
def _advances() -> dict[str, float]:
    """Each letter's width, in em."""
    from fontTools.ttLib import TTFont

    with TTFont(FONT, lazy=True) as font:
        font.setGlyphOrder([str(i) for i in range(font["maxp"].numGlyphs)])  # skips reading names
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def _fallback(letter: str) -> float:
    return 0.0 if unicodedata.combining(letter) else _FALLBACK_EM


@lru_cache(maxsize=4096)  # a name is measured for each shape of its card, at each timestamp
def text_width(text: str, size: float) -> float:
    """The width of one line at a font size, without kerning."""
    advances = _advances()
    return size * sum(advances[c] if c in advances else _fallback(c) for c in text)


def shorten(text: str, size: float, width: float) -> str:
    """The text, or as much of its start as fits the width with an ellipsis."""
    if text_width(text, size) <= width:
        return text
    room = width - text_width("…", size)
    for end, letter in enumerate(text):
        room -= text_width(letter, size)
        if room < 0:
            return text[:end].rstrip() + "…"
    return text
