"""Curves of the share who are still in a set, by the time since they joined it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from layout_engine.answers.retention import Retention
from layout_engine.answers.retention import retention as retention_rows
from layout_engine.charts import parts
from layout_engine.charts.parts import LINE, Plot, Subject, text, width_of
from layout_engine.draw.scene import FAINT, INK, MUTED, Dot, Mark, Paint, Scene, SetPaint
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.wording import counted, percent

_MOST_CURVES, _MOST_PANELS = 8, 9
_HEIGHT, _LEAST_HEIGHT = 360, 150
_NARROWEST_PANEL, _PANEL_HEIGHT = 250, 200
_NAME_SHARE, _LEADER = 0.26, 16  # of the width; between a curve and its name
_STROKE, _END = 2.0, 2.8
_FEW_AT_RISK, _FEW_SHARE = 10, 0.25  # with fewer than both, the latter of its start, it is dashed
_TICK_STEPS = (1, 2, 3, 5, 6, 10, 12, 20, 25, 50, 100, 200, 500, 1000)
_TICK_ROOM = 44

_Rows = Mapping[str, Sequence[Retention]]  # by set


@dataclass(frozen=True, slots=True)
class _Curve:
    name: str  # empty where a key names it
    rows: Sequence[Retention]
    paint: Paint
    ink: Paint

    @property
    def label(self) -> str:
        return f"{self.name} {percent(self.rows[-1].staying, 1)}".strip()


def retention(subject: Subject) -> Plot:
    if not (rows := _by_set(subject.data)):
        raise InputError(
            "Nobody joins a set between the first timestamp and the last, so how long they stay "
            "is not known."
        )
    split = {value: _by_set(part) for value, part in subject.parts.items()}
    return Plot(
        "How long they stay",
        f"Share of the {subject.many} who joined a set that are still in it",
        "Kaplan–Meier estimates. Members at the first timestamp are left out, as their age is "
        "unknown. A curve is dashed where few are left to count.",
        partial(_panels, subject, rows, split) if split else partial(_together, subject, rows),
        panelled=bool(split),
    )


def _by_set(data: Dataset) -> _Rows:
    """First the sets that most have joined."""
    rows = defaultdict(list)
    for row in retention_rows(data):
        rows[row.set].append(row)
    return dict(sorted(rows.items(), key=lambda item: -item[1][0].at_risk))


def _omitted(subject: Subject, count: int, rows: _Rows, width: float) -> Scene:
    which = "that were joined" if count == len(rows) else "that most joined"
    return parts.remark(parts.left_out(count, len(subject.data.sets), which), width)


def _together(subject: Subject, rows: _Rows, width: float, height: float) -> Scene:
    names = subject.names(_NAME_SHARE * width)

    def with_sets(count: int) -> Scene:
        curves = [
            _Curve(names[s], rows[s], SetPaint(s), SetPaint(s, "ink")) for s in list(rows)[:count]
        ]
        below = _omitted(subject, count, rows, width)
        least = max(_LEAST_HEIGHT, (count + 2) * LINE)
        size = width, max(least, min(_HEIGHT, parts.rest(height, below)))
        steps = max(curve.rows[-1].steps for curve in curves)
        return parts.whole(width, _frame(curves, steps, subject, size, 0), below)

    return parts.fitting(with_sets, min(len(rows), _MOST_CURVES), 1, (width, height))


def _panels(
    subject: Subject, rows: _Rows, split: Mapping[str, _Rows], width: float, height: float
) -> Scene:
    colours, steps = subject.colours, max(own[-1].steps for own in rows.values())
    key = parts.key(subject.column, list(colours.items()), width)

    def with_sets(count: int) -> Scene:
        below = _omitted(subject, count, rows, width)
        columns, each = parts.columns_for(count, width, _NARROWEST_PANEL)
        room = parts.panel_height(count, columns, parts.rest(height, key, below))
        size = each, max(_LEAST_HEIGHT, (len(split) + 4) * LINE, min(_PANEL_HEIGHT, room))
        panels = []
        for name in list(rows)[:count]:
            curves = [
                _Curve("", own[name], colours[v], INK) for v, own in split.items() if name in own
            ]
            frame = _frame(curves, steps, subject, size, LINE + 6)
            title, _ = parts.heading(subject.names(each - LINE, bold=True)[name], None, each)
            panels.append(replace(frame, marks=(*frame.marks, *title)))
        return parts.whole(width, key, parts.grid(panels, columns), below)

    return parts.fitting(with_sets, min(len(rows), _MOST_PANELS), 1, (width, height))


def _frame(
    curves: Sequence[_Curve], steps: int, subject: Subject, size: tuple[float, float], above: float
) -> Scene:
    width, height = size
    left = width_of("100 %") + 6
    right = (
        width - _LEADER - max(width_of(label) for label in ("100 %", *(c.label for c in curves)))
    )
    top, bottom = above + LINE / 2, height - 2 * LINE - 4

    def place(step: float, share: float) -> tuple[float, float]:
        return left + (right - left) * step / steps, bottom - (bottom - top) * share

    marks: list[Mark] = []
    for share in (0, 0.25, 0.5, 0.75, 1) if bottom - top > 10 * LINE else (0, 0.5, 1):
        ends = [place(0, share), place(steps, share)]
        marks.append(parts.line(f"grid:{share}", ends, parts.GRID if share else MUTED))
        marks.append(
            text(f"share:{share}", percent(share, 1), (left - 6, ends[0][1]), MUTED, "end")
        )
    every = next((n for n in _TICK_STEPS if n * (right - left) / steps >= _TICK_ROOM), steps)
    for step in range(0, steps + 1, every):
        x = place(step, 0)[0]
        marks.append(parts.line(f"tick:{step}", [(x, bottom), (x, bottom + 4)], MUTED))
        marks.append(text(f"step:{step}", f"{step:,}", (x, bottom + 4 + LINE / 2), MUTED, "middle"))
    axis = f"{subject.period.capitalize()}s since joining"
    marks.append(text("axis", axis, (left, height - LINE / 2), MUTED))
    ranked = sorted(curves, key=lambda curve: -curve.rows[-1].staying)
    wanted = [place(0, curve.rows[-1].staying)[1] for curve in ranked]
    for number, (curve, y) in enumerate(zip(ranked, _spread(wanted, top, bottom), strict=True)):
        points = [place(0, 1), *(place(row.steps, row.staying) for row in curve.rows)]
        (x_end, y_end), key = points[-1], f"curve:{number}"
        leader = [(x_end, y_end), (right + 3, y_end), (right + _LEADER - 3, y)]
        marks.insert(0, parts.line(f"{key}:leader", leader[:2], FAINT, 0.7))
        marks.append(parts.line(f"{key}:elbow", leader[1:], curve.paint))
        marks += _strokes(key, curve, points)
        age = counted(curve.rows[-1].steps, subject.period)
        hint = f"{curve.label} after {age}, of {curve.rows[0].at_risk:,} who joined"
        marks.append(
            Dot(
                key=f"{key}:end",
                role="note",
                hint=hint,
                x=x_end,
                y=y_end,
                radius=_END,
                fill=curve.paint,
            )
        )
        label = text(f"{key}:name", curve.label, (right + _LEADER, y), curve.ink)
        marks.append(replace(label, hint=hint))
    return Scene((0, 0, width, height), tuple(marks))


def _strokes(key: str, curve: _Curve, points: Sequence[tuple[float, float]]) -> Iterator[Mark]:
    few = min(_FEW_AT_RISK, _FEW_SHARE * curve.rows[0].at_risk)
    firm = sum(row.at_risk >= few for row in curve.rows)
    yield parts.line(key, points[: firm + 1], curve.paint, _STROKE)
    if points[firm + 1 :]:
        yield replace(
            parts.line(f"{key}:few", points[firm:], curve.paint, _STROKE / 1.5), dashed=True
        )


def _spread(wanted: Sequence[float], top: float, bottom: float) -> list[float]:
    """Rising places, a line apart and as near as may be to those wanted: pooled, then clamped."""
    pools: list[list[float]] = []
    for number, y in enumerate(wanted):
        pools.append([y - number * LINE])
        while len(pools) > 1 and sum(pools[-2]) / len(pools[-2]) > sum(pools[-1]) / len(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    lowest = bottom - (len(wanted) - 1) * LINE
    starts = [max(top, min(lowest, sum(pool) / len(pool))) for pool in pools for _ in pool]
    return [start + number * LINE for number, start in enumerate(starts)]
