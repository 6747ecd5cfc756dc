"""The list of runs. assets/shell/review.mjs answers its buttons."""

from __future__ import annotations

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from dashboard.review.listing import Entry, options_of, written
from dashboard.statistics.settings import method, other_settings
from dashboard.store.schema import State
from dashboard.widgets.controls import marks
from layout_engine.views.registry import VIEWS

_STATES = {
    State.QUEUED: "Waiting",
    State.RUNNING: "Running",
    State.STOPPED: "Stopped early",
    State.FAILED: "Failed",
    State.REFUSED: "Refused",
    State.TOO_LARGE: "Too much to draw",
}


def tables(listed: Sequence[Entry], opened: Entry, versus: Entry | None) -> list[Component]:
    """One for each view, as each has its own figures. The open run's view comes first."""
    views = dict.fromkeys(entry["options"]["view"] for entry in (opened, *listed))
    return [
        _table(view, [e for e in listed if e["options"]["view"] == view], opened, versus)
        for view in views
    ]


def _table(view: str, listed: Sequence[Entry], opened: Entry, versus: Entry | None) -> Component:
    labels = list(dict.fromkeys(label for entry in listed for label in entry["figures"]))
    head = [
        html.Th("Run", scope="col"),
        *(html.Th(name, scope="col") for name in method(options_of(listed[0]))),
        *(html.Th(label, scope="col", className="number") for label in labels),
        html.Th(html.Span("Actions", className="visually-hidden"), scope="col"),
    ]

    def rows(entry: Entry) -> Component:
        figures = entry["figures"]
        numbers = [written(view, k, figures[k]) if k in figures else "–" for k in labels]
        cells = [
            html.Th(entry["number"], scope="row"),
            *(html.Td(value) for value in method(options_of(entry)).values()),
            *(html.Td(number, className="number") for number in numbers),
            html.Td(_buttons(entry, opened, versus), className="actions"),
        ]
        remarks = [_STATES.get(State(entry["state"])), other_settings(options_of(entry))]
        remark = html.Td(". ".join(filter(None, remarks)), colSpan=len(head) - 1)
        more = html.Tr([html.Td(), remark], className="remark") if any(remarks) else None
        role = "opened" if entry is opened else "versus" if entry is versus else None
        return html.Tbody([html.Tr(cells), more], className=role)

    caption = html.Caption(VIEWS[view].title)
    return html.Table([caption, html.Thead(html.Tr(head)), *map(rows, listed)])


def _buttons(entry: Entry, opened: Entry, versus: Entry | None) -> list[Component]:
    def button(verb: str, pressed: bool, usable: bool = True) -> Component:
        attributes = {
            f"data-{verb.lower()}-run": entry["id"],
            "aria-label": f"{verb} run {entry['number']}",
            "aria-pressed": str(pressed).lower(),
        }
        return html.Button(verb, disabled=not usable, **marks(attributes))

    comparable = bool(entry["revision"]) and entry is not opened
    return [button("Open", entry is opened), button("Compare", entry is versus, comparable)]
