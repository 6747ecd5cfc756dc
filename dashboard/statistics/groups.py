"""The table of groups, a page at a time: there may be thousands."""

from __future__ import annotations

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import dash_bootstrap_components as dbc
from dash import Dash, Input, Output, ctx, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from dashboard import ids
from dashboard.statistics.scope import SCOPE, Scope, counting, stored
from dashboard.widgets.controls import marks
from dashboard.widgets.figures import card, remark
from layout_engine import Dataset
from layout_engine.answers.listings import group_counts
from layout_engine.draw.style import Style
from layout_engine.export.browser.series import MOST_NAMED
from layout_engine.model.dataset import Group
from layout_engine.model.wording import counted, weighed

_TABLE, _PAGES = "statistics-groups", "statistics-pages"
_FILTER, _ORDER = "statistics-filter", "statistics-order"
_ROWS_ON_PAGE = 25
_NAMES_SHOWN = 20  # further members of a group unfold on a click
_TYPING_PAUSE = 250  # milliseconds


@dataclass(frozen=True, slots=True)
class _Row:
    timestamp: str
    sets: tuple[str, ...]
    group: Group
    inclusive: int | None  # None for the elements in no set
    drawn: bool = True


_ORDERS = {
    "Exclusive count": lambda row: -row.group.size,
    "Inclusive count": lambda row: -(row.inclusive or 0),
    "Number of sets": lambda row: -len(row.sets),
}


def panel() -> Component:
    search = dbc.Input(
        id=_FILTER, type="search", size="sm", placeholder="Element or set", debounce=_TYPING_PAUSE
    )
    order = dbc.Select(id=_ORDER, options=list(_ORDERS), value=next(iter(_ORDERS)), size="sm")
    return card(
        "Groups",
        "Exclusive counts the elements in exactly these sets. "
        "Inclusive also counts those that are in further sets.",
        html.Div(
            [html.Label(["Find", search]), html.Label(["Sort by", order])],
            className="statistics-controls",
        ),
        html.Div(id=_TABLE, className="statistics-table"),
        dbc.Pagination(id=_PAGES, max_value=1, active_page=1, fully_expanded=False, size="sm"),
        wide=True,
    )


def register(app: Dash) -> None:
    @app.callback(
        Output(_TABLE, "children"),
        Output(_PAGES, "max_value"),
        Output(_PAGES, "active_page"),
        Output(_PAGES, "class_name"),
        Input(SCOPE, "data"),
        Input(_FILTER, "value"),
        Input(_ORDER, "value"),
        Input(_PAGES, "active_page"),
        Input(ids.STYLE, "data"),
        prevent_initial_call=True,
    )
    def show_page(
        scope: Scope, wanted: str | None, order: str, page: int, style: ids.StyleData | None
    ) -> tuple[Any, ...]:
        if not scope:
            raise PreventUpdate
        page = page if ctx.triggered_id in (_PAGES, ids.STYLE) else 1
        table, pages = page_of(scope["run"], scope, wanted or "", order, page, style)
        return table, pages, min(page, pages), "" if pages > 1 else "d-none"


@counting
def page_of(
    run_id: str,
    scope: Scope,
    wanted: str,
    order: str,
    page: int,
    style: ids.StyleData | None,
) -> tuple[Component, int]:
    """A page of the table, and how many pages there are."""
    document, timestamp = stored(run_id), scope["timestamp"]
    data = Dataset.as_drawn(document)
    rows = _rows(data, timestamp, wanted, order)
    pages = max(1, math.ceil(len(rows) / _ROWS_ON_PAGE))
    titles = ["Timestamp"] * (timestamp is None) + ["Sets", "Exclusive", "Inclusive"]
    titles += ["Weight"] * data.weighted + ["Members"] * _lists_names(data)
    return _table(data, rows, min(page, pages), titles, Style.of(document, style)), pages


def _lists_names(data: Dataset) -> bool:
    """More are found by a click on a group in the diagram, or in the exported tables."""
    return not data.only_counts and data.element_count <= MOST_NAMED


def _rows(data: Dataset, timestamp: str | None, wanted: str, order: str) -> list[_Row]:
    wanted = wanted.strip().casefold()
    rows = []
    for frame in data.frames:
        if timestamp in (None, frame.timestamp):
            counts = group_counts(data, frame)
            groups = (_Row(frame.timestamp, g.sets, g.group, g.inclusive, g.drawn) for g in counts)
            rows += sorted(groups, key=_ORDERS[order])
            if frame.outside_size:
                rows.append(_Row(frame.timestamp, (), frame.outside_group, None))
    if not wanted:
        return rows
    return [
        row for row in rows if any(wanted in n.casefold() for n in row.sets + row.group.elements)
    ]


def _table(
    data: Dataset, rows: Sequence[_Row], page: int, titles: Sequence[str], style: Style
) -> Component:
    if not rows:
        return remark("No group has such an element or set.")
    first = (page - 1) * _ROWS_ON_PAGE
    shown = rows[first : first + _ROWS_ON_PAGE]
    outside = "In none of these sets" if data.other_sets else "In no set"

    def line(row: _Row) -> Component:
        sets = [_chip(name, style) for name in row.sets] or [html.Em(outside)]
        cells: dict[str, Any] = {
            "Timestamp": row.timestamp,
            "Sets": sets if row.drawn else [*sets, html.Span("not drawn", className="tag")],
            "Exclusive": f"{row.group.size:,}",
            "Inclusive": "–" if row.inclusive is None else f"{row.inclusive:,}",
            "Weight": weighed(row.group.weight or 0, data.unit),
            "Members": _members(row.group.elements) if "Members" in titles else None,
        }
        # By this, assets/cohorts/app.mjs finds the row's share of the selection.
        group = marks({"data-group": json.dumps([row.timestamp, *row.sets])})
        return html.Tr([html.Td(cells[t], className=t.lower()) for t in titles], **group)

    head = html.Tr([html.Th(title, scope="col", className=title.lower()) for title in titles])
    caption = f"{first + 1:,}–{first + len(shown):,} of {counted(len(rows), 'row')}"
    return html.Table(
        [html.Caption(caption), html.Thead(head), html.Tbody([line(row) for row in shown])]
    )


def _chip(name: str, style: Style) -> Component:
    return html.Span(name, className="statistics-chip", style={"--colour": style.colour(name)})


def _members(elements: Sequence[str]) -> list[Any]:
    cell: list[Any] = [", ".join(elements[:_NAMES_SHOWN])]
    if rest := elements[_NAMES_SHOWN:]:
        cell.append(html.Details([html.Summary(f"+ {len(rest):,} more"), ", ".join(rest)]))
    return cell
