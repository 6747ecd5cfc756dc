"""Limits, defaults and choices, apart from the code so that help texts can quote them."""

from numbers import Integral

from layout_engine.model.errors import InputError

MOST_RECTANGLES = 500_000
LARGEST_COORDINATE = 1e100  # areas, and sums of them, stay far from overflow
LARGEST_GRID = 4_000  # cells along a side
DEFAULT_GRID = 100
DISTRIBUTIONS = ("uniform", "triangular", "gaussian", "bimodal")
# Each starts dark enough for one lone pixel to show on white.
SCALES = {
    "heat": ("#f8c15c", "#f28635", "#dc4345", "#a31e66", "#5a167e", "#120d31"),
    "viridis": ("#a5db36", "#4ac16d", "#1fa187", "#2a788e", "#414487", "#440154"),
    "blues": ("#a6cee8", "#6baed6", "#3a8ac2", "#1764ab", "#0a3f86", "#061c45"),
    "greys": ("#c4c4c4", "#9e9e9e", "#777777", "#525252", "#2b2b2b", "#000000"),
}


def whole_number(name: str, value: object, least: int, most: int) -> int:
    """The value, once it is known to be a whole number within the limits."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if (
        isinstance(value, bool)
        or not isinstance(value, Integral)
        or not least <= int(value) <= most
    ):
        found = "missing" if value is None else repr(value)
        raise InputError(f"{name} is {found}. Use a whole number from {least:,} to {most:,}.")
    return int(value)
