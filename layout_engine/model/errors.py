"""The errors that users are meant to read."""


class RectEulerError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(RectEulerError, ValueError):
    """Bad data or a bad option. The message names the place, the value and the remedy."""


class TooLargeError(InputError):
    """The data is sound, but has more sets or groups than the chosen view can draw."""

    def __init__(self, reason: str, remedy: str = "") -> None:
        super().__init__(f"{reason} {remedy}".strip())
        self.reason = reason  # for a program that offers remedies of its own


class VerificationError(RectEulerError):
    """A computed layout would misstate the data, so it is withheld. This is a bug."""
