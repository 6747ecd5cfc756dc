"""Scenes as the pages of a vector PDF, whose text can be searched and copied."""

from __future__ import annotations

import io
from collections.abc import Iterable

from pydyf import PDF, Array, Dictionary, Stream, String

from layout_engine.draw.geometry import sides
from layout_engine.draw.scene import Scene
from layout_engine.draw.style import Style
from layout_engine.draw.writers.pdf.content import operators
from layout_engine.draw.writers.pdf.fonts import added
from layout_engine.draw.writers.pdf.resources import Resources

_LONGEST_SIDE = 14_400  # points; Acrobat crops a larger page


def to_pdf(
    pages: Iterable[Scene],
    style: Style,
    *,
    scale: float = 1.0,
    title: str = "",
    description: str = "",
) -> bytes:
    """A page for each scene, with `scale` points for each of its units."""
    pdf = PDF()
    resources = Resources(pdf)
    for scene in pages:
        width, height = sides(scene.box)
        k = min(scale, _LONGEST_SIDE / max(width, height))
        # From here on y grows downward, as in the scene.
        turn = f"{k:.8f} 0 0 {-k:.8f} {-k * scene.box[0]:.3f} {k * scene.box[3]:.3f} cm 1 j"
        content = Stream([turn, *operators(scene, style, resources)], compress=True)
        page = {
            "Type": "/Page",
            "Parent": pdf.pages.reference,
            "MediaBox": Array([0, 0, round(k * width, 2), round(k * height, 2)]),
            "Contents": added(pdf, content),
            "Resources": resources.reference,
        }
        pdf.add_page(Dictionary(page))
    resources.finish()
    facts = {"Title": title, "Subject": description, "Creator": "Temporal RectEuler"}
    pdf.info.update({key: String(text) for key, text in facts.items() if text})
    file = io.BytesIO()
    pdf.write(file)
    return file.getvalue()
