"""A scene as PNG, by way of SVG."""

from __future__ import annotations

import math

from layout_engine.draw.fonts import DEFAULT, current_font
from layout_engine.draw.scene import Scene, Text
from layout_engine.draw.style import WHITE, Style
from layout_engine.draw.writers.bitmaps import svg_as_png
from layout_engine.draw.writers.font import missing_letters
from layout_engine.draw.writers.svg import to_svg
from layout_engine.draw.writers.typefaces import undrawable

_ZOOM = 3.0  # pixels for each diagram unit: 288 dpi when printed at natural size
_USUAL_PIXELS = 16e6  # a large sheet gets fewer pixels for each unit, down to one
_MOST_PIXELS = 64e6
_QUICK_PIXELS, _QUICK_MARKS = 4e6, 1000  # more may take the converter over a second
_LONGEST_SIDE = 16_000  # pixels; more than this and common viewers give up


def to_png(scene: Scene, style: Style, most_zoom: float = _ZOOM) -> bytes:
    x0, y0, x1, y1 = scene.box
    width, height = x1 - x0, y1 - y0
    zoom = min(
        most_zoom,
        max(1.0, math.sqrt(_USUAL_PIXELS / (width * height))),
        math.sqrt(_MOST_PIXELS / (width * height)),
        _LONGEST_SIDE / max(width, height),
    )
    # The converter garbles a line that needs two fonts, so all that is not in the default font
    # comes as outlines. What has no outline in any font is left to it: it may find a colour emoji.
    texts, own = {m.text for m in scene.marks if isinstance(m, Text)}, current_font() == DEFAULT
    foreign = {text for text in texts if not own or missing_letters([text])}
    outlined = {text for text in foreign if not undrawable([text])}
    svg = to_svg(scene, style, embed_font=False, scale=zoom, outlined=outlined)
    large = width * height * zoom**2 > _QUICK_PIXELS or len(scene.marks) > _QUICK_MARKS
    return svg_as_png(svg, system_fonts=outlined != foreign, background=WHITE, large=large)
