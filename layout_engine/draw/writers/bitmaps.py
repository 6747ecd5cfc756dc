"""SVG as pixels, and the pictures of elements as bitmaps."""

from __future__ import annotations

import io
from html import escape

import resvg_py
from PIL import Image

from layout_engine.draw.text import FAMILY
from layout_engine.resources import FONT


def svg_as_png(svg: str, *, system_fonts: bool = False, background: str | None = None) -> bytes:
    """Installed fonts differ between machines and are slow to list, so they must be asked for."""
    return resvg_py.svg_to_bytes(
        svg_string=svg,
        font_files=[str(FONT)],
        serif_family=FAMILY,  # which a picture's text falls back on when its own font is not there
        skip_system_fonts=not system_fonts,
        background=background,
        dpi=96,
    )


def picture_bitmap(uri: str, size: tuple[int, int]) -> Image.Image:
    """An element's picture in RGBA, fitted as a browser would. A broken one is clear."""
    frame = f'width="{size[0]}" height="{size[1]}"'
    # The converter loads its fonts, which the picture may need, only if it sees some text.
    content = f'<text/><image {frame} href="{escape(uri)}"/>'
    png = svg_as_png(f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{content}</svg>')
    return Image.open(io.BytesIO(png)).convert("RGBA")
