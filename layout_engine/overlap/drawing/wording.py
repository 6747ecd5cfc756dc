"""Counts and accuracies as people read them."""

from decimal import Decimal

_MOST_DIGITS = 12


def count_text(count: int) -> str:
    """A count in full while it can be read, and then as "≈ 1.23 × 10⁹⁸"."""
    if count < 10**_MOST_DIGITS:
        return f"{count:,}"
    digits, power = f"{Decimal(count):.2e}".split("e+")
    return f"≈ {digits} × 10" + power.translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def percent_text(share: float) -> str:
    """A percentage that says 100 only when nothing is missing."""
    return "100 %" if share == 1 else f"{min(Decimal(repr(share)), Decimal('0.9999')) * 100:.2f} %"
