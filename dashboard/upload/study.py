"""What the form's entries amount to: a dataset, a saved layout, a question or a message."""

from __future__ import annotations

import codecs
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING, TypedDict

from dashboard import runs
from dashboard.upload.files import Source, kept_pictures
from layout_engine.doors.data import Dataset, Document, InputError, is_layout, load_document
from layout_engine.doors.reading import Reading, add_pictures

if TYPE_CHECKING:
    from layout_engine.doors.study import Study

_BEFORE_JSON = codecs.BOM_UTF8 + b" \t\r\n"


class Entries(TypedDict):
    """The controls that decide what is read."""

    source: Source
    keywords: Reading  # of `read`
    pictures: str | None  # the id of a bundle
    size: str | None  # the field that the pictures' size follows


@dataclass(frozen=True, slots=True)
class Upload:
    study: Study
    saved: Document | None = None  # a layout document, whose data the study has
    size_fields: Sequence[str] = ()


def examine(entries: Entries) -> Upload:
    """This reads whole files, so it is for heavy functions to call."""
    key = json.dumps([entries["source"], entries["keywords"]])
    with _turn(key):
        found = _read(key)
    if not entries["pictures"] or found.study.data is None or found.saved:
        return found
    try:
        files, configuration = kept_pictures(entries["pictures"])
        fields = configuration.fields() if configuration and configuration.scaling else []
        size = entries["size"] if entries["size"] in fields else None
        data = add_pictures(found.study.data, files, configuration, size)
    except InputError as error:
        return Upload(replace(found.study, data=None, error=str(error)))
    return Upload(replace(found.study, data=data), size_fields=fields)


def chosen(
    data: Dataset, sets: Sequence[str] | None, elements: Sequence[str] | None
) -> dict[str, list[str]]:
    """The options for a choice of sets and elements. Names from an earlier file do not count."""
    choices = {"sets": sets, "elements": elements}
    known = {key: set(getattr(data, key)) for key, names in choices.items() if names}
    kept = {key: [n for n in choices[key] or () if n in names] for key, names in known.items()}
    return {key: names for key, names in kept.items() if names}


@lru_cache(maxsize=8)
def _turn(key: str) -> Lock:
    """Several callbacks ask about the same entries at once, and only the first should read."""
    return Lock()


@lru_cache(maxsize=2)  # each keystroke in the choice of elements asks again
def _read(key: str) -> Upload:
    from layout_engine.doors.study import Study

    source, keywords = json.loads(key)
    name = source["name"]
    try:
        if "error" in source:
            raise InputError(source["error"])
        if "text" in source:
            files = [(name, source["text"].encode(errors="replace"))]
            keywords.pop("encoding", None)
            return _studied(files, keywords)
        names, sizes = zip(*source["parts"], strict=True)
        with runs.spooled(source["file"], sizes) as paths:
            return _studied(list(zip(names, paths, strict=True)), keywords)
    except InputError as error:
        return Upload(Study(error=str(error)))


def _studied(files: Sequence[tuple[str, bytes | Path]], keywords: Reading) -> Upload:
    from layout_engine.doors.study import Study, study, watching

    (name, content), *others = files
    if not others and (saved := _saved(content, name)) is not None:
        return Upload(Study(Dataset.from_dict(saved)), saved)
    with watching(lambda stage, share: runs.progress(share, stage)):
        return Upload(study(files, keywords))


def _saved(content: bytes | Path, name: str) -> Document | None:
    """A large table is not read into memory to find that it is no layout."""
    if isinstance(content, Path):
        with content.open("rb") as file:
            content = file.read() if file.peek().lstrip(_BEFORE_JSON)[:1] == b"{" else b""
    return load_document(content, name) if is_layout(content) else None
