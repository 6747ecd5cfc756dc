"""Files, tables and mappings become datasets.

Bytes are decoded and split into rows (`text`, `formats`), and the rows become a table of profiled
columns (`tables`). Its `readings` are proposed and judged, and the one that is taken is built by
the reader of its form (`forms`).
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import named
from layout_engine.readers.hints import Hints
from layout_engine.readers.pictures.matching import PICTURE_EXTENSIONS, Configuration, add_pictures
from layout_engine.readers.text.decoding import decode, file_bytes
from layout_engine.readers.text.json_text import parse_json

_Path = str | os.PathLike[str]
_Headers = str | Iterable[str] | None


def read(
    source: Any,
    *,
    static: bool | None = None,
    form: str | None = None,
    element_column: _Headers = None,
    label_column: _Headers = None,
    set_column: _Headers = None,
    time_column: _Headers = None,
    start_column: str | None = None,
    end_column: str | None = None,
    end_inclusive: bool | None = None,
    event_column: str | None = None,
    flag_column: str | None = None,
    count_column: str | None = None,
    inclusive: bool | None = None,
    expand: _Headers = None,
    rules: Mapping[str, str] | str | Iterable[str] | None = None,
    threshold: float | None = None,
    count_as_no: str | Iterable[str] | None = None,
    transpose: bool | None = None,
    ignore: _Headers = None,
    where: str | None = None,
    weight_column: str | None = None,
    weight_rule: str | None = None,
    unit: str | None = None,
    noun: str | None = None,
    universe: int | None = None,
    every: str | int | None = None,
    time_order: Iterable[str | int] | None = None,
    missing: str | Iterable[str] | None = None,
    header_row: int | None = None,
    encoding: str | None = None,
    repair_names: bool | None = None,
    sheet: str | None = None,
    pictures: _Path | Iterable[_Path] | None = None,
    picture_config: _Path | Mapping[str, Any] | None = None,
    picture_size: str | None = None,
) -> Dataset:
    """Read who belongs to what.

    The dataset's `sentence` says what was understood, and its `notices` what was merged or left
    out. Its `reading` has the keywords that give it again, and its `readings` those of the other
    plausible ways to read the source.

    Args:
        source: the path of a CSV, XLSX, XLS, ODS, GMT or HIF file; a folder or a list of paths,
            with a file for each timestamp; an open file; "-" for standard input; the name of a
            bundled example; a frame of pandas, Polars or PyArrow; {set: elements},
            {timestamp: {set: elements}} or {"A&B": count}; or a description such as "∅ a b ab".
        static: True keeps names whole and takes no column for time. False insists on time.
        form: "matrix", "long", "lists", "columns", "spells", "dates", "wide", "snapshots",
            "events" or "counts", in place of the reader's choice.
        element_column, set_column, time_column, event_column, count_column: the headers of these
            columns. A column without one is "column 2". The first three take a list, too.
        label_column: the names to show for the identifiers in `element_column`.
        start_column, end_column: the times of spells, or in a log who is added and removed.
        end_inclusive: whether a spell still holds at its end.
        flag_column: the yes/no column that says whether a row of a long table is a membership.
        inclusive: whether the count of A includes those who are in B too.
        expand: columns to turn into a set for each value.
        rules: sets made by comparisons, as in {"Rich": "gdpPercap >= 10000"}.
        threshold: a cell with more than this makes a member.
        count_as_no: other answers in yes/no columns, such as "No internet service" or "9".
        transpose: whether the header names the elements.
        ignore: columns to leave out.
        where: a rule that the rows must pass, as in "segment = Enterprise".
        weight_column: what an element weighs at a timestamp.
        weight_rule: "sum" adds up its rows, and "once" takes the value that they repeat.
        unit: of the weights, such as "$" or "people".
        noun: "countries" or "person/people", in place of "elements". By default it is the header
            of `element_column`, where that is a plain noun.
        universe: how many elements there could have been, for tests against chance.
        every: "change", "day", "month", "quarter", "year" or a number of years. A timestamp is
            the state at the end of each.
        time_order: the timestamps in their order.
        missing: the cells that mean no value, in place of NA, NaN, .. and the like.
        header_row: the header's row, as a spreadsheet counts, or 0 if there is none.
        encoding: of a text file that has no byte-order mark, such as "cp1250".
        repair_names: whether to mend names that were decoded twice, such as "CÃ´te".
        sheet: the sheet of a workbook, or "*" for a timestamp from each.
        pictures: a folder of SVG, PNG and JPEG files, or such files.
        picture_config: RectEuler's configuration of pictures, as a path or as its content.
        picture_size: the numeric field of the configuration that a picture's size follows.

    Raises:
        InputError: the message names the file, the place, the value and the remedy. Where the
            reader will not guess, it is a question, and its `readings` are the choices.

    Example:
        >>> import io
        >>> table = "person,band,start,end\\nAda,Owls,2001,2002\\nAda,Foxes,2003,2003"
        >>> data = read(io.StringIO(table))
        >>> data.timestamps, data.reading["form"]
        (('2001', '2002', '2003'), 'spells')
    """
    hints = Hints.among(locals())
    from layout_engine.readers.opening import read_source  # which loads NumPy

    data = read_source(source, hints)
    if not (pictures or picture_config or picture_size):
        return data
    if not pictures and isinstance(picture_config, str | os.PathLike):
        pictures = Path(picture_config).parent
    files = _picture_files(pictures or ())
    return add_pictures(data, files, _configuration(picture_config), picture_size)


def _picture_files(places: _Path | Iterable[_Path]) -> dict[str, bytes]:
    files = {}
    for place in map(Path, [places] if isinstance(places, str | os.PathLike) else places):
        inside = (p for p in sorted(place.glob("*")) if p.suffix.lower() in PICTURE_EXTENSIONS)
        for path in inside if place.is_dir() else [place]:
            with named(str(path)):
                files[path.name] = file_bytes(path)
    return files


def _configuration(source: object) -> Configuration | None:
    if not isinstance(source, str | os.PathLike):
        return None if source is None else Configuration.of(source)
    with named(os.fspath(source)):
        return Configuration.of(parse_json(decode(file_bytes(Path(source)))[0]))
