"""The errors that users are meant to read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from layout_engine.model.reading import Offer, Reading


class RectEulerError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(RectEulerError, ValueError):
    """Bad data or a bad option. The message names the place, the value and the remedy.

    Where a table can be read in other ways, the message ends with them, and `readings` has the
    keywords of `read` for each, best first.
    """

    def __init__(self, problem: str = "", offers: Sequence[Offer] = ()) -> None:
        choices = (f"  {n}. {o['sentence']}\n     {o['flags']}" for n, o in enumerate(offers, 1))
        super().__init__("\n".join([problem, *choices]))
        self.problem = problem
        self.offers = list(offers)

    @property
    def readings(self) -> list[Reading]:
        return [offer["keywords"] for offer in self.offers]


class AmbiguousError(InputError):
    """The table has no fault, but the reader will not guess what it means: a question."""


class TooLargeError(InputError):
    """The data is sound, but has more sets or groups than the chosen view can draw."""

    def __init__(self, reason: str, remedy: str = "") -> None:
        super().__init__(f"{reason} {remedy}".strip())
        self.reason = reason  # for a program that offers remedies of its own


class VerificationError(RectEulerError):
    """A computed layout would misstate the data, so it is withheld. This is a bug."""


@contextmanager
def named(name: str) -> Iterator[None]:
    """Start the message of any InputError with the name of the file that it is about."""
    try:
        yield
    except InputError as error:
        error.args, error.problem = (f"{name}: {error}",), f"{name}: {error.problem}"
        raise
