"""A layout document as the bytes of a file. No format needs a browser."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any, cast

from layout_engine.document.types import Document
from layout_engine.draw.style import Style, check_coloured_sets
from layout_engine.draw.writers.font import missing_letters
from layout_engine.draw.writers.formats import PICTURE_FORMATS, render_scene
from layout_engine.draw.writers.spreadsheets import to_csv, to_xlsx
from layout_engine.export.options import ExportOptions
from layout_engine.export.sheet import frame_indices, sheet
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.tables import TABLES
from layout_engine.model.wording import listed
from layout_engine.views.protocol import AnyView
from layout_engine.views.registry import VIEWS

TABLE_FORMATS = ("csv", "xlsx")
MOVIE_FORMATS = ("gif", "mp4")
FORMATS = (*PICTURE_FORMATS, "html", "json", *TABLE_FORMATS)


def render(
    document: Document,
    extension: str,
    options: Style | None = None,
    *former: Any,
    progress: Callable[[float], None] | None = None,
) -> bytes:
    """The layout in one of the FORMATS. `progress` is told the share that is done."""
    if not isinstance(options, ExportOptions):
        named = dict(zip(("timestamp", "show", "table"), former, strict=False))
        options = ExportOptions.among({**(vars(options) if options else {}), **named})
    style, timestamp = options.style(document, extension), options.timestamp
    timestamps = None if timestamp is None else [timestamp]
    if extension in PICTURE_FORMATS:
        return render_scene(sheet(document, timestamps, options.show), style, extension)
    frames = [document["frames"][i] for i in frame_indices(document, timestamps)]
    if extension in TABLE_FORMATS:
        return _tables(Dataset.from_dict(document), extension, timestamp, options.table)
    chosen: Document = {**document, "frames": frames}
    if len(frames) < len(document["frames"]):
        # The statistics describe the whole timeline.
        chosen = cast(Document, {k: v for k, v in chosen.items() if k != "statistics"})
    if extension == "html":
        from layout_engine.export.page import page

        return page(chosen, style, options.show).encode()
    if extension == "json":
        chosen["colours"] = {n: style.colours.get(n, own) for n, own in document["colours"].items()}
        return json.dumps(chosen, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"
    raise InputError(f"There is no format {extension!r}. Use one of: {', '.join(FORMATS)}.")


def formats_of(document: Document) -> tuple[str, ...]:
    """The FORMATS that suit the layout: movies need several timestamps, and a view that plays."""
    plays = VIEWS[document["view"]].plays and len(document["frames"]) > 1
    return tuple(name for name in FORMATS if plays or name not in MOVIE_FORMATS)


def check_export(document: Document, extension: str, options: ExportOptions) -> None:
    """Refuse, before any work, all that `render` would."""
    check_formats(options, [extension])
    check_content(options, [extension], Dataset.from_dict(document), VIEWS[document["view"]])


def file_style(document: Document, extension: str, choices: Mapping[str, object]) -> Style:
    return ExportOptions.among(choices).style(document, extension)


def check_table(table: str | None, extension: str) -> None:
    check_formats(ExportOptions(table=table), [extension])


def check_formats(options: ExportOptions, extensions: Sequence[str]) -> None:
    """Refuse what can be refused without the data, such as an option that no format uses."""
    for extension in extensions:
        if options.table is not None and extension not in TABLE_FORMATS:
            raise InputError(
                f"A .{extension} file cannot hold the table {options.table!r}. Use .csv or .xlsx."
            )


def check_content(
    options: ExportOptions, extensions: Sequence[str], data: Dataset, view: AnyView
) -> None:
    """Refuse what does not suit the data or the view, before any work."""
    check_coloured_sets(options.colours, data.sets)


def font_warning(document: Document, extension: str) -> str | None:
    """What to tell the user when letters may come out as boxes in this format."""
    if extension not in ("pdf", "png"):
        return None
    data = Dataset.from_dict(document)
    if not (missing := missing_letters([*data.sets, *data.timestamps, *data.elements])):
        return None
    return (
        f"The bundled font lacks {listed(missing, 5)}. Such letters come from an installed font, "
        "or are drawn as boxes if none has them: then install one, such as Noto Sans."
    )


def _tables(data: Dataset, extension: str, timestamp: str | None, table: str | None) -> bytes:
    if extension == "csv":
        chosen = TABLES[table or "groups"]
        return to_csv(chosen.header, chosen.rows(data, timestamp))
    wanted = {name: each for name, each in TABLES.items() if table in (None, name)}
    return to_xlsx({n.title(): (t.header, t.rows(data, timestamp)) for n, t in wanted.items()})
