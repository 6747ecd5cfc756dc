"""The rows of a table, or the records of JSON, become checked and ordered rectangles."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, compress, islice
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from layout_engine.model.errors import InputError, TooLargeError
from layout_engine.model.wording import counted
from layout_engine.overlap.limits import LARGEST_COORDINATE, MOST_RECTANGLES
from layout_engine.overlap.rectangles import Floats, Rectangles, has_area
from layout_engine.overlap.sides import crosses_antimeridian, cut, far_sides, unwrapped
from layout_engine.readers.tables.table import Column, make_table
from layout_engine.readers.text.cells import as_text, clean, listing, number, quote
from layout_engine.readers.text.delimited import Row

_CORNERS = ("x0", "y0", "x1", "y1")
_BOUNDS_SPELLINGS = (
    ("west", "south", "east", "north"),
    ("minlon", "minlat", "maxlon", "maxlat"),
    ("lonmin", "latmin", "lonmax", "latmax"),
)
_TRACK_SPELLING = ("beginlon", "beginlat", "endlon", "endlat")
_CORNER_SPELLINGS = (
    _CORNERS,
    ("xmin", "ymin", "xmax", "ymax"),
    ("minx", "miny", "maxx", "maxy"),
    ("x1", "y1", "x2", "y2"),
    ("left", "top", "right", "bottom"),
    *_BOUNDS_SPELLINGS,
    _TRACK_SPELLING,
)
_SIZE_SPELLINGS = (("x", "y", "width", "height"), ("x", "y", "w", "h"))
_NAME_SPELLINGS = ("name", "id", "label", "title")
_WANTED = "x0, y0, x1, y1 (or xmin, ymin, xmax, ymax)"
_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2},\d{3}")
_GUARD = re.compile(r"^'(?=[=+\-@])")  # a saved CSV has it before a name that is like a formula
_SAMPLE_ROWS = 20

Spelling = tuple[str, ...]  # what the four numbers of a rectangle are called
Place = Callable[[int], str]  # how messages refer to the rectangle with an index


def from_rows(source: Iterable[Row]) -> Rectangles:
    rows, notices = _with_header(source)
    table = make_table(rows)
    _check_count(len(table.rows))
    positions, name_position, spelling = _find_columns([column.name for column in table.columns])
    columns = [table.columns[position] for position in positions]
    if table.long_rows:
        raise InputError(
            f"Row {table.long_rows[0]} has more cells than the header. "
            "Put quotation marks round a name or number that holds the delimiter."
        )
    boxes = _numbers(
        zip(*(column.cells for column in columns), strict=True),
        lambda row, side: f"Row {table.rows[row]}, {columns[side].label}",
    )
    commas = [cell for column in columns for cell in column.cells if "," in cell]
    if commas and all(map(_THOUSANDS.fullmatch, commas)):
        notices.append(f"The comma in numbers such as {quote(commas[0])} is read as a decimal one.")
    others = [column for i, column in enumerate(table.columns) if i not in positions]
    if name_position is not None:
        naming: Column | None = table.columns[name_position]
    else:
        naming = next((c for c in others if c.cells[0] and number(c.cells[0]) is None), None)
    names = [_GUARD.sub("", name) for name in naming.cells] if naming else []
    if unused := [column.name or column.position for column in others if column is not naming]:
        notices.append(f"Columns that are not used: {listing(unused)}.")
    notices += table.notices
    return _ordered(boxes, [spelling], names, lambda row: f"row {table.rows[row]}", notices)


def from_json(content: object) -> Rectangles:
    """OL-HeatMap's region set, or a list of such regions, of rows or of objects."""
    records = content
    if isinstance(content, Mapping):
        records = content.get("regions", content.get("rectangles"))
    if not isinstance(records, list | tuple):
        raise InputError(
            f'There is no list of rectangles. Give a list with {_WANTED} for each, or "regions" '
            'whose two "factors" have a "lower" and an "upper".'
        )
    _check_count(len(records))
    parsed = [_record(record, f"Rectangle {i}") for i, record in enumerate(records, 1)]
    boxes = _numbers(
        (sides for sides, _, _ in parsed),
        lambda row, side: f"Rectangle {row + 1}, {_CORNERS[side]}",
    )
    names = [clean(as_text(name)) for _, name, _ in parsed]
    spellings = [spelling for _, _, spelling in parsed]
    found = _ordered(boxes, spellings, names, lambda row: f"number {row + 1}", [])
    return Rectangles(found.boxes, found.names, space=_space(content), notices=found.notices)


def _record(record: object, place: str) -> tuple[Sequence[object], object, Spelling]:
    """A record's four values, its name, and what the values are called."""
    if isinstance(record, Mapping) and "factors" in record:
        match record["factors"]:
            case [{"lower": x0, "upper": x1}, {"lower": y0, "upper": y1}]:
                return (x0, y0, x1, y1), record.get("id"), _CORNERS
        raise InputError(
            f'{place} has the "factors" {quote(record["factors"])}. '
            'Give two, for x and y, each with a "lower" and an "upper".'
        )
    if isinstance(record, Mapping):
        positions, name, spelling = _find_columns(list(map(str, record)), f"{place} has the keys")
        values = list(record.values())
        return [values[i] for i in positions], None if name is None else values[name], spelling
    record = record.tolist() if isinstance(record, np.ndarray) else record
    if isinstance(record, list | tuple) and len(record) == len(_CORNERS):
        return record, None, _CORNERS
    raise InputError(f"{place} is {quote(record)}. Give its four numbers x0, y0, x1, y1.")


