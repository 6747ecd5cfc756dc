"""What the form's entries amount to: a dataset, a saved layout, or a message."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from threading import Lock

from dashboard.upload.files import kept_file, kept_pictures
from layout_engine.document.types import Document
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError, TooLargeError
from layout_engine.model.records import Json
from layout_engine.readers.formats.workbook import Workbook
from layout_engine.readers.hints import Hints
from layout_engine.readers.interpreting import dataset_of, interpret
from layout_engine.readers.pictures.matching import add_pictures
from layout_engine.readers.sources import dataset_name, named, parse
from layout_engine.readers.tables import profile as kinds
from layout_engine.readers.tables.table import Table
from layout_engine.readers.text.cells import clean
from layout_engine.saved import is_layout, load_document
from layout_engine.views.registry import VIEWS

_OFFERED_SETS = 8  # when there are too many: every view draws this many, and they stay readable
_MOST_COLUMNS = 500  # in a dropdown


@dataclass(frozen=True, slots=True)
class Study:
    """With an error too, it holds the choices that may put the error right."""

    data: Dataset | None = None
    saved: Document | None = None  # a layout document, which `data` is the data of
    error: str = ""
    sheets: Sequence[str] = ()
    columns: Sequence[str] = ()
    expandable: Sequence[str] = ()
    size_fields: Sequence[str] = ()


def study(source: Json | None, hints: Json, pictures: str | None, size: str | None) -> Study:
    """`hints` are keywords of `read`, and `pictures` is the id of a bundle."""
    if not source or source.get("error"):
        return Study(error=source["error"] if source else "")
    entries = json.dumps([source, hints], sort_keys=True)
    with _turn(entries):
        found = _read(entries)
    if not pictures or found.data is None or found.saved:
        return found
    try:
        files, configuration = kept_pictures(pictures)
        fields = configuration.fields() if configuration and configuration.scaling else []
        data = add_pictures(found.data, files, configuration, size if size in fields else None)
    except InputError as error:
        return replace(found, data=None, error=str(error))
    return replace(found, data=data, size_fields=fields)


def chosen(data: Dataset, sets: Sequence[str] | None, elements: Sequence[str] | None) -> Json:
    """The options for a choice of sets and elements. Names from an earlier file do not count."""
    choices = {"sets": sets, "elements": elements}
    known = {key: set(getattr(data, key)) for key, names in choices.items() if names}
    kept = {key: [n for n in choices[key] or () if n in names] for key, names in known.items()}
    return {key: names for key, names in kept.items() if names}


def refusal(data: Dataset, view: str) -> str:
    """Why the view cannot draw this much, without the advice that is for the command line."""
    try:
        VIEWS[view].admit(data)
    except TooLargeError as error:
        return error.reason
    return ""


def largest_sets(data: Dataset) -> list[str]:
    sizes: Counter[str] = Counter(dict.fromkeys(data.sets, 0))
    for frame in data.frames:
        for group in frame.groups:
            sizes.update(dict.fromkeys(group.sets, len(group.elements)))
    return data.ordered(name for name, _ in sizes.most_common(_OFFERED_SETS))


@lru_cache(maxsize=8)
def _turn(entries: str) -> Lock:
    """Several callbacks ask about the same entries at once, and only the first should read."""
    return Lock()


@lru_cache(maxsize=2)  # each keystroke in the choice of elements asks again
def _read(entries: str) -> Study:
    source, hints = json.loads(entries)
    name, found = source["name"], Study()
    try:
        raw = (
            kept_file(source["file"])
            if "file" in source
            else source["text"].encode(errors="replace")
        )
        if is_layout(raw):
            saved = load_document(raw, name)
            return Study(Dataset.from_dict(saved), saved)
        with named(name):
            encoding = hints.get("encoding") if "file" in source else None
            content = parse(raw, name, Hints(encoding=encoding))
            found = Study(sheets=content.sheets if isinstance(content, Workbook) else ())
            sheet = hints.get("sheet") if hints.get("sheet") in found.sheets else None
            outcome = interpret(content, Hints(sheet=sheet))
            if outcome.table is not None:
                found = _with_columns(found, outcome.table)
                given = replace(_table_hints(hints, found.columns), sheet=sheet)
                outcome = interpret(content, given) if given.keywords() else outcome
            data = dataset_of(outcome)
    except InputError as error:
        return replace(found, error=str(error))
    return replace(found, data=replace(data, name=clean(dataset_name(name))))


def _with_columns(found: Study, table: Table) -> Study:
    columns = [column for column in table.columns if column.name][:_MOST_COLUMNS]
    few = (c for c in columns if c.position > 1 and not kinds.is_yes_no(c) and kinds.categories(c))
    return replace(found, columns=[c.name for c in columns], expandable=[c.name for c in few])


def _table_hints(hints: Json, columns: Sequence[str]) -> Hints:
    """The controls can still name the columns of an earlier file."""
    roles = ("element_column", "set_column", "time_column")
    return Hints(
        static=hints.get("static"),
        form=hints.get("form"),
        expand=tuple(name for name in hints.get("expand", ()) if name in columns),
        **{role: hints[role] for role in roles if hints.get(role) in columns},
    )
