"""A layout document as the bytes of a file. No format needs a browser."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import cast

from layout_engine.document.types import Document
from layout_engine.draw.style import check_coloured_sets
from layout_engine.draw.writers.font import missing_letters
from layout_engine.draw.writers.formats import PICTURE_FORMATS, render_scene
from layout_engine.export.captions import Captions
from layout_engine.export.emphasis import Highlight
from layout_engine.export.movie.limits import MOVIE_FORMATS, check_encoder, check_movie
from layout_engine.export.options import ExportOptions
from layout_engine.export.sheet import frame_indices, sheet
from layout_engine.export.tables import csv_file, workbook
from layout_engine.model.dataset import Dataset
from layout_engine.model.description import describe
from layout_engine.model.errors import InputError
from layout_engine.model.tables import table_named
from layout_engine.model.wording import listed
from layout_engine.views.protocol import AnyView
from layout_engine.views.registry import VIEWS

TABLE_FORMATS = ("csv", "xlsx")
FORMATS = (*PICTURE_FORMATS, *MOVIE_FORMATS, "html", "json", *TABLE_FORMATS)


def render(
    document: Document,
    extension: str,
    options: ExportOptions | None = None,
    *,
    progress: Callable[[float], None] | None = None,
) -> bytes:
    """The layout in one of the FORMATS. `progress` is told the share that is done."""
    options = options or ExportOptions()
    style, report = options.style(document, extension), progress or (lambda _share: None)
    if extension in MOVIE_FORMATS:
        from layout_engine.export.movie.film import movie

        check_export(document, extension, options)
        return movie(Captions(document, options), style, extension, report)
    if extension in PICTURE_FORMATS:
        return _picture(document, extension, options, report)
    if extension in TABLE_FORMATS:
        return csv_file(document, options) if extension == "csv" else workbook(document, options)
    chosen = _cut(document, options.timestamp)
    if extension == "html":
        from layout_engine.export.browser.page import page

        followed = Highlight.within(options.highlight, document, Dataset.from_dict(document))
        return page(chosen, style, options.show, highlight=followed.names).encode()
    if extension == "json":
        colours = {n: style.colours.get(n, own) for n, own in document["colours"].items()}
        text = json.dumps({**chosen, "colours": colours}, ensure_ascii=False, separators=(",", ":"))
        return text.encode() + b"\n"
    raise InputError(f"There is no format {extension!r}. Use one of: {', '.join(FORMATS)}.")


def check_export(document: Document, extension: str, options: ExportOptions) -> None:
    """Refuse, before any work, all that `render` would."""
    check_formats(options, [extension])
    frame_indices(document, options.timestamp)
    data, view = Dataset.from_dict(document), VIEWS[document["view"]]
    Highlight.within(options.highlight, document, data)
    check_content(replace(options, highlight=()), [extension], data, view)


def check_formats(options: ExportOptions, extensions: Sequence[str]) -> None:
    """Refuse what can be refused without the data, such as an option that no format uses."""
    for extension in extensions:
        check_encoder(extension)
        if options.table is not None and extension not in TABLE_FORMATS:
            raise InputError(
                f"A .{extension} file cannot hold the table {options.table!r}. Use .csv or .xlsx."
            )


def check_content(
    options: ExportOptions,
    extensions: Sequence[str],
    data: Dataset,
    view: AnyView,
    timestamps: int | None = None,
) -> None:
    """Refuse what does not suit the data or the view. So many `timestamps` will be laid out."""
    check_coloured_sets(options.colours, data.sets)
    Highlight.of(options.highlight, data)
    if options.table is not None:
        table_named(options.table, data)
    if not set(extensions).isdisjoint(MOVIE_FORMATS):
        check_movie(options, view, len(data.frames) if timestamps is None else timestamps)


def font_warning(document: Document, extension: str) -> str | None:
    """What to tell the user when letters come out as boxes in this format."""
    if extension not in ("pdf", "png", *MOVIE_FORMATS):
        return None
    data = Dataset.from_dict(document)
    if not (missing := missing_letters([*data.sets, *data.timestamps, *data.elements])):
        return None
    from layout_engine.draw.writers.typefaces import undrawable

    if not (missing := undrawable(missing)):
        return None
    return (
        f"No font on this machine has {listed(missing, 5)}, so such letters are drawn as boxes. "
        "Install one that has them, such as Noto Sans, or export SVG or HTML."
    )


def _picture(
    document: Document, extension: str, options: ExportOptions, report: Callable[[float], None]
) -> bytes:
    style, data = options.style(document, extension), Dataset.as_drawn(document)
    indices = frame_indices(document, options.timestamp)
    title = data.name or "Diagram"
    description = describe(data, None if options.timestamp is None else indices[0])
    if extension != "pdf" or options.page is None:
        return render_scene(sheet(document, options), style, extension, title, description)
    from layout_engine.draw.writers.pdf import to_pdf
    from layout_engine.export.paper import POINTS_PER_UNIT, pages

    scenes = pages(Captions(document, options), report)
    return to_pdf(scenes, style, scale=POINTS_PER_UNIT, title=title, description=description)


def _cut(document: Document, timestamp: str | None) -> Document:
    """The document of one timestamp, without the statistics, which describe the whole timeline."""
    frames = [document["frames"][i] for i in frame_indices(document, timestamp)]
    if len(frames) == len(document["frames"]):
        return document
    cut = cast(Document, {k: v for k, v in document.items() if k != "statistics"})
    if focus := cut.get("focus"):
        cut["focus"] = {**focus, "timestamps": {**focus["timestamps"], "shown": len(frames)}}
    return cast(Document, VIEWS[document["view"]].completed({**cut, "frames": frames}))
