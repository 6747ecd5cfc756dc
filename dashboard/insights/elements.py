"""Search, pins, selections and lists of names, for a page that holds no names."""

from __future__ import annotations

from pydantic import TypeAdapter, ValidationError

from dashboard import runs
from dashboard.insights.data import NOT_UNDERSTOOD, Keywords, called, run_of, tab_data
from layout_engine import InputError
from layout_engine.export.browser.directory import QUESTIONS
from layout_engine.model.history.queries import Term

_QUERY = TypeAdapter(list[Term])


def selected(run_id: str, selection: str | None) -> list[str]:
    """The names that a query selects. It is JSON, as in the link."""
    if not selection:
        return []
    run = run_of(run_id)
    try:
        query = _QUERY.validate_json(selection)
    except ValidationError:
        raise InputError("The link's selection cannot be read. Select anew.") from None
    return tab_data(run.dataset, run.options).directory.selected_names(query)


@runs.heavy("Looking up names", brief=True, unless=runs.small_dataset)
def answer(dataset_id: str, options: Keywords, question: str, sent: object) -> object:
    if question not in QUESTIONS:
        raise InputError(NOT_UNDERSTOOD)
    return called(getattr(tab_data(dataset_id, options).directory, question), sent)


@runs.heavy("Listing the names")
def file(dataset_id: str, options: Keywords, sent: object) -> runs.File:
    table = called(tab_data(dataset_id, options).directory.table, sent)
    return runs.File("selection.csv", table)
