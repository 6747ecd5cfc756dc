"""Finding the names that a user gives among those that the data has."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from layout_engine.model.errors import InputError

_MOST_COMPARED = 5000  # names; comparing is slow
_MOST_NEAR, _MOST_EXAMPLES = 3, 12


def nearest(name: str, names: Sequence[str]) -> list[str]:
    """What the user may have meant, or failing that some of the names."""
    wanted = name.casefold()
    holding = sorted((n for n in names if wanted and wanted in n.casefold()), key=len)
    near = dict.fromkeys([*holding, *get_close_matches(name, names[:_MOST_COMPARED])])
    return list(near)[:_MOST_NEAR] or list(names[:_MOST_EXAMPLES])


def unknown(name: str, names: Sequence[str], kind: str, place: str = "") -> InputError:
    """The refusal of a set, element or timestamp that the data lacks. `place` is the option."""
    start = f"{place}: the data" if place else "The data"
    offered = ", ".join(repr(n) for n in nearest(name, names) if n)
    remedy = f"Choose one that it has, such as {offered}" if offered else f"It names no {kind}s"
    return InputError(f"{start} has no {kind} {name!r}. {remedy}.")


def known(chosen: Iterable[str], names: Sequence[str], kind: str) -> frozenset[str]:
    """The chosen names, if there are some and the data has them all."""
    wanted = frozenset(chosen)
    if not wanted:
        raise InputError(f"No {kind} is chosen. Choose at least one.")
    if absent := wanted.difference(names):
        raise unknown(min(absent), names, kind)
    return wanted
