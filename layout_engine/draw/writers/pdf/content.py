"""Marks as the drawing operators of a PDF page."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from itertools import groupby

from layout_engine.draw.scene import Dot, Image, Paint, Scene, Shape, Text
from layout_engine.draw.style import Style, channels
from layout_engine.draw.text import ANCHORS
from layout_engine.draw.writers.pdf.fonts import PDF_EM, EmbeddedFont, utf16
from layout_engine.draw.writers.pdf.resources import Resources
from layout_engine.draw.writers.shaping import Run, shaped
from layout_engine.draw.writers.svg import BASELINE_EM, DASHES
from layout_engine.draw.writers.typefaces import EM

_HANDLE = 0.5523  # of the radius: the length of a Bézier handle that gives a quarter circle


def operators(scene: Scene, style: Style, resources: Resources) -> Iterator[str]:
    def inks(opacity: float, fill: Paint | None, stroke: Paint | None = None) -> str:
        words, shares = [], []
        for paint, operator in ((fill, "rg"), (stroke, "RG")):
            share = 1.0
            if paint is not None:
                colour, share = style.resolve(paint)
                words.append(f"{_numbers(*channels(colour))} {operator}")
            shares.append(share * opacity)
        if min(shares) < 1:
            words.append(f"/{resources.opacity(*shares)} gs")
        return " ".join(words)

    for mark in filter(style.shows, scene.marks):
        match mark:
            case Shape():
                yield f"q {inks(mark.opacity, mark.fill, mark.stroke)} {_shape(mark)} Q"
            case Text():
                yield f"q {inks(mark.opacity, mark.colour)} {_text(mark, resources)} Q"
            case Dot():
                yield f"q {inks(mark.opacity, mark.fill)} {_disc(mark)} Q"
            case Image():
                x0, y0, x1, y1 = mark.box
                place = _numbers(x1 - x0, 0, 0, y0 - y1, x0, y1)
                yield f"q {inks(mark.opacity, None)} {place} cm /{resources.picture(mark)} Do Q"


def _shape(shape: Shape) -> str:
    words = []
    for first, *rest in filter(None, shape.rings):
        words += [f"{_numbers(*first)} m", *(f"{_numbers(*point)} l" for point in rest)]
        words += ["h"] if shape.closed else []
    if not words:
        return ""
    width = shape.stroke_width
    pen = f"{_numbers(width)} w"
    if shape.dashed:
        pen += f" [{_numbers(*(length * width for length in DASHES))}] 0 d"
    # Filling and stroking in one operator would knock the fill out under a faint stroke.
    path = " ".join(words)
    filled = f"{path} f*" if shape.fill is not None else ""
    return f"{filled} {pen} {path} S" if shape.stroke is not None and width > 0 else filled


def _disc(dot: Dot) -> str:
    words = [f"{_numbers(dot.x + dot.radius, dot.y)} m"]
    centre, start = complex(dot.x, dot.y), complex(dot.radius)
    for _ in range(4):
        end = start * 1j
        for point in (start + _HANDLE * end, end + _HANDLE * start, end):
            words.append(_numbers((centre + point).real, (centre + point).imag))
        words.append("c")
        start = end
    return " ".join([*words, "f"])


def _text(text: Text, resources: Resources) -> str:
    line = shaped(text.text, text.bold)
    along = cmath.rect(1, -math.radians(text.angle))
    offset = complex(-ANCHORS[text.anchor] * line.width / EM, BASELINE_EM) * text.size * along
    axes = _numbers(along.real, along.imag, along.imag, -along.real)
    words = [f"BT {axes} {_numbers(text.x + offset.real, text.y + offset.imag)} Tm"]
    cursor = 0
    for run in line.runs:
        font = resources.font(run.typeface)
        shown, cursor = _glyphs(run, font, text.size, cursor)
        # Where glyphs and letters are not one to one, as in Devanagari, the text is given too.
        if not run.backward and not all(glyph.text for glyph in run.glyphs):
            shown = f"/Span <</ActualText <feff{utf16(run.text)}>>> BDC {shown} EMC"
        words.append(f"/{font.name} {_numbers(text.size)} Tf {shown}")
    return " ".join([*words, "ET"])


def _glyphs(run: Run, font: EmbeddedFont, size: float, cursor: int) -> tuple[str, int]:
    """The operators that show a run, and where they leave the cursor, in font units."""
    words = []
    for rise, glyphs in groupby(run.glyphs, lambda glyph: glyph.y):
        codes = ""
        for glyph in glyphs:
            if glyph.x != cursor:
                codes += f">{_numbers((cursor - glyph.x) * PDF_EM / EM)}<"
            codes += f"{font.code(glyph):04x}"
            cursor = glyph.x + font.advance(glyph.index)
        shown = f"[<{codes}>] TJ".replace("<>", "")
        words.append(f"{_numbers(rise * size / EM)} Ts {shown} 0 Ts" if rise else shown)
    return " ".join(words), cursor


def _numbers(*values: float) -> str:
    return " ".join(f"{value:.3f}".rstrip("0").rstrip(".") for value in values)
