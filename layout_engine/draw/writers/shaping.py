"""A line of text as glyphs in their places, whatever its scripts and their directions."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from pathlib import Path

import uharfbuzz as hb
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.unicodedata import script

from layout_engine.draw.fonts import current_font
from layout_engine.draw.writers.typefaces import Typeface, typeface_at, typeface_for

_FORWARD, _BACKWARD, _NUMBER = 0, 1, 2  # Unicode's embedding levels in a left-to-right line
_NO_SCRIPT = ("Zyyy", "Zinh", "Zzzz")  # digits and punctuation, accents, and the unassigned


@dataclass(frozen=True, slots=True)
class Glyph:
    """`text` is what it is copied as. Places are font units from the start of the baseline."""

    index: int  # in its typeface, where 0 is a box
    text: str
    x: int
    y: int


@dataclass(frozen=True, slots=True)
class Run:
    """Glyphs of one typeface, script and direction, from left to right."""

    typeface: Typeface
    text: str
    backward: bool
    glyphs: tuple[Glyph, ...]


@dataclass(frozen=True, slots=True)
class Line:
    runs: tuple[Run, ...]
    width: int

    def path(self) -> str:
        """The outlines as SVG path data, with y growing upward."""
        pen = SVGPathPen(None, ntos="{:.0f}".format)
        for run in self.runs:
            for glyph in run.glyphs:
                run.typeface.draw(glyph.index, pen, glyph.x, glyph.y)
        return str(pen.getCommands())


def shaped(text: str, bold: bool = False) -> Line:
    return _shaped(text, current_font().files(bold))


@lru_cache(maxsize=4096)
def _shaped(text: str, files: tuple[Path, ...]) -> Line:
    runs, x = [], 0
    for level, typeface, piece in _in_visual_order(text, files):
        buffer = hb.Buffer()
        buffer.add_codepoints([ord(letter) for letter in piece])
        buffer.direction = "rtl" if level == _BACKWARD else "ltr"
        buffer.guess_segment_properties()
        buffer.cluster_level = hb.BufferClusterLevel.MONOTONE_CHARACTERS
        hb.shape(typeface.font, buffer, {"liga": False})
        starts = sorted({info.cluster for info in buffer.glyph_infos})
        untold = {a: piece[a:b] for a, b in zip(starts, [*starts[1:], None], strict=True)}
        glyphs = []
        for info, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
            letters = untold.pop(info.cluster, "")  # of several glyphs, the first has them all
            glyphs.append(Glyph(info.codepoint, letters, x + place.x_offset, place.y_offset))
            x += place.x_advance
        runs.append(Run(typeface, piece, level == _BACKWARD, tuple(glyphs)))
    return Line(tuple(runs), x)


def _in_visual_order(text: str, files: tuple[Path, ...]) -> Iterator[tuple[int, Typeface, str]]:
    letters = zip(_levels(text), _typefaces(text, files), _scripts(text), text, strict=True)
    pieces = [
        (level, typeface, "".join(letter for *_, letter in alike))
        for (level, typeface, _), alike in groupby(letters, lambda each: each[:3])
    ]
    for forward, stretch in groupby(pieces, lambda piece: piece[0] == _FORWARD):
        yield from list(stretch)[:: 1 if forward else -1]


def _scripts(text: str) -> list[str]:
    """A letter that has no script of its own goes with the one before it."""
    scripts = [script(letter) for letter in text]
    last = next((each for each in scripts if each not in _NO_SCRIPT), "")
    return [last := last if each in _NO_SCRIPT else each for each in scripts]


def _typefaces(text: str, files: tuple[Path, ...]) -> list[Typeface]:
    """An accent or a joiner stays in the typeface of its letter, or the two could not combine."""
    chosen: list[Typeface] = []
    for letter in text:
        attached = chosen and unicodedata.category(letter) in ("Mn", "Mc", "Me", "Cf")
        if attached and (not letter.isprintable() or chosen[-1].has(letter)):
            chosen.append(chosen[-1])
        else:
            chosen.append(typeface_for(letter, files) or typeface_at(files[0]))
    return chosen


def _levels(text: str) -> list[int]:
    """Unicode's bidirectional algorithm, without the explicit embeddings that names never have."""
    kinds = [unicodedata.bidirectional(letter) for letter in text]
    firm: list[int | None] = []
    openers: list[tuple[int, bool]] = []
    backward = False
    for i, kind in enumerate(kinds):
        if kind in ("L", "R", "AL"):
            backward = kind != "L"
            firm.append(_BACKWARD if backward else _FORWARD)
        elif kind in ("EN", "AN"):
            firm.append(_NUMBER if backward or kind == "AN" else _FORWARD)
        else:
            in_number = kind in ("CS", "ES") and kinds[i - 1 : i + 2 : 2] == ["EN", "EN"]
            firm.append(firm[-1] if firm and (in_number or kind in ("NSM", "BN")) else None)
        category = unicodedata.category(text[i])
        if category == "Ps":
            openers.append((i, backward))
        elif category == "Pe" and openers:  # a pair of brackets turns together, or not at all
            first, turned = openers.pop()
            if inside := {level for level in firm[first:] if level is not None}:
                turns = turned and _FORWARD not in inside
                firm[first] = firm[i] = _BACKWARD if turns else _FORWARD
    levels: list[int] = []
    for level, alike in groupby(firm):
        count = len(list(alike))
        if level is None:  # spaces and punctuation turn only between letters that have turned
            after = firm[len(levels) + count : len(levels) + count + 1]
            level = _BACKWARD if any(levels[-1:]) and any(after) else _FORWARD
        levels += [level] * count
    return levels
