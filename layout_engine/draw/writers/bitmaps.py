"""SVG as pixels, and the pictures of elements as bitmaps."""

from __future__ import annotations

import io
import json
import subprocess
import sys
from contextlib import suppress
from html import escape
from typing import Any

import resvg_py
from PIL import Image

from layout_engine.draw.fonts import DEFAULT, FALLBACK

_CONVERTER = (
    "import json, sys, resvg_py; "
    "sys.stdout.buffer.write(resvg_py.svg_to_bytes(**json.load(sys.stdin.buffer)))"
)


def svg_as_png(
    svg: str, *, system_fonts: bool = False, background: str | None = None, large: bool = False
) -> bytes:
    """Installed fonts differ between machines and are slow to list, so they must be asked for.

    The converter keeps Python from running, and so from seeing Ctrl+C, until it is done. A `large`
    picture is therefore converted in another process. If that fails, the fault is met here.
    """
    keywords: dict[str, Any] = {
        "svg_string": svg,
        "font_files": [str(file) for file in (DEFAULT.regular, DEFAULT.bold, FALLBACK.regular)],
        "serif_family": FALLBACK.family,  # for a picture's text whose own font is not there
        "skip_system_fonts": not system_fonts,
        "background": background,
        "dpi": 96,
    }
    if large and sys.executable:
        with suppress(OSError, subprocess.CalledProcessError):
            command, order = [sys.executable, "-P", "-c", _CONVERTER], json.dumps(keywords).encode()
            return subprocess.check_output(command, input=order, stderr=subprocess.DEVNULL)
    return resvg_py.svg_to_bytes(**keywords)


def picture_bitmap(uri: str, size: tuple[int, int]) -> Image.Image:
    """An element's picture in RGBA, fitted as a browser would. A broken one is clear."""
    frame = f'width="{size[0]}" height="{size[1]}"'
    # The converter loads its fonts, which the picture may need, only if it sees some text.
    content = f'<text/><image {frame} href="{escape(uri)}"/>'
    png = svg_as_png(f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{content}</svg>')
    return Image.open(io.BytesIO(png)).convert("RGBA")
