"""What `recteuler layout` does: check, read, solve, render, and only then write."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from layout_engine import Dataset, InputError, Layout, Progress, layout, read
from layout_engine.cli.drafts import removed_on_failure, write_draft
from layout_engine.cli.progress import reporter, say
from layout_engine.document.types import Document
from layout_engine.draw.writers.files import check_output, write_file
from layout_engine.export.options import ExportOptions
from layout_engine.export.render import (
    FORMATS,
    TABLE_FORMATS,
    check_content,
    check_export,
    check_formats,
    font_warning,
    render,
)
from layout_engine.export.tables import tables_of_request
from layout_engine.model.errors import named
from layout_engine.model.wording import listed
from layout_engine.readers.hints import Hints
from layout_engine.readers.large.progress import watching
from layout_engine.saved import is_layout, load_document
from layout_engine.views.registry import Request, layout_options

_MOST_READINGS, _MOST_FINDINGS = 3, 3
_TIME_FLAGS = frozenset({"timestamps", "since", "until", "max_timestamps", "fit"})


@dataclass(frozen=True, slots=True)
class Order:
    """The flags that were given: keywords of `read`, of `layout` and of `Layout.save`."""

    sources: tuple[str, ...]  # several are a timestamp each
    outputs: tuple[Path, ...]
    quiet: bool
    explain: bool
    reading: Mapping[str, Any]
    solving: Mapping[str, Any]
    export: Mapping[str, Any]

    @property
    def data(self) -> str:
        """What messages call the input."""
        return listed(self.sources, 1)

    @property
    def keywords(self) -> dict[str, Any]:
        """Of `save`. With panels, the timestamp chooses what is divided, and is no frame."""
        return {**self.export, **({"timestamp": None} if self.solving.get("panels") else {})}

    @property
    def options(self) -> ExportOptions:
        """As far as they are known without a layout."""
        return ExportOptions(**self.keywords)

    @property
    def extensions(self) -> list[str]:
        return [path.suffix[1:].lower() for path in self.outputs]

    def note(self, notices: Iterable[str]) -> None:
        if not self.quiet:
            for notice in notices:
                say(f"Note: {notice}")


def run(order: Order) -> None:
    extensions = _checked(order)
    with removed_on_failure():
        with _explained() if order.explain else nullcontext():
            source = _source(order)
        if isinstance(source, Dataset) and _needs_no_layout(order, source):
            contents, notices = _tables(order, source), list(source.notices)
        else:
            contents, notices = _drawn(order, source, extensions)
        for path, content in zip(order.outputs, contents, strict=True):
            write_file(path, content)
    # Notices come last, so that a refusal is the only message when there is one.
    if isinstance(source, Dataset) and not order.quiet:
        for paragraph in filter(None, [_understood(source), _found(source)]):
            say(paragraph)
    order.note(dict.fromkeys(notices))


def _checked(order: Order) -> list[str]:
    """The outputs' formats. Everything that can be refused without reading the data is."""
    extensions = [check_output(path, FORMATS) for path in order.outputs]
    check_formats(order.options, extensions)
    for path in order.outputs:
        if path.exists() and any(map(path.samefile, filter(_is_file, order.sources))):
            raise InputError(f"{path} is the input, and would be overwritten. Use another name.")
    Request.of(order.solving)
    return extensions


@contextmanager
def _explained() -> Iterator[None]:
    """Also where the reader asks, which is when it is wanted most."""
    from layout_engine.readers.explaining import explanation

    with explanation() as lines:
        try:
            yield
        finally:
            print(*lines or ["There was nothing to guess."], sep="\n", flush=True)


def _source(order: Order) -> Dataset | Document:
    first, *others = order.sources
    if not others and (saved := _saved(first)) is not None:
        return saved
    with reporter(order.quiet) as report, watching(lambda at, share: report(Progress(share, at))):
        return read(list(order.sources) if others else first, **order.reading)


def _understood(data: Dataset) -> str:
    flags = [f"\n  {Hints.among(other).flags()}" for other in data.readings[:_MOST_READINGS]]
    return data.sentence + (f"\nOther ways to read it:{''.join(flags)}" if flags else "")


def _found(data: Dataset) -> str:
    from layout_engine.answers.findings import findings

    lines = [f"\n  {finding.sentence}." for finding in findings(data)[:_MOST_FINDINGS]]
    return f"Findings:{''.join(lines)}" if lines else ""


def _needs_no_layout(order: Order, data: Dataset) -> bool:
    """Tables need one only to say which groups it draws. A large one would lack the names."""
    omits = order.solving.get("fit") or order.solving.get("max_groups")
    only_tables = set(order.extensions) <= set(TABLE_FORMATS)
    return only_tables and (bool(data.source_rows) or not omits or not order.outputs)


def _tables(order: Order, data: Dataset) -> list[bytes]:
    with named(order.data):
        return [tables_of_request(data, order.solving, e, order.options) for e in order.extensions]


def _drawn(
    order: Order, source: Dataset | Document, extensions: list[str]
) -> tuple[list[bytes], list[str]]:
    """The files' contents, and the notices."""
    if isinstance(source, Dataset):
        result = _solved(order, source, order.solving)
    else:
        result = _from_saved(order, source)
    document, options = result._document, result._options(order.keywords)
    notices = list(document["notices"])
    for extension in extensions:
        check_export(document, extension, options)
    contents = []
    for extension in extensions:
        with reporter(order.quiet) as report:
            tell = partial(_tell_writing, report, extension)
            content = render(document, extension, options, progress=tell, notify=notices.append)
        contents.append(content)
        notices += filter(None, [font_warning(document, extension, options)])
    return contents, notices


def _tell_writing(report: Callable[[Progress], None], extension: str, share: float) -> None:
    report(Progress(share, f"Writing the {extension.upper()}"))


def _from_saved(order: Order, saved: Document) -> Layout:
    if order.reading:
        flag = "--" + next(iter(order.reading)).replace("_", "-")
        raise InputError(f"{order.data} is a saved layout, and {flag} is for data. Leave it out.")
    options = {k: v for k, v in saved["options"].items() if k in layout_options()}
    deciding = order.solving.keys() - order.export.keys() - {"threads"}
    if all(options.get(name) == order.solving[name] for name in deciding):
        return Layout(saved)
    solved = _solved(order, Dataset.from_dict(saved), {**options, **order.solving})
    notice = "The flags differ from those of the saved layout, so its data was laid out again."
    order.note([notice])
    return solved


def _solved(order: Order, data: Dataset, options: Mapping[str, Any]) -> Layout:
    request = Request.of(options)
    # The focus may add sets by merging, and may leave as few timestamps as it likes.
    merged = replace(data, sets=(*data.sets, *(options.get("merge") or ())))
    count = len(data.frames) if _TIME_FLAGS.isdisjoint(options) else min(2, len(data.frames))
    check_content(order.options, order.extensions, merged, request.view, count)
    with reporter(order.quiet) as report:

        def tell(progress: Progress) -> None:
            report(progress)
            draw = partial(render, options=order.options)
            drafted = write_draft(progress, order.outputs, draw)
            order.note(f"{path} holds a draft, which the result will replace." for path in drafted)

        try:
            return layout(data, progress=tell, **options)
        except InputError as error:
            raise InputError(f"{order.data}: {error}") from error


def _saved(source: str) -> Document | None:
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
