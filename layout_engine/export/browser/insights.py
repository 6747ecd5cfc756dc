"""What the Insights tab shows: assets/insights/types.d.ts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import TypedDict

from layout_engine.answers.catalogue import TABLES
from layout_engine.answers.findings import Finding, findings, remarks
from layout_engine.answers.table import Cell, Columns, rows_of
from layout_engine.charts import CHARTS, plot, subject_of, table_of
from layout_engine.document.types import Document
from layout_engine.export.browser.directory import csv_of
from layout_engine.export.browser.marks import SceneData, Tables, scene_marks
from layout_engine.export.browser.timeline import TabData
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.history.queries import Clause, Term, selected
from layout_engine.model.wording import counted

# Diagram units: a phone, half a desktop's window, and for charts of several panels all of it.
_WIDTHS, _WIDE = (370, 580), 1190
_ROWS_IN_APP, _ROWS_IN_PAGE = 200, 2000  # of a table; the app's server has them all
_DIGITS = 4  # significant ones


class FindingData(TypedDict):
    kind: str
    sentence: str
    timestamp: str
    since: str
    sets: list[str]
    term: list[Clause]  # for its elements


class FindingsData(TypedDict):
    findings: list[FindingData]
    remarks: list[str]


class TableData(TypedDict):
    header: list[str]
    rows: list[list[Cell]]
    total: int


class ChartData(TypedDict):
    name: str
    title: str
    subtitle: str
    note: str
    scenes: list[SceneData]  # the narrowest first
    table: TableData


class ChartsData(TypedDict):
    charts: list[ChartData]
    scope: str  # whom they tell of, if not of all
    lacks: list[str]  # why there are no others


class InsightsData(FindingsData, ChartsData):
    pass


def insights_data(document: Document) -> InsightsData:
    """For the exported page."""
    data = Dataset.from_dict(document)
    return {**_findings(data), **_charts(data, _ROWS_IN_PAGE)}


class Insights:
    """What the app's page may ask of a run."""

    def __init__(self, tab: TabData) -> None:
        self._tab = tab

    def findings(self) -> FindingsData:
        return _findings(self._tab.shown.named)

    def charts(self, query: Sequence[Term]) -> ChartsData:
        data = self._data(query)
        if not query:
            return _charts(data, _ROWS_IN_APP)
        if not data.element_count:
            return {"charts": [], "scope": "", "lacks": ["Nobody is selected at these timestamps."]}
        scope = f"Only the {counted(data.element_count, data.noun)} selected"
        return {**_charts(data, _ROWS_IN_APP), "scope": scope}

    def table(self, name: str, query: Sequence[Term]) -> bytes:
        """As CSV."""
        data = self._data(query)
        return csv_of(table_of(name, subject_of(data, data.colour_by)))

    def _data(self, query: Sequence[Term]) -> Dataset:
        shown, whole = self._tab.shown.named, self._tab.directory.data
        if not query:
            return shown
        only = whole.restricted(selected(whole, query)).select(timestamps=shown.timestamps)
        return replace(only, universe=None)


def _findings(data: Dataset) -> FindingsData:
    found: list[FindingData] = [
        {
            "kind": finding.kind,
            "sentence": finding.sentence,
            "timestamp": finding.timestamp,
            "since": finding.since,
            "sets": [name for name in (finding.set, finding.other) if name],
            "term": _term(finding),
        }
        for finding in findings(data)
    ]
    return {"findings": found, "remarks": remarks(data)}


def _term(finding: Finding) -> list[Clause]:
    own, now, before = [finding.set], finding.timestamp, finding.since
    if finding.other and not finding.count:  # in either, as they share nobody
        return [{"without": [finding.set, finding.other], "at": now, "not": True}, {"at": now}]
    if finding.kind not in ("surge", "trend"):
        return [{"within": [name for name in (finding.set, finding.other) if name], "at": now}]
    inside, outside = (
        (now, before) if finding.way in ("joined", "appeared", "grew") else (before, now)
    )
    other: Clause = {"without": own, "at": outside}
    if finding.way in ("appeared", "vanished"):
        other = {"at": outside, "not": True}
    elif finding.kind == "trend":
        other = {"within": own, "at": outside, "not": True}
    member: Clause = {"within": own, "at": inside}
    return [other, member] if inside == now else [member, other]


def _charts(data: Dataset, most_rows: int) -> ChartsData:
    subject, charts, lacks = subject_of(data, data.colour_by), list[ChartData](), list[str]()
    obstacles: dict[str, list[str]] = {}
    for name in CHARTS:
        if obstacle := TABLES[name].obstacle(data):
            obstacles.setdefault(obstacle, []).append(name)
            continue
        try:
            made = plot(name, subject)
        except InputError as error:
            lacks.append(str(error))
            continue
        scenes = (made.draw(width, math.inf) for width in (*_WIDTHS, *[_WIDE] * made.panelled))
        charts.append(
            {
                "name": name,
                "title": made.title,
                "subtitle": made.subtitle,
                "note": made.note,
                "scenes": [scene_marks(scene, Tables()) for scene in scenes],
                "table": _table(table_of(name, subject), most_rows),
            }
        )
    for obstacle, names in obstacles.items():
        titles = [name.replace("next", "what comes next") for name in names]
        lacks.append(f"{obstacle}, and so no chart of {' or '.join(titles)}.")
    return {"charts": charts, "scope": "", "lacks": lacks}


def _table(columns: Columns, most: int) -> TableData:
    def short(cell: Cell) -> Cell:
        if not isinstance(cell, float):
            return cell
        return round(cell, 2) if abs(cell) >= 100 else float(f"{cell:.{_DIGITS}g}")

    rows = [list(map(short, row)) for row in islice(rows_of(columns), most)]
    return {"header": list(columns), "rows": rows, "total": len(next(iter(columns.values())))}
