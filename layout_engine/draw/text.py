"""The three sizes of type, and the width of text in the current font."""

from __future__ import annotations

import unicodedata
from functools import cache, lru_cache
from pathlib import Path

import uharfbuzz as hb

from layout_engine.draw.fonts import DEFAULT, Font, current_font

FAMILY = DEFAULT.family
# Diagram units. All text in a diagram, and all notes and captions, have the smallest size.
TEXT_SIZE, HEADING_SIZE, TITLE_SIZE = 13, 16, 20
NAME_SIZE = LABEL_SIZE = TEXT_SIZE
LINE_HEIGHT, LABEL_HEIGHT = 16, 20
PADDING = 5  # left and right of text
ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}  # the share of a text that is left of its x
_FALLBACK_EM = 1.3  # a letter that our fonts lack comes from another font; emoji are the widest


def text_width(text: str, size: float, bold: bool = False) -> float:
    """The width of one line at a font size, without kerning."""
    return size * _ems(text, current_font(), bold)


def shorten(text: str, size: float, width: float, bold: bool = False) -> str:
    """The text, or as much of its start as fits the width with an ellipsis."""
    if text_width(text, size, bold) <= width:
        return text
    room = width - text_width("…", size, bold)
    for end, letter in enumerate(text):
        room -= text_width(letter, size, bold)
        if room < 0:
            return text[:end].rstrip() + "…"
    return text


@lru_cache(maxsize=8192)  # a name is measured for each shape of its card, at each timestamp
def _ems(text: str, font: Font, bold: bool) -> float:
    advances = _advances(font, bold)
    return sum(advances[letter] for letter in text)


class _Advances(dict[str, float]):
    """Each letter's width in em, from the first of the files that has it."""

    def __init__(self, files: tuple[Path, ...]) -> None:
        self._fonts = [hb.Font(hb.Face(hb.Blob.from_file_path(str(file)))) for file in files]

    def __missing__(self, letter: str) -> float:
        width = 0.0 if unicodedata.category(letter) in ("Mn", "Me", "Cf") else _FALLBACK_EM
        for font in self._fonts:
            if glyph := font.get_nominal_glyph(ord(letter)):
                width = font.get_glyph_h_advance(glyph) / font.face.upem
                break
        self[letter] = width
        return width


@cache
def _advances(font: Font, bold: bool) -> _Advances:
    return _Advances(font.files(bold))
