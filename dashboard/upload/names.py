"""Names that fit a cell, and still differ where they did."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

LONGEST_TITLE = 300  # letters of a tooltip

_WIDEST = 80  # letters, up to which names grow until they differ


def clipped(name: str, most: int) -> str:
    """With its middle left out, since names differ at their ends as often as at their starts."""
    head = (most + 1) // 2
    return name if len(name) <= most else f"{name[:head]}…{name[len(name) - most + head + 1 :]}"


def shortened(names: Sequence[str], most: int) -> list[str]:
    """Long names lose the words that they share at their start, and then their middles."""
    words = [re.findall(r"[^_\-. :/]*[_\-. :/]*", name[:LONGEST_TITLE]) for name in names]
    starts = Counter("".join(each[:n]) for each in words for n in range(1, len(each) - 1))
    short = []
    for name, each in zip(names, words, strict=True):
        leads = ("".join(each[:n]) for n in range(len(each) - 2, 0, -1))
        crowded = any(len(other) > most for other in names if other[:4] == name[:4])
        shared = [lead for lead in leads if starts[lead] > 1 and crowded]
        # The lead that most of them share goes in any case, and more only as it must.
        fitting = [lead for lead in shared if len(name) - len(lead) < most]
        lead = fitting[-1] if fitting else next(iter(shared), "")
        short.append(clipped(f"…{name[len(lead) :]}" if lead else name, most))
    alike = len(set(short)) < len(set(names)) and most < _WIDEST
    return shortened(names, 2 * most) if alike else short
