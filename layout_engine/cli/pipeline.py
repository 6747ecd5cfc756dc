"""What `recteuler layout` does: check, read, solve, render, and only then write."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from layout_engine import Dataset, InputError, layout, read
from layout_engine.cli.progress import reporter, say
from layout_engine.draw.style import Style, check_coloured_sets
from layout_engine.draw.writers.files import check_output, write_file
from layout_engine.export.render import FORMATS, check_table, file_style, font_warning, render
from layout_engine.model.options import Options
from layout_engine.saved import is_layout, load_document
from layout_engine.views.registry import Json


@dataclass(frozen=True, slots=True)
class Request:
    """The flags that were given: keywords of `read`, of `layout`, and fields of `Style`."""

    data: str
    outputs: tuple[Path, ...]
    reading: dict[str, Any]
    solving: dict[str, Any]
    style: dict[str, Any]
    show: dict[str, Any]
    timestamp: str | None
    table: str | None
    quiet: bool

    def note(self, notices: Iterable[str]) -> None:
        if not self.quiet:
            for notice in notices:
                say(f"Note: {notice}")


def run(request: Request) -> None:
    extensions = _checked(request)
    document = _document(request)
    contents = [_rendered(request, document, extension) for extension in extensions]
    for path, content in zip(request.outputs, contents, strict=True):
        write_file(path, content)
    # Notices come last, so that a refusal is the only message when there is one.
    warnings = (font_warning(document, extension) for extension in extensions)
    request.note(dict.fromkeys([*document["notices"], *filter(None, warnings)]))


def _checked(request: Request) -> list[str]:
    """The outputs' formats. Everything that can be refused without reading the data is."""
    extensions = [check_output(path, FORMATS) for path in request.outputs]
    for path, extension in zip(request.outputs, extensions, strict=True):
        check_table(request.table, extension)
        if path.exists() and _is_file(request.data) and path.samefile(request.data):
            raise InputError(f"{path} is the input, and would be overwritten. Use another name.")
    Options(**{k: v for k, v in request.solving.items() if k not in ("sets", "elements")})
    Style(**request.style)
    return extensions


def _document(request: Request) -> Json:
    saved = _saved(request.data)
    if saved is None:
        return _solved(request, read(request.data, **request.reading), request.solving)
    if request.reading:
        flag = "--" + next(iter(request.reading)).replace("_", "-")
        raise InputError(f"{request.data} is a saved layout, and {flag} is for data. Leave it out.")
    options = {k: v for k, v in saved["options"].items() if k in Options.__dataclass_fields__}
    if all(options.get(k) == v for k, v in request.solving.items() if k != "threads"):
        check_coloured_sets(request.style.get("colours", {}), saved["sets"])
        return saved
    solved = _solved(request, Dataset.from_dict(saved), options | request.solving)
    notice = "The flags differ from those of the saved layout, so its data was laid out again."
    request.note([notice])
    return {**solved, "colours": {name: saved["colours"][name] for name in solved["sets"]}}


def _solved(request: Request, data: Dataset, options: dict[str, Any]) -> Json:
    check_coloured_sets(request.style.get("colours", {}), data.sets)
    with reporter(request.quiet) as report:
        try:
            return layout(data, timestamp=request.timestamp, progress=report, **options).to_dict()
        except InputError as error:
            raise InputError(f"{request.data}: {error}") from error


def _rendered(request: Request, document: Json, extension: str) -> bytes:
    style = file_style(document, extension, request.style)
    return render(document, extension, style, request.timestamp, request.show, request.table)


def _saved(source: str) -> Json | None:
    """The layout that the source holds, if it is one. Other files are left to the readers."""
    if not (_is_file(source) and os.access(source, os.R_OK)):
        return None
    with Path(source).open("rb") as file:
        if b"{" not in file.peek():
            return None
        content = file.read()
    return load_document(content, source) if is_layout(content) else None


def _is_file(source: str) -> bool:
    return os.path.isfile(source)  # noqa: PTH113 - Path raises on a description too long for a name
