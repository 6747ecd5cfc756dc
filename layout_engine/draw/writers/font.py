"""The bundled font, cut down to the letters that one file needs."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterable, Sequence
from functools import cache

from layout_engine.draw.text import FAMILY
from layout_engine.resources import FONT

_EM = 1000  # font units
_PLACEHOLDER = (  # an outer contour and its hole
    ((120, -40), (120, 760), (880, 760), (880, -40)),
    ((180, 20), (820, 20), (820, 700), (180, 700)),
)


def font_face(texts: Iterable[str]) -> str:
    """A CSS rule that embeds the letters of the texts, so a file looks the same everywhere."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    options = subset.Options(hinting=False, notdef_outline=True)
    options.drop_tables += ["FFTM", "MATH"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(texts))
    packed = io.BytesIO()
    with TTFont(FONT, lazy=True, recalcTimestamp=False) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(packed)
    data = base64.b64encode(packed.getvalue()).decode()
    return f'@font-face{{font-family:"{FAMILY}";src:url(data:font/woff;base64,{data})}}'


def missing_letters(texts: Iterable[str]) -> list[str]:
    """The visible letters of the texts that the bundled font lacks."""
    letters = dict.fromkeys("".join(texts))
    return [c for c in letters if c.isprintable() and ord(c) not in _covered()]


@cache
def _covered() -> frozenset[int]:
    from fontTools.ttLib import TTFont

    with TTFont(FONT, lazy=True) as font:
        return frozenset(font.getBestCmap())


def placeholder_font(letters: Sequence[str]) -> bytes:
    """A font with an empty box for each letter.

    A PDF tells letters apart by their glyphs. If all that no font has shared one, they would be
    searched and copied as the same letter.
    """
    from fontTools.fontBuilder import FontBuilder
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    pen = TTGlyphPen(None)
    for first, *corners in _PLACEHOLDER:
        pen.moveTo(first)
        for corner in corners:
            pen.lineTo(corner)
        pen.closePath()
    glyphs = {ord(letter): f"u{ord(letter):05X}" for letter in letters}
    names = [".notdef", *glyphs.values()]
    builder = FontBuilder(_EM)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap(glyphs)
    builder.setupGlyf(dict.fromkeys(names, pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys(names, (_EM, _PLACEHOLDER[0][0][0])))
    builder.setupHorizontalHeader(ascent=_EM, descent=0)
    builder.setupNameTable(dict.fromkeys(("familyName", "psName"), "Placeholder"))
    builder.setupOS2(fsType=0)
    builder.setupPost()
    packed = io.BytesIO()
    builder.save(packed)
    return packed.getvalue()
