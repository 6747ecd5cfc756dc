"""Bytes become text."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from layout_engine.model.errors import InputError
from layout_engine.readers.formats.blob import Blob
from layout_engine.readers.limits import MAX_WHOLE_BYTES
from layout_engine.readers.text.cells import listing
from layout_engine.readers.text.code_pages import foreign_words, guess_code_page

_MARKS = (  # UTF-32 comes first, since its mark starts like that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SIGNATURES = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "compressed with gzip",
    b"PAR1\x15": "a Parquet file",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard",
    b"SQLite format 3\0": "a database",
}
_CONTROL_CODE = re.compile("[\0-\x08\x0e-\x19]")
_SAMPLE_BYTES = 4096


def file_bytes(path: Path) -> bytes:
    """The content of a file of a kind that is parsed whole."""
    return Blob.of(path.name, path).whole(MAX_WHOLE_BYTES)


def decode(raw: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a notice if its encoding had to be guessed."""
    for signature, kind in _SIGNATURES.items():
        if raw.startswith(signature):
            raise InputError(f"It is {kind}, not a table. Save the data as CSV or XLSX.")
    marked = next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    chosen = marked or encoding or _unmarked_utf16(raw[:_SAMPLE_BYTES]) or _unmarked_utf8(raw)
    text = _strictly(raw, chosen or (page := guess_code_page(raw)))
    _check_is_text(text)
    text = text.lstrip("\ufeff").rstrip("\x1a")  # DOS programs end a file with Ctrl-Z
    if chosen:
        return text, []
    words = [word.decode(page, "replace") for word in foreign_words(raw)]
    return text, [
        f"The file is not UTF-8. It is read as {page}, which gives {listing(words)}. "
        "If that looks wrong, set the encoding."
    ]


def _check_is_text(text: str) -> None:
    codes = _CONTROL_CODE.findall(text, 0, _SAMPLE_BYTES)
    if "\0" in text or len(codes) > _SAMPLE_BYTES // 100:
        code = "\0" if "\0" in text else codes[0]
        line = text.count("\n", 0, text.index(code)) + 1
        raise InputError(
            f"Line {line} has the control code {code!r}: the file is not text, or it is damaged. "
            "Save the data again as CSV or XLSX."
        )


def _unmarked_utf16(sample: bytes) -> str | None:
    """Digits and delimiters have a zero for their high byte, which tells the byte order."""
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) <= len(sample) // 10:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _unmarked_utf8(raw: bytes) -> str | None:
    """UTF-8, also with a few bad bytes: a code page would garble all its other letters."""
    if raw.isascii():
        return "utf-8"
    text = raw.decode("utf-8", "replace")
    bad = text.count("\ufffd") - raw.count("\ufffd".encode())
    good = len(text) - len(text.encode("ascii", "ignore")) - bad
    return "utf-8" if good >= 2 * bad else None


def _strictly(raw: bytes, encoding: str) -> str:
    try:
        return raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = len((raw[: error.start].decode(encoding, "replace") + ".").splitlines())
        raise InputError(
            f"Line {line} has the byte 0x{raw[error.start]:02X}, which is not {encoding}. "
            "Save the whole file as UTF-8, or set another encoding."
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"The encoding {encoding!r} is unknown. Use a name such as utf-8, cp1252 or shift_jis."
        ) from None
