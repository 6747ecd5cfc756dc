"""What the pages of a PDF share: fonts, pictures and degrees of opacity."""

from __future__ import annotations

from pydyf import PDF, Dictionary, Stream

from layout_engine.draw.geometry import sides
from layout_engine.draw.scene import Image
from layout_engine.draw.writers.bitmaps import picture_bitmap
from layout_engine.draw.writers.pdf.fonts import EmbeddedFont, added
from layout_engine.draw.writers.typefaces import Typeface

_PICTURE_PIXELS = 600  # along the longer side


class Resources:
    """Each method gives the name by which a page's operators call the thing."""

    def __init__(self, pdf: PDF) -> None:
        self._pdf = pdf
        self._fonts: dict[Typeface, EmbeddedFont] = {}
        self._pictures: dict[str, str] = {}
        self._index = Dictionary({kind: Dictionary() for kind in ("Font", "XObject", "ExtGState")})
        self.reference = added(pdf, self._index)

    def font(self, typeface: Typeface) -> EmbeddedFont:
        if typeface not in self._fonts:
            self._fonts[typeface] = EmbeddedFont(f"F{len(self._fonts)}", typeface)
        return self._fonts[typeface]

    def opacity(self, fill: float, stroke: float) -> str:
        name = f"A{fill * 1000:.0f}-{stroke * 1000:.0f}"
        self._index["ExtGState"][name] = Dictionary({"ca": round(fill, 3), "CA": round(stroke, 3)})
        return name

    def picture(self, image: Image) -> str:
        if image.uri not in self._pictures:
            name = self._pictures[image.uri] = f"P{len(self._pictures)}"
            self._index["XObject"][name] = self._embedded(image)
        return self._pictures[image.uri]

    def finish(self) -> None:
        """Embed the fonts, now that all their glyphs are known."""
        for font in self._fonts.values():
            self._index["Font"][font.name] = font.embed(self._pdf)

    def _embedded(self, image: Image) -> bytes:
        lengths = [max(side, 1.0) for side in sides(image.box)]
        width, height = (max(1, round(_PICTURE_PIXELS * side / max(lengths))) for side in lengths)
        bitmap = picture_bitmap(image.uri, (width, height))
        facts = {"Subtype": "/Image", "Width": width, "Height": height, "BitsPerComponent": 8}
        alpha = Stream(
            [bitmap.getchannel("A").tobytes()], facts | {"ColorSpace": "/DeviceGray"}, compress=True
        )
        facts |= {"ColorSpace": "/DeviceRGB", "SMask": added(self._pdf, alpha)}
        return added(self._pdf, Stream([bitmap.convert("RGB").tobytes()], facts, compress=True))
