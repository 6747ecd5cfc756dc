"""The bundled font, and the installed ones that stand in for the letters that it lacks."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import uharfbuzz as hb
from fontTools.pens.basePen import AbstractPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.transformPen import TransformPen

from layout_engine.resources import FONT

EM = 2048  # font units, to which every typeface is scaled
_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
_SANS = re.compile("sans|gothic|hei|arial|segoe|pingfang", re.IGNORECASE)
_STYLED = re.compile("bold|black|heavy|light|thin|italic|oblique|mono|condensed", re.IGNORECASE)
_PERMISSIONS = slice(8, 10)  # fsType, in the OS/2 table
_USAGE_BITS, _NO_EMBEDDING = 0x000F, 0x0002


@dataclass(frozen=True, eq=False)
class Typeface:
    name: str
    font: hb.Font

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
def bundled() -> Typeface:
    return _typeface(hb.Face(FONT.read_bytes()))


@lru_cache(maxsize=1 << 16)
def typeface_for(letter: str) -> Typeface | None:
    """None if no font on this machine can draw the letter."""
    if not letter.isprintable() or bundled().font.get_nominal_glyph(ord(letter)):
        return bundled()
    return next((typeface for typeface in installed() if typeface.has(letter)), None)


def undrawable(texts: Iterable[str]) -> list[str]:
    """The letters of the texts that come out as boxes on this machine."""
    return [c for c in dict.fromkeys("".join(texts)) if typeface_for(c) is None]


def font_folders() -> list[Path]:
    """Where Linux, macOS and Windows keep fonts."""
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home raises if there is none
    data = Path(os.environ.get("XDG_DATA_HOME") or home / ".local/share")
    windows = {"WINDIR": "Fonts", "LOCALAPPDATA": "Microsoft/Windows/Fonts"}
    return [
        *(data / "fonts", home / ".fonts", home / "Library/Fonts"),
        *map(Path, ("/usr/share/fonts", "/usr/local/share/fonts")),
        *map(Path, ("/Library/Fonts", "/System/Library/Fonts")),
        *(Path(os.environ[root], inner) for root, inner in windows.items() if root in os.environ),
    ]


@cache
def installed() -> list[Typeface]:
    """The fonts that allow embedding, those most like the bundled one first."""
    paths = {p for f in font_folders() for p in f.rglob("*") if p.suffix.lower() in _SUFFIXES}
    typefaces = []
    for path in sorted(paths, key=_unlikeness):
        try:
            face = hb.Face(hb.Blob.from_file_path(str(path)))  # mapped, not read
        except hb.HarfBuzzError:
            continue
        permissions = int.from_bytes(face.reference_table("OS/2").data[_PERMISSIONS])
        if face.glyph_count and permissions & _USAGE_BITS != _NO_EMBEDDING:
            typefaces.append(_typeface(face))
    return typefaces


def _unlikeness(path: Path) -> tuple[bool, bool, bool, Path]:
    catch_all = "lastresort" in path.stem.lower()  # macOS's has a placeholder for every letter
    return catch_all, bool(_STYLED.search(path.stem)), not _SANS.search(path.stem), path


def _typeface(face: hb.Face) -> Typeface:
    font = hb.Font(face)
    font.scale = (EM, EM)
    name = face.get_name(hb.OTNameIdPredefined.POSTSCRIPT_NAME) or ""
    return Typeface(re.sub("[^A-Za-z0-9-]", "", name) or "Unnamed", font)
