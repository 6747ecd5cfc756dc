"""Dropped files are kept on the server, so that the form passes ids and not their content."""

from __future__ import annotations

import base64
import io
import zipfile
from collections.abc import Mapping, Sequence
from typing import NotRequired, TypedDict

from dashboard import runs
from dashboard.store.spool import GONE
from layout_engine import InputError
from layout_engine.model.errors import named
from layout_engine.readers.limits import MAX_WHOLE_BYTES, MEGABYTE, check_size
from layout_engine.readers.pictures.images import load_image
from layout_engine.readers.pictures.matching import Configuration
from layout_engine.readers.text.cells import clean
from layout_engine.readers.text.decoding import decode
from layout_engine.readers.text.json_text import parse_json


class Source(TypedDict):
    """The value of the store SOURCE. It has `file` and `parts`, `text`, or `error`."""

    name: str
    file: NotRequired[str]  # the id of a stream
    parts: NotRequired[list[tuple[str, int]]]  # the name and the size of each file in it
    text: NotRequired[str]
    error: NotRequired[str]
    turn: NotRequired[str]  # differs from drop to drop


class Pictures(TypedDict, total=False):
    file: str  # the id of their bundle
    names: list[str]
    error: str


def keep_dropped(names: Sequence[str], contents: Sequence[str]) -> Pictures:
    """Pictures as they come, to be checked by `with_pictures`."""
    try:
        files = dict(zip(map(clean, names), map(_bytes, contents), strict=True))
        return {"file": runs.add_file(_bundled(files), scratch=True)}
    except InputError as error:
        return {"error": str(error)}


def with_pictures(held: Pictures, dropped: Pictures) -> Pictures:
    """The pictures with more files. Bad ones are named, and the rest kept."""
    if "error" in dropped:
        raise InputError(dropped["error"])
    kept = runs.file(held["file"]) if held.get("file") else None
    files, errors = _unbundled(kept) if kept else {}, []
    for name, raw in _unbundled(kept_file(dropped["file"])).items():
        try:
            with named(name):
                if _is_json(name):
                    _configuration(raw)
                    files = {n: earlier for n, earlier in files.items() if not _is_json(n)}
                else:
                    load_image(raw)
            files[name] = raw
        except InputError as error:
            errors.append(str(error))
    if sum(map(len, files.values())) > MAX_WHOLE_BYTES:
        limit = MAX_WHOLE_BYTES // MEGABYTE
        raise InputError(f"The pictures together exceed {limit} MB. Shrink them.")
    return {
        "file": runs.add_file(_bundled(files), scratch=True),
        "names": [*files],
        "error": " ".join(errors),
    }


def kept_file(file_id: str) -> bytes:
    content = runs.file(file_id)
    if content is None:
        raise InputError(GONE)
    return content


def kept_pictures(file_id: str) -> tuple[dict[str, bytes], Configuration | None]:
    files = _unbundled(kept_file(file_id))
    settings = [files.pop(name) for name in list(files) if _is_json(name)]
    return files, _configuration(settings[0]) if settings else None


def _bytes(content: str) -> bytes:
    try:
        raw = base64.b64decode(content.partition(",")[2])
    except ValueError:
        raise InputError("It did not arrive whole. Drop it again.") from None
    check_size(len(raw), MAX_WHOLE_BYTES)
    return raw


def _is_json(name: str) -> bool:
    return name.lower().endswith(".json")


def _configuration(raw: bytes) -> Configuration:
    return Configuration.of(parse_json(decode(raw)[0]))


def _bundled(files: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(bundle := io.BytesIO(), "w") as archive:
        for name, raw in files.items():
            archive.writestr(name, raw)
    return bundle.getvalue()


def _unbundled(bundle: bytes) -> dict[str, bytes]:
    # The browser sends the id, so it may be that of any file that the visitor dropped.
    try:
        with zipfile.ZipFile(io.BytesIO(bundle)) as archive:
            if sum(member.file_size for member in archive.infolist()) <= MAX_WHOLE_BYTES:
                return {name: archive.read(name) for name in archive.namelist()}
    except zipfile.BadZipFile:
        pass
    raise InputError("The pictures cannot be opened. Remove them, and drop them again.")
