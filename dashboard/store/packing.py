"""The stored form of datasets and layout documents: gzipped JSON."""

import gzip
import hashlib
import json
from typing import Any


def pack(value: Any) -> bytes:
    text = json.dumps(value, separators=(",", ":"))
    return gzip.compress(text.encode(), compresslevel=1, mtime=0)


def unpack(content: bytes) -> Any:
    return json.loads(gzip.decompress(content))


def digest(value: Any) -> str:
    """A fingerprint of JSON values, in which the order of keys does not count."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
