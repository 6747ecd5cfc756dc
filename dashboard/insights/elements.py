"""Search, pins, selections and lists of names, for a page that holds no names."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError, validate_call

from dashboard import runs
from dashboard.insights.data import Keywords, run_of, tab_data
from layout_engine import InputError
from layout_engine.doors.insights import QUESTIONS, Term, csv_of

T = TypeVar("T")
_QUERY = TypeAdapter(list[Term])
_NOT_UNDERSTOOD = "The page's request was not understood. Reload the page."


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


def called(function: Callable[..., T], sent: object) -> T:
    """With what the page sent as its keywords, if they have the types that it declares."""
    if not isinstance(sent, Mapping):
        raise InputError(_NOT_UNDERSTOOD)
    try:
        return validate_call(function)(**sent)
    except ValidationError:
        raise InputError(_NOT_UNDERSTOOD) from None


@runs.heavy("Looking up names", brief=True, unless=runs.small_dataset)
def answer(dataset_id: str, options: Keywords, question: str, sent: object) -> object:
    if question not in QUESTIONS:
        raise InputError(_NOT_UNDERSTOOD)
    return called(getattr(tab_data(dataset_id, options).directory, question), sent)


@runs.heavy("Listing the names")
def file(dataset_id: str, options: Keywords, sent: object) -> runs.File:
    table = called(tab_data(dataset_id, options).directory.table, sent)
    return runs.File("selection.csv", csv_of(table))
