"""The user's own first rows, with each column's role above it, and the rules for its numbers."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from dashboard.upload.changes import RuleParts, changing
from dashboard.upload.names import LONGEST_TITLE, clipped, shortened
from dashboard.widgets.controls import marks
from layout_engine.doors.data import counted
from layout_engine.doors.reading import ROLES, SIGNS

if TYPE_CHECKING:
    from layout_engine.doors.study import ColumnStudy, Histogram, RuleStudy, Study

_HEADER_LETTERS, _CELL_LETTERS = 24, 30
_SLIDER_STEPS = 100  # at least, across a histogram


def table(study: Study) -> list[Component]:
    headers = shortened([column.name for column in study.columns], _HEADER_LETTERS)
    named = zip(study.columns, headers, strict=True)
    head = [html.Td(), *(_head(column, header) for column, header in named)]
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


def _head(column: ColumnStudy, header: str) -> Component:
    options = [{"value": role, "label": ROLES[role]} for role in column.roles]
    select = dbc.Select(options=options, value=column.role, size="sm")
    label = html.Span(f"Role of {clipped(column.name, LONGEST_TITLE)}", className="visually-hidden")
    control = html.Label([label, select], **changing({"kind": "role", "name": column.name}))
    title = html.Span(header, title=clipped(column.name, LONGEST_TITLE), className="upload-header")
    return html.Th([control, title], className=f"role-{column.role}", scope="col")


def _cell(text: str, role: str) -> Component:
    title = clipped(text, LONGEST_TITLE) if len(text) > _CELL_LETTERS else None
    return html.Td(clipped(text, _CELL_LETTERS), title=title, className=f"role-{role}")


def rule_card(rule: RuleStudy, number: int) -> Component:
    parts: RuleParts = {
        "name": rule.name, "column": rule.column, "sign": rule.sign, "value": rule.value
    }  # fmt: skip

    def control(part: str, label: str, child: Component) -> Component:
        named = [html.Span(label, className="visually-hidden"), child]
        change = changing({"kind": "rule", "name": part, "rule": parts}, (number, label))
        return html.Label(named, className=f"upload-rule-{part}", **change)

    def button(part: str, text: str) -> Component:
        change = changing({"kind": "rule", "name": part, "rule": parts}, number)
        return html.Button(text, className="btn btn-link btn-sm", **change)

    signs = [{"value": sign, "label": shown} for sign, shown in SIGNS.items()]
    comparison = [
        html.Span(clipped(rule.column, _HEADER_LETTERS)),
        control("sign", "Comparison", dbc.Select(options=signs, value=rule.sign, size="sm")),
        control("value", "Threshold", dbc.Input(value=rule.value, size="sm", inputmode="decimal")),
    ]
    children = [
        control("name", "Name of the set", dbc.Input(value=rule.name, size="sm", maxLength=100)),
        html.Div(comparison, className="upload-comparison"),
    ]
    if rule.histogram:
        slider = control("value", "Threshold on the histogram", _slider(rule, rule.histogram))
        children.append(_histogram(rule, rule.histogram, slider))
    actions = html.Div([button("add", "Add the opposite"), button("remove", "Remove")])
    return html.Div([*children, actions], className="upload-rule")


def _range(histogram: Histogram) -> tuple[float, float, float]:
    """Round ends and a round step, so that the slider stops at numbers that people would type."""
    step = 10.0 ** math.floor(math.log10((histogram.most - histogram.least or 1) / _SLIDER_STEPS))
    ends = (math.floor(histogram.least / step), math.ceil(histogram.most / step))
    least, most = (float(f"{end * step:.12g}") for end in ends)
    return least, most, step


def _slider(rule: RuleStudy, histogram: Histogram) -> Component:
    least, most, step = _range(histogram)
    return dbc.Input(type="range", min=least, max=most, step=step, value=rule.value)


def _histogram(rule: RuleStudy, histogram: Histogram, slider: Component) -> Component:
    """The bars are drawn twice; the coloured ones are cut off at the threshold."""
    least, most, _ = _range(histogram)
    try:
        share = min(1, max(0, (float(rule.value) - least) / (most - least or 1)))
    except ValueError:
        share = 0
    heights = (math.sqrt(count / max(histogram.counts)) for count in histogram.counts)
    bars = [html.I(style={"height": f"{height:.0%}"}) for height in heights]
    side = "above" if ">" in rule.sign else "below" if "<" in rule.sign else "none"
    plot = [html.Div(bars), html.Div(bars, className=f"upload-{side}")]
    ends = [html.Span(f"{end:,.6g}") for end in (least, most)]
    return html.Div(
        [html.Div(plot, className="upload-bars"), slider, html.Div(ends, className="upload-ends")],
        className="upload-histogram",
        style={"--at": f"{share:.1%}"},
    )
