"""The user's own first rows, with each column's role above it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from dashboard.upload.changes import changing
from dashboard.upload.names import LONGEST_TITLE, clipped, shortened
from dashboard.widgets.controls import marks
from layout_engine.model.wording import counted
from layout_engine.readers.asking.roles import ROLES

if TYPE_CHECKING:
    from layout_engine.readers.study import ColumnStudy, Study

_HEADER_LETTERS, _CELL_LETTERS = 24, 30


def table(study: Study) -> list[Component]:
    weight = study.assignment["keywords"].get("weight_column")
    headers = shortened([column.name for column in study.columns], _HEADER_LETTERS)
    named = zip(study.columns, headers, strict=True)
    head = [html.Td(), *(_head(column, header, column.name == weight) for column, header in named)]
    body = [
        html.Tr([html.Td(number), *(_cell(c.cells[i], c.role) for c in study.columns)])
        for i, number in enumerate(study.rows)
    ]
    rows, columns = study.size
    hidden = f", of which {len(study.columns)} show here" if columns > len(study.columns) else ""
    grid = html.Table([html.Thead(html.Tr(head)), html.Tbody(body)])
    region = marks({"aria-label": "The first rows"})
    return [
        html.Div(grid, className="upload-table", tabIndex=0, role="region", **region),
        html.P(
            f"{counted(rows, 'row')} and {counted(columns, 'column')}{hidden}",
            className="upload-size",
        ),
    ]


def _head(column: ColumnStudy, header: str, weighs: bool) -> Component:
    labels = {**ROLES, "ignore": "Weight"} if weighs else ROLES
    options = [{"value": role, "label": labels[role]} for role in column.roles]
    select = dbc.Select(options=options, value=column.role, size="sm")
    label = html.Span(f"Role of {clipped(column.name, LONGEST_TITLE)}", className="visually-hidden")
    control = html.Label([label, select], **changing({"kind": "role", "name": column.name}))
    title = html.Span(header, title=clipped(column.name, LONGEST_TITLE), className="upload-header")
    return html.Th([control, title], className=f"role-{column.role}", scope="col")


def _cell(text: str, role: str) -> Component:
    title = clipped(text, LONGEST_TITLE) if len(text) > _CELL_LETTERS else None
    return html.Td(clipped(text, _CELL_LETTERS), title=title, className=f"role-{role}")
