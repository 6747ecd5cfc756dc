"""The user's choices of colour and detail, which turn a scene's paints into real colours."""

from __future__ import annotations

import colorsys
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Self

from layout_engine.document.types import Header
from layout_engine.draw.scene import MUTED, Mark, Paint
from layout_engine.model.errors import InputError
from layout_engine.model.kinds import Kind, Number, Pairs, Switch, Text, refusal
from layout_engine.model.options import Declared, option
from layout_engine.model.wording import listed

BLACK, WHITE = "#000000", "#ffffff"
MAX_SATURATION = 2.0
ELEMENT_HIGHLIGHT, SET_HIGHLIGHT = "#ffd60a", "#e6007e"
# The options that a layout's JSON keeps under "style", where they differ from their defaults.
STORED = (
    *("saturation", "fill_opacity", "dots", "element_highlight", "set_highlight"),
    *("title", "subtitle", "source", "letters", "captions", "legend"),
)
_COLOUR = re.compile(r"#[0-9a-fA-F]{6}")
_EQUAL_CONTRAST = 0.179  # WCAG luminance at which black and white text contrast equally
_LIGHTEST_INK = 0.14  # luminance: a contrast of 5.5 with white, and over 4.5 with any tint


@dataclass(frozen=True, slots=True)
class Colour(Kind):
    metavar: str = "#RRGGBB"

    def checked(self, name: str, value: Any) -> str:
        if not (isinstance(value, str) and _COLOUR.fullmatch(value)):
            raise refusal(name, value, "a colour that is written like #0072b2")
        return value


@dataclass(frozen=True)
class Style(Declared):
    """`colours` maps sets to "#rrggbb". `saturation` multiplies their HSL saturation."""

    colours: Mapping[str, str] = option(
        {}, Pairs(Text(), "SET=#RRGGBB,..."), "Colours", "Colours of your own."
    )
    saturation: float = option(
        1.0,
        Number(most=MAX_SATURATION, metavar="S", step=0.05),
        "Saturation",
        "From 0 (grey) to 2.",
    )
    fill_opacity: float = option(
        0.07, Number(most=1, metavar="X", step=0.01), "Fill opacity", "Of a set's tint, up to 1."
    )
    dots: bool = option(True, Switch(), "Membership dots", "A dot for each of a group's sets.")
    links: bool | None = option(
        True, Switch(), "Connecting lines", "Join the boxes of a split set by lines."
    )
    element_highlight: str = option(
        ELEMENT_HIGHLIGHT, Colour(), "Element highlight", "The colour of highlighted elements."
    )
    set_highlight: str = option(
        SET_HIGHLIGHT, Colour(), "Set highlight", "The colour of highlighted sets."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, colour in self.colours.items():
            if not (colour and _COLOUR.fullmatch(colour)):
                raise InputError(f"The colour of {name!r} is {colour!r}. Write it like #0072b2.")

    @classmethod
    def of(cls, document: Header, choices: Mapping[str, object] | None = None) -> Self:
        """The document's style under the user's choices. Unknown and None choices are ignored."""
        given = {name: value for name, value in (choices or {}).items() if value is not None}
        chosen = cls.among(
            {**{k: v for k, v in document.get("style", {}).items() if k in STORED}, **given}
        )
        return replace(chosen, colours={**document["colours"], **chosen.colours})

    def colour(self, name: str) -> str:
        """A set's solid colour."""
        return _saturated(self.colours.get(name, MUTED), self.saturation)

    def resolve(self, paint: Paint) -> tuple[str, float]:
        """A paint as "#rrggbb" and an opacity."""
        if isinstance(paint, str):
            return paint, 1.0
        colour = self.colour(paint.name)
        if paint.use == "contrast":
            return contrasting(colour), 1.0
        if paint.use == "ink":
            return darkened(colour), 1.0
        return colour, self.fill_opacity if paint.use == "tint" else 1.0

    def shows(self, mark: Mark) -> bool:
        return {"dot": self.dots, "link": bool(self.links)}.get(mark.role, True)


def check_coloured_sets(colours: Mapping[str, str], sets: Sequence[str]) -> None:
    """Refuse a colour for a set that is not there, which would otherwise go unnoticed."""
    if unknown := [name for name in colours if name not in sets]:
        raise InputError(
            f"There is a colour for {unknown[0]!r}, but no such set. "
            f"Choose from {listed([repr(name) for name in sets], 12)}."
        )


def channels(colour: str) -> tuple[float, ...]:
    """Red, green and blue of "#rrggbb", from 0 to 1."""
    return tuple(value / 255 for value in bytes.fromhex(colour[1:]))


def linear_channels(colour: str) -> tuple[float, ...]:
    """The channels without sRGB's gamma, so proportional to light."""
    return tuple(
        c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels(colour)
    )


def lightened(colour: str, share: float) -> str:
    """The opaque colour that looks like this share of the colour on white."""
    return "#" + bytes(round(255 * (1 - share * (1 - c))) for c in channels(colour)).hex()


def contrasting(colour: str) -> str:
    """Black or white, whichever is easier to read on the colour."""
    return BLACK if luminance(colour) > _EQUAL_CONTRAST else WHITE


def luminance(colour: str) -> float:
    red, green, blue = linear_channels(colour)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@lru_cache(maxsize=1024)
def darkened(colour: str) -> str:
    """The colour, with as much less light as text needs to be read on white or on a tint."""
    if (own := luminance(colour)) <= _LIGHTEST_INK:
        return colour
    dimmed = (c * _LIGHTEST_INK / own for c in linear_channels(colour))
    encoded = (12.92 * c if c <= 0.0031308 else 1.055 * c ** (1 / 2.4) - 0.055 for c in dimmed)
    return "#" + bytes(round(255 * c) for c in encoded).hex()


@lru_cache(maxsize=1024)
def _saturated(colour: str, factor: float) -> str:
    hue, lightness, saturation = colorsys.rgb_to_hls(*channels(colour))
    changed = colorsys.hls_to_rgb(hue, lightness, min(1.0, saturation * factor))
    return "#" + bytes(round(255 * c) for c in changed).hex()
