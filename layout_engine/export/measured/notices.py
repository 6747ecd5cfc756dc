"""What is said when a figure was made to measure, and when it cannot be."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from layout_engine.draw.measure import MIN_TYPE, POINTS, split_length
from layout_engine.export.measured.fitting import Fit, greatest
from layout_engine.export.options import ExportOptions
from layout_engine.export.sheet import column_choices
from layout_engine.model.errors import InputError
from layout_engine.model.wording import listed

_STEPS = {"mm": 1, "cm": 0.1, "in": 0.05, "pt": 1, "px": 1}  # to which a length is rounded up
_MOST_WIDENING = 3  # of a figure, so that its words take fewer lines


def notice(options: ExportOptions, gave_way: Sequence[str]) -> str:
    """Empty if nothing gave way."""
    clauses = listed(gave_way)
    return clauses and f"To fit {_measure(options)}, {clauses}."


def shrinking(options: ExportOptions, type_size: float) -> str:
    return (
        f"The picture does not fit {_measure(options)}, so its type is {type_size:.1f} pt. "
        "Give it more room, or draw less: fit=True chooses what."
    )


def refusal(fit: Fit) -> InputError:
    """With the least width that would do, or the least height if no width would."""
    options, scale = fit.captions.options, fit.least_scale
    counts = [fit.format.columns] if options.columns else column_choices(fit.panels)
    others = [replace(fit, format=replace(fit.format, columns=count)) for count in counts]
    widths = [width for other in others if (width := _least_width(other)) is not None]
    if widths and isinstance(options.width, str):
        return too_narrow(options, min(widths) * scale)
    width = fit.format.width / scale
    held = [other for other in others if other.least_width <= width]
    if not held:
        narrowest = min(others, key=lambda other: other.least_width)
        height = narrowest.height(narrowest.least_width)
        return too_narrow(options, narrowest.least_width * scale, height * scale)
    return too_low(options, min(other.height(other.width(scale)) for other in held) * scale)


def too_narrow(options: ExportOptions, width: float, height: float | None = None) -> InputError:
    """The lengths that would do are in points."""
    high = "" if height is None else f", with a height of {_length(height, options.height)}"
    return _refusal(
        options, f"The least width that would do is {_length(width, options.width)}{high}"
    )


def too_low(options: ExportOptions, height: float) -> InputError:
    return _refusal(options, f"The least height that would do is {_length(height, options.height)}")


def _refusal(options: ExportOptions, remedy: str) -> InputError:
    return InputError(
        f"The figure does not fit {_measure(options)}. {remedy}. Or draw less: choose fewer sets "
        "or timestamps, or lay it out with fit, which leaves out the smallest groups and sets."
    )


def _least_width(fit: Fit) -> float | None:
    """In units, within the format's height."""
    limit, least = fit.format.height / fit.least_scale, fit.least_width
    if limit == math.inf:
        return least
    if fit.height(_MOST_WIDENING * least) > limit:
        return None
    share = greatest(lambda s: fit.height(least / s) <= limit, 1 / _MOST_WIDENING, 1)
    return least / share


def _measure(options: ExportOptions) -> str:
    width, height = map(_spaced, (options.width, options.height))
    if width:
        room = f"{width} by {height}" if height else width
    elif options.page:
        room = f"{options.page.title()} pages"
    else:
        room = f"a height of {height}" if height else "the movie"
    return f"{room} with type of {options.min_type or MIN_TYPE:g} pt"


def _spaced(side: str | int | None) -> str:
    if isinstance(side, str):
        return "{:g} {}".format(*split_length(side))
    return f"{side} px" if side else ""


def _length(points: float, like: str | int | None) -> str:
    unit = split_length(like)[1] if isinstance(like, str) else "mm"
    return f"{math.ceil(points / POINTS[unit] / _STEPS[unit]) * _STEPS[unit]:g}{unit}"
