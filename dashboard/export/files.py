"""From the menu's choices to a file, which a job makes."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Annotated, Any

from flask import Blueprint, Response, jsonify, request
from pydantic import BaseModel, Field, ValidationError

from dashboard import runs
from dashboard.views import timeline
from layout_engine.doors.data import Dataset, Document, InputError, listed
from layout_engine.doors.pictures import (
    MOVIE_FORMATS,
    TABLE_FORMATS,
    ExportOptions,
    Show,
    check_export,
    font_warning,
    render,
)

TAB = "timeline"  # as a part: the picture on that tab, which every run has
PAPERS = {"a4": "A4", "letter": "Letter", "fitted": "One fitted sheet"}
SIZES = {"1280": "1280 px wide", "800": "800 px wide", "1920": "1920 px wide"}
PACES = {"slow": "Slow", "normal": "Normal", "quick": "Quick"}
_TIME_FACTORS = {"slow": 1.75, "normal": 1.0, "quick": 0.5}
_LONGEST_STEM = 80  # letters of a file's name
_MOST_NAMED = 3  # in a note
_BAD_REQUEST = 400

routes = Blueprint("export", __name__, url_prefix="/export")


class Wish(BaseModel):
    """What the menu sends. The export's own options check the values."""

    run: str
    revision: int = 0  # so that the file of an earlier draft is not reused
    extension: str
    part: str = ""  # a table's name, or TAB
    tab: dict[str, str | None] = {}  # the viewer's state, as a link has it
    timestamp: str | None = None
    style: dict[str, Any] = {}
    show: Show = {}
    highlight: list[str] = []
    paper: str = "a4"
    per_page: int | None = None
    width: int = ExportOptions.width
    pace: Annotated[str, Field(pattern=f"^({'|'.join(PACES)})$")] = "normal"


@routes.post("")
def _export() -> tuple[Response, int] | Response:
    """Where to download the file."""
    wish = request.get_json(silent=True)
    movie = isinstance(wish, dict) and wish.get("extension") in MOVIE_FORMATS
    try:
        return jsonify(_movie(wish) if movie else _file(wish))
    except InputError as error:
        return jsonify(error=str(error)), _BAD_REQUEST


@runs.heavy("Making the movie")
def _movie(wish: object) -> runs.File:
    return _file(wish)


@runs.heavy("Making the file")
def _file(sent: object) -> runs.File:
    try:
        wish = Wish.model_validate(sent)
    except ValidationError:
        raise InputError("The page's request was not understood. Reload the page.") from None
    if wish.part == TAB:
        wish = wish.model_copy(update={"timestamp": None, "show": {}})
    document = timeline.shown(wish.run, wish.tab) if wish.part == TAB else runs.document(wish.run)
    if document is None:
        raise InputError("This layout is no longer stored. Choose its dataset again.")
    options, absent = _options(wish, document)
    check_export(document, wish.extension, options)
    content = render(document, wish.extension, options, progress=runs.progress)
    notes = [font_warning(document, wish.extension)]
    if absent:
        notes.append(f"Not in this layout, so not highlighted: {listed(absent, _MOST_NAMED)}.")
    name = file_name(document["name"], options.timestamp, wish.part, wish.extension)
    return runs.File(name, content, " ".join(filter(None, notes)))


def _options(wish: Wish, document: Document) -> tuple[ExportOptions, list[str]]:
    """With the names that cannot be highlighted: a selection is of the whole dataset."""
    extension, data = wish.extension, Dataset.from_dict(document)
    known = {*data.sets, *data.elements}
    wanted = [] if extension in (*TABLE_FORMATS, "json") else wish.highlight
    # The screen shows links only on hover, so their switch means nothing to a still picture.
    style = {k: v for k, v in wish.style.items() if k != "links" or extension == "html"}
    if isinstance(colours := style.get("colours"), dict):  # the browser remembers other data's too
        style["colours"] = {name: colour for name, colour in colours.items() if name in data.sets}
    chosen = {"show": wish.show, "highlight": [name for name in wanted if name in known]}
    options = ExportOptions.among({**style, **chosen})
    if extension in MOVIE_FORMATS:
        factor = _TIME_FACTORS[wish.pace]
        hold, transition = options.hold * factor, options.transition * factor
        options = replace(options, width=wish.width, hold=hold, transition=transition)
    else:
        table = wish.part if extension == "csv" else None
        options = replace(options, timestamp=wish.timestamp, table=table)
    if extension == "pdf" and wish.paper != "fitted":
        options = replace(options, page=wish.paper, per_page=wish.per_page)
    return options, [name for name in wanted if name not in known]


def file_name(dataset: str, timestamp: str | None, table: str | None, extension: str) -> str:
    """Such as "europe-1995-groups.csv": only letters and digits of the names, so safe anywhere."""
    stem = re.sub(r"\.(csv|tsv|txt|json|xlsx|gmt)$", "", dataset.lower())[:_LONGEST_STEM]
    words = re.findall(r"\w+", f"{stem} {(timestamp or '')[:_LONGEST_STEM]} {table or ''}")
    return f"{'-'.join(words) or 'diagram'}.{extension}"
