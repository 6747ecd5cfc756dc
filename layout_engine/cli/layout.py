"""`recteuler layout`: its flags. One that is left out keeps the default of the library."""

from __future__ import annotations

import csv
from pathlib import Path
from typing import Annotated, Any

import typer

from layout_engine import InputError


def _flag(metavar: str | None, text: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=text, show_default=False)


def _number(kind: type[float], metavar: str, text: str, *names: str) -> Any:
    """A numeric flag whose refusal quotes the value, as Typer's own does not."""

    def parse(value: str) -> float:
        try:
            return kind(value)
        except ValueError:
            wanted = "whole number" if kind is int else "number, such as 0.5"
            raise typer.BadParameter(f"{value!r}. Use a {wanted}.") from None

    return typer.Option(*names, metavar=metavar, help=text, show_default=False, parser=parse)


def layout(
    data: Annotated[
        str,
        typer.Argument(
            metavar="DATA",
            help="A data file, a bundled name such as europe, - for standard input, or a saved "
            "layout, which is exported without solving.",
        ),
    ],
    output: Annotated[
        list[Path],
        _flag(
            "OUT", "A .pdf .svg .png .html .json .csv or .xlsx file. Repeatable.", "--output", "-o"
        ),
    ],
    view: Annotated[
        str | None, _flag("VIEW", "rectangles (default), curves, dual or polygons.", "--view")
    ] = None,
    sets: Annotated[
        list[str] | None,
        _flag("A,B,C", "Only these sets. Quote a name with a comma: 'A,\"B, C\"'."),
    ] = None,
    elements: Annotated[list[str] | None, _flag("A,B,C", "Only these elements.")] = None,
    timestamp: Annotated[str | None, _flag("T", "Only this timestamp.")] = None,
    seed: Annotated[
        int | None, _number(int, "N", "The same seed gives the same layout. Default 0.")
    ] = None,
    time_limit: Annotated[
        float | None,
        _number(
            float, "SECONDS", "Stop improving the layout after this long.", "--time", "--time-limit"
        ),
    ] = None,
    threads: Annotated[int | None, _number(int, "N", "The most threads to search on.")] = None,
    solver: Annotated[
        str | None, _flag("NAME", "search (default), or gurobi for the paper's MIP.")
    ] = None,
    from_search: Annotated[
        bool | None, _flag(None, "Start Gurobi from the search's layout.", "--from-search")
    ] = None,
    split: Annotated[str | None, _flag("HOW", "proof (default), cluster or random.")] = None,
    split_time: Annotated[
        float | None, _number(float, "SECONDS", "Time to look for one piece before splitting.")
    ] = None,
    max_iterations: Annotated[
        int | None, _number(int, "N", "The most search steps or simplex iterations a frame.")
    ] = None,
    alpha: Annotated[
        float | None, _number(float, "A", "From 0 (most compact) to 0.95 (steadiest). Default 0.5.")
    ] = None,
    set_position: Annotated[
        float | None, _number(float, "W", "Weight of sets staying put, 0 to 1. Default 1.")
    ] = None,
    set_size: Annotated[
        float | None, _number(float, "W", "Weight of sets keeping their size. Default 1.")
    ] = None,
    element_position: Annotated[
        float | None, _number(float, "W", "Weight of elements staying put. Default 1.")
    ] = None,
    stillness: Annotated[
        float | None,
        _number(float, "K", "How many times more unchanged elements count. Default 20."),
    ] = None,
    warm_start: Annotated[
        bool | None, _flag(None, "Start each frame from its neighbours. Default on.")
    ] = None,
    polygons: Annotated[
        str | None, _flag("WHICH", "Optimise the primal (default), dual or joint polygons.")
    ] = None,
    start: Annotated[
        str | None, _flag("HOW", "Polygons start from force (default), circular or random.")
    ] = None,
    energy_weights: Annotated[
        list[str] | None, _flag("NAME=W,...", "Weights of the polygon energies.")
    ] = None,
    static: Annotated[
        bool | None, _flag(None, "The data has no timestamps, or must have them.")
    ] = None,
    form: Annotated[
        str | None, _flag("KIND", "Read a table as matrix, long, lists or columns.")
    ] = None,
    element_column: Annotated[str | None, _flag("NAME", "The column of the elements.")] = None,
    set_column: Annotated[str | None, _flag("NAME", "The column of the sets.")] = None,
    time_column: Annotated[str | None, _flag("NAME", "The column of the timestamps.")] = None,
    expand: Annotated[
        list[str] | None, _flag("A,B,C", "Make a set of each value in these columns.")
    ] = None,
    encoding: Annotated[
        str | None, _flag("NAME", "The file's text encoding, such as cp1252.")
    ] = None,
    sheet: Annotated[str | None, _flag("NAME", "The sheet of a workbook.")] = None,
    pictures: Annotated[
        list[Path] | None, _flag("PATH", "A folder of element pictures, or one. Repeatable.")
    ] = None,
    picture_config: Annotated[
        Path | None, _flag("FILE", "RectEuler's picture configuration.")
    ] = None,
    picture_size: Annotated[
        str | None, _flag("FIELD", "The numeric field that sizes the pictures.")
    ] = None,
    table: Annotated[
        str | None, _flag("NAME", "For CSV and XLSX: groups, changes, members or sets.")
    ] = None,
    colours: Annotated[list[str] | None, _flag("SET=#RRGGBB,...", "Colours of your own.")] = None,
    saturation: Annotated[
        float | None, _number(float, "S", "From 0 (grey) to 2. Default 1.")
    ] = None,
    fill_opacity: Annotated[
        float | None, _number(float, "X", "Of a set's tint, from 0 to 1.")
    ] = None,
    dots: Annotated[bool | None, _flag(None, "Draw membership dots. Default on.")] = None,
    links: Annotated[bool | None, _flag(None, "Join the boxes of a split set by lines.")] = None,
    show: Annotated[
        list[str] | None, _flag("KEY[=VALUE],...", "Overlays and stages, such as zones or depth.")
    ] = None,
    quiet: Annotated[bool, _flag(None, "Print nothing but errors.", "--quiet", "-q")] = False,
) -> None:
    """Lay out the data and write the diagrams. OUT's extension picks the format."""
    from layout_engine.cli.pipeline import Request, run

    reading = _given(
        static=static,
        form=form,
        element_column=element_column,
        set_column=set_column,
        time_column=time_column,
        expand=_names(expand),
        encoding=encoding,
        sheet=sheet,
        pictures=pictures[0]
        if pictures and len(pictures) == 1 and pictures[0].is_dir()
        else pictures or None,
        picture_config=picture_config,
        picture_size=picture_size,
    )
    solving = _given(
        view=view,
        sets=_names(sets),
        elements=_names(elements),
        seed=seed,
        time_limit=time_limit,
        threads=threads,
        solver=solver,
        from_search=from_search,
        split=split,
        split_time=split_time,
        max_iterations=max_iterations,
        alpha=alpha,
        set_position=set_position,
        set_size=set_size,
        element_position=element_position,
        stillness=stillness,
        warm_start=warm_start,
        polygons=polygons,
        start=start,
        energy_weights=_weights(energy_weights),
    )
    style = _given(
        colours=_pairs("--colours", colours) or None,
        saturation=saturation,
        fill_opacity=fill_opacity,
        dots=dots,
        links=links,
    )
    run(
        Request(data, tuple(output), reading, solving, style, _shown(show), timestamp, table, quiet)
    )


