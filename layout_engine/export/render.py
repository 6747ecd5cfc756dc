"""A layout document as the bytes of a file. No format needs a browser."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import cast

from layout_engine.answers.catalogue import table_named
from layout_engine.document.types import Document
from layout_engine.draw.annotations import checked_notes, notes_of
from layout_engine.draw.fonts import using
from layout_engine.draw.measure import Measure
from layout_engine.draw.scene import Scene
from layout_engine.draw.style import STORED, check_coloured_sets
from layout_engine.draw.writers.font import missing_letters
from layout_engine.draw.writers.formats import PICTURE_FORMATS, render_scene
from layout_engine.draw.writers.typefaces import undrawable
from layout_engine.export.captions import Captions
from layout_engine.export.emphasis import Highlight
from layout_engine.export.measured import Sheets, in_font, noticed, sheets
from layout_engine.export.movie.limits import MOVIE_FORMATS, check_encoder, check_movie
from layout_engine.export.options import ExportOptions
from layout_engine.export.sheet import frame_indices
from layout_engine.export.tables import tables_of_layout
from layout_engine.model.dataset import Dataset
from layout_engine.model.description import describe
from layout_engine.model.errors import InputError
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
    notify: Callable[[str], None] | None = None,
) -> bytes:
    """The layout in one of the FORMATS.

    `progress` is told the share that is done, and `notify` what gave way to the measure.
    """
    options, report = options or ExportOptions.of(document), progress or (lambda _share: None)
    if extension not in FORMATS:
        raise InputError(f"There is no format {extension!r}. Use one of: {', '.join(FORMATS)}.")
    if extension in TABLE_FORMATS:
        return tables_of_layout(document, extension, options)
    with using(options.font_for(document)):
        if extension in MOVIE_FORMATS:
            from layout_engine.export.movie.film import movie

            check_export(document, extension, options)
            content, notice = movie(document, options, extension, report)
        elif extension == "html":
            content, notice = _page(document, options), ""
        elif extension == "json":
            content, notice = _json(document, replace(options, page=None).on(document))
        else:
            options = (options if extension == "pdf" else replace(options, page=None)).on(document)
            made = sheets(document, options)
            content, notice = _picture(made, extension, options, report), made.notice
    if notice and notify:
        notify(notice)
    return content


def check_export(document: Document, extension: str, options: ExportOptions) -> None:
    """Refuse, before any work, all that `render` would."""
    check_formats(options, [extension])
    frame_indices(document, options.timestamp)
    data, view = Dataset.from_dict(document), VIEWS[document["view"]]
    Highlight.within(options.highlight, document, options.data_for(data))
    check_content(replace(options, highlight=()), [extension], data, view)
    checked_notes(options.notes or (), data)


def check_formats(options: ExportOptions, extensions: Sequence[str]) -> None:
    """Refuse what can be refused without the data, such as an option that no format uses."""
    for extension in extensions:
        check_encoder(extension)
        if options.table is not None and extension not in TABLE_FORMATS:
            raise InputError(
                f"A .{extension} file cannot hold the table {options.table!r}. Use .csv or .xlsx."
            )
        if options.chart is not None and extension not in PICTURE_FORMATS:
            raise InputError(
                f"A .{extension} file cannot hold the chart {options.chart!r} alone. Use .pdf, "
                ".svg or .png; its numbers are the table of that name."
            )
        if extension in PICTURE_FORMATS and not set(extensions) & set(MOVIE_FORMATS):
            _check_units(options)


def _check_units(options: ExportOptions) -> None:
    """Beside a side with a unit, a bare number is a slip, and would be ignored."""
    for name, side in (("width", options.width), ("height", options.height)):
        if isinstance(side, int) and options.is_measured:
            raise InputError(f'{name} is {side}, without a unit. Write it like "{side}px".')


def pixels_warning(options: ExportOptions, extension: str) -> str | None:
    """What to tell a user who gave a picture a movie's size."""
    if extension in MOVIE_FORMATS or not isinstance(options.width, int):
        return None
    return f'A bare width is only for movies. For this file, write "{options.width}px".'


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


