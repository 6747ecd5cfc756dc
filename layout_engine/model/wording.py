"""Counts and lists of names, as they are written in sentences."""

from __future__ import annotations

from collections.abc import Sequence


def counted(number: int, noun: str) -> str:
    """Such as "1 set" or "1,200 sets"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def percent(part: float, whole: float) -> str:
    """Such as "6 %". Something is never rounded to nothing, nor nearly all to all."""
    rounded = round(100 * part / whole) if whole else 0
    if rounded == 0 and part > 0:
        return "< 1 %"
    return "> 99 %" if rounded == 100 and part < whole else f"{rounded} %"


def listed(names: Sequence[str], most: int | None = None) -> str:
    """Such as "A, B and C", or with `most` 2, "A, B and 5 more"."""
    if most is not None and len(names) > most + 1:
        names = [*names[:most], f"{len(names) - most:,} more"]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)
