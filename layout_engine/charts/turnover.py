"""For each set a panel of columns: those who came above the line, and those who went below."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from layout_engine.answers.turnover import tallies
from layout_engine.charts import parts
from layout_engine.charts.parts import LESS, LINE, MORE, Plot, Subject, text, width_of
from layout_engine.draw.scene import INK, MUTED, Mark, Point, Scene, SetPaint, Shape, rectangle
from layout_engine.draw.style import lightened
from layout_engine.draw.text import TEXT_SIZE, shorten
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.history.columns import Floats
from layout_engine.model.wording import weighed

_MOST_PANELS = 12
_NARROWEST, _HEIGHT, _LEAST_HEIGHT = 240, 160, 104  # of a panel
_WIDEST_COLUMN, _COLUMN_SHARE = 26, 0.74  # the latter of a step's width
_THINNEST = 0.6
_SHARED_SCALE = 7  # panels share a scale if their ranges differ by no more than this factor
_OUTSTANDING = 3  # times the next largest column, for one to be dated
_FEW_STEPS = 12  # with no more, the largest always is
_PALE = 0.42
_MOST_HINTS = 60  # steps


@dataclass(frozen=True, slots=True)
class _Layer:
    name: str
    colour: str
    amounts: Floats  # by step and set; below the line they are negative


@dataclass(frozen=True, slots=True)
class _Turnover:
    subject: Subject
    sizes: Floats  # by timestamp and set
    layers: Sequence[_Layer]

    @property
    def gains(self) -> Floats:
        return np.sum([np.maximum(layer.amounts, 0) for layer in self.layers], axis=0)

    @property
    def losses(self) -> Floats:
        return np.sum([np.maximum(-layer.amounts, 0) for layer in self.layers], axis=0)

    def written(self, amount: float) -> str:
        data = self.subject.data
        return weighed(amount, data.unit, bare=True) if data.weighted else f"{amount:,.0f}"


def turnover(subject: Subject) -> Plot:
    data = subject.data
    sizes, ways = _figures(data)
    layers = _layers(subject, sizes, ways)
    found = _Turnover(subject, sizes, [layer for layer in layers if layer.amounts.any()])
    if not found.layers:
        raise InputError("No set gains or loses anyone, so there is no turnover to chart.")
    what = data.weight_column or "weight" if data.weighted else subject.many
    step = f"by {subject.period}"
    if ways is None:
        subtitle, note = f"Net change of each set's {what}, {step}", "The data has only counts."
    else:
        who = f"{what} of the {subject.many}" if data.weighted else what
        subtitle = f"{who[0].upper()}{who[1:]} who came to each set (up) and went (down), {step}"
        note = "Those who join or leave are in the data at both times; the others appear or vanish."
        note = "Gains and losses include those who appear or vanish." if subject.parts else note
    return Plot("Who came and who went", subtitle, note, partial(_draw, found), panelled=True)


def _figures(data: Dataset) -> tuple[Floats, Floats | None]:
    """The sets' sizes, and those who joined, appeared, left and vanished by step and set."""
    counts, weights = tallies(data)
    tally = weights or counts
    if tally.events is None:
        return tally.sizes, None
    steps = np.array([tally.figures(step, float) for step in range(len(data.frames) - 1)])
    return tally.sizes, np.moveaxis(steps.reshape(len(steps), -1, 6)[..., 1:5], 2, 0)


def _layers(subject: Subject, sizes: Floats, ways: Floats | None) -> Iterator[_Layer]:
    if ways is None:
        net = np.diff(sizes, axis=0)
        yield _Layer("grew", MORE, np.maximum(net, 0))
        yield _Layer("shrank", LESS, np.minimum(net, 0))
    elif not subject.parts:
        yield _Layer("joined", MORE, ways[0])
        yield _Layer("appeared", lightened(MORE, _PALE), ways[1])
        yield _Layer("left", LESS, -ways[2])
        yield _Layer("vanished", lightened(LESS, _PALE), -ways[3])
    for value, part in subject.parts.items():
        if (own := _figures(part)[1]) is not None:
            yield _Layer(value, subject.colours[value], own[0] + own[1])
            yield _Layer(value, subject.colours[value], -own[2] - own[3])


