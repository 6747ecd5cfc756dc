"""The status strip and the Delete button, with the callbacks that change runs.

Each callback answers in the store ANSWER. assets/runs.js reads it, follows the run that it
names, and fills the strip and the store RUN.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping

import dash_bootstrap_components as dbc
from dash import ClientsideFunction, Dash, Input, Output, State, dcc, html, set_props
from dash.development.base_component import Component

from dashboard import ids
from dashboard.jobs.manager import TICKET
from dashboard.runs import orders, status, visitor
from dashboard.runs.records import Answer
from dashboard.runs.service import current
from dashboard.store import runs, schema, uploads
from dashboard.store.errors import QueueFullError, StoreError, StoreFullError
from dashboard.wording import for_page
from layout_engine import InputError, RectEulerError

_ANSWER = "runs-answer"
_NOTICE = "runs-notice"
_BUTTONS = {
    "stop-others": "Stop my other runs",
    "stop": "Stop",
    "again": "Run again",
    "retry": "Retry",
    "resend": "Try again",
}


def panel() -> Component:
    """The strip that tells of the run: progress, place in the queue, errors, Stop and Retry."""
    buttons = [
        dbc.Button(text, id=f"runs-{name}", size="sm", color="light", className="runs-button")
        for name, text in _BUTTONS.items()
    ]
    strip = [
        html.Span(id="runs-text", role="status"),
        html.Progress(id="runs-progress", max="1", title="Progress"),
        *buttons,
    ]
    return html.Div(strip, id="runs-strip")


def delete_button() -> Component:
    """Shown while the dropdown names one of the visitor's own uploads."""
    return dbc.Button("Delete", id="runs-delete", color="light", style={"display": "none"})


def fixtures() -> list[Component]:
    """What every page needs once, wherever the strip is."""
    question = [
        dbc.ModalHeader(dbc.ModalTitle("Delete this dataset?")),
        dbc.ModalBody(id="runs-delete-text"),
        dbc.ModalFooter(
            [
                dbc.Button("Keep it", id="runs-delete-no", color="light"),
                dbc.Button("Delete", id="runs-delete-yes", color="danger"),
            ]
        ),
    ]
    return [
        dcc.Store(id=_ANSWER),
        dcc.Store(id=TICKET),
        dbc.Modal(question, id="runs-delete-question", centered=True),
        dbc.Alert(id=_NOTICE, color="danger", is_open=False, dismissable=True),
    ]


def notice(text: str) -> dict[str, dict[str, str | bool]]:
    """The properties, by component, that show a message above everything else."""
    return {_NOTICE: {"children": for_page(text), "is_open": True}}


def show_error(error: Exception) -> None:
    """Dash's handler for what any callback raises. After an outage the page calls again."""
    outage = isinstance(error, StoreError) and not isinstance(error, StoreFullError)
    if outage or not isinstance(error, RectEulerError):
        raise error
    for component, properties in notice(str(error)).items():
        set_props(component, properties)


def register(app: Dash) -> None:
    def answering(trigger: Input, function: Callable[..., Answer], state: State) -> None:
        answer = Output(_ANSWER, "data", allow_duplicate=True)
        app.callback(answer, trigger, state, prevent_initial_call=True)(function)

    shown = State(ids.RUN, "data")
    answering(Input(ids.REQUEST, "data"), _request, shown)
    answering(Input("runs-stop", "n_clicks"), _stop, shown)
    answering(Input("runs-stop-others", "n_clicks"), _stop_others, shown)
    answering(Input("runs-again", "n_clicks"), _retry, shown)
    answering(Input("runs-retry", "n_clicks"), _retry, shown)
    answering(Input("runs-delete-yes", "n_clicks"), _delete, State(ids.DATASET, "value"))
    app.clientside_callback(ClientsideFunction("runs", "answered"), Input(_ANSWER, "data"))
    app.clientside_callback(
        ClientsideFunction("runs", "requested"),
        Input(ids.REQUEST, "data"),
        prevent_initial_call=True,
    )
    app.clientside_callback(
        ClientsideFunction("runs", "offerDelete"),
        Output("runs-delete", "style"),
        Output("runs-delete-text", "children"),
        Input(ids.DATASET, "value"),
        Input(ids.DATASET, "options"),
    )
    app.clientside_callback(
        ClientsideFunction("runs", "askDelete"),
        Output("runs-delete-question", "is_open"),
        *(Input(f"runs-delete{suffix}", "n_clicks") for suffix in ("", "-yes", "-no")),
        prevent_initial_call=True,
    )


def _request(request: object, shown: object) -> Answer:
    sent = request if isinstance(request, Mapping) else {}
    answer: Answer = {"nonce": schema.new_id(), "asked": sent.get("nonce")}
    try:
        return answer | _follow(_run_for(sent, shown))
    except (InputError, QueueFullError, StoreFullError) as error:
        passing = not isinstance(error, InputError)
        return answer | {"error": for_page(str(error)), "request": request, "busy": passing}


def _run_for(request: Mapping[str, object], shown: object) -> str:
    if "run" in request:
        return str(request["run"])
    service, owner = current(), visitor.owner()
    run_id = orders.place(service, owner, request.get("dataset"), request.get("options"))
    old, new = runs.get(service.database, _id(shown)), runs.get(service.database, run_id)
    # New settings replace the run on the screen. A run of other data or another view goes on.
    if old and new and old.id != new.id and _subject(old) == _subject(new):
        runs.stop(service.database, owner, old.id)
    return run_id


def _subject(run: runs.Run) -> tuple[str, object]:
    return run.dataset, run.options["view"]


def _stop(_clicks: object, shown: object) -> Answer:
    runs.stop(current().database, visitor.owner(), _id(shown))
    return _follow(_id(shown))


def _stop_others(_clicks: object, shown: object) -> Answer:
    runs.stop_others(current().database, visitor.owner(), _id(shown))
    return _follow(_id(shown))


def _retry(_clicks: object, shown: object) -> Answer:
    """A failed run starts over under its link. A stopped run, or another's, is left as it is."""
    service, owner = current(), visitor.owner()
    run = runs.get(service.database, _id(shown))
    if run is None or runs.retry(service.database, owner, run.id, service.settings.max_queue):
        return _follow(_id(shown))
    return _follow(orders.place(service, owner, run.dataset, run.options))


def _delete(_clicks: object, dataset_id: object) -> Answer:
    if not uploads.delete_dataset(current().database, visitor.owner(), str(dataset_id)):
        raise InputError("Only the browser that uploaded a dataset can delete it.")
    return {"nonce": schema.new_id(), "deleted": True, "next": status.example_options()[0]["value"]}


def _follow(run_id: str) -> Answer:
    run = runs.get(current().database, run_id)
    if run is not None and run.state == schema.State.QUEUED:
        set_props(TICKET, {"data": schema.new_id()})
    return {"nonce": schema.new_id(), "run": run_id, **status.opening(run)}


def _id(shown: object) -> str:
    return str(shown.get("id")) if isinstance(shown, Mapping) else ""
