"""The names of the rows: a matrix of dots under the sets' names, or words."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterator, Mapping, Sequence

from layout_engine.draw.scene import INK, Dot, Mark, SetPaint, Shape, Text, rectangle
from layout_engine.draw.text import shorten, text_width
from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import counted, listed
from layout_engine.views.timeline.document import RowKind, RowRecord, TimelineRecord
from layout_engine.views.timeline.drawing.chart import (
    MARGIN,
    NAME_SIZE,
    QUIET,
    TICKS_HEIGHT,
    Row,
    Side,
)

_MOST_COLUMNS, _MOST_COLUMNS_ALONE = 24, 60  # beside a history; in an UpSet plot
_COLUMN, _WIDE_COLUMN, _FEW_COLUMNS = 17, 21, 12
_RADIUS, _EMPTY_RADIUS, _EMPTY = 5, 2, "#d3d9df"
_SLANT = 50  # degrees
_SLANTED_SIZE, _LONGEST_SLANTED = 11, 185
_TOTAL_SIZE, _TALLEST_TOTAL = 9, 40
_WIDEST_WORDS, _LEAST_NAME = 280, 60
_SWATCH = 14  # a dot and the gap after it
_LEAST_PREFIX, _LEAST_SHARING = 5, 4  # letters; names


def row_name(row: RowRecord, kind: RowKind) -> str:
    if "other" in row:
        return counted(row["other"], f"other {kind.removesuffix('s')}")
    return row["element"] if "element" in row else listed(row["sets"]) or "None of these"


def side(record: TimelineRecord, rows: Sequence[Row], data: Dataset) -> Side:
    kind, alone = record.get("of", "groups"), len(data.frames) == 1
    used = data.ordered(name for row in record["rows"] for name in row.get("sets", ()))
    worded = kind != "groups" or len(used) > (_MOST_COLUMNS_ALONE if alone else _MOST_COLUMNS)
    most = max((len(row.get("sets", ())) for row in record["rows"]), default=0)
    room = _WIDEST_WORDS / max(1, most) - _SWATCH if worded else _LONGEST_SLANTED
    prefix = shared_prefix(used, room)
    notes = [f"Every set's name begins with {prefix.strip()}"] if prefix else []
    if kind == "groups" and len(used) < len(data.sets):
        notes.append(f"The named rows use {len(used):,} of {counted(len(data.sets), 'set')}")
    names, note = {name: name.removeprefix(prefix) for name in used}, ". ".join(notes)
    if worded or not used:
        return _words(record, rows, names, note)
    totals = data.frames[0].whole().set_sizes() if alone else {}
    if alone:
        names = dict(sorted(names.items(), key=lambda item: -totals[item[0]]))
    return _matrix(record, rows, names, {n: totals[n] for n in names if alone}, note)


def shared_prefix(names: Sequence[str], room: float = _LONGEST_SLANTED) -> str:
    """Whole words that all the names begin with, such as "HALLMARK_", if they take needed room."""
    if len(names) < _LEAST_SHARING:
        return ""
    shared = os.path.commonprefix([name[:-1] for name in names])  # noqa: RUF071 (not paths)
    words = re.match(r".*[\W_]", shared)
    cramped = any(text_width(name, NAME_SIZE) > room for name in names)
    return words[0] if words and cramped and len(words[0]) >= _LEAST_PREFIX else ""


def _matrix(
    record: TimelineRecord,
    rows: Sequence[Row],
    names: Mapping[str, str],
    totals: Mapping[str, int],
    note: str,
) -> Side:
    pitch: float = _WIDE_COLUMN if len(names) <= _FEW_COLUMNS else _COLUMN
    pitch = max([pitch, *(text_width(f"{n:,}", _TOTAL_SIZE) + 3 for n in totals.values())])
    worded = [row_name(row, "groups") for row in record["rows"] if not row.get("sets")]
    inner = max([pitch * len(names), *(text_width(text, NAME_SIZE) for text in worded)])
    xs = {name: -MARGIN - (len(names) - i - 0.5) * pitch for i, name in enumerate(names)}
    marks: list[Mark] = []
    for i, (row, place) in enumerate(zip(record["rows"], rows, strict=True)):
        if sets := row.get("sets"):
            marks += _dots(f"row:{i}", sets, xs, place.middle)
        else:
            marks.append(_plain(f"row:{i}", row_name(row, "groups"), -MARGIN - inner, place))
    marks += _totals(totals, xs, pitch)
    foot = -(_TALLEST_TOTAL + 2 * _TOTAL_SIZE + 6) if totals else -10
    rise, run = math.sin(math.radians(_SLANT)), math.cos(math.radians(_SLANT))
    header, overhang = float(TICKS_HEIGHT), 0.0
    for name, x in xs.items():
        text = shorten(names[name], _SLANTED_SIZE, _LONGEST_SLANTED)
        marks.append(_set_name(f"column:{name}", name, text, x - 1, foot, _SLANTED_SIZE, _SLANT))
        length = text_width(text, _SLANTED_SIZE)
        header = max(header, length * rise - foot + _SLANTED_SIZE)
        overhang = max(overhang, x + length * run + _SLANTED_SIZE)
    return Side(marks, inner + 2 * MARGIN, header, overhang, note)


def _dots(key: str, sets: Sequence[str], xs: Mapping[str, float], y: float) -> Iterator[Mark]:
    for name in (name for name in xs if name not in sets):
        yield Dot(
            key=f"{key}:{name}", role="note", x=xs[name], y=y, radius=_EMPTY_RADIUS, fill=_EMPTY
        )
    if len(sets) > 1:
        places = [xs[name] for name in sets]
        line = (((min(places), y), (max(places), y)),)
        yield Shape(key=key, role="note", rings=line, closed=False, stroke=QUIET, stroke_width=1.2)
    yield from (_swatch(f"{key}:{name}", name, xs[name], y) for name in sets)


def _totals(totals: Mapping[str, int], xs: Mapping[str, float], pitch: float) -> Iterator[Mark]:
    half, largest = min(pitch / 2 - 2, _RADIUS + 2), max(totals.values(), default=0)
    for name, total in totals.items():
        x, top = xs[name], -3 - _TALLEST_TOTAL * total / largest
        yield Shape(
            key=f"total:{name}",
            role="note",
            sets=(name,),
            hint=f"{name}: {counted(total, 'element')}",
            rings=rectangle((x - half, top, x + half, -3)),
            fill=SetPaint(name),
        )
        yield Text(
            key=f"total-number:{name}",
            role="note",
            text=f"{total:,}",
            x=x,
            y=top - 0.75 * _TOTAL_SIZE,
            size=_TOTAL_SIZE,
            anchor="middle",
        )


def _words(
    record: TimelineRecord, rows: Sequence[Row], names: Mapping[str, str], note: str
) -> Side:
    kind = record.get("of", "groups")

    def natural_width(row: RowRecord) -> float:
        if sets := row.get("sets"):
            return sum(text_width(names[n], NAME_SIZE) + _SWATCH + MARGIN for n in sets) - MARGIN
        return text_width(row_name(row, kind), NAME_SIZE)

    inner = min(_WIDEST_WORDS, math.ceil(max(map(natural_width, record["rows"]), default=0)) + 1)
    left = -MARGIN - inner
    marks: list[Mark] = []
    for i, (row, place) in enumerate(zip(record["rows"], rows, strict=True)):
        if sets := row.get("sets"):
            whole = natural_width(row) <= inner
            marks += _chips(f"row:{i}", {n: names[n] for n in sets}, left, place.middle, whole)
        else:
            name = row_name(row, kind)
            marks.append(_plain(f"row:{i}", name, left, place, own="element" in row))
    return Side(marks, inner + 2 * MARGIN, note=note)


def _chips(key: str, names: Mapping[str, str], x: float, y: float, whole: bool) -> Iterator[Mark]:
    """Dots with names, from x to the margin. If they do not fit, the first few share the room."""
    room, shown = -x, list(names)
    if not whole and len(shown) > room // (_LEAST_NAME + _SWATCH + MARGIN):
        room -= text_width(f"+{len(shown):,}", NAME_SIZE) + MARGIN
        shown = shown[: int(room // (_LEAST_NAME + _SWATCH + MARGIN))]
    for i, name in enumerate(shown):
        share = math.inf if whole else room / (len(shown) - i) - _SWATCH - MARGIN
        text = shorten(names[name], NAME_SIZE, share)
        yield _swatch(f"{key}:dot:{name}", name, x + _RADIUS, y)
        yield _set_name(f"{key}:{name}", name, text, x + _SWATCH, y, NAME_SIZE)
        taken = text_width(text, NAME_SIZE) + _SWATCH + MARGIN
        x, room = x + taken, room - taken
    if more := list(names)[len(shown) :]:
        text, hint = f"+{len(more):,}", listed(more, _MOST_COLUMNS)
        yield Text(key=key, role="note", hint=hint, text=text, x=x, y=y, size=NAME_SIZE)


def _swatch(key: str, name: str, x: float, y: float) -> Dot:
    return Dot(key=key, role="note", hint=name, x=x, y=y, radius=_RADIUS, fill=SetPaint(name))


def _set_name(
    key: str, name: str, text: str, x: float, y: float, size: float, angle: float = 0
) -> Text:
    return Text(
        key=key, role="label", sets=(name,), hint=name, text=text, x=x, y=y, size=size, angle=angle
    )


def _plain(key: str, name: str, x: float, place: Row, *, own: bool = False) -> Text:
    text, colour = shorten(name, NAME_SIZE, _WIDEST_WORDS), INK if own else QUIET
    return Text(
        key=key,
        role="note",
        hint=name,
        text=text,
        x=x,
        y=place.middle,
        size=NAME_SIZE,
        colour=colour,
    )
