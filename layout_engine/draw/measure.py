"""The measure of a figure: how wide and high it may be, and how small its type."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from numbers import Real
from typing import Any

from layout_engine.draw.fonts import find_font
from layout_engine.draw.text import TEXT_SIZE
from layout_engine.model.errors import InputError
from layout_engine.model.kinds import Kind, Number, refusal
from layout_engine.model.options import Declared, option

POINTS = {"mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0, "pt": 1.0, "px": 0.75}  # in each unit
MIN_TYPE = 6.0  # points
_SHORTEST, _LONGEST = 18.0, 14_400.0  # points; a PDF has no longer side
_MOVIE_SIDE = Number(least=320, most=3840, whole=True)
_LENGTH = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+))\s*([^\d\s.,]*)\s*")
_EXAMPLES = '"89mm", "3.5in" or "900px"'


def split_length(length: str) -> tuple[float, str]:
    """The number and the unit of a checked length."""
    return float(length[:-2]), length[-2:]


def points(length: str) -> float:
    number, unit = split_length(length)
    return number * POINTS[unit]


@dataclass(frozen=True, slots=True)
class Length(Kind):
    """A length with its unit, as text. A bare number is a movie's pixels, and stays a number."""

    metavar: str = "LENGTH"

    def checked(self, name: str, value: Any) -> str | int:
        if isinstance(value, Real):
            return self._pixels(name, value)
        if not (isinstance(value, str) and (match := _LENGTH.fullmatch(value))):
            raise refusal(name, value, f"a number with a unit, such as {_EXAMPLES}")
        number, unit = float(match[1]), match[2].lower()
        if not unit:
            return self._pixels(name, int(number) if number.is_integer() else number)
        if unit not in POINTS:
            units = ", ".join(POINTS)
            raise InputError(f"{name} is {value!r}, and {unit!r} is no unit. Use one of: {units}.")
        if not _SHORTEST <= number * POINTS[unit] <= _LONGEST:
            least, most = (f"{side / POINTS[unit]:.5g}{unit}" for side in (_SHORTEST, _LONGEST))
            raise refusal(name, value, f"a length from {least} to {most}")
        return f"{number:g}{unit}"

    def _pixels(self, name: str, value: Any) -> int:
        try:
            return int(_MOVIE_SIDE.checked(name, value))
        except InputError as error:
            raise InputError(
                f"{str(error).removesuffix('.')} for a movie's pixels, or give a unit, "
                f"as in {_EXAMPLES}."
            ) from None


@dataclass(frozen=True, slots=True)
class FontName(Kind):
    metavar: str = "FAMILY|FILE"

    def checked(self, name: str, value: Any) -> str:
        if not isinstance(value, str | os.PathLike):
            raise refusal(name, value, "the name of an installed family, or a font file")
        find_font(str(value))
        return str(value)


@dataclass(frozen=True, kw_only=True)
class Measure(Declared):
    """Keywords of `layout` and of `save`. Where `save` leaves one out, the layout's holds."""

    width: str | int | None = option(
        None,
        Length(),
        "Width",
        "Of the whole figure, with a unit: 89mm, 3.5in, 900px. A bare number is a movie's pixels.",
        section="Measure",
        unset="what the diagrams need; 1280 for a movie",
    )
    height: str | int | None = option(
        None,
        Length(),
        "Height",
        "The most that the figure may have, with a unit. A bare number is a movie's pixels.",
        section="Measure",
        unset="what the diagrams need",
    )
    columns: int | None = option(
        None,
        Number(least=1, most=100, whole=True),
        "Columns",
        "Diagrams in a row.",
        section="Measure",
        unset="chosen",
    )
    min_type: float | None = option(
        None,
        Number(least=3, most=72, metavar="POINTS"),
        "Smallest type (pt)",
        "No text of a figure with a width or a height is smaller on the page.",
        section="Measure",
        unset=f"{MIN_TYPE:g}",
    )
    font: str | None = option(
        None,
        FontName(),
        "Font",
        "An installed family or a font file.",
        section="Measure",
        unset="Liberation Sans, which has the widths of Arial",
    )

    @property
    def is_measured(self) -> bool:
        """Whether a side is given with a unit."""
        return isinstance(self.width, str) or isinstance(self.height, str)

    @property
    def least_scale(self) -> float:
        """Points on the page for each diagram unit, at the smallest type."""
        return (self.min_type or MIN_TYPE) / TEXT_SIZE
