"""`recteuler layout`. Its flags are the declared options of `read`, `layout` and `Layout.save`."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from layout_engine.cli import flags
from layout_engine.export.options import ExportOptions
from layout_engine.model.errors import InputError
from layout_engine.readers.hints import read_options
from layout_engine.views.registry import layout_options

_DATA_HELP = (
    "A data file, a bundled name such as europe, - for standard input, or a saved layout, which "
    "is exported without solving. A folder, or several files, give a timestamp or a set each."
)
_EXPLAIN_HELP = "Print the signs for and against the best readings of the table. Needs no OUT."
_OUTPUT_HELP = "A .pdf .svg .png .gif .mp4 .html .json .csv or .xlsx file. Repeatable."


def command() -> Callable[..., None]:
    """The function for Typer, with a parameter for each option that is declared by now."""
    reading, solving = read_options(), layout_options()
    export = ExportOptions.declarations()

    def layout(
        data: Annotated[list[str], typer.Argument(metavar="DATA", help=_DATA_HELP)],
        output: Annotated[
            list[Path] | None, typer.Option("--output", "-o", metavar="OUT", help=_OUTPUT_HELP)
        ] = None,
        explain: Annotated[bool, typer.Option("--explain", help=_EXPLAIN_HELP)] = False,
        quiet: Annotated[
            bool, typer.Option("--quiet", "-q", help="Print nothing but errors.")
        ] = False,
        **given: Any,
    ) -> None:
        """Lay out the data and write the diagrams. OUT's extension picks the format."""
        from layout_engine.cli.pipeline import Order, run

        keywords = [flags.keywords(each, given) for each in (reading, solving, export)]
        if not (output or explain):
            raise InputError("Missing option '--output' / '-o'. Name a file, as in -o figure.pdf.")
        run(Order(tuple(data), tuple(output or ()), quiet, explain, *keywords))

    *fixed, _ = inspect.signature(layout, eval_str=True).parameters.values()
    declared = [flags.parameter(o) for o in {**solving, **reading, **export}.values()]
    layout.__signature__ = inspect.Signature([*fixed, *declared])  # type: ignore[attr-defined]
    layout.__annotations__ = {p.name: p.annotation for p in (*fixed, *declared)}
    return layout
