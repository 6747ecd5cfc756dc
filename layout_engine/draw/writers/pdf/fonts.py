"""A typeface in a PDF: a TrueType font of just the glyphs that the pages use.

A reader copies text by the codes of its glyphs. So a glyph gets a code of its own for each text
that it stands for, and even the boxes of letters that no font has are copied rightly.
"""

from __future__ import annotations

import hashlib
import io
import string
from dataclasses import dataclass, field

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from pydyf import PDF, Array, Dictionary, Object, Stream, String

from layout_engine.draw.writers.shaping import Glyph
from layout_engine.draw.writers.typefaces import EM, Typeface

PDF_EM = 1000  # the unit of widths in a PDF
_ASCENT, _DESCENT, _CAPITALS, _STEM = 928, -236, 729, 80  # readers size a selection by these
_SYMBOLIC = 4  # a flag: the font is not in a standard encoding
_CURVE_ERROR = 1.0  # font units by which a quadratic curve may miss a cubic one
_CODES_IN_BLOCK = 100  # the most that a character map may list at once
_TAG_LETTERS = 6


def added(pdf: PDF, thing: Object) -> bytes:
    """Add an object to the file, and give the reference to it."""
    pdf.add_object(thing)
    return bytes(thing.reference)


@dataclass
class EmbeddedFont:
    name: str
    typeface: Typeface
    _codes: dict[tuple[int, str], int] = field(default_factory=lambda: {(0, ""): 0})

    def code(self, glyph: Glyph) -> int:
        return self._codes.setdefault((glyph.index, glyph.text), len(self._codes))

    def advance(self, index: int) -> int:
        return int(self.typeface.font.get_glyph_h_advance(index))

    def embed(self, pdf: PDF) -> bytes:
        digest = hashlib.sha256(repr(self._codes).encode()).digest()[:_TAG_LETTERS]
        tag = "".join(string.ascii_uppercase[byte % 26] for byte in digest)
        name, program = f"/{tag}+{self.typeface.name}", self._program()
        descriptor = {
            "Type": "/FontDescriptor",
            "FontName": name,
            "Flags": _SYMBOLIC,
            "FontBBox": Array([-PDF_EM, -PDF_EM // 2, 2 * PDF_EM, 3 * PDF_EM // 2]),
            "ItalicAngle": 0,
            "Ascent": _ASCENT,
            "Descent": _DESCENT,
            "CapHeight": _CAPITALS,
            "StemV": _STEM,
            "FontFile2": added(pdf, Stream([program], {"Length1": len(program)}, compress=True)),
        }
        system = {"Registry": String("Adobe"), "Ordering": String("Identity"), "Supplement": 0}
        widths = [round(self.advance(index) * PDF_EM / EM, 2) for index, _ in self._codes]
        glyphs = {
            "Type": "/Font",
            "Subtype": "/CIDFontType2",
            "BaseFont": name,
            "CIDSystemInfo": Dictionary(system),
            "CIDToGIDMap": "/Identity",
            "W": Array([0, Array(widths)]),
            "FontDescriptor": added(pdf, Dictionary(descriptor)),
        }
        font = {
            "Type": "/Font",
            "Subtype": "/Type0",
            "BaseFont": name,
            "Encoding": "/Identity-H",
            "DescendantFonts": Array([added(pdf, Dictionary(glyphs))]),
            "ToUnicode": added(pdf, Stream(self._character_map(), compress=True)),
        }
        return added(pdf, Dictionary(font))

    def _program(self) -> bytes:
        """Built from outlines, which serves TrueType, CFF and variable fonts alike."""
        outlines, advances = {}, {}
        for (index, _), code in self._codes.items():
            name, pen = f"g{code}" if code else ".notdef", TTGlyphPen(None)
            self.typeface.draw(index, Cu2QuPen(pen, _CURVE_ERROR))
            outlines[name], advances[name] = pen.glyph(), self.advance(index)
        builder = FontBuilder(EM)
        builder.updateHead(created=0, modified=0)  # so that a layout always gives the same file
        builder.font.recalcTimestamp = False
        builder.setupGlyphOrder(list(outlines))
        builder.setupCharacterMap({})
        builder.setupGlyf(outlines)
        builder.setupHorizontalMetrics(
            {name: (advances[name], getattr(g, "xMin", 0)) for name, g in outlines.items()}
        )
        builder.setupHorizontalHeader(
            ascent=_ASCENT * EM // PDF_EM, descent=_DESCENT * EM // PDF_EM
        )
        builder.setupNameTable(dict.fromkeys(("familyName", "psName"), self.typeface.name))
        builder.setupPost(keepGlyphNames=False)
        packed = io.BytesIO()
        builder.save(packed)
        return packed.getvalue()

    def _character_map(self) -> list[str]:
        pairs = [f"<{code:04x}> <{utf16(text)}>" for (_, text), code in self._codes.items() if code]
        lines = [
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
            "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
            *("1 begincodespacerange", "<0000> <ffff>", "endcodespacerange"),
        ]
        for first in range(0, len(pairs), _CODES_IN_BLOCK):
            block = pairs[first : first + _CODES_IN_BLOCK]
            lines += [f"{len(block)} beginbfchar", *block, "endbfchar"]
        return [*lines, "endcmap CMapName currentdict /CMap defineresource pop end end"]


def utf16(text: str) -> str:
    return text.encode("utf-16-be", "replace").hex()
