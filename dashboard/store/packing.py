"""The stored forms: gzipped JSON for layout documents, and an archive of arrays for datasets."""

import gzip
import hashlib
import json
from typing import Any

from layout_engine import Dataset
from layout_engine.model.history.packing import from_bytes

_GZIP = b"\x1f\x8b"


def pack(value: Any) -> bytes:
    text = json.dumps(value, separators=(",", ":"))
    return gzip.compress(text.encode(), compresslevel=1, mtime=0)


def unpack(content: bytes) -> Any:
    return json.loads(gzip.decompress(content))


def opened(source: str | bytes) -> Dataset:
    """An example by its name, or an upload, packed."""
    if isinstance(source, bytes):  # schemas 1 and 2 kept datasets as JSON, and those rows stay
        return Dataset.from_dict(unpack(source)) if source[:2] == _GZIP else from_bytes(source)
    from layout_engine.readers import examples

    return examples.catalogue()[source].load()


def digest(value: Any) -> str:
    """A fingerprint of JSON values, in which the order of keys does not count."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
