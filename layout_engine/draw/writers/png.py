"""A scene as PNG, by way of SVG."""

from __future__ import annotations

import math
import struct
import zlib

from layout_engine.draw.fonts import DEFAULT, current_font
from layout_engine.draw.geometry import sides
from layout_engine.draw.measure import POINTS
from layout_engine.draw.scene import Scene, Text
from layout_engine.draw.style import WHITE, Style
from layout_engine.draw.writers.bitmaps import svg_as_png
from layout_engine.draw.writers.font import missing_letters
from layout_engine.draw.writers.svg import to_svg
from layout_engine.draw.writers.typefaces import undrawable
from layout_engine.model.errors import InputError

_ZOOM = 3.0  # pixels for each diagram unit: 288 dpi when printed at natural size
_USUAL_PIXELS = 16e6  # a large sheet gets fewer pixels for each unit, down to one
_MOST_PIXELS = 64e6
_QUICK_PIXELS, _QUICK_MARKS = 4e6, 1000  # more may take the converter over a second
_LONGEST_SIDE = 16_000  # pixels; more than this and common viewers give up
_PRINT_RESOLUTION = 600  # dots per inch, as journals ask for line art
_HEADER_BYTES = 33  # the signature and the chunk IHDR


def to_png(scene: Scene, style: Style, most_zoom: float = _ZOOM) -> bytes:
    return _converted(scene, style, _affordable(scene, most_zoom))


def measured_png(scene: Scene, style: Style, scale: float, for_screen: bool) -> bytes:
    """A file that states its resolution, so that each unit is `scale` points.

    For the screen it has 96 dots per inch, so a width in pixels is met exactly.
    """
    width, height = sides(scene.box)
    zoom = scale / POINTS["px"]
    if not for_screen:
        zoom = _affordable(scene, scale * _PRINT_RESOLUTION / POINTS["in"])
    elif width * height * zoom**2 > _MOST_PIXELS or max(width, height) * zoom > _LONGEST_SIDE:
        raise InputError(
            f"A PNG of {width * zoom:,.0f} by {height * zoom:,.0f} pixels is too large. The most "
            f"is {_LONGEST_SIDE:,} a side and {_MOST_PIXELS:,.0f} in all. Make it smaller."
        )
    zoom = max(1, round(width * zoom)) / width
    x0, y0, x1, _ = scene.box
    whole = Scene((x0, y0, x1, y0 + math.floor(height * zoom) / zoom), scene.marks)
    per_metre = round(zoom / scale * POINTS["mm"] * 1000)
    chunk = b"pHYs" + struct.pack(">IIB", per_metre, per_metre, 1)
    resolution = struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
    png = _converted(whole, style, zoom)
    return png[:_HEADER_BYTES] + resolution + png[_HEADER_BYTES:]


def _affordable(scene: Scene, zoom: float) -> float:
    width, height = sides(scene.box)
    return min(
        zoom,
        max(1.0, math.sqrt(_USUAL_PIXELS / (width * height))),
        math.sqrt(_MOST_PIXELS / (width * height)),
        _LONGEST_SIDE / max(width, height),
    )


def _converted(scene: Scene, style: Style, zoom: float) -> bytes:
    width, height = sides(scene.box)
    # The converter garbles a line that needs two fonts, so all that is not in the default font
    # comes as outlines. What has no outline in any font is left to it: it may find a colour emoji.
    texts, own = {m.text for m in scene.marks if isinstance(m, Text)}, current_font() == DEFAULT
    foreign = {text for text in texts if not own or missing_letters([text])}
    outlined = {text for text in foreign if not undrawable([text])}
    svg = to_svg(scene, style, embed_font=False, scale=zoom, outlined=outlined)
    large = width * height * zoom**2 > _QUICK_PIXELS or len(scene.marks) > _QUICK_MARKS
    return svg_as_png(svg, system_fonts=outlined != foreign, background=WHITE, large=large)
