"""`recteuler overlap`: how deeply rectangles cover each place."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer

from layout_engine import InputError
from layout_engine.cli.progress import say
from layout_engine.overlap.limits import DEFAULT_GRID, DISTRIBUTIONS, MOST_RECTANGLES, SCALES


def overlap(
    output: Annotated[
        list[Path],
        typer.Option(
            "--output",
            "-o",
            metavar="OUT",
            help="A .json file of figures, a .png .svg or .pdf picture, or a .csv of the "
            "rectangles. Repeatable.",
        ),
    ],
    rectangles: Annotated[
        Path | None,
        typer.Argument(
            metavar="[RECTANGLES]",
            help="A table with x0, y0, x1, y1 and perhaps a name, or OL-HeatMap's JSON. "
            f"At most {MOST_RECTANGLES:,} rectangles.",
            readable=False,  # the reader words this better
        ),
    ] = None,
    grid: Annotated[
        int | None,
        typer.Option(
            metavar="G",
            help=f"Compare with a grid of G x G cells. Default {DEFAULT_GRID} in JSON, and none "
            "in a picture.",
        ),
    ] = None,
    regions: Annotated[
        bool, typer.Option("--regions", help="List the visible regions in the JSON.")
    ] = False,
    graph: Annotated[
        bool, typer.Option("--graph", help="List the overlapping pairs in the JSON.")
    ] = False,
    colours: Annotated[str, typer.Option(metavar="NAME", help=", ".join(SCALES) + ".")] = "heat",
    logarithmic: Annotated[
        bool | None,
        typer.Option(
            "--logarithmic/--linear",
            help="The spacing of the colours. By default it suits the depths.",
        ),
    ] = None,
    y_down: Annotated[
        bool, typer.Option("--y-down", help="Let y grow downward, as in an image.")
    ] = False,
    window: Annotated[
        tuple[float, float, float, float] | None,
        typer.Option(metavar="X0 Y0 X1 Y1", help="Draw only this part of the plane."),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The file's text encoding.")
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")
    ] = None,
    count: Annotated[
        int | None,
        typer.Option("--generate", metavar="N", help="Make N random rectangles, and read no file."),
    ] = None,
    distribution: Annotated[
        str | None,
        typer.Option(metavar="NAME", help=", ".join(DISTRIBUTIONS) + ". Default uniform."),
    ] = None,
    size_percent: Annotated[
        float | None,
        typer.Option(metavar="P", help="Their longest side, in % of the space. Default 5."),
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", help="Their seed. Default 0.")] = None,
    quiet: Annotated[bool, typer.Option("--quiet", "-q", help="Print nothing but errors.")] = False,
) -> None:
    """Find exactly how many rectangles cover each place. OUT's extension picks the format."""
    from layout_engine import overlap as engine
    from layout_engine.draw.writers.files import check_output, write_file
    from layout_engine.overlap.export import FORMATS, Choices, render

    extensions = [check_output(path, FORMATS) for path in output]
    choices = Choices(grid, regions, graph, colours, logarithmic, y_down, window)
    recipe: dict[str, Any] = {
        "distribution": distribution,
        "size_percent": size_percent,
        "seed": seed,
    }
    recipe = {name: value for name, value in recipe.items() if value is not None}
    if (regions or graph) and "json" not in extensions:
        raise InputError("--regions and --graph add lists to the JSON. Add -o with a .json file.")
    if rectangles is None and count is not None:
        data = engine.generate(count, **recipe)
    elif rectangles is not None and count is None and not recipe:
        data = engine.read(rectangles, encoding=encoding, sheet=sheet)
        _spare(rectangles, output)
    else:
        raise InputError(
            "Give either a file of rectangles, or --generate N "
            "(which --distribution, --size-percent and --seed belong to)."
        )
    heat = engine.HeatMap(data)
    contents = [render(heat, extension, choices) for extension in extensions]
    for path, content in zip(output, contents, strict=True):
        write_file(path, content)
    for notice in () if quiet else heat.notices:
        say(f"Note: {notice}")


def _spare(source: Path, outputs: list[Path]) -> None:
    for path in outputs:
        if path.exists() and path.samefile(source):
            raise InputError(f"{path} is the input, and would be overwritten. Use another name.")
