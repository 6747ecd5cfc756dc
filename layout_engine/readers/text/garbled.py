"""Names that were decoded twice: UTF-8 that some program took for Windows-1252, as in CÃ´te."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

# Windows-1252 leaves five bytes undefined, which programs pass on as the codes of Latin-1.
_BYTES = {bytes([b]).decode("cp1252", "ignore") or chr(b): b for b in range(0x80, 0x100)}
_BYTES |= {chr(code): code for code in range(0x80, 0xA0)}
_LATER = "[{}]".format("".join(letter for letter, code in _BYTES.items() if code < 0xC0))
_SEQUENCE = re.compile(f"[Â-ß]{_LATER}|[à-ï]{_LATER}{{2}}|[ð-ô]{_LATER}{{3}}")
# "CAFÉ”" and "Fuß…" are sequences too, but of letters that hardly any name has.
_SURE = re.compile(f"[ÂÃ]{_LATER}|[ÄÅ]{_LATER}[a-z]|â€{_LATER}|(?:{_SEQUENCE.pattern}){{2}}")
_MOST_ROUNDS = 5


def first_garbled(lines: str) -> str | None:
    """The first of the lines that looks decoded twice."""
    if lines.isascii() or not (found := _SURE.search(lines)):
        return None
    start = lines.rfind("\n", 0, found.start()) + 1
    line = lines[start:].partition("\n")[0]
    return line if repaired(line) != line else None


def repaired(text: str) -> str:
    """A text may have been through several such programs."""
    for _ in range(_MOST_ROUNDS):
        if text.isascii() or not _SURE.search(text):
            break
        text = _SEQUENCE.sub(_decoded, text)
    return text


def all_repaired(value: Any) -> Any:
    """The same for each text in a value of JSON."""
    if isinstance(value, Mapping):
        return {all_repaired(key): all_repaired(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        return type(value)(map(all_repaired, value))
    return repaired(value) if isinstance(value, str) else value


def _decoded(sequence: re.Match[str]) -> str:
    with suppress(UnicodeDecodeError):
        return bytes(map(_BYTES.__getitem__, sequence[0])).decode()
    return sequence[0]
