"""A card for each rule: its name, its comparison, and the histogram of its numbers."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from dashboard.upload.changes import RuleParts, changing, fold
from dashboard.upload.names import clipped
from layout_engine.readers.asking.roles import SIGNS

if TYPE_CHECKING:
    from layout_engine.readers.study import Histogram, RuleStudy, Study

_COLUMN_LETTERS = 24
_SLIDER_STEPS = 100  # at least, across a histogram
_LANGUAGE = (
    "Use and, or, not, brackets, in (a, b) and contains. "
    "With {column} in the name, each of that column's values gets a set."
)


def rule_cards(study: Study) -> list[Component]:
    """A rule with a fault has a card too, on which to mend it."""
    from layout_engine.readers.study import RuleStudy

    said = study.assignment["keywords"].get("rules", {})
    rules = study.rules or [RuleStudy(name, "", "", "", None, text) for name, text in said.items()]
    return [_card(rule, number) for number, rule in enumerate(rules)]


def _card(rule: RuleStudy, number: int) -> Component:
    from layout_engine.readers.tables.conditions import written

    parts: RuleParts = {
        "name": rule.name, "column": rule.column, "sign": rule.sign, "value": rule.value,
        "operand": written(rule.column), "text": rule.text,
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
        html.Span(clipped(rule.column, _COLUMN_LETTERS)),
        control("sign", "Comparison", dbc.Select(options=signs, value=rule.sign, size="sm")),
        control("value", "Threshold", dbc.Input(value=rule.value, size="sm", inputmode="decimal")),
    ]
    name = control("name", "Name of the set", dbc.Input(value=rule.name, size="sm", maxLength=100))
    whole = [control("text", "Rule", dbc.Input(value=rule.text, size="sm")), html.Small(_LANGUAGE)]
    if not rule.sign:
        actions = html.Div(button("remove", "Remove"))
        return html.Div([name, *whole, actions], className="upload-rule")
    children = [name, html.Div(comparison, className="upload-comparison")]
    if rule.histogram:
        slider = control("value", "Threshold on the histogram", _slider(rule, rule.histogram))
        children.append(_histogram(rule, rule.histogram, slider))
    more = html.Details([html.Summary("More conditions"), *whole], **fold(f"rule {number}"))
    actions = html.Div([button("add", "Add the opposite"), button("remove", "Remove")])
    return html.Div([*children, more, actions], className="upload-rule")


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
