"""What happened to the elements between two timestamps."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from layout_engine.model.dataset import Frame
from layout_engine.model.wording import listed


@dataclass(frozen=True, slots=True)
class Change:
    """`sets` is the one set joined or left, or all the sets of one that appeared or vanished."""

    kind: Literal["joined", "left", "appeared", "vanished"]
    element: str
    sets: tuple[str, ...]

    @property
    def sentence(self) -> str:
        """Such as "Sweden joined NATO"."""
        link = {"appeared": "in ", "vanished": "from "}.get(self.kind, "")
        where = f" {link}{listed(self.sets)}" if self.sets else ""
        return f"{self.element} {self.kind}{where}"


def changes(before: Frame, after: Frame) -> list[Change]:
    """Every change, by element in alphabetical order."""
    was, now = before.memberships(), after.memberships()
    changed = [e for e in was | now if was.get(e) != now.get(e)]
    return [
        change
        for element in sorted(changed, key=str.casefold)
        for change in _changes_of(element, was.get(element), now.get(element))
    ]


def _changes_of(
    element: str, was: frozenset[str] | None, now: frozenset[str] | None
) -> Iterator[Change]:
    if was is None:
        yield Change("appeared", element, tuple(sorted(now or ())))
    elif now is None:
        yield Change("vanished", element, tuple(sorted(was)))
    else:
        yield from (Change("left", element, (name,)) for name in sorted(was - now))
        yield from (Change("joined", element, (name,)) for name in sorted(now - was))
