"""The About panel: what the data is, where it is from, and what the program noticed in it."""

from __future__ import annotations

from typing import Any

from dash import Dash, Input, Output, html, no_update
from dash.development.base_component import Component

from dashboard import ids, runs
from dashboard.widgets.controls import section
from dashboard.widgets.notes import note
from layout_engine import Dataset
from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document
from layout_engine.model.wording import counted
from layout_engine.readers.examples import Example, catalogue

_BODY, _TEASER, _BADGE = "about-body", "about-teaser", "about-badge"
_NOTHING = html.P("There is no layout to tell of yet."), "", ""


def panel() -> list[Component]:
    return [html.Div(id=_BODY, className="panel-body")]


def teaser() -> Component:
    """One line on the data, for the top bar."""
    return html.P(id=_TEASER, className="teaser on-diagrams")


def badge() -> Component:
    """The number of notices, for the button that opens the panel."""
    return html.Span(id=_BADGE, className="notice-badge", title="Notices")


def describe(document: Document, example: Example | None) -> list[Component]:
    form = document.get("sentence") or (document["form"] and f"Read as {document['form']}.")
    lines = [example.look_for, example.credit] if example else [form]
    title = example.title if example else document["name"] or "The data"
    left_out = focus_line(document)
    lines = [_size(document), left_out and f"In this layout: {left_out}.", *lines]
    sections = [section(title, *(html.P(line) for line in lines if line))]
    if notices := document["notices"]:
        sections.append(section("Notices", html.Ul([html.Li(note(line)) for line in notices])))
    definitions = example.sets if example else {}
    if defined := [name for name in document["sets"] if name in definitions]:
        terms = [part for name in defined for part in (html.Dt(name), html.Dd(definitions[name]))]
        sections.append(section("Sets", html.Dl(terms)))
    return sections


def _size(document: Document) -> str:
    """Of the whole dataset, whatever part of it is drawn."""
    data = Dataset.from_dict(document)
    most = max(frame.size for frame in data.frames)
    elements, sets, times = data.element_count or most, len(data.sets), len(data.frames)
    if focus := document.get("focus"):
        elements, times = focus["elements"]["total"], focus["timestamps"]["total"]
        sets = focus["sets"]["total"]
    unknown = data.only_counts and not data.names_left_out and times > 1
    some = f"{'Up to ' * unknown}{counted(elements, data.noun)}"
    when = (
        f", in {counted(times, 'panel')}" if data.panels else f", at {counted(times, 'timestamp')}"
    )
    return f"{some} in {counted(sets, 'set')}{when * (times > 1)}."


@runs.heavy("Describing the data", brief=True, unless=runs.small_layout)
def _description(run_id: str, _revision: int, dataset_id: str) -> tuple[object, str, str]:
    """The panel, the top bar's line and the number of notices."""
    if (document := runs.document(run_id)) is None:
        return _NOTHING
    example, notices = catalogue().get(dataset_id), str(len(document["notices"]) or "")
    return describe(document, example), _headline(document, example), notices


def _headline(document: Document, example: Example | None) -> str:
    """What to look for in an example may lie in the part that is left out."""
    if focus_line(document):
        size = _size(document)
        return f"Part of {size[0].lower()}{size[1:]}"
    return example.look_for if example else _size(document)


def register(app: Dash) -> None:
    @app.callback(
        Output(_BODY, "children"),
        Output(_TEASER, "children"),
        Output(_BADGE, "children"),
        Input(ids.RUN, "data"),
        prevent_initial_call=True,
    )
    def tell(run: ids.RunData | None) -> Any:
        if run and run["state"] == "running" and run["revision"]:
            return no_update  # a draft may hold only some of the timestamps
        if not (run and run["revision"]):
            return _NOTHING
        return _description(run["id"], run["revision"], run["dataset"])
