"""Dropped files are kept on the server, so that the form passes ids and not their content."""

from __future__ import annotations

import base64
import io
import zipfile
from collections.abc import Mapping, Sequence

from dashboard import runs
from layout_engine.model.errors import InputError
from layout_engine.model.records import Json
from layout_engine.readers.limits import MAX_FILE_BYTES, MEGABYTE, check_size
from layout_engine.readers.pictures.images import load_image
from layout_engine.readers.pictures.matching import Configuration
from layout_engine.readers.sources import named
from layout_engine.readers.text.cells import clean
from layout_engine.readers.text.decoding import decode
from layout_engine.readers.text.json_text import parse_json


def keep_source(name: str, content: str) -> Json:
    """The value of the store SOURCE for a dropped file."""
    try:
        with named(name):
            return {"name": name, "file": runs.add_file(_bytes(content), scratch=True)}
    except InputError as error:
        return {"name": name, "error": str(error)}


def keep_pictures(held: Json, names: Sequence[str], contents: Sequence[str]) -> Json:
    """The value of the store PICTURES with more files. Bad ones are named, and the rest kept."""
    kept = runs.file(held["file"]) if held.get("file") else None
    files, errors = _unbundled(kept) if kept else {}, []
    for name, content in zip(map(clean, names), contents, strict=True):
        try:
            with named(name):
                raw = _bytes(content)
                if _is_json(name):
                    _configuration(raw)
                    files = {n: earlier for n, earlier in files.items() if not _is_json(n)}
                else:
                    load_image(raw)
            files[name] = raw
        except InputError as error:
            errors.append(str(error))
    if sum(map(len, files.values())) > MAX_FILE_BYTES:
        limit = f"The pictures together exceed {MAX_FILE_BYTES // MEGABYTE} MB. Shrink them."
        return {**held, "error": limit}
    return {
        "file": runs.add_file(_bundled(files), scratch=True),
        "names": [*files],
        "error": " ".join(errors),
    }


def kept_file(file_id: str) -> bytes:
    content = runs.file(file_id)
    if content is None:
        raise InputError("The server no longer has what you dropped. Drop it again.")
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
    check_size(len(raw))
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
            if sum(member.file_size for member in archive.infolist()) <= MAX_FILE_BYTES:
                return {name: archive.read(name) for name in archive.namelist()}
    except zipfile.BadZipFile:
        pass
    raise InputError("The pictures cannot be opened. Remove them, and drop them again.")
