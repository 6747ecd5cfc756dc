"""The controls for what no column's role says: the step, the weights, the sheet and such."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from dashboard.upload.changes import changing, fold
from dashboard.upload.names import clipped
from layout_engine.readers.hints import ALL_SHEETS, FORMS

if TYPE_CHECKING:
    from layout_engine.readers.study import Study

_AUTOMATIC = "Automatic"
_LETTERS = 48  # of a choice
_TIMES = {"true": "Static: no time", "false": "Temporal: names hold it"}
_ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western (Windows)",
    "cp1250": "Central European",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp949": "Korean",
    "mac_roman": "Western (old Mac)",
    "cp850": "Western (DOS)",
}


def main_controls(study: Study) -> list[Component]:
    """Those that this data makes relevant."""
    keywords, controls = study.assignment["keywords"], []
    if len(study.sheets) > 1:
        sheets = {name: clipped(name, _LETTERS) for name in study.sheets}
        choices = {**sheets, ALL_SHEETS: "All, as timestamps"}
        controls.append(_select("sheet", "Sheet", choices, keywords.get("sheet")))
    if study.steps or "every" in keywords:
        every = keywords.get("every")
        steps = [*study.steps, *filter(None, [every])]
        names = {str(s): f"Every {s} years" if isinstance(s, int) else f"Every {s}" for s in steps}
        controls.append(_select("every", "Timestamps", names, every))
    if "threshold" in keywords:
        controls.append(_text("threshold", "Member above", f"{keywords['threshold']:g}", "0"))
    return [*controls, *_weights(study), *_filter(study)]


def _weights(study: Study) -> list[Component]:
    keywords = study.assignment["keywords"]
    column = keywords.get("weight_column")
    columns = {name: clipped(name, _LETTERS) for name in (*study.weights, column) if name}
    if not columns:
        return []
    size = _select("weight_column", "Size by", columns, column, "How many they are")
    unit = _text("unit", "Unit", keywords.get("unit", ""), "$, people, …")
    return [size, unit] if column else [size]


def _filter(study: Study) -> list[Component]:
    from layout_engine.readers.tables.conditions import written

    where = study.assignment["keywords"].get("where")
    choices = {
        f"{written(column.name)} = {written(value)}": clipped(f"{column.name}: {value}", _LETTERS)
        for column in study.columns
        if column.role == "ignore"
        for value in column.values
    }
    if where:
        choices.setdefault(where, clipped(where, _LETTERS))
    return [_select("where", "Only", choices, where, "All rows")] if choices else []


def further_controls(study: Study) -> Component:
    keywords = study.assignment["keywords"]
    forms = {name: title.capitalize() for name, title in FORMS.items()}
    static, missing = keywords.get("static"), keywords.get("missing")
    markers = "" if missing is None else ", ".join(missing) or "none"
    controls = [
        _select("form", "Form", forms, keywords.get("form")),
        _select("static", "Time", _TIMES, None if static is None else str(static).lower()),
        _text("header_row", "Header row (0 for none)", keywords.get("header_row", ""), _AUTOMATIC),
        _text("missing", "Missing values (or none)", markers, "NA, NaN, NULL, n/a, .."),
        _select("encoding", "Encoding", _ENCODINGS, keywords.get("encoding")),
        _text("where", "Only rows where", keywords.get("where", ""), "year >= 2020 and size > 3"),
        _text("noun", "Call them", keywords.get("noun", ""), "countries, person/people"),
        _text("universe", "How many there could have been", keywords.get("universe", ""), "20000"),
    ]
    summary = html.Summary("Form, header, missing values, encoding and more")
    return html.Details(
        [summary, html.Div(controls, className="upload-controls")], **fold("further")
    )


def _select(
    name: str, label: str, choices: Mapping[str, str], value: object, unset: str = _AUTOMATIC
) -> Component:
    options = [{"value": key, "label": text} for key, text in {"": unset, **choices}.items()]
    chosen = "" if value is None else str(value)
    return _field(
        name, label, dbc.Select(options=options, value=chosen, size="sm", placeholder=unset)
    )


def _text(name: str, label: str, value: object, placeholder: str) -> Component:
    return _field(name, label, dbc.Input(value=str(value), placeholder=placeholder, size="sm"))


def _field(name: str, label: str, control: Component) -> Component:
    named = [html.Span(label, className="field-name"), control]
    return html.Label(named, **changing({"kind": "keyword", "name": name}, label))
