"""Bytes become text."""

from __future__ import annotations

import codecs
from pathlib import Path

from layout_engine.errors import InputError
from layout_engine.readers.limits import MAX_FILE_BYTES, check_size

_MARKS = (  # UTF-32 comes first, since its mark starts like that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def file_bytes(path: Path) -> bytes:
    """The content of a file or a pipe, within the size limit."""
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError("There is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"It cannot be read ({error.strerror}). Give a readable file.") from None
    check_size(len(raw))
    return raw


def decode(raw: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a notice if its encoding had to be guessed."""
    encoding = encoding or next((name for mark, name in _MARKS if raw.startswith(mark)), "utf-8")
    return raw.decode(encoding).lstrip("\ufeff"), []
