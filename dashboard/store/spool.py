"""Uploads as files on this machine, for as long as a job reads them."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from dashboard.settings import Settings
from dashboard.store.errors import FULL, StoreFullError
from layout_engine import InputError

_FOLDER = "spool"
GONE = "The server no longer has what you dropped. Drop it again."


@contextmanager
def spooled(
    settings: Settings, pieces: Iterable[bytes], sizes: Sequence[int]
) -> Iterator[list[Path]]:
    """A stream, cut into files of these sizes."""
    with TemporaryDirectory(prefix=f"{os.getpid()}-", dir=settings.folder(_FOLDER)) as folder:
        paths = [Path(folder, str(number)) for number in range(len(sizes))]
        try:
            _cut(iter(pieces), zip(paths, sizes, strict=True))
        except OSError as error:
            raise StoreFullError(FULL) from error
        yield paths


def _cut(pieces: Iterator[bytes], files: Iterable[tuple[Path, int]]) -> None:
    rest = memoryview(b"")
    for path, left in files:
        with path.open("wb") as file:
            while left > 0:
                if not (rest := rest or memoryview(next(pieces, b""))):
                    raise InputError(GONE)
                written = file.write(rest[:left])
                rest, left = rest[written:], left - written


def clear_orphans(settings: Settings) -> None:
    """A job that is stopped is killed, and cannot tidy up."""
    for folder in (settings.home / _FOLDER).glob("[0-9]*-*"):
        if not psutil.pid_exists(int(folder.name.partition("-")[0])):
            shutil.rmtree(folder, ignore_errors=True)
