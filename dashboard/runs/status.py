"""What a page is told about its run."""

from __future__ import annotations

from collections import Counter
from dataclasses import asdict, dataclass

from flask import Blueprint, Response, jsonify, request

from dashboard.runs import visitor
from dashboard.runs.records import Answer, DatasetOption, RunRecord
from dashboard.runs.service import Service, current
from dashboard.store import runs, uploads, words
from dashboard.store.database import StoreDownError, StoreError
from dashboard.store.runs import Run
from dashboard.store.schema import ACTIVE, State
from dashboard.wording import for_page
from layout_engine.readers import examples

routes = Blueprint("runs", __name__)

_REFUSALS = (State.REFUSED, State.TOO_LARGE)
_UNKNOWN = "This link leads to no run. It may be incomplete, or its dataset was deleted."


@dataclass(frozen=True, slots=True)
class Strip:
    """What the status strip shows. Without text it is hidden."""

    text: str = ""
    tone: str = "busy"  # or "note", "warning", "error"
    fraction: float | None = None
    buttons: tuple[str, ...] = ()


@routes.get("/runs/status")
def _status() -> Response:
    """The run in `?run=`, and with `&datasets` the dropdown's options. Pages ask often."""
    service, run_id = current(), request.args.get("run")
    try:
        if not run_id:
            service.database.check()
        run = runs.get(service.database, run_id) if run_id else None
        strip = _strip(service, run) if run else Strip(_UNKNOWN if run_id else "", "error")
        answer: dict[str, object] = {"run": run and _summary(run), "strip": asdict(strip)}
        if "datasets" in request.args:
            answer["datasets"] = dataset_options(run.dataset if run else None)
            if run:
                runs.note_opened(service.database, visitor.owner(), run.id)
    except StoreError as error:
        answer = {"outage": True, "strip": asdict(Strip(_outage_text(error), "warning"))}
    response = jsonify(answer)
    response.headers["Cache-Control"] = "no-store"
    return response


def opening(run: Run | None) -> Answer:
    """What a page needs to know when a run brings other data on the screen."""
    if run is None:
        return {}
    latest = words.latest(current().database, visitor.owner(), run.dataset)
    return {"dataset": run.dataset, "words": latest, "extended": "earlier" in run.options}


def _outage_text(error: StoreError) -> str:
    passing = isinstance(error, StoreDownError)
    return f"{error} This page carries on as soon as it is back." if passing else str(error)


def example_options() -> list[DatasetOption]:
    return [{"value": name, "label": e.title} for name, e in examples.catalogue().items()]


def dataset_options(linked: str | None = None) -> list[DatasetOption]:
    """The visitor's uploads, newest first, and the examples. Only an own upload has a title."""
    owner = visitor.owner()
    options: list[DatasetOption] = []
    seen = Counter(option["label"] for option in example_options())
    for upload in uploads.listed(current().database, owner, linked):
        name = upload.name or "Untitled"
        seen[name] += 1
        label = name if seen[name] == 1 else f"{name} ({seen[name]})"
        if upload.owner == owner:
            options.append({"value": upload.id, "label": label, "title": "Your upload"})
        else:
            options.append({"value": upload.id, "label": f"{name} (shared with you)"})
    return [*reversed(options), *example_options()]


def _summary(run: Run) -> RunRecord:
    return {
        "id": run.id,
        "dataset": run.dataset,
        "options": run.options,
        "state": State.FAILED if run.state in _REFUSALS else run.state,
        "revision": run.revision,
        "too_large": run.state == State.TOO_LARGE,
    }


def _strip(service: Service, run: Run) -> Strip:
    mine = run.owner == visitor.owner()
    stop = ("stop",) if mine and run.state in ACTIVE and not run.stop_asked else ()
    again = "The first try was interrupted, so this is a second. " if run.deaths else ""
    match run.state:
        case State.QUEUED if trouble := service.supervisor.trouble:
            return Strip(
                f"{trouble} Your run is kept, and starts by itself.", "warning", None, stop
            )
        case State.QUEUED:
            before, own = runs.ahead_of(service.database, run)
            text = f"{again}Waiting for a free engine: number {before + 1} in the queue."
            return Strip(text, buttons=(*stop, "stop-others") if mine and own else stop)
        case State.RUNNING if run.stop_asked:
            return Strip("Stopping, and keeping the best layout so far…", fraction=run.fraction)
        case State.RUNNING:
            return Strip(again + (run.message or "Laying out…"), "busy", run.fraction, stop)
        case State.STOPPED:
            kept = "This is the best layout so far." if run.revision else "There was no layout yet."
            tone = "warning" if run.message else "note"
            return Strip(f"{run.message or 'Stopped.'} {kept}", tone, buttons=("again",))
        case State.FAILED:
            kept = " This is the best layout before that." if run.revision else ""
            return Strip(for_page(run.message) + kept, "error", buttons=("retry",))
        case State.DONE:
            return Strip()
    return Strip(for_page(run.message), "error")
