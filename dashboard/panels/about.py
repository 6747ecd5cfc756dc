"""The About panel: what the data is, where it is from, and what the program noticed in it."""

from __future__ import annotations

from typing import Any

from dash import Dash, Input, Output, html, no_update
from dash.development.base_component import Component

from dashboard import ids, runs
from dashboard.widgets.controls import section
from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import counted
from layout_engine.readers.examples import Example, catalogue

_BODY, _TEASER, _BADGE = "about-body", "about-teaser", "about-badge"


def panel() -> list[Component]:
    return [html.Div(id=_BODY, className="panel-body")]


def teaser() -> Component:
    """One line on the data, for the tab bar."""
    return html.P(id=_TEASER, className="teaser")


def badge() -> Component:
    """The number of notices, for the button that opens the panel."""
    return html.Span(id=_BADGE, className="notice-badge", title="Notices")


def describe(data: Dataset, example: Example | None) -> list[Component]:
    lines = (
        [example.look_for, example.credit] if example else [data.form and f"Read as {data.form}."]
    )
    title = example.title if example else data.name or "The data"
    sections = [section(title, *(html.P(line) for line in [_size(data), *lines] if line))]
    if data.notices:
        sections.append(section("Notices", html.Ul([html.Li(line) for line in data.notices])))
    if defined := [name for name in data.sets if example and name in example.sets]:
        assert example is not None
        terms = [part for name in defined for part in (html.Dt(name), html.Dd(example.sets[name]))]
        sections.append(section("Sets", html.Dl(terms)))
    return sections


def _size(data: Dataset) -> str:
    times = f", at {counted(len(data.frames), 'timestamp')}" if len(data.frames) > 1 else ""
    return f"{counted(len(data.elements), 'element')} in {counted(len(data.sets), 'set')}{times}."


def _headline(data: Dataset, example: Example | None, options: ids.Keywords) -> str:
    if narrowed := [choice for choice in ("sets", "elements") if options.get(choice)]:
        return f"Only the {' and '.join(narrowed)} chosen under Layout: {_size(data)}"
    return example.look_for if example else _size(data)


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
        document = runs.document(run["id"]) if run and run["revision"] else None
        if run is None or document is None:
            return html.P("There is no layout to tell of yet."), "", ""
        data, example = Dataset.from_dict(document), catalogue().get(run["dataset"])
        notices = str(len(data.notices) or "")
        return describe(data, example), _headline(data, example, run["options"]), notices