def _space(content: object) -> tuple[float, float, float, float] | None:
    bounds = content.get("bounds") if isinstance(content, Mapping) else None
    if not (isinstance(bounds, Mapping) and "factors" in bounds):
        return None
    sides = _record(bounds, 'The entry "bounds"')[0]
    boxes = _numbers([sides], lambda _, side: f'The entry "bounds", {_CORNERS[side]}')
    x0, y0, x1, y1 = boxes[0].tolist()
    return (x0, y0, x1, y1) if x0 < x1 and y0 < y1 else None


def _with_header(source: Iterable[Row]) -> tuple[Iterable[Row], list[str]]:
    """Give a header to a table that starts with four numbers, and perhaps a name."""
    source = iter(source)
    start = list(islice(source, _SAMPLE_ROWS))
    filled = (list(map(clean, cells)) for _, cells in start if any(map(clean, cells)))
    numeric = [number(cell) is not None for cell in next(filled, [])]
    if not numeric:
        raise InputError(f"It is empty. Give a table with the columns {_WANTED}.")
    if sum(numeric) != len(_CORNERS) or len(numeric) > len(_CORNERS) + 1:
        return chain(start, source), []
    corners = iter(_CORNERS)
    header = [next(corners) if is_number else "name" for is_number in numeric]
    notice = f"There is no header, so the columns are read as {', '.join(header)}."
    return chain([(0, header)], start, source), [notice]


def _find_columns(
    names: Sequence[str], whose: str = "The table has the columns"
) -> tuple[list[int], int | None, Spelling]:
    """Where the four numbers are, where the name is, and what the numbers are called."""
    keys = [re.sub(r"[\W_]", "", name.casefold()) for name in names]
    for spelling in (*_CORNER_SPELLINGS, *_SIZE_SPELLINGS):
        if all(key in keys for key in spelling):
            if repeated := [key for key in spelling if keys.count(key) > 1]:
                raise InputError(f"{whose} {listing(names)}, with {repeated[0]} twice. Remove one.")
            positions = [keys.index(key) for key in spelling]
            name = next((keys.index(key) for key in _NAME_SPELLINGS if key in keys), None)
            return positions, name, spelling
    lacking = min(([key for key in s if key not in keys] for s in _CORNER_SPELLINGS), key=len)
    raise InputError(f"{whose} {listing(names)}, but no {', '.join(lacking)}. Give {_WANTED}.")


def _check_count(count: int) -> None:
    if count == 0:
        raise InputError(f"There are no rectangles. Give at least one, as {_WANTED}.")
    if count > MOST_RECTANGLES:
        raise TooLargeError(
            f"There are {count:,} rectangles, and the limit is {MOST_RECTANGLES:,}. "
            "Take a sample, or a part of the area."
        )


def _numbers(rows: Iterable[Sequence[Any]], place: Callable[[int, int], str]) -> Floats:
    values = []
    for index, cell in enumerate(chain.from_iterable(rows)):
        value = number(cell.strip()) if isinstance(cell, str) else cell
        is_number = type(value) is float or (isinstance(value, Real) and type(value) is not bool)
        if not (is_number and abs(value) <= LARGEST_COORDINATE):  # type: ignore[arg-type]
            raise InputError(f"{place(*divmod(index, 4))}{_complaint(cell, value, is_number)}")
        values.append(value)
    return np.array(values, float).reshape(-1, 4)


def _complaint(cell: Any, value: Any, is_number: bool) -> str:
    if cell is None or cell == "":
        return " is empty. Fill in a number, or remove the rectangle."
    if is_number and abs(value) < math.inf:
        return f": {quote(cell)} is beyond ±{LARGEST_COORDINATE:g}. Use larger units."
    return f": {quote(cell)} is not a finite number. Write one such as -12.5."


def _ordered(
    boxes: Floats,
    spellings: Sequence[Spelling],
    names: Sequence[str],
    place: Place,
    notices: list[str],
) -> Rectangles:
    """There is one spelling for all boxes, or one for each."""

    def spelt(*ways: Spelling) -> NDArray[np.bool_]:
        return np.broadcast_to([spelling in ways for spelling in spellings], len(boxes))

    def tell(flagged: NDArray[np.bool_], words: str) -> None:
        if found := np.flatnonzero(flagged).tolist():
            where = ("first: " if len(found) > 1 else "") + place(found[0])
            notices.append(f"{words.format(counted(len(found), 'rectangle'))} ({where}).")

    if (sized := spelt(*_SIZE_SPELLINGS)).any():
        for axis in (0, 1):
            stated = np.r_[boxes[:, axis], boxes[~sized, axis + 2]]
            boxes[sized, axis + 2] = far_sides(boxes[sized, axis], boxes[sized, axis + 2], stated)
        notices.append("x and y are read as the corner with the least x and y, not as the centre.")
    swapped = boxes[:, :2] > boxes[:, 2:]
    boxes = np.sort(boxes.reshape(-1, 2, 2), axis=1).reshape(-1, 4)
    may_cross = (spelt(*_BOUNDS_SPELLINGS) & swapped[:, 0]) | spelt(_TRACK_SPELLING)
    crossing = may_cross & crosses_antimeridian(boxes)
    swapped[crossing, 0] = False
    tell(swapped[:, 0] | swapped[:, 1], "Swapped corners were put in order for {}")
    tell(~has_area(boxes), "{} with no area cannot cover or overlap anything")
    if crossing.any() and (whole := unwrapped(boxes, crossing)) is not None:
        boxes = whole
        tell(crossing, "For {} across the antimeridian, longitudes east of it have 360 added")
    elif crossing.any():
        named = [name or f"#{i + 1}" for i, name in enumerate(names or [""] * len(boxes))]
        boxes, names = cut(boxes, crossing), [*named, *compress(named, crossing)]
        tell(crossing, "The antimeridian cuts {} in two, and the pieces are counted apart")
    return Rectangles(boxes, tuple(names) if any(names) else (), notices=tuple(notices))
