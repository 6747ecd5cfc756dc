"""What sets are called on a picture: without their family's name, wrapped, and no two alike."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import accumulate

from layout_engine.draw.fonts import Font, current_font
from layout_engine.draw.text import LABEL_SIZE, text_width

WIDEST_LABEL = 230  # diagram units, for each line
MOST_LINES = 3
_SEPARATOR = ": "  # between a column and its value, in the name of a set
_LONGEST_CODE = 2  # letters: "F" or "NF" says nothing without its column
_MUTE_WORDS = re.compile(
    r"yes|no|true|false|none|other|others|unknown|missing|n/?a|all|(very )?(low|high|small|large)"
    r"|medium|mid|middle|on|off",
    re.IGNORECASE,
)
_LETTERS = re.compile(r"[^\W\d_]+")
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


def short_names(sets: Iterable[str]) -> Mapping[str, str]:
    """Each set's name, less its family's where the value speaks for itself. None is cut."""
    return _short_names(tuple(sets))


def families(sets: Iterable[str]) -> dict[str, list[str]]:
    """The sets that come from one column, by that column's name."""
    members: dict[str, list[str]] = {}
    for name in sets:
        column, _, value = name.partition(_SEPARATOR)
        if column and value.strip():
            members.setdefault(column, []).append(name)
    return {column: names for column, names in members.items() if len(names) > 1}


@lru_cache(maxsize=16)
def _short_names(sets: tuple[str, ...]) -> dict[str, str]:
    short = {name: name for name in sets}
    for names in families(sets).values():
        values = {name: name.partition(_SEPARATOR)[2] for name in names}
        telling = {name: value for name, value in values.items() if _speaks(value)}
        if 2 * len(telling) >= len(values):
            short |= telling
    uses = Counter(map(_look, short.values()))
    return {name: text if uses[_look(text)] == 1 else name for name, text in short.items()}


def _speaks(value: str) -> bool:
    words = _LETTERS.findall(value)
    is_code = all(word.isascii() and len(word) <= _LONGEST_CODE for word in words)
    return value[0].isalpha() and not is_code and not _MUTE_WORDS.fullmatch(value)


def _look(text: str) -> str:
    """The same for texts that a reader could not tell apart."""
    return "".join(c for c in unicodedata.normalize("NFKC", text) if c.isprintable() and c != " ")


@lru_cache(maxsize=64)
def _labels(
    sets: tuple[str, ...], widest: float, most_lines: int, size: float, bold: bool, _font: Font
) -> dict[str, Label]:
    ruler = partial(text_width, size=size, bold=bold)
    pieces = {name: _pieces(text, widest, ruler) for name, text in _short_names(sets).items()}
    forks = _forks(pieces.values())
    labels: dict[str, Label] = {}
    seen: Counter[str] = Counter()
    for name, own in pieces.items():
        kept = _cut(own, forks, lambda some: len(_wrapped(some, widest, ruler)) <= most_lines)
        lines = _balanced(kept, widest, ruler)
        seen[look := _look("".join(lines))] += 1
        if seen[look] > 1:
            lines[-1] += f" ({seen[look]})"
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
