"""What the form's entries amount to: a dataset, a saved layout, a question or a message."""

from __future__ import annotations

import codecs
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from threading import Lock
from typing import TYPE_CHECKING, TypedDict

from dashboard import runs
from dashboard.upload.files import Source, kept_pictures
from dashboard.upload.opened import opened
from layout_engine import Dataset, InputError
from layout_engine.document.types import Document
from layout_engine.model.reading import Reading
from layout_engine.readers.pictures.matching import add_pictures
from layout_engine.saved import is_layout, load_document

if TYPE_CHECKING:
    from layout_engine.readers.formats.blob import Blob
    from layout_engine.readers.study import Study

_LEAD_BYTES = 1024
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
    from layout_engine.readers.formats.blob import Blob
    from layout_engine.readers.large.progress import watching
    from layout_engine.readers.study import Study, study

    source, keywords = json.loads(key)
    try:
        if "error" in source:
            raise InputError(source["error"])
        if "text" in source:
            blobs = [Blob.of(source["name"], source["text"].encode(errors="replace"))]
            keywords.pop("encoding", None)
        else:
            blobs = opened(source["file"], tuple(map(tuple, source["parts"])))
        if len(blobs) == 1 and (saved := _saved(blobs[0])) is not None:
            return Upload(Study(Dataset.from_dict(saved)), saved)
    except InputError as error:
        return Upload(Study(error=str(error)))
    with watching(lambda stage, share: runs.progress(share, stage)):
        return Upload(study([(blob.name, blob) for blob in blobs], keywords))


def _saved(blob: Blob) -> Document | None:
    """A large table is not read into memory to find that it is no layout."""
    is_object = blob.head(_LEAD_BYTES).lstrip(_BEFORE_JSON).startswith(b"{")
    content = blob.whole() if is_object else b""
    return load_document(content, blob.name) if is_layout(content) else None
