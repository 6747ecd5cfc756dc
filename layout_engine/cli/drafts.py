"""A first diagram in the output files while the engine is still being compiled."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from layout_engine import InputError, Progress
from layout_engine.cli.interruption import provisional
from layout_engine.document.types import Document
from layout_engine.draw.writers.files import write_file
from layout_engine.views.watch import COMPILING

_PICTURES = (".svg", ".pdf", ".png", ".html")  # programs read the others, and would take a draft


@contextmanager
def removed_on_failure() -> Iterator[None]:
    try:
        yield
    except BaseException:
        for path in provisional:
            with suppress(OSError):
                path.unlink()
        raise
    finally:
        provisional.clear()


def write_draft(
    progress: Progress, outputs: Sequence[Path], render: Callable[[Document, str], bytes]
) -> list[Path]:
    """The files that have a draft for the first time. None takes the place of an older file."""
    if progress.draft is None or progress.message != COMPILING:
        return []
    pictures = [path for path in outputs if path.suffix.lower() in _PICTURES]
    free = [path for path in pictures if path in provisional or not path.exists()]
    if not free:
        return []
    document, new = progress.draft(), []
    for path in free:
        with suppress(InputError):  # such as a timestamp that the draft has not reached
            content = render(document, path.suffix[1:].lower())
            new += [] if path in provisional else [path]
            provisional.add(path)
            write_file(path, content)
    return new
