"""The faces of the current font, and the installed ones that stand in for what they lack."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import uharfbuzz as hb
from fontTools.pens.basePen import AbstractPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.transformPen import TransformPen

from layout_engine.draw.fonts import current_font, embeddable_face, font_files

EM = 2048  # font units, to which every typeface is scaled
_SANS = re.compile("sans|gothic|hei|arial|segoe|pingfang", re.IGNORECASE)
_STYLED = re.compile("bold|black|heavy|light|thin|italic|oblique|mono|condensed", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Typeface:
    name: str
    font: hb.Font

    def maps(self, letter: str) -> bool:
        return bool(self.font.get_nominal_glyph(ord(letter)))

    def has(self, letter: str) -> bool:
        """Whether it has an outline for the letter. A font of colour bitmaps has none."""
        if not (glyph := self.font.get_nominal_glyph(ord(letter))):
            return False
        outline = RecordingPen()
        self.draw(glyph, outline)
        return bool(outline.value)

    def draw(self, glyph: int, pen: AbstractPen, x: float = 0, y: float = 0) -> None:
        self.font.draw_glyph_with_pen(glyph, TransformPen(pen, (1, 0, 0, 1, x, y)))


@cache
def typeface_at(path: Path) -> Typeface:
    face = hb.Face(hb.Blob.from_file_path(str(path)))
    font = hb.Font(face)
    font.scale = (EM, EM)
    name = face.get_name(hb.OTNameIdPredefined.POSTSCRIPT_NAME) or ""
    return Typeface(re.sub("[^A-Za-z0-9-]", "", name) or "Unnamed", font)


@lru_cache(maxsize=1 << 16)
def typeface_for(letter: str, files: tuple[Path, ...]) -> Typeface | None:
    """The first of the files that has the letter, or an installed font. None if no font has it."""
    for typeface in map(typeface_at, files):
        if not letter.isprintable() or typeface.maps(letter):
            return typeface
    return next((typeface for typeface in installed() if typeface.has(letter)), None)


def undrawable(texts: Iterable[str]) -> list[str]:
    """The letters of the texts that come out as boxes on this machine."""
    files = current_font().files()
    return [c for c in dict.fromkeys("".join(texts)) if typeface_for(c, files) is None]


@cache
def installed() -> list[Typeface]:
    """The fonts that allow embedding, those most like the bundled one first."""
    return [typeface_at(p) for p in sorted(font_files(), key=_unlikeness) if embeddable_face(p)]


def _unlikeness(path: Path) -> tuple[bool, bool, bool, Path]:
    catch_all = "lastresort" in path.stem.lower()  # macOS's has a placeholder for every letter
    return catch_all, bool(_STYLED.search(path.stem)), not _SANS.search(path.stem), path
