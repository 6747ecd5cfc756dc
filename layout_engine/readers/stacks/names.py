"""What the names of several files or sheets say: when each is, and what else tells them apart."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from layout_engine.model.errors import InputError
from layout_engine.readers.text.cells import number, quote
from layout_engine.readers.time.order import is_time_like

_DATE = re.compile(r"(?<!\d)(?:1[5-9]|20)\d\d(?:[-_.]?Q[1-4]|(?:[-_.]?\d\d){1,2})?(?!\d)", re.I)
# What leads up to the date of the file, which is not that of its data.
_OF_THE_FILE = re.compile(
    r"(?:export|download|sav|creat|updat|generat|print|retriev|extract|modifi|access|revis)"
    r"e?d?[\W_]*(?:(?:on|at)[\W_]*)?$|\([^)]*$",
    re.IGNORECASE,
)
_STEP = re.compile(r"(?:v|version|day|d|tp|t)?[ _-]?\d+(?:\.\d+)? ?(?:s|min|h|hrs?|d|wks?)?", re.I)
_SEPARATORS = " -_."


@dataclass(frozen=True, slots=True)
class Names:
    stamps: Sequence[str]  # of each; names that hold no time are their own stamps
    shared: str  # what the names have in common
    timed: bool
    own: Sequence[str]  # each without the words that all have
    kinds: Sequence[str] = ()  # what tells apart those of one timestamp, if several have one
    notices: Sequence[str] = ()


def names_of(names: Sequence[str]) -> Names:
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"Two files are named {quote(twice)}. Put its timestamp in each name.")
    if all(map(is_time_like, names)):
        return Names(names, "", True, names)
    dates = [list(_DATE.finditer(name)) for name in names]
    columns = [[each[-back] for each in dates] for back in range(1, min(map(len, dates)) + 1)]
    varied = [each for each in columns if len({date[0] for date in each}) >= min(2, len(names))]
    for column in sorted(varied, key=_unlikeliness):
        if found := _dated(column, doubtful=len(varied) > 1):
            return found
    own, lead = _differences(names)
    stamps = [name.removeprefix(lead) or name for name in names]
    timed = all(is_time_like(s) or _STEP.fullmatch(s) or number(s) is not None for s in own)
    return Names(stamps, lead.strip(_SEPARATORS), timed or len(names) == 1, own)


def _unlikeliness(dates: Sequence[re.Match[str]]) -> tuple[bool, int]:
    """A year beside a day is rather what the data is about."""
    of_the_file = any(_OF_THE_FILE.search(date.string[: date.start()]) for date in dates)
    return of_the_file, max(len(date[0]) for date in dates)


def _dated(dates: Sequence[re.Match[str]], doubtful: bool) -> Names | None:
    """None unless these dates, if need be with the rest of the names, tell the files apart."""
    stamps, first = [date[0].replace("_", "-") for date in dates], dates[0]
    notice = (
        f"The names hold several dates. That of {quote(first.string)} is taken to be {stamps[0]}; "
        "rename the files if it is not."
    )
    notices = [notice] * doubtful
    if len(set(stamps)) == len(stamps):
        shared = first.string[: first.start()].strip(_SEPARATORS)
        return Names(stamps, shared, True, stamps, (), notices)
    kinds, lead = _differences([_DATE.sub("", date.string).strip(_SEPARATORS) for date in dates])
    if len(set(zip(stamps, kinds, strict=True))) < len(stamps) or not all(kinds):
        return None
    return Names(stamps, lead.strip(_SEPARATORS), True, kinds, kinds, notices)


def _differences(names: Sequence[str]) -> tuple[list[str], str]:
    """Each name without the words that all start or end with, and the former."""
    lead = _shared_words(names)
    tail = _shared_words([name.removeprefix(lead)[::-1] for name in names])[::-1]
    own = [name.removeprefix(lead).removesuffix(tail) or name for name in names]
    return own if len(set(own)) == len(set(names)) else list(names), lead


def _shared_words(names: Sequence[str]) -> str:
    alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    start = "".join(letters[0] for letters in alike)
    return start[: max(map(start.rfind, _SEPARATORS)) + 1]
