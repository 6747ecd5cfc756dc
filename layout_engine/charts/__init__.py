"""The charts of the answers, as scenes: turnover, retention, what comes next, and overlaps."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from layout_engine.answers.catalogue import TABLES, table_named
from layout_engine.answers.table import Columns, columns_of, rows_of
from layout_engine.charts.overlaps import overlaps
from layout_engine.charts.parts import Plot, Subject
from layout_engine.charts.retention import retention
from layout_engine.charts.succession import succession
from layout_engine.charts.turnover import turnover
from layout_engine.draw.scene import Scene
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.focus.attributes import divided
from layout_engine.model.history.queries import index_of
from layout_engine.model.wording import counted

__all__ = ["CHARTS", "Chart", "Plot", "chart", "plot", "subject_of", "table_of"]

CHARTS: dict[str, Callable[[Subject], Plot]] = {
    "turnover": turnover,
    "retention": retention,
    "next": succession,
    "overlaps": overlaps,
}
_USUAL_WIDTH, _LEAST_WIDTH = 820, 320  # diagram units


@dataclass(frozen=True, slots=True)
class Chart:
    scene: Scene
    title: str
    subtitle: str
    note: str  # how to read it


def subject_of(data: Dataset, colour_by: str | None, timestamp: str | None = None) -> Subject:
    """A layout that holds only counts and flows cannot be split any more."""
    parts = divided(data, colour_by) if colour_by and not data.only_counts else {}
    at = None if timestamp is None else index_of(data, timestamp)
    return Subject(data, parts, colour_by or "", at)


def plot(name: str, subject: Subject) -> Plot:
    """Raises InputError, with the reason, if the data gives no such chart."""
    if obstacle := TABLES[name].obstacle(subject.data):
        raise InputError(f"{obstacle}, and so no chart of {name!r}.")
    return CHARTS[name](subject)


def table_of(name: str, subject: Subject) -> Columns:
    """The figures behind a chart. If it is split, a first column has each row's value."""
    data, table = subject.data, table_named(name, subject.data)
    timestamp = data.timestamps[-1] if name == "overlaps" and not data.panels else None
    if not subject.parts:
        return table.columns(data, timestamp)
    tables = {value: table.columns(part, timestamp) for value, part in subject.parts.items()}
    header = next(iter(tables.values()))
    column = f"{subject.column} (value)" if subject.column in header else subject.column
    rows = ((value, *row) for value, own in tables.items() for row in rows_of(own))
    return columns_of([column, *header], rows)


def chart(
    data: Dataset,
    name: str,
    width: float | None = None,
    height: float | None = None,
    *,
    timestamp: str | None = None,
    colour_by: str | None = None,
    elements: Collection[str] | None = None,
) -> Chart:
    """The scene is larger than the room only if nothing smaller can be drawn.

    With `elements`, it tells of those alone. `timestamp` is that of the overlaps.
    """
    scope = ""
    if elements:
        data = replace(data.restricted(data.history.mask(elements)), universe=None)
        scope = f". Only the {counted(data.element_count, data.noun)} highlighted"
    made = plot(name, subject_of(data, colour_by, timestamp))
    scene = made.draw(max(_LEAST_WIDTH, width or _USUAL_WIDTH), height or math.inf)
    return Chart(scene, made.title, made.subtitle + scope, made.note)
