"""The dialog's routes: its choices, its preview and its files, which jobs make."""

from __future__ import annotations

import csv
import io
import re
from itertools import islice
from typing import TypedDict

from flask import Blueprint, Response, jsonify, request

from dashboard import runs
from dashboard.export.choices import choices
from dashboard.export.wish import Wish, export_of
from dashboard.insights.data import run_of
from dashboard.store.schema import State
from dashboard.wording import for_page
from layout_engine import InputError
from layout_engine.export.options import ExportOptions
from layout_engine.export.render import (
    MOVIE_FORMATS,
    TABLE_FORMATS,
    check_export,
    font_warning,
    preview,
    render,
)
from layout_engine.export.tables import tables_of_request

_LONGEST_STEM = 80  # letters of a file's name
_ROWS_PREVIEWED, _LONGEST_CELL = 40, 160
_BAD_REQUEST = 400

routes = Blueprint("export", __name__, url_prefix="/export")


class Preview(TypedDict, total=False):
    """A picture, a page or a table's first rows. A refusal is an answer too."""

    svg: str
    pages: int
    html: str
    rows: list[list[str]]
    name: str  # of the file
    note: str
    error: str


@routes.get("/choices/<run_id>")
def _choices(run_id: str) -> Response:
    """The page asks as the pointer comes to the button, so a job is ready for the preview."""
    runs.expect_tasks()
    run = run_of(run_id)
    return jsonify(choices(run.dataset, run.options))


@routes.post("/preview")
def _show() -> Response:
    try:
        return jsonify(_preview(request.get_json(silent=True)))
    except InputError as error:
        return jsonify(error=for_page(str(error)))


@routes.post("")
def _export() -> Response:
    """Where to download the file."""
    wish = request.get_json(silent=True)
    movie = isinstance(wish, dict) and wish.get("extension") in MOVIE_FORMATS
    return jsonify(_movie(wish) if movie else _file(wish))


@routes.errorhandler(InputError)
def _refusal(error: InputError) -> tuple[Response, int]:
    return jsonify(error=for_page(str(error))), _BAD_REQUEST


@runs.heavy("Drawing the preview", brief=True)
def _preview(sent: object) -> Preview:
    wish = Wish.of(sent)
    if wish.extension == "csv":
        lines = io.TextIOWrapper(io.BytesIO(_tables(wish).content), "utf-8-sig", newline="")
        csv.field_size_limit(2**31 - 1)  # a group's cell lists all its names
        rows = islice(csv.reader(lines), _ROWS_PREVIEWED + 1)
        return {"rows": [[cell[:_LONGEST_CELL] for cell in row] for row in rows]}
    if wish.extension == "html":
        page = _file(sent)
        return {"html": page.content.decode(), "name": page.name, "note": page.note}
    export = export_of(wish)
    check_export(export.document, wish.extension, export.options)
    svg, pages, notice = preview(export.document, export.options)
    warning = font_warning(export.document, wish.extension, export.options)
    return {"svg": svg, "pages": pages, "note": _joined_notices(notice, warning, *export.remarks)}


@runs.heavy("Making the movie")
def _movie(wish: object) -> runs.File:
    return _file(wish)


@runs.heavy("Making the file")
def _file(sent: object) -> runs.File:
    wish = Wish.of(sent)
    if wish.extension in TABLE_FORMATS:
        return _tables(wish)
    export, notices = export_of(wish), list[str]()
    document, options, extension = export.document, export.options, wish.extension
    check_export(document, extension, options)
    content = render(document, extension, options, progress=runs.progress, notify=notices.append)
    part = options.chart or ("embed" if options.embed else wish.part)
    name = file_name(document["name"], options.timestamp, part, extension)
    note = _joined_notices(*notices, font_warning(document, extension, options), *export.remarks)
    return runs.File(name, content, note)


def _tables(wish: Wish) -> runs.File:
    """A finished layout also knows which groups it draws. Otherwise the data is counted anew."""
    run, table = run_of(wish.run), wish.part if wish.extension == "csv" else None
    options = ExportOptions(timestamp=wish.timestamp, table=table or None)
    document = runs.document(run.id) if run.state == State.DONE else None
    if document and not document.keys() & {"unfinished", "names_left_out"}:
        name, content = document["name"], render(document, wish.extension, options)
    else:
        data = runs.data(run.dataset, run.options)
        name, content = data.name, tables_of_request(data, run.options, wish.extension, options)
    return runs.File(file_name(name, wish.timestamp, table, wish.extension), content, "")


def _joined_notices(*sentences: str | None) -> str:
    return " ".join(for_page(sentence) for sentence in sentences if sentence)


def file_name(dataset: str, timestamp: str | None, table: str | None, extension: str) -> str:
    """Such as "europe-1995-groups.csv": only letters and digits of the names, so safe anywhere."""
    stem = re.sub(r"\.(csv|tsv|txt|json|xlsx|gmt)$", "", dataset.lower())[:_LONGEST_STEM]
    words = re.findall(r"\w+", f"{stem} {(timestamp or '')[:_LONGEST_STEM]} {table or ''}")
    return f"{'-'.join(words) or 'diagram'}.{extension}"
