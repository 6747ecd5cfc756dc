"""Data files, which may be too large to stand in memory."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import IO

from flask import has_request_context

from dashboard.runs import visitor
from dashboard.runs.service import database
from dashboard.store import spool, uploads
from layout_engine.readers.limits import MAX_FILE_BYTES


def upload_limit() -> int:
    """In bytes."""
    own = database().settings.upload_bytes if has_request_context() else MAX_FILE_BYTES
    return min(own, MAX_FILE_BYTES)


def add_stream(stream: IO[bytes], size: int) -> str:
    """Keep a scratch file for the current visitor, and return its id."""
    return uploads.add_stream(database(), visitor.owner(), stream, size)


def spooled(file_id: str, sizes: Sequence[int]) -> AbstractContextManager[list[Path]]:
    """Such a file on this machine's disk, cut into files of these sizes."""
    return spool.spooled(database().settings, uploads.stream(database(), str(file_id)), sizes)
