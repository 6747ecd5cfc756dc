"""A matrix of what comes next: the share of each set's members who join each other set."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from layout_engine.answers.succession import Next, next_sets
from layout_engine.charts import matrix, parts
from layout_engine.charts.matrix import Cell
from layout_engine.charts.parts import GAP, LINE, Plot, Subject, text, width_of
from layout_engine.draw.scene import MUTED, Mark, Scene
from layout_engine.draw.text import TEXT_SIZE
from layout_engine.model.errors import InputError
from layout_engine.model.wording import percent

_WIDEST_CELL, _CELL_HEIGHT, _LEAST_HEIGHT = 84, 32, 19
_NAME_SHARE, _WIDEST_NAME, _NARROWEST_NAME = 0.28, 200, 100
_SLANT = 55  # degrees
_FEW = 10  # a share of fewer is not coloured, as it could be anything

_Rates = Mapping[tuple[str, str], Next]


def succession(subject: Subject) -> Plot:
    rows = sorted(next_sets(subject.data), key=lambda row: -row.did)
    if not (rows and rows[0].did):
        raise InputError("No member of a set ever joins another, so nothing is known to come next.")
    sets = matrix.in_pairs(((row.set, row.next) for row in rows if row.did), matrix.MOST_SETS)
    joined = {row.next for row in rows if row.did}
    split = {value: next_sets(part) for value, part in subject.parts.items()} or {"": rows}
    rates = {value: {(row.set, row.next): row for row in own} for value, own in split.items()}
    return Plot(
        "What comes next",
        f"Share of a set's {subject.many} who join another set within one {subject.period}",
        "Of those who are not in the other set yet, and are still in the data a step later. "
        f"Shares of fewer than {_FEW} are not coloured.",
        partial(_draw, subject, sets, joined, rates),
        panelled=bool(subject.parts),
    )


def _rate(row: Next) -> str:
    if not row.did:
        return "0"
    return f"{100 * row.rate:.1f} %" if 0.001 <= row.rate < 0.0995 else percent(row.did, row.could)


def _draw(
    subject: Subject,
    ranked: Sequence[str],
    joined: set[str],
    rates: Mapping[str, _Rates],
    width: float,
    height: float,
) -> Scene:
    def with_sets(count: int) -> Scene:
        rows = subject.data.ordered(ranked[:count])
        columns = [name for name in rows if name in joined]
        shown = [
            own[a, b] for own in rates.values() for a in rows for b in columns if (a, b) in own
        ]
        highest = max((row.rate for row in shown if row.could >= _FEW), default=0) or 1

        def cell(row: Next) -> Cell:
            hint = f"{row.set} → {row.next}\n{row.did:,} of the {row.could:,} who could"
            coloured = row.did and row.could >= _FEW
            fill = matrix.shade(row.rate / highest) if coloured else matrix.NOTHING
            return Cell([_rate(row)], fill, hint)

        cells = {
            value: {(a, b): cell(own[a, b]) for a in rows for b in columns if (a, b) in own}
            for value, own in rates.items()
        }
        least = max(each.width for own in cells.values() for each in own.values())
        below = parts.remark(
            parts.left_out(count, len(subject.data.sets), "with most moves between them"), width
        )
        body = matrix.side_by_side(
            dict(subject.colours) or {"": None},
            _NARROWEST_NAME + GAP + least * (len(columns) + 1),
            (width, parts.rest(height, below)),
            lambda value, *room: _matrix(subject, rows, columns, cells[value], least, room),
        )
        return parts.whole(width, body, below)

    return parts.fitting(with_sets, len(ranked), 2, (width, height))


def _matrix(
    subject: Subject,
    rows: Sequence[str],
    columns: Sequence[str],
    cells: Mapping[tuple[str, str], Cell],
    least: float,
    room: tuple[float, ...],
) -> Scene:
    width, height = room
    names = subject.names(max(_NARROWEST_NAME, min(_WIDEST_NAME, _NAME_SHARE * width)))
    left = GAP + max(width_of(words) for words in ("In this set", *(names[name] for name in rows)))
    pitch = max(least, min(_WIDEST_CELL, (width - left) / len(columns)))
    lengths = [width_of(names[name]) for name in columns]
    angle = 0 if max(lengths) + GAP / 2 <= pitch else _SLANT
    rise, run = math.sin(math.radians(angle)), math.cos(math.radians(angle))
    right = left + pitch * len(columns)
    if angle:  # the last names lean out over the edge
        pitches = (
            (width - left - own * run - LINE / 2) / (i + 0.5) for i, own in enumerate(lengths)
        )
        pitch = max(least, min(pitch, *pitches))
        ends = (pitch * (i + 0.5) + own * run + LINE / 2 for i, own in enumerate(lengths))
        right = left + max(pitch * len(columns), *ends)
    top = LINE + 4 + (max(lengths) * rise + GAP if angle else LINE + 2)
    size = pitch, max(_LEAST_HEIGHT, min(_CELL_HEIGHT, (height - top) / len(rows)))
    marks: list[Mark] = [
        text("rows", "In this set", (left - GAP, top - LINE / 2 - 2), MUTED, "end"),
        text("columns", "then join", (left, LINE / 2), MUTED),
    ]
    for j, name in enumerate(columns):
        at = left + (j + 0.5) * pitch, top - (TEXT_SIZE / 2 if angle else LINE / 2 + 2)
        label = text(f"column:{j}", names[name], at, anchor="start" if angle else "middle")
        marks.append(replace(label, angle=angle, hint=name))
    for i, name in enumerate(rows):
        y = top + i * size[1]
        marks.append(text(f"row:{i}", names[name], (left - GAP, y + size[1] / 2 - 1), anchor="end"))
        for j, other in enumerate(columns):
            if (name, other) in cells:
                marks += cells[name, other].marks(f"cell:{i}:{j}", left + j * pitch, y, size)
    return Scene((0, 0, right, top + size[1] * len(rows)), tuple(marks))
