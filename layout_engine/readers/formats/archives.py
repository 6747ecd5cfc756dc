"""The data files inside gzip, bzip2, xz and ZIP. Nothing is ever unpacked to disk."""

from __future__ import annotations

import bz2
import gzip
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePosixPath
from typing import IO, Any

from layout_engine.model.errors import InputError
from layout_engine.readers.formats.blob import Blob
from layout_engine.readers.formats.kinds import ZIP, is_data_file
from layout_engine.readers.large.progress import Stage, reached
from layout_engine.readers.limits import (
    MAX_ARCHIVE_DEPTH,
    MAX_FILE_BYTES,
    MAX_SOURCES,
    MEGABYTE,
    size_words,
)
from layout_engine.readers.text.cells import listing

_Decompressor = Callable[[IO[bytes]], Any]

_COMPRESSIONS: dict[str, tuple[bytes, _Decompressor]] = {  # name -> how it starts, and its reader
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9](?:1AY&SY|\x17rE8P)", bz2.open),
    "xz": (rb"\xfd7zXZ\x00", lzma.open),
}
_SUFFIX = re.compile(r"\.(?:gz|gzip|bz2|xz)$", re.IGNORECASE)
_WORKBOOK_PARTS = frozenset({"[Content_Types].xml", "xl/workbook.xml", "content.xml"})
_WORKBOOK_NAME = re.compile(r"\.(?:xls[xmb]?|ods)$", re.IGNORECASE)
_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, OSError, EOFError)
_ENCRYPTED = 1  # a flag of a ZIP's member
_SIGNATURE_BYTES = 16


def unpacked(blob: Blob, room: int = MAX_FILE_BYTES, depth: int = 0) -> list[Blob]:
    """The file itself, unless it is an archive. `room` is what is left of the size limit."""
    head = blob.head(_SIGNATURE_BYTES)
    kind = next((k for k, (start, _) in _COMPRESSIONS.items() if re.match(start, head)), None)
    zipped = head.startswith((ZIP, b"PK\x05\x06")) and not _WORKBOOK_NAME.search(blob.name)
    if not (kind or zipped):
        return [blob]
    inner = blob.kept(
        "inner", lambda: [_decompressed(blob, kind, room)] if kind else _members(blob, room)
    )
    if not inner:
        return [blob]
    if depth == MAX_ARCHIVE_DEPTH:
        raise InputError(
            f"It holds archives in archives, beyond the limit of {MAX_ARCHIVE_DEPTH}. Unpack it."
        )
    found: list[Blob] = []
    for each in inner:
        found += unpacked(each, room - sum(earlier.size for earlier in found), depth + 1)
        check_count(len(found))
    return found


def check_count(files: int) -> None:
    if files > MAX_SOURCES:
        raise InputError(f"There are more files than the limit of {MAX_SOURCES}. Give fewer.")


def _decompressed(blob: Blob, kind: str, room: int) -> Blob:
    """It is unpacked once to be measured and checked, of which nothing is kept."""
    decompressor, size = _COMPRESSIONS[kind][1], 0

    @contextmanager
    def opened() -> Iterator[IO[bytes]]:
        with blob.open() as packed, _guarded(kind), decompressor(packed) as stream:
            yield stream

    with blob.open() as packed, _guarded(kind), decompressor(packed) as stream:
        while chunk := stream.read(MEGABYTE):
            _check_room(size := size + len(chunk), room)
            reached(Stage.UNPACKING, packed.tell() / blob.size)
    return Blob(_SUFFIX.sub("", blob.name), size, opened)


def _members(blob: Blob, room: int) -> list[Blob]:
    """None of a workbook. `zipfile` never gives more of a member than the size that it declares."""
    with _archive(blob) as archive:
        members = [member for member in archive.infolist() if not member.is_dir()]
    if not _WORKBOOK_PARTS.isdisjoint(member.filename for member in members):
        return []
    paths = {member: PurePosixPath(member.filename.replace("\\", "/")) for member in members}
    data = [m for m, path in paths.items() if is_data_file(path) and "__MACOSX" not in path.parts]
    if not data:
        others = f", only {listing([m.filename for m in members])}" if members else ""
        raise InputError(f"The archive has no data file{others}. Give one that holds a table.")
    check_count(len(data))
    _check_room(sum(member.file_size for member in data), room)
    if any(member.flag_bits & _ENCRYPTED for member in data):
        raise InputError("The archive has a password. Unpack it, and give the files in it.")
    told_apart = len({paths[member].name for member in data}) == len(data)

    def name(member: zipfile.ZipInfo) -> str:
        return paths[member].name if told_apart else " ".join(paths[member].parts)

    return [Blob(name(m), m.file_size, partial(_member, blob, m)) for m in sorted(data, key=name)]


@contextmanager
def _archive(blob: Blob) -> Iterator[zipfile.ZipFile]:
    with blob.open() as packed, _guarded("ZIP"):
        try:
            archive = zipfile.ZipFile(packed)
        except (NotImplementedError, UnicodeError) as error:
            raise zipfile.BadZipFile from error
        with archive:
            yield archive


@contextmanager
def _member(blob: Blob, member: zipfile.ZipInfo) -> Iterator[IO[bytes]]:
    with _archive(blob) as archive:
        try:
            stream = archive.open(member)
        except (NotImplementedError, ValueError) as error:
            raise zipfile.BadZipFile from error
        with stream:
            yield stream


def _check_room(size: int, room: int) -> None:
    if size > room:
        raise InputError(
            f"It unpacks to more than the limit of {size_words(MAX_FILE_BYTES)}. "
            "Remove rows or columns that you do not need."
        )


@contextmanager
def _guarded(kind: str) -> Iterator[None]:
    try:
        yield
    except _FAULTS:
        raise InputError(
            f"It is a {kind} archive that is damaged or cut off, or packed in an unusual way. "
            "Download or pack it again, or give the unpacked file."
        ) from None
