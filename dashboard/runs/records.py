"""What pages are told about runs. assets/runs.js is their reader."""

from __future__ import annotations

from typing import NotRequired, TypedDict


class RunRecord(TypedDict):
    """The content of the store RUN: the layout on the screen."""

    id: str
    dataset: str
    options: dict[str, object]  # keywords of `layout`
    state: str  # "queued", "running", "done", "stopped" or "failed"
    revision: int  # counts the saved layouts, drafts included
    too_large: bool


class DatasetOption(TypedDict):
    """An entry of the dropdown of datasets."""

    value: str
    label: str
    title: NotRequired[str]  # only on the visitor's own uploads


class Answer(TypedDict, total=False):
    """What came of a request or a button: a run to follow, a refusal, or a deletion."""

    nonce: str
    asked: object  # the request's nonce
    run: str
    dataset: str  # of that run
    words: str | None  # the id of what the visitor last wrote on that dataset
    extended: bool  # whether the run starts from another's layout
    error: str
    request: object  # that which was refused
    busy: bool  # whether the same request may succeed later
    deleted: bool
    next: str  # the dataset to show in place of the deleted one
