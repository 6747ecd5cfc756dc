"""The bytes of one file, on disk, in memory or inside an archive. They are read when needed."""

from __future__ import annotations

import io
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, TypeVar, cast

from layout_engine.model.errors import InputError
from layout_engine.readers.limits import MAX_FILE_BYTES, MEGABYTE, check_size

_T = TypeVar("_T")
Opener = Callable[[], AbstractContextManager[IO[bytes]]]


@dataclass(frozen=True, slots=True)
class Blob:
    """Whoever holds one can read it with other keywords, without its being parsed again."""

    name: str
    size: int
    open: Opener
    _kept: dict[Hashable, Any] = field(default_factory=dict, repr=False, compare=False)

    @classmethod
    def of(cls, name: str, content: bytes | Path | Blob) -> Blob:
        if isinstance(content, Blob):
            return content
        if isinstance(content, bytes):
            check_size(len(content))
            return cls(name, len(content), lambda: io.BytesIO(content))
        with _opened(content) as stream:
            if not content.is_file():  # a pipe can be read only once
                return cls.of(name, b"".join(chunks(stream)))
        check_size(size := content.stat().st_size)
        return cls(name, size, lambda: _opened(content))

    def kept(self, key: Hashable, make: Callable[[], _T]) -> _T:
        """What `make` gave before for this key, if it was asked."""
        if key not in self._kept:
            self._kept[key] = make()
        return cast(_T, self._kept[key])

    def head(self, size: int) -> bytes:
        with self.open() as stream:
            return stream.read(size)

    def whole(self, most: int = MAX_FILE_BYTES) -> bytes:
        check_size(self.size, most)
        return self.head(self.size)


File = tuple[str, bytes | Path | Blob]  # its name, and its content or where that is


def chunks(stream: IO[Any]) -> Iterator[Any]:
    """All that an open file holds, within the size limit."""
    size = 0
    while chunk := stream.read(MEGABYTE):
        check_size(size := size + len(chunk))
        yield chunk


@contextmanager
def _opened(path: Path) -> Iterator[IO[bytes]]:
    try:
        stream = path.open("rb")
    except (FileNotFoundError, ValueError):
        raise InputError("There is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"It cannot be read ({error.strerror}). Give a readable file.") from None
    with stream:
        yield stream
