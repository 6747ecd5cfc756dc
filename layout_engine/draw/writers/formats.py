"""A scene as the bytes of a picture file."""

from __future__ import annotations

from layout_engine.draw.scene import Scene
from layout_engine.draw.style import Style
from layout_engine.draw.writers.svg import to_svg
from layout_engine.model.errors import InputError

PICTURE_FORMATS = ("pdf", "svg", "png")


def render_scene(
    scene: Scene, style: Style, extension: str, title: str = "", description: str = ""
) -> bytes:
    """A scene in one of the PICTURE_FORMATS, with the words for those who cannot see it."""
    if extension == "svg":
        return to_svg(scene, style, title=title, description=description).encode()
    if extension == "pdf":
        from layout_engine.draw.writers.pdf import to_pdf

        return to_pdf([scene], style, title=title, description=description)
    if extension == "png":
        from layout_engine.draw.writers.png import to_png

        return to_png(scene, style)
    raise InputError(f"A picture cannot be {extension!r}. Use {', '.join(PICTURE_FORMATS)}.")