def _given(**keywords: Any) -> dict[str, Any]:
    return {name: value for name, value in keywords.items() if value is not None}


def _names(values: list[str] | None) -> list[str] | None:
    """The names in comma-separated lists, with white space tidied as it is in the data."""
    if not values:
        return None
    rows = csv.reader((" ".join(value.split()) for value in values), skipinitialspace=True)
    return [name.strip() for row in rows for name in row if name.strip()]


def _pairs(flag: str, values: list[str] | None) -> dict[str, str]:
    pairs = {}
    for item in _names(values) or ():
        name, _, value = item.rpartition("=")
        if not name:
            raise InputError(f"{flag} has {item!r}. Write each item as NAME=VALUE.")
        pairs[name.strip()] = value.strip()
    return pairs


def _weights(values: list[str] | None) -> dict[str, float] | None:
    weights = {}
    for name, value in _pairs("--energy-weights", values).items():
        try:
            weights[name] = float(value)
        except ValueError:
            raise InputError(f"--energy-weights gives {name} {value!r}. Use a number.") from None
    return weights or None


def _shown(values: list[str] | None) -> dict[str, Any]:
    """KEY alone is a switch that is on; a VALUE is true, false, a whole number or a word."""
    shown: dict[str, Any] = {}
    for item in _names(values) or ():
        key, _, value = item.partition("=")
        switches = {"": True, "true": True, "false": False}
        shown[key] = int(value) if value.isdecimal() else switches.get(value, value)
    return shown
