"""A scene as the bytes of a picture file."""

from __future__ import annotations

from layout_engine.draw.measure import POINTS
from layout_engine.draw.scene import Scene
from layout_engine.draw.style import Style
from layout_engine.draw.writers.svg import to_svg
from layout_engine.model.errors import InputError

PICTURE_FORMATS = ("pdf", "svg", "png")


def render_scene(
    scene: Scene,
    style: Style,
    extension: str,
    title: str = "",
    description: str = "",
    scale: float | None = None,
    unit: str = "px",
) -> bytes:
    """A scene in one of the PICTURE_FORMATS, with the words for those who cannot see it.

    With a `scale`, in points for each of the scene's units, the file states its size in `unit`.
    """
    if extension == "svg":
        size, named = scale / POINTS[unit] if scale else 1.0, "" if unit == "px" else unit
        svg = to_svg(scene, style, scale=size, unit=named, title=title, description=description)
        return svg.encode()
    if extension == "pdf":
        from layout_engine.draw.writers.pdf import to_pdf

        return to_pdf([scene], style, scale=scale or 1.0, title=title, description=description)
    if extension == "png":
        from layout_engine.draw.writers.png import measured_png, to_png

        return measured_png(scene, style, scale, unit == "px") if scale else to_png(scene, style)
    raise InputError(f"A picture cannot be {extension!r}. Use {', '.join(PICTURE_FORMATS)}.")