def _draw(found: _Turnover, width: float, height: float) -> Scene:
    subject, (gains, losses) = found.subject, (found.gains, found.losses)
    totals = (gains + losses).sum(axis=0)
    ranked = [s for s in np.argsort(-totals, kind="stable").tolist() if totals[s]]
    entries = list(dict.fromkeys((layer.name, layer.colour) for layer in found.layers))
    key = parts.key(subject.column if subject.parts else "Those who", entries, width)

    def with_sets(count: int) -> Scene:
        shown = ranked[:count]
        ups, downs = gains.max(axis=0)[shown], losses.max(axis=0)[shown]
        shared = ups.max() + downs.max() <= _SHARED_SCALE * (ups + downs).min()
        if shared:
            ups, downs = np.full(count, ups.max()), np.full(count, downs.max())
        which = "that change" if count == len(ranked) else "that change most"
        omitted = parts.left_out(count, len(subject.data.sets), which)
        below = parts.remark(
            f"{'' if shared else 'Each panel has its own scale.'} {omitted}", width
        )
        columns, each = parts.columns_for(count, width, _NARROWEST)
        room = parts.panel_height(count, columns, parts.rest(height, key, below))
        size = each, max(_LEAST_HEIGHT, min(_HEIGHT, room))
        panels = [_panel(found, s, size, ends) for s, *ends in zip(shown, ups, downs, strict=True)]
        return parts.whole(width, key, parts.grid(panels, columns), below)

    return parts.fitting(with_sets, min(len(ranked), _MOST_PANELS), 1, (width, height))


def _panel(found: _Turnover, s: int, size: tuple[float, float], ends: Sequence[float]) -> Scene:
    (width, height), (up, down), data = size, ends, found.subject.data
    name, times = data.sets[s], data.timestamps
    change = f"{found.written(found.sizes[0, s])} → {found.written(found.sizes[-1, s])}"
    room = width - width_of(change) - parts.GAP
    label = found.subject.names(room - LINE, bold=True)[name]
    marks, _ = parts.heading(label, SetPaint(name), room)
    marks.append(text("change", change, (width, LINE / 2), MUTED, "end"))
    marks.append(parts.line("rule", [(0, LINE + 3), (width, LINE + 3)], parts.GRID))
    top, bottom = 2 * LINE + 5, height - LINE - (LINE if down else 3)
    scale, pitch = (bottom - top) / (up + down), width / (len(times) - 1)
    zero = top + scale * up
    marks += _columns(found, s, pitch, lambda amount: zero - scale * amount)
    marks.append(parts.line("zero", [(0, zero), (width, zero)], INK, 0.8))
    for sign, amounts in (("+", found.gains[:, s]), ("−", found.losses[:, s])):
        if not amounts.any():
            continue
        step, second = int(amounts.argmax()), np.sort(np.append(amounts, 0))[-2]
        words = sign + found.written(amounts[step])
        if len(amounts) > 1 and (
            len(amounts) <= _FEW_STEPS or amounts[step] >= _OUTSTANDING * second
        ):
            words = shorten(f"{words} ({times[step + 1]})", TEXT_SIZE, width)
        x = min(max((step + 0.5) * pitch, width_of(words) / 2), width - width_of(words) / 2)
        away = scale * amounts[step] + LINE / 2
        y = zero - away if sign == "+" else zero + away + 1
        marks.append(text(f"most:{sign}", words, (x, y), INK, "middle"))
    first, last = (
        shorten(time, TEXT_SIZE, (width - parts.GAP) / 2) for time in (times[0], times[-1])
    )
    marks.append(text("first", first, (0, height - LINE / 2), MUTED))
    marks.append(text("last", last, (width, height - LINE / 2), MUTED, "end"))
    return Scene((0, 0, width, height), tuple(marks))


def _columns(found: _Turnover, s: int, pitch: float, y: Callable[[float], float]) -> Iterator[Mark]:
    """One shape for each layer, and over them an unseen one for each step's tooltip."""
    times, half = found.subject.data.timestamps, min(_WIDEST_COLUMN, _COLUMN_SHARE * pitch) / 2
    reached = np.zeros((2, len(times) - 1))  # above the line, and below
    hint_lines: list[list[str]] = [[] for _ in times[1:]]
    for number, layer in enumerate(found.layers):
        rings: list[tuple[Point, ...]] = []
        for step in np.flatnonzero(layer.amounts[:, s]).tolist():
            amount, x = layer.amounts[step, s], (step + 0.5) * pitch
            side = int(amount < 0)
            start = y(reached[side, step])
            reached[side, step] += amount
            length = max(_THINNEST, abs(y(reached[side, step]) - start))
            rings += rectangle((x - half, start, x + half, start + (length if side else -length)))
            hint_lines[step].append(f"{layer.name}: {'+−'[side]}{found.written(abs(amount))}")
        if rings:
            yield Shape(key=f"layer:{number}", role="note", rings=tuple(rings), fill=layer.colour)
    for step, lines in enumerate(hint_lines if len(hint_lines) <= _MOST_HINTS else ()):
        if lines:
            box = (
                step * pitch,
                y(reached[0, step]) - 3,
                (step + 1) * pitch,
                y(reached[1, step]) + 3,
            )
            hint = "\n".join([f"{times[step]} → {times[step + 1]}", *lines])
            yield Shape(key=f"step:{step}", role="note", rings=rectangle(box), hint=hint)
