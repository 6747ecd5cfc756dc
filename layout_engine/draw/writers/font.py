"""The current font, cut down to the letters that one file needs."""

from __future__ import annotations

import base64
import io
import re
from collections.abc import Iterable
from pathlib import Path

from layout_engine.draw.fonts import FALLBACK, current_font
from layout_engine.draw.writers.typefaces import typeface_at


def font_families() -> str:
    """The value of CSS's font-family. Arial stands in where a program ignores embedded fonts."""
    return f"'{_family()}', Arial, '{FALLBACK.family}', sans-serif"


def font_face(texts: Iterable[str], bold_texts: Iterable[str] | None = None) -> str:
    """CSS rules that embed the letters of the texts, so a file looks the same everywhere.

    Unless `bold_texts` are given, any of the letters may be bold.
    """
    font, letters = current_font(), set("".join(texts))
    bold = letters if bold_texts is None else set("".join(bold_texts))
    rare = set(filter(typeface_at(FALLBACK.regular).maps, missing_letters(letters | bold)))
    faces = (
        (_family(), "400", font.regular, letters),
        (_family(), "700", font.bold, bold),
        (FALLBACK.family, "400 700", FALLBACK.regular, rare),
    )
    return "".join(
        f'@font-face{{font-family:"{family}";font-weight:{weight};'
        f"src:url(data:font/woff;base64,{_subset(file, used)})}}"
        for family, weight, file, used in faces
        if used
    )


def missing_letters(texts: Iterable[str]) -> list[str]:
    """The visible letters of the texts that the current font lacks."""
    typeface = typeface_at(current_font().regular)
    return [c for c in dict.fromkeys("".join(texts)) if c.isprintable() and not typeface.maps(c)]


def _family() -> str:
    """A font file's own words go into CSS, so only those that cannot end a rule."""
    return re.sub(r"[^\w .-]", "", current_font().family)


def _subset(file: Path, letters: set[str]) -> str:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    options = subset.Options(hinting=False, notdef_outline=True)
    options.drop_tables += ["FFTM", "MATH"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(letters))
    packed = io.BytesIO()
    with TTFont(file, lazy=True, recalcTimestamp=False, fontNumber=0) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        # Its use of HarfBuzz depends on both versions, and a subset is too small to need it.
        font.cfg["fontTools.ttLib.tables.otBase:USE_HARFBUZZ_REPACKER"] = False
        font.save(packed)
    return base64.b64encode(packed.getvalue()).decode()
