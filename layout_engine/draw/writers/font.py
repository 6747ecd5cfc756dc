"""The bundled font, cut down to the letters that one file needs."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterable
from functools import cache

from layout_engine.draw.text import FAMILY
from layout_engine.resources import FONT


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
        # Its use of HarfBuzz depends on both versions, and a subset is too small to need it.
        font.cfg["fontTools.ttLib.tables.otBase:USE_HARFBUZZ_REPACKER"] = False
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
