"""The names of the rows: a matrix of dots under the sets' names, words, or both."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from layout_engine.draw.scene import INK, Dot, Mark, SetPaint, Shape, Text, rectangle
from layout_engine.draw.text import TEXT_SIZE, shorten, text_width
from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import counted, listed
from layout_engine.views.timeline.document import RowRecord, TimelineRecord
from layout_engine.views.timeline.drawing.chart import (
    MARGIN,
    QUIET,
    TICKS_HEIGHT,
    Row,
    Side,
    written,
)
from layout_engine.views.timeline.drawing.naming import (
    in_words,
    row_name,
    set_names,
    shared_prefix,
)

_MOST_COLUMNS, _MOST_COLUMNS_ALONE = 24, 60  # beside a history; in an UpSet plot
_TIGHTEST, _COLUMN, _WIDE_COLUMN, _FEW_COLUMNS = 14, 18, 20, 12
_RADIUS, _EMPTY_RADIUS, _EMPTY = 5, 2, "#d3d9df"
_SLANT, _UPRIGHT = 55, 90  # degrees
_TALLEST_TOTAL, _FOOT = 40, 8
_WIDEST_WORDS, _WORDS_BESIDE_DOTS, _LEAST_NAME = 320, 290, 70
_WORDED_SHARE = 0.75  # of the rows must have room for all their words, beside the dots
_SWATCH = 15  # a dot and the gap after it
_MOST_LISTED = 8


@dataclass(frozen=True, slots=True)
class RowNames:
    """`widest` bounds the side, and `margin` parts it from the body."""

    record: TimelineRecord
    data: Dataset
    widest: float = math.inf
    margin: float = MARGIN

    @property
    def _room(self) -> float:
        return self.widest - MARGIN - self.margin

    def side(self, rows: Sequence[Row]) -> Side:
        data, kind = self.data, self.record.get("of", "groups")
        used = data.ordered(name for row in self.record["rows"] for name in row.get("sets", ()))
        most = _MOST_COLUMNS_ALONE if len(data.frames) == 1 else _MOST_COLUMNS
        most = int(min(most, self._room / _TIGHTEST))
        combined = kind in ("groups", "intersections")
        named = list(data.sets) if len(data.sets) <= min(most, _FEW_COLUMNS) else used
        if combined and 0 < len(named) <= most:
            side = self._matrix(rows, named)
        else:
            side, named = self._words(rows), used
        prefix = shared_prefix(data.sets) if named else ""
        notes = [f"Every set's name begins with {prefix.strip()}"] if prefix else []
        if combined and len(named) < len(data.sets):
            notes.append(f"The named rows use {len(named):,} of {counted(len(data.sets), 'set')}")
        inhabited = frozenset().union(*data.history.combinations)
        if kind != "elements" and (
            empty := [n for n in data.sets if n not in {*inhabited, *named}]
        ):
            notes.append(
                f"Without members: {listed([set_names(data)[n] for n in empty], _MOST_LISTED)}"
            )
        return replace(side, notes=notes, margin=self.margin)

    def _name(self, row: RowRecord) -> str:
        return row_name(row, self.record.get("of", "groups"), self.data)

    def _matrix(self, rows: Sequence[Row], sets: Sequence[str]) -> Side:
        data, subjects = self.data, self.record["rows"]
        totals = data.frames[0].whole().set_magnitudes() if len(data.frames) == 1 else None
        if totals is not None:
            sets = sorted(sets, key=lambda name: -totals.get(name, 0))
        pitch = min(_WIDE_COLUMN if len(sets) <= _FEW_COLUMNS else _COLUMN, self._room / len(sets))
        xs = {name: -self.margin - (len(sets) - i - 0.5) * pitch for i, name in enumerate(sets)}
        dots = pitch * len(sets)
        words = self._beside(self._room - dots - MARGIN) if totals is None else {}
        plain = (text_width(self._name(row), TEXT_SIZE) for row in subjects if not row.get("sets"))
        beside = (dots + MARGIN + text_width(text, TEXT_SIZE) for text in words.values())
        inner = min(self._room, max([dots, *plain, *beside]))
        left = -self.margin - inner
        marks: list[Mark] = []
        for i, (row, place) in enumerate(zip(subjects, rows, strict=True)):
            if not row.get("sets"):
                marks.append(_plain(f"row:{i}", self._name(row), left, place, inner, QUIET))
                continue
            marks += _dots(f"row:{i}", row["sets"], xs, place.middle)
            if i in words:
                marks.append(_plain(f"words:{i}", words[i], left, place, math.inf, INK))
        foot = float(_FOOT)
        if totals is not None:
            bars, foot = self._totals({name: totals.get(name, 0) for name in sets}, xs, pitch)
            marks += bars
        angle = _SLANT if pitch * math.sin(math.radians(_SLANT)) >= TEXT_SIZE else _UPRIGHT
        rise, run = math.sin(math.radians(angle)), math.cos(math.radians(angle))
        header, overhang, names = float(TICKS_HEIGHT), 0.0, set_names(data)
        for name, x in xs.items():
            marks.append(_set_name(f"column:{name}", name, names[name], x - run, -foot, angle))
            length = text_width(names[name], TEXT_SIZE)
            header = max(header, length * rise + foot + TEXT_SIZE / 2)
            overhang = max(overhang, x + length * run + TEXT_SIZE / 2)
        return Side(marks, inner + MARGIN + self.margin, header, overhang)

    def _beside(self, room: float) -> dict[int, str]:
        """The rows in words, if most of them fit beside the dots."""
        room = min(room, _WORDS_BESIDE_DOTS)
        named = {i: row["sets"] for i, row in enumerate(self.record["rows"]) if row.get("sets")}
        names, uses = set_names(self.data), Counter(n for sets in named.values() for n in sets)
        words = {i: in_words(sets, self.data, room) for i, sets in named.items()}
        cut = [i for i, sets in named.items() if words[i] != " & ".join(names[n] for n in sets)]
        for i in cut:  # the rarest sets tell a row from the others
            words[i] = in_words(sorted(named[i], key=uses.__getitem__), self.data, room)
        return words if len(cut) <= (1 - _WORDED_SHARE) * len(named) else {}

    def _totals(
        self, totals: Mapping[str, float], xs: Mapping[str, float], pitch: float
    ) -> tuple[list[Mark], float]:
        """A bar for each set, under its number. Returns also the height of them all."""
        half, largest = min(pitch / 2 - 2, _RADIUS + 2), max(totals.values()) or 1
        texts = {name: written(total, self.data) for name, total in totals.items()}
        turned = any(text_width(text, TEXT_SIZE) > pitch - 3 for text in texts.values())
        marks: list[Mark] = []
        height = 0.0
        for name, total in totals.items():
            x, top = xs[name], -3 - _TALLEST_TOTAL * total / largest
            rings, hint = rectangle((x - half, top, x + half, -3)), f"{name}: {texts[name]}"
            bar = Shape(key=f"total:{name}", role="note", sets=(name,), hint=hint, rings=rings)
            number = Text(
                key=f"total-number:{name}",
                role="note",
                text=texts[name],
                x=x,
                y=top - (3 if turned else 0.6 * TEXT_SIZE),
                size=TEXT_SIZE,
                colour=QUIET,
                anchor="start" if turned else "middle",
                angle=_UPRIGHT * turned,
            )
            marks += [replace(bar, fill=SetPaint(name)), number]
            height = max(
                height, (text_width(texts[name], TEXT_SIZE) if turned else TEXT_SIZE) - top
            )
        return marks, height + _FOOT + 3

    def _words(self, rows: Sequence[Row]) -> Side:
        subjects, room = self.record["rows"], min(_WIDEST_WORDS, self._room)
        most = max((len(row.get("sets", ())) for row in subjects), default=0)
        share = max(
            _LEAST_NAME, min(room, (room + MARGIN) / min(max(most, 1), 2) - MARGIN) - _SWATCH
        )
        names = set_names(self.data, share)

        def natural_width(row: RowRecord) -> float:
            if sets := row.get("sets"):
                return sum(_chip_width(names[name]) for name in sets) - MARGIN
            return text_width(self._name(row), TEXT_SIZE)

        inner = min(room, math.ceil(max(map(natural_width, subjects), default=0)) + 1)
        left = -self.margin - inner
        marks: list[Mark] = []
        for i, (row, place) in enumerate(zip(subjects, rows, strict=True)):
            if sets := row.get("sets"):
                marks += _chips(f"row:{i}", {n: names[n] for n in sets}, left, place.middle, inner)
            else:
                colour = INK if "element" in row else QUIET
                marks.append(_plain(f"row:{i}", self._name(row), left, place, inner, colour))
        return Side(marks, inner + MARGIN + self.margin)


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


def _chip_width(text: str) -> float:
    return _SWATCH + text_width(text, TEXT_SIZE) + MARGIN


def _chips(key: str, names: Mapping[str, str], x: float, y: float, room: float) -> Iterator[Mark]:
    """Dots with names, as many as have room, and the number of the others."""
    right, more = x + room, list(names)
    for name, text in names.items():
        after = text_width(f"+{len(more) - 1:,}", TEXT_SIZE) if more[1:] else -MARGIN
        if x + _chip_width(text) + after > right and len(more) < len(names):
            break
        yield _swatch(f"{key}:dot:{name}", name, x + _RADIUS, y)
        yield _set_name(f"{key}:{name}", name, text, x + _SWATCH, y)
        x += _chip_width(text)
        more.remove(name)
    if more:
        text, hint = f"+{len(more):,}", listed(more, _MOST_COLUMNS)
        yield Text(key=key, role="note", hint=hint, text=text, x=x, y=y, size=TEXT_SIZE)


def _swatch(key: str, name: str, x: float, y: float) -> Dot:
    return Dot(key=key, role="note", hint=name, x=x, y=y, radius=_RADIUS, fill=SetPaint(name))


def _set_name(key: str, name: str, text: str, x: float, y: float, angle: float = 0) -> Text:
    label = Text(key=key, role="label", sets=(name,), text=text, x=x, y=y, size=TEXT_SIZE)
    return replace(label, hint=name, angle=angle)


def _plain(key: str, name: str, x: float, place: Row, room: float, colour: str) -> Text:
    text = shorten(name, TEXT_SIZE, room + 1)
    words = Text(key=key, role="note", hint=name, text=text, x=x, y=place.middle, size=TEXT_SIZE)
    return replace(words, colour=colour)
