"""The `recteuler` command. Each module here is one command, and imports its engine on use."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from contextlib import nullcontext
from typing import Annotated

import typer

from layout_engine.cli import layout, overlap, serve, worker
from layout_engine.cli.interruption import interruptible
from layout_engine.model.errors import InputError, RectEulerError

_BAD_INPUT, _FAILURE = 2, 1  # exit statuses
_OBJECTS_BETWEEN_SWEEPS = 50_000
_SERVICES = ("serve", "worker")  # which shut down in their own way
_OWN_FLAGS = ("--help", "-h", "--version")


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"recteuler {version('temporal-recteuler')}")
        raise typer.Exit


def _recteuler(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Euler diagrams that show who belongs to what, and how that changes.

    Without a command, this is `recteuler serve`.
    """


def _application() -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,  # plain help shows at once, and usage errors stay short
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        callback=_recteuler,
    )
    app.command("serve")(serve.serve)
    app.command("worker")(worker.worker)
    app.command("layout")(layout.command())
    app.command("overlap")(overlap.overlap)
    return app


def main(arguments: list[str] | None = None) -> None:
    """Run a command, and exit with its status."""
    # Sweeping the libraries' objects, while they load and at exit, would take a second.
    gc.set_threshold(_OBJECTS_BETWEEN_SWEEPS)
    atexit.register(gc.freeze)
    # Our matrices are small, and idle threads of OpenBLAS spin on the cores that a start needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments = sys.argv[1:] if arguments is None else arguments
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in _OWN_FLAGS):
        arguments = ["serve", *arguments]
    try:
        with nullcontext() if arguments[0] in _SERVICES else interruptible():
            _application()(arguments, prog_name="recteuler")
    except RectEulerError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(_BAD_INPUT if isinstance(error, InputError) else _FAILURE)
