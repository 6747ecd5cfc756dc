"""The dropped files that this process read last. Another answer then need not parse them again."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from functools import lru_cache
from typing import TYPE_CHECKING

from dashboard import runs

if TYPE_CHECKING:
    from layout_engine.readers.formats.blob import Blob

_on_disk = ExitStack()


@lru_cache(maxsize=1)
def opened(file_id: str, parts: Sequence[tuple[str, int]]) -> list[Blob]:
    """`parts` has the name and the size of each file in the stream."""
    from layout_engine.readers.formats.blob import Blob

    close()
    names, sizes = zip(*parts, strict=True)
    paths = _on_disk.enter_context(runs.spooled(file_id, sizes))
    return list(map(Blob.of, names, paths))


def close() -> None:
    opened.cache_clear()
    _on_disk.close()
