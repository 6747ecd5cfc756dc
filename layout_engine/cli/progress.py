"""Telling the person at the terminal how a layout is coming along."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from layout_engine import Progress


def say(message: str) -> None:
    """Write a line to standard error, leaving standard output to pipes."""
    print(message, file=sys.stderr, flush=True)


@contextmanager
def reporter(quiet: bool) -> Iterator[Callable[[Progress], None]]:
    """A `progress` function: a bar on a terminal; elsewhere only word of the long first wait."""
    if quiet:
        yield lambda _progress: None
    elif sys.stderr.isatty():
        with _bar() as report:
            yield report
    else:
        yield _compilation_notes()


def _compilation_notes() -> Callable[[Progress], None]:
    said: set[str] = set()

    def report(progress: Progress) -> None:
        if "compil" in progress.message.lower() and progress.message not in said:
            said.add(progress.message)
            say(progress.message)

    return report


@contextmanager
def _bar() -> Iterator[Callable[[Progress], None]]:
    from rich import console, table
    from rich import progress as bars

    columns = (
        bars.BarColumn(bar_width=16),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
        # Messages quote the data's names, which are not markup.
        bars.TextColumn("{task.description}", markup=False, table_column=table.Column()),
    )
    with bars.Progress(*columns, console=console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=1)
        yield lambda now: bar.update(task, completed=now.fraction, description=now.message)
