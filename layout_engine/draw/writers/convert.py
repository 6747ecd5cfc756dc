"""A scene as PDF or PNG, by way of SVG.

Installed fonts differ between machines and are slow to list, so they are used only for letters
that the bundled font lacks.
"""

from __future__ import annotations

import base64
import math
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from layout_engine.draw.scene import Image, Mark, Scene, Text
from layout_engine.draw.style import WHITE, Style
from layout_engine.draw.text import FAMILY
from layout_engine.draw.writers.font import missing_letters, placeholder_font
from layout_engine.draw.writers.svg import to_svg
from layout_engine.resources import FONT

_PNG_ZOOM = 3.0  # pixels for each diagram unit: 288 dpi when printed at natural size
_USUAL_PIXELS = 16e6  # a large sheet gets fewer pixels for each unit, down to one
_MOST_PIXELS = 64e6
_LONGEST_PNG_SIDE = 16_000  # pixels; more than this and common viewers give up
_LONGEST_PDF_SIDE = 14_400  # points; Acrobat crops a larger page
_PICTURE_PIXELS = 600  # the longer side of an element's picture that has to become a bitmap
_SVG_URI = "data:image/svg+xml;base64,"


def to_pdf(scene: Scene, style: Style) -> bytes:
    """One vector page with real text."""
    import svg2pdf_py

    scene = replace(scene, marks=tuple(map(_without_lettering, scene.marks)))
    scale = min(1.0, _LONGEST_PDF_SIDE / max(_sides(scene)))
    svg = to_svg(scene, style, embed_font=False, scale=scale)
    fonts = svg2pdf_py.FontDatabase()
    fonts.load_font_file(str(FONT))
    if not (missing := _missing(scene)):
        return svg2pdf_py.svg_to_pdf(svg, fonts)
    fonts.load_system_fonts()
    with TemporaryDirectory() as folder:
        placeholders = Path(folder, "placeholders.ttf")
        placeholders.write_bytes(placeholder_font(missing))
        fonts.load_font_file(str(placeholders))
        return svg2pdf_py.svg_to_pdf(svg, fonts)


def to_png(scene: Scene, style: Style) -> bytes:
    width, height = _sides(scene)
    zoom = min(
        _PNG_ZOOM,
        max(1.0, math.sqrt(_USUAL_PIXELS / (width * height))),
        math.sqrt(_MOST_PIXELS / (width * height)),
        _LONGEST_PNG_SIDE / max(width, height),
    )
    svg = to_svg(scene, style, embed_font=False, scale=zoom)
    return _bitmap(svg, skip_system_fonts=not _missing(scene), background=WHITE)


def _bitmap(svg: str, **options: Any) -> bytes:
    import resvg_py

    # A picture's text falls back on the serif family when its own font is not there.
    return resvg_py.svg_to_bytes(
        svg_string=svg, font_files=[str(FONT)], serif_family=FAMILY, dpi=96, **options
    )


def _without_lettering(mark: Mark) -> Mark:
    """An SVG picture with text becomes a bitmap, as the PDF converter would drop the text."""
    if not (isinstance(mark, Image) and mark.uri.startswith(_SVG_URI)):
        return mark
    svg = base64.b64decode(mark.uri.removeprefix(_SVG_URI)).decode()
    if "<text" not in svg:
        return mark
    bitmap = _bitmap(svg, skip_system_fonts=True, width=_PICTURE_PIXELS, height=_PICTURE_PIXELS)
    return replace(mark, uri=f"data:image/png;base64,{base64.b64encode(bitmap).decode()}")


def _missing(scene: Scene) -> list[str]:
    return missing_letters(mark.text for mark in scene.marks if isinstance(mark, Text))


def _sides(scene: Scene) -> tuple[float, float]:
    x0, y0, x1, y1 = scene.box
    return x1 - x0, y1 - y0
