"""`recteuler layout`: from a data file to diagrams."""

from pathlib import Path
from typing import Annotated

import typer

import layout_engine
from layout_engine.draw.export import render
from layout_engine.draw.files import write_file


def layout(data: str, output: Annotated[Path, typer.Option("-o")]) -> None:
    """Lay out the data and write the diagrams."""
    write_file(output, render(layout_engine.layout(data).to_dict(), output.suffix[1:]))
