"""A triangle of the overlaps of sets, coloured by how each compares with chance."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations

from layout_engine.answers.findings.finding import Evidence
from layout_engine.answers.overlaps import Overlap
from layout_engine.answers.overlaps import overlaps as overlap_rows
from layout_engine.charts import matrix, parts
from layout_engine.charts.matrix import Cell
from layout_engine.charts.parts import LINE, Plot, Subject, text, width_of
from layout_engine.draw.scene import Mark, Scene
from layout_engine.model.errors import InputError
from layout_engine.model.families import families
from layout_engine.model.wording import counted

_WIDEST_CELL, _CELL_HEIGHT, _LEAST_HEIGHT = 76, 38, 19
_NAME_SHARE, _WIDEST_NAME, _NARROWEST_NAME, _NAME_GAP = 0.36, 260, 100, 4
_SIGNIFICANT = 0.05  # q
_PRIOR = 0.5  # added to both counts, so that 0 of an expected 0.1 has no strong colour
_LEAST_RANGE, _MOST_RANGE = 2, 5  # of the colours, in doublings

_Pairs = Mapping[tuple[str, str], Overlap]


def overlaps(subject: Subject) -> Plot:
    data = subject.data
    at = len(data.frames) - 1 if subject.at is None else subject.at
    timestamp, inhabited = data.timestamps[at], data.frames[at].whole().used_sets()
    if len(inhabited) < 2:
        raise InputError("Fewer than two sets have members, so there are no overlaps to chart.")
    rows = overlap_rows(data, timestamp)
    when = Evidence(data).at(at)
    if data.panels and subject.at is None:
        split, when = {panel: overlap_rows(data, panel) for panel in data.timestamps}, ""
        rows, inhabited = [row for own in split.values() for row in own], frozenset(data.sets)
    else:
        split = {v: overlap_rows(part, timestamp) for v, part in subject.parts.items()} or {
            "": rows
        }
    telling = sorted(
        (row for row in rows if {row.set, row.other} <= inhabited),
        key=lambda row: (row.q, row.p, -row.both),
    )
    sets = matrix.in_pairs(((row.set, row.other) for row in telling), matrix.MOST_SETS)
    among = f"the {subject.many} of each panel"
    if len(split) == 1 or (data.universe and not subject.parts):
        among = (
            f"{'a universe of ' if data.universe else 'the '}{counted(rows[0].universe, data.noun)}"
        )
    pairs = {value: {(row.set, row.other): row for row in own} for value, own in split.items()}
    return Plot(
        "Overlaps against chance",
        f"Number of {subject.many} in both sets{when}, and how many times what chance would give",
        f"Chance is that among {among}. A star marks more than chance, at q < {_SIGNIFICANT}.",
        partial(_draw, subject, sets, len(inhabited), pairs),
        panelled=len(split) > 1,
    )


def _doublings(row: Overlap) -> float:
    return math.log2((row.both + _PRIOR) / (row.expected + _PRIOR))


def _times(ratio: float) -> str:
    return (
        f"{ratio:,.0f}×"
        if ratio >= 9.95 or not ratio
        else f"{max(ratio, 0.01):.{1 + (ratio < 0.095)}f}×"
    )


def _cell(row: Overlap, reach: int, exclusive: bool) -> Cell:
    names = f"{row.set} and {row.other}"
    if exclusive or not row.expected:
        why = "They are values of one column" if exclusive else "One of them is empty"
        return Cell(["–"], hint=f"{names}\n{why}")
    hint = f"{names}\n{row.both:,} in both, where chance gives {row.expected:,.1f}"
    hint += f"\np = {row.p:.2g}, q = {row.q:.2g}"
    significant = row.q < _SIGNIFICANT
    lines = [f"{row.both:,}{'*' * significant}", _times(row.both / row.expected)]
    return Cell(
        lines if row.both else lines[:1], matrix.shade(_doublings(row) / reach), hint, significant
    )


def _draw(
    subject: Subject,
    ranked: Sequence[str],
    inhabited: int,
    pairs: Mapping[str, _Pairs],
    width: float,
    height: float,
) -> Scene:
    family = {name: column for column, own in families(subject.data.sets).items() for name in own}

    def is_exclusive(row: Overlap) -> bool:
        return not row.both and row.set in family and family[row.set] == family.get(row.other)

    def with_sets(count: int) -> Scene:
        sets = subject.data.ordered(ranked[:count])
        shown = {
            value: [own[pair] for pair in combinations(sets, 2)] for value, own in pairs.items()
        }
        seen = (row for own in shown.values() for row in own if not is_exclusive(row))
        widest = max((abs(_doublings(row)) for row in seen), default=0)
        reach = max(_LEAST_RANGE, min(_MOST_RANGE, math.ceil(widest)))
        cells = {
            value: {(row.set, row.other): _cell(row, reach, is_exclusive(row)) for row in own}
            for value, own in shown.items()
        }
        least = max(2 * LINE, *(cell.width for own in cells.values() for cell in own.values()))
        ends = (
            (f"1/{2**reach} or less", -reach),
            ("the same", 0),
            (f"{2**reach} times or more", reach),
        )
        key = parts.key(
            "Against chance", [(words, matrix.shade(d / reach)) for words, d in ends], width
        )
        which = "with members" if count == inhabited else "that overlap most beyond chance"
        below = parts.remark(parts.left_out(count, len(subject.data.sets), which), width)
        body = matrix.side_by_side(
            {title: subject.colours.get(title) for title in cells},
            _NARROWEST_NAME + least * count,
            (width, parts.rest(height, key, below)),
            lambda value, *room: _triangle(subject, sets, cells[value], least, room),
        )
        return parts.whole(width, key, body, below)

    return parts.fitting(with_sets, len(ranked), 2, (width, height))


def _triangle(
    subject: Subject,
    sets: Sequence[str],
    cells: Mapping[tuple[str, str], Cell],
    least: float,
    room: tuple[float, ...],
) -> Scene:
    """As in a table of distances, a name ends its row and heads its column."""
    width, height = room
    names = subject.names(max(_NARROWEST_NAME, min(_WIDEST_NAME, _NAME_SHARE * width)))
    lengths = [width_of(names[name]) + _NAME_GAP for name in sets]
    widest = min((width - length) / i for i, length in enumerate(lengths) if i)
    top = LINE + 4
    size = (
        max(least, min(_WIDEST_CELL, widest)),
        max(_LEAST_HEIGHT, min(_CELL_HEIGHT, (height - top) / (len(sets) - 1))),
    )
    marks: list[Mark] = []
    for i, name in enumerate(sets):
        y = top + (i - 1) * size[1]
        at = i * size[0] + _NAME_GAP, y + size[1] - min(size[1] / 2, top / 2 + 1)
        marks.append(replace(text(f"name:{i}", names[name], at), hint=name))
        for j, other in enumerate(sets[:i]):
            marks += cells[other, name].marks(f"cell:{i}:{j}", j * size[0], y, size)
    right = max(i * size[0] + length for i, length in enumerate(lengths))
    return Scene((0, 0, right, top + (len(sets) - 1) * size[1]), tuple(marks))
