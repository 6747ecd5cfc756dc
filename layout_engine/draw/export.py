"""A layout document as the bytes of a file. No format needs a browser."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from typing import Any

from layout_engine.draw.font import missing_letters
from layout_engine.draw.scene import Scene, Text
from layout_engine.draw.sheet import frame_indices, sheet
from layout_engine.draw.style import Style
from layout_engine.draw.svg import to_svg
from layout_engine.errors import InputError
from layout_engine.resources import FONT
from layout_engine.views import Json

PICTURE_FORMATS = ("pdf", "svg", "png")
FORMATS = (*PICTURE_FORMATS, "html", "json", "csv", "xlsx")
_PNG_ZOOM = 3.0  # pixels for each diagram unit: 288 dpi when printed at natural size
_MOST_PIXELS = 40e6
_LONGEST_PNG_SIDE = 16_000  # pixels; more than this and common viewers give up


def render(
    document: Json,
    extension: str,
    style: Style | None = None,
    timestamp: str | None = None,
    show: Mapping[str, Any] | None = None,
    table: str | None = None,
) -> bytes:
    """One timestamp, or all of them, in one of the FORMATS."""
    style = style or Style.of(document)
    timestamps = None if timestamp is None else [timestamp]
    if extension in PICTURE_FORMATS:
        return render_scene(sheet(document, timestamps, show), style, extension)
    if extension in ("csv", "xlsx"):
        from layout_engine.draw.tables import render_tables

        return render_tables(document, extension, timestamp, table)
    frames = [document["frames"][i] for i in frame_indices(document, timestamps)]
    chosen = {**document, "frames": frames}
    if extension == "html":
        from layout_engine.draw.page import page

        return page(chosen, style, show or {}).encode()
    if extension == "json":
        chosen["colours"] = {name: style.colours[name] for name in document["colours"]}
        return json.dumps(chosen, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"
    raise InputError(f"There is no format {extension!r}. Use one of: {', '.join(FORMATS)}.")


def render_scene(scene: Scene, style: Style, extension: str) -> bytes:
    """A scene in one of the PICTURE_FORMATS."""
    if extension == "svg":
        return to_svg(scene, style).encode()
    svg = to_svg(scene, style, embed_font=False)
    # Installed fonts differ between machines and are slow to list, so they are a last resort.
    fallback = bool(missing_letters(m.text for m in scene.marks if isinstance(m, Text)))
    if extension == "pdf":
        return _pdf(svg, fallback)
    if extension == "png":
        return _png(svg, _png_zoom(scene), fallback)
    raise InputError(f"A picture cannot be {extension!r}. Use {', '.join(PICTURE_FORMATS)}.")


def _pdf(svg: str, fallback: bool) -> bytes:
    import svg2pdf_py

    fonts = svg2pdf_py.FontDatabase()
    fonts.load_font_file(str(FONT))
    if fallback:
        fonts.load_system_fonts()
    return svg2pdf_py.svg_to_pdf(svg, fonts)


def _png(svg: str, zoom: float, fallback: bool) -> bytes:
    import resvg_py

    return resvg_py.svg_to_bytes(
        svg_string=svg, zoom=zoom, font_files=[str(FONT)], skip_system_fonts=not fallback
    )


def _png_zoom(scene: Scene) -> float:
    x0, y0, x1, y1 = scene.box
    width, height = x1 - x0, y1 - y0
    return min(
        _PNG_ZOOM,
        math.sqrt(_MOST_PIXELS / (width * height)),
        _LONGEST_PNG_SIDE / max(width, height),
    )
