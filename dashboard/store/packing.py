"""The stored form of datasets and layout documents: gzipped JSON."""

import gzip
import hashlib
import json
from typing import Any

from layout_engine.doors.data import Dataset


def pack(value: Any) -> bytes:
    text = json.dumps(value, separators=(",", ":"))
    return gzip.compress(text.encode(), compresslevel=1, mtime=0)


def unpack(content: bytes) -> Any:
    return json.loads(gzip.decompress(content))


def opened(source: str | bytes) -> Dataset:
    """An example by its name, or an upload, packed."""
    if isinstance(source, bytes):
        return Dataset.from_dict(unpack(source))
    from layout_engine.doors.reading import examples

    return examples.catalogue()[source].load()


def digest(value: Any) -> str:
    """A fingerprint of JSON values, in which the order of keys does not count."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