def font_warning(
    document: Document, extension: str, options: ExportOptions | None = None
) -> str | None:
    """What to tell the user when letters come out as boxes in this format."""
    if extension not in ("pdf", "png", *MOVIE_FORMATS):
        return None
    data, options = Dataset.from_dict(document), options or ExportOptions.of(document)
    notes = notes_of(document) if options.notes is None else options.notes
    words = options.title, options.subtitle, options.source, *(note["text"] for note in notes)
    with using(options.font_for(document)):
        missing = undrawable(
            missing_letters([*data.sets, *data.timestamps, *data.elements, *filter(None, words)])
        )
    if not missing:
        return None
    return (
        f"No font on this machine has {listed(missing, 5)}, so such letters are drawn as boxes. "
        "Install one that has them, such as Noto Sans, or export SVG or HTML."
    )


def _picture(
    made: Sheets, extension: str, options: ExportOptions, report: Callable[[float], None]
) -> bytes:
    style, data = options.style(made.document, extension), Dataset.as_drawn(made.document)
    [index, *_] = frame_indices(made.document, options.timestamp)
    title = options.title or data.name or "Diagram"
    description = describe(data, None if options.timestamp is None else index)
    if options.page is None:
        scene, scale = made.scene, made.scale
        return render_scene(scene, style, extension, title, description, scale, options.unit)
    from layout_engine.draw.writers.pdf import to_pdf

    def pages() -> Iterator[Scene]:
        for number, page in enumerate(made.pages):
            report(number / len(made.pages))
            yield page()

    return to_pdf(pages(), style, scale=made.scale or 1, title=title, description=description)


def _page(document: Document, options: ExportOptions) -> bytes:
    """A web page packs nothing to measure: its viewer picks a level of detail for its width."""
    from layout_engine.export.browser.page import page

    chosen = _cut(_recorded(in_font(Captions(document, options)), options), options.timestamp)
    return page(chosen, replace(options, notes=None)).encode()


def _json(document: Document, options: ExportOptions) -> tuple[bytes, str]:
    """The file, and what gave way."""
    if options.is_measured:
        made = sheets(document, options)
        document, notice = noticed(made.document, made.notice), made.notice
    else:
        document, notice = in_font(Captions(document, options)), ""
    chosen = _cut(_recorded(document, options), options.timestamp)
    return json.dumps(chosen, ensure_ascii=False, separators=(",", ":")).encode() + b"\n", notice


def _recorded(document: Document, options: ExportOptions) -> Document:
    """The layout with the choices that it is to open with."""
    declared, given = ExportOptions.declarations(), vars(options)
    style = {name: given[name] for name in STORED if given[name] != declared[name].default}
    measure = {name: given[name] for name in Measure.declarations() if given[name] is not None}
    measure = {
        k: v for k, v in measure.items() if k == "columns" or not isinstance(v, int)
    }  # no pixels
    recorded: dict[str, object] = {
        **document,
        "colours": {n: options.colours.get(n, own) for n, own in document["colours"].items()},
        "options": document["options"] | measure,
        "style": style,
    }
    if options.notes is not None:
        recorded["notes"] = checked_notes(options.notes, Dataset.from_dict(document))
    return cast(
        Document, {key: v for key, v in recorded.items() if v or key not in ("style", "notes")}
    )


def _cut(document: Document, timestamp: str | None) -> Document:
    return document if timestamp is None else cut(document, [timestamp])


def cut(document: Document, timestamps: Iterable[str]) -> Document:
    """The layout of some timestamps, without the statistics, which describe the whole timeline."""
    indices = sorted({i for timestamp in timestamps for i in frame_indices(document, timestamp)})
    if len(indices) == len(document["frames"]):
        return document
    frames = [document["frames"][index] for index in indices]
    kept = {frame["timestamp"] for frame in frames}
    for number, frame in enumerate(frames):
        if "flows" in frame:
            flows = {since: each for since, each in frame["flows"].items() if since in kept}
            frames[number] = {**frame, "flows": flows}
    part = cast(Document, {k: v for k, v in document.items() if k != "statistics"})
    if notes := notes_of(document):
        part["notes"] = [note for note in notes if note["at"] in kept]
    if focus := part.get("focus"):
        part["focus"] = {**focus, "timestamps": {**focus["timestamps"], "shown": len(frames)}}
    return cast(Document, VIEWS[document["view"]].completed({**part, "frames": frames}))


def preview(document: Document, options: ExportOptions) -> tuple[str, int, str]:
    """What the PDF will be: its first page as SVG, its number of pages, and what gave way."""
    options = options.on(document)
    with using(options.font_for(document)):
        made, style = sheets(document, options), options.style(document, "pdf")
        svg = render_scene(made.scene, style, "svg", scale=made.scale, unit=options.unit)
    return svg.decode(), len(made.pages), made.notice
