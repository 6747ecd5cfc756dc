"""What sets are called on a picture: without their family's name, wrapped, and no two alike."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import accumulate

from layout_engine.draw.fonts import Font, current_font
from layout_engine.draw.text import LABEL_SIZE, text_width
from layout_engine.model.families import look, short_names

WIDEST_LABEL = 230  # diagram units, for each line
MOST_LINES = 3
_PIECES = re.compile(r"[^\s_/-]+[\s_/-]*|[\s_/-]+")  # a line may end after each
_ELLIPSIS = "… "

_Ruler = Callable[[str], float]


@dataclass(frozen=True, slots=True)
class Label:
    """`width` is that of the longest line."""

    lines: tuple[str, ...]
    width: float

    @property
    def text(self) -> str:
        return " ".join(self.lines)


def set_labels(
    sets: Iterable[str],
    widest: float = WIDEST_LABEL,
    most_lines: int = MOST_LINES,
    *,
    size: float = LABEL_SIZE,
    bold: bool = True,
) -> Mapping[str, Label]:
    """A label for each of all the sets of a dataset, whether it has members or not."""
    return _labels(tuple(sets), widest, most_lines, size, bold, current_font())


@lru_cache(maxsize=64)
def _labels(
    sets: tuple[str, ...], widest: float, most_lines: int, size: float, bold: bool, _font: Font
) -> dict[str, Label]:
    ruler = partial(text_width, size=size, bold=bold)
    pieces = {name: _pieces(text, widest, ruler) for name, text in short_names(sets).items()}
    forks = _forks(pieces.values())
    labels: dict[str, Label] = {}
    seen: Counter[str] = Counter()
    for name, own in pieces.items():
        kept = _cut(own, forks, lambda some: len(_wrapped(some, widest, ruler)) <= most_lines)
        lines = _balanced(kept, widest, ruler)
        seen[seeming := look("".join(lines))] += 1
        if seen[seeming] > 1:
            lines[-1] += f" ({seen[seeming]})"
        labels[name] = Label(tuple(lines), max(map(ruler, lines)))
    return labels


def _pieces(text: str, widest: float, ruler: _Ruler) -> tuple[str, ...]:
    """Words, with what follows them. One that is wider than a line falls into its letters."""
    words = _PIECES.findall(text) or [text]
    return tuple(p for word in words for p in (word if ruler(word.strip()) > widest else [word]))


def _forks(names: Iterable[Sequence[str]]) -> set[str]:
    """The beginnings after which names go on differently."""
    sequels: dict[str, set[str]] = {}
    for pieces in names:
        for start, piece in zip(accumulate(pieces, initial=""), [*pieces, ""], strict=True):
            sequels.setdefault(start, set()).add(piece)
    return {start for start, following in sequels.items() if len(following) > 1}


def _cut(
    pieces: Sequence[str], forks: set[str], fits: Callable[[Sequence[str]], bool]
) -> Sequence[str]:
    """Keep where the name differs from others, then the words round that, then its start."""
    if fits(pieces):
        return pieces
    starts = accumulate(pieces[:-1], initial="")
    differing = [i for i, start in enumerate(starts) if i and start in forks][::-1]
    beside = [i + step for step in (-1, 1) for i in differing if i + step < len(pieces)]
    kept: set[int] = set()
    for wanted in (differing, [0], beside, range(len(pieces))):
        for i in wanted:
            if not fits(_elided(pieces, kept | {i})):
                break
            kept.add(i)
    return _elided(pieces, kept or {0})


def _elided(pieces: Sequence[str], kept: set[int]) -> list[str]:
    shown = [] if 0 in kept else [_ELLIPSIS.strip()]
    for i in sorted(kept):
        whole = i + 1 in kept or i + 1 == len(pieces)
        shown.append(pieces[i] if whole else pieces[i].rstrip(" ,;_/-") + _ELLIPSIS)
    return shown


def _wrapped(pieces: Sequence[str], width: float, ruler: _Ruler) -> list[str]:
    lines: list[str] = []
    for piece in pieces:
        if lines and ruler((lines[-1] + piece).rstrip()) <= width:
            lines[-1] += piece
        else:
            lines.append(piece)
    return [line.strip() for line in lines]


def _balanced(pieces: Sequence[str], widest: float, ruler: _Ruler) -> list[str]:
    """As few lines as the width allows, and those as even as they can be."""
    lines = _wrapped(pieces, widest, ruler)
    while len(lines) > 1:
        longest = max(map(ruler, lines))
        narrower = _wrapped(pieces, longest - 1, ruler)
        if len(narrower) > len(lines) or max(map(ruler, narrower)) >= longest:
            break
        lines = narrower
    return lines
