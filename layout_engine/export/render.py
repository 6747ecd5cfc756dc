"""A layout document as the bytes of a file. No format needs a browser."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any, cast

from layout_engine.document.types import Document
from layout_engine.draw.scene import Scene
from layout_engine.draw.style import Style
from layout_engine.draw.writers.convert import to_pdf, to_png
from layout_engine.draw.writers.font import missing_letters
from layout_engine.draw.writers.spreadsheets import to_csv, to_xlsx
from layout_engine.draw.writers.svg import to_svg
from layout_engine.export.sheet import frame_indices, sheet
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.tables import TABLES
from layout_engine.model.wording import listed

PICTURE_FORMATS = ("pdf", "svg", "png")
TABLE_FORMATS = ("csv", "xlsx")
FORMATS = (*PICTURE_FORMATS, "html", "json", *TABLE_FORMATS)


def render(
    document: Document,
    extension: str,
    style: Style | None = None,
    timestamp: str | None = None,
    show: Mapping[str, Any] | None = None,
    table: str | None = None,
) -> bytes:
    """One timestamp, or all of them, in one of the FORMATS."""
    check_table(table, extension)
    style = style or file_style(document, extension, {})
    timestamps = None if timestamp is None else [timestamp]
    if extension in PICTURE_FORMATS:
        return render_scene(sheet(document, timestamps, show), style, extension)
    frames = [document["frames"][i] for i in frame_indices(document, timestamps)]
    if extension in TABLE_FORMATS:
        return _tables(Dataset.from_dict(document), extension, timestamp, table)
    chosen: Document = {**document, "frames": frames}
    if len(frames) < len(document["frames"]):
        # The statistics describe the whole timeline.
        chosen = cast(Document, {k: v for k, v in chosen.items() if k != "statistics"})
    if extension == "html":
        from layout_engine.export.page import page

        return page(chosen, style, show or {}).encode()
    if extension == "json":
        chosen["colours"] = {n: style.colours.get(n, own) for n, own in document["colours"].items()}
        return json.dumps(chosen, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"
    raise InputError(f"There is no format {extension!r}. Use one of: {', '.join(FORMATS)}.")


def render_scene(scene: Scene, style: Style, extension: str) -> bytes:
    """A scene in one of the PICTURE_FORMATS."""
    if extension == "svg":
        return to_svg(scene, style).encode()
    if extension == "pdf":
        return to_pdf(scene, style)
    if extension == "png":
        return to_png(scene, style)
    raise InputError(f"A picture cannot be {extension!r}. Use {', '.join(PICTURE_FORMATS)}.")


def file_style(document: Document, extension: str, choices: Mapping[str, Any]) -> Style:
    """Links that are not asked for are left out of pictures, where all would show at once."""
    links = choices.get("links")
    return Style.of(document, {**choices, "links": extension == "html" if links is None else links})


def check_table(table: str | None, extension: str) -> None:
    """Refuse a table that does not exist, or that the format cannot hold."""
    if table is not None and table not in TABLES:
        raise InputError(f"table is {table!r}. Use one of: {', '.join(TABLES)}.")
    if table is not None and extension not in TABLE_FORMATS:
        raise InputError(f"A .{extension} file cannot hold the table {table!r}. Use .csv or .xlsx.")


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
