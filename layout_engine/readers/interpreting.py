"""A source is read: its sheet is chosen or its parts are stacked, and then its reading."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from itertools import chain, islice

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import AmbiguousError, InputError, named
from layout_engine.model.reading import Offer
from layout_engine.model.wording import noun_of
from layout_engine.readers.formats.archives import check_count, unpacked
from layout_engine.readers.formats.blob import Blob
from layout_engine.readers.formats.blob import File as File
from layout_engine.readers.formats.workbook import Workbook
from layout_engine.readers.hints import ALL_SHEETS, Hints
from layout_engine.readers.limits import MAX_FILE_BYTES, MAX_SOURCES, check_size
from layout_engine.readers.readings.choosing import MOST_CHOICES, Outcome, offer
from layout_engine.readers.readings.shape import check_shape
from layout_engine.readers.readings.wording import about, quoted
from layout_engine.readers.sheets import sheet_cells
from layout_engine.readers.sources import Cells, Content, dataset_name, parse
from layout_engine.readers.stacks.names import names_of
from layout_engine.readers.stacks.reading import Stack, part_tables
from layout_engine.readers.stacks.tables import stack_datasets
from layout_engine.readers.table_reading import read_cells, read_table
from layout_engine.readers.text.cells import listing, quote
from layout_engine.readers.text.garbled import first_garbled, repaired
from layout_engine.readers.time.steps import kept_timestamps

_MOST_SHEETS = 12  # that are looked through for the data
_MOST_OFFERED_BYTES = 2_000_000  # of a workbook whose other sheets are read, only to be offered
_BEHIND = 2  # points behind the best sheet, of one that is still in question
_SURE_POINTS = 7.5  # of a first sheet that no later one displaces


def dataset_of(outcome: Outcome) -> Dataset:
    """The dataset with its readings. Raises the question or the fault, if there is one."""
    if outcome.data is None:
        raise outcome.error or InputError("It is empty.")
    reading = outcome.hints.keywords() if outcome.hints else {}
    readings = [each["keywords"] for each in outcome.offers]
    return replace(outcome.data, reading=reading, readings=readings)


def interpret(content: Content, hints: Hints) -> Outcome:
    return _with_repair(_of_content(content, hints))


def _of_content(content: Content, hints: Hints) -> Outcome:
    if isinstance(content, Workbook):
        return _of_workbook(content, hints)
    if isinstance(content, Cells):
        return read_cells(content.mended(hints), hints)
    if hints.about_columns() or hints.header_row is not None or hints.where or hints.weight_column:
        raise InputError(
            f"It is read as {content.form}, which has no columns. Leave out the options for them."
        )
    if hints.every or hints.time_order:
        kept, notices = kept_timestamps(content.timestamps, hints.every, order=hints.time_order)
        frames = {frame.timestamp: frame for frame in content.frames}
        thinned = tuple(replace(frames[stamp], timestamp=name) for stamp, name in kept.items())
        content = replace(content, frames=thinned, notices=(*content.notices, *notices))
    noun = noun_of(hints.noun) if hints.noun else content.noun
    content = replace(content, noun=noun, universe=hints.universe or content.universe)
    data = replace(content, sentence=content.sentence or about(content))
    return Outcome(hints=hints, data=data)


def interpret_files(files: Sequence[File], hints: Hints, folder: str = "") -> Outcome:
    """One file, or several that are read as one source. An archive stands for those in it."""
    blobs = blobs_of(files, named_each=len(files) > 1 or bool(folder))
    if len(blobs) == 1 and not folder:
        return interpret(parse(blobs[0], hints), hints)
    names = names_of([dataset_name(blob.name) for blob in blobs])
    title = names.shared or folder or (dataset_name(files[0][0]) if len(files) == 1 else "")
    parts: dict[str, Cells] = {}
    datasets: list[Dataset] = []
    for blob in blobs:
        with named(blob.name):
            content = parse(blob, hints)
            if isinstance(content, Workbook):
                content = sheet_cells(content, hints.sheet or content.tables()[0], hints)
        if isinstance(content, Dataset):
            datasets.append(content)
        else:
            parts[blob.name] = content.mended(hints)
    if parts and datasets:
        raise InputError("Some files are tables and some are not. Give files of one format.")
    if datasets:
        return interpret(stack_datasets(datasets, names, title), hints)
    tables = list(part_tables(parts, hints).values())
    return _with_repair(Stack(tables, names, "file", title, read_table).outcome(hints))


def blobs_of(files: Sequence[File], named_each: bool = False) -> list[Blob]:
    check_count(len(files))
    blobs: list[Blob] = []
    for name, content in files:
        with named(name) if named_each else nullcontext():
            room = MAX_FILE_BYTES - sum(blob.size for blob in blobs)
            blobs += unpacked(Blob.of(name, content), room)
        check_count(len(blobs))
        check_size(sum(blob.size for blob in blobs))
    return blobs


def _with_repair(outcome: Outcome) -> Outcome:
    """Names that were decoded twice get a notice, and the offer to repair them."""
    data, hints = outcome.data, outcome.hints
    if data is None or hints is None or hints.repair_names:
        return outcome
    names = [c.text for c in outcome.plan.columns()] if outcome.plan else data.elements
    if not (name := first_garbled("\n".join([*data.sets, *names]))):
        return outcome
    notice = (
        f"Names such as {quote(name)} seem to have been decoded twice, and may mean "
        f"{quote(repaired(name))}. Choose to repair names, if so."
    )
    mend = offer(
        replace(hints, repair_names=True),
        "Repair the names",
        f"The same, with names such as {quoted(name)} read as {quoted(repaired(name))}.",
    )
    data = replace(data, notices=(notice, *data.notices))
    return replace(outcome, data=data, offers=[mend, *outcome.offers])


def _of_sheet(book: Workbook, sheet: str, hints: Hints) -> Outcome:
    hints = replace(hints, sheet=sheet if len(book.sheets) > 1 else hints.sheet)
    try:
        if sheet == ALL_SHEETS and sheet not in book.sheets:
            return _of_all_sheets(book, hints)
        outcome = read_cells(sheet_cells(book, sheet, hints), hints)
    except InputError as error:
        return Outcome(hints=hints, points=-float("inf"), error=error)
    others = [name for name in book.sheets if name != sheet]
    if outcome.data is None or not others:
        return outcome
    notice = f"The sheet {quote(sheet)} is read, and not {listing(others)}."
    return replace(outcome, data=replace(outcome.data, notices=(notice, *outcome.data.notices)))


def _of_all_sheets(book: Workbook, hints: Hints) -> Outcome:
    """Sheets that are not like most, such as a cover or a key, are left out."""
    tables = {}
    for sheet in book.filled()[:MAX_SOURCES]:
        with named(f"Sheet {quote(sheet)}"):
            tables[sheet] = sheet_cells(book, sheet, hints).table(hints.header_row)
    corners = [table.columns[0].key.casefold() for table in tables.values()]
    heads = [{c.key.casefold() for c in table.columns} for table in tables.values()]
    usual = heads[corners.index(max(corners, key=corners.count))] if tables else set()
    alike = [sheet for sheet, head in zip(tables, heads, strict=True) if head & usual]
    if not alike:
        raise InputError("It is empty. Give a table with a header on each sheet.")
    for sheet in alike:
        with named(f"Sheet {quote(sheet)}"):
            check_shape(tables[sheet])
    parts = [tables[sheet] for sheet in alike]
    outcome = Stack(parts, names_of(alike), "sheet", book.name, read_table).outcome(hints)
    if outcome.data and (rest := [sheet for sheet in book.sheets if sheet not in alike]):
        notices = (f"These sheets are left out: {listing(rest)}.", *outcome.data.notices)
        return replace(outcome, data=replace(outcome.data, notices=notices))
    return outcome


def _of_workbook(book: Workbook, hints: Hints) -> Outcome:
    """The first sheet with a table, unless another is plainly the data."""
    if hints.sheet is not None:
        return _of_sheet(book, hints.sheet, hints)
    first, *later = book.tables(_MOST_SHEETS)
    outcomes = {first: _of_sheet(book, first, hints)}
    sure = outcomes[first].points >= _SURE_POINTS  # with a fault in it, too
    if not later or (sure and book.size > _MOST_OFFERED_BYTES):
        return outcomes[first]
    outcomes |= {sheet: _of_sheet(book, sheet, hints) for sheet in later}
    stack = _of_sheet(book, ALL_SHEETS, hints) if _is_series(outcomes) else Outcome()
    whole = _offers(stack, "A timestamp for each sheet", "With a timestamp for each sheet")
    sound = {s: o for s, o in outcomes.items() if o.data or isinstance(o.error, AmbiguousError)}
    least = min(_SURE_POINTS, max((o.points for o in sound.values()), default=0) - _BEHIND)
    ranked = sorted(
        (s for s in sound if sound[s].points >= least), key=lambda s: -_weight(sound[s])
    )
    beside = {s: _offers(sound[s], f"Sheet {quoted(s)}", f"On {quoted(s)}") for s in ranked}
    ambiguous = isinstance(outcomes[first].error, AmbiguousError)
    if (sure and not ambiguous) or (first in ranked and not ambiguous) or not (ranked or whole):
        chosen = first
    elif len(ranked) == 1 and not whole:
        chosen = ranked[0]
    else:
        choices = [*whole, *chain(*beside.values())][:MOST_CHOICES]
        error = AmbiguousError("Several sheets hold tables. Choose a reading:", choices)
        return replace(outcomes[next(iter(ranked), first)], data=None, error=error)
    own, others = outcomes[chosen].offers, [o for s in ranked if s != chosen for o in beside[s]]
    return replace(outcomes[chosen], offers=[*whole, *own[:1], *others[:2], *own[1:]])


def _is_series(outcomes: Mapping[str, Outcome]) -> bool:
    """Whether two sheets without time have a header in common."""
    static = [
        o.table
        for o in outcomes.values()
        if o.table and not (o.data and o.data.frames[0].timestamp)
    ]
    heads = [column.name for table in static for column in table.columns if column.name]
    return len(static) > 1 and len(set(heads)) < len(heads)


def _weight(outcome: Outcome) -> float:
    """How much a sheet tells: its cells that are read, the more so if it is read without doubt."""
    assert outcome.table and outcome.plan
    return sum(column.filled for column in outcome.plan.columns()) * (2 if outcome.data else 1)


def _offers(outcome: Outcome, label: str, lead: str) -> list[Offer]:
    """The best reading of a sheet, in words that name the sheet."""
    if outcome.data and outcome.hints:
        found = [offer(outcome.hints, label, outcome.data.sentence)]
    else:
        found = list(outcome.error.offers) if isinstance(outcome.error, AmbiguousError) else []
    return [
        {
            **each,
            "label": label,
            "sentence": f"{lead}, {each['sentence'][0].lower()}{each['sentence'][1:]}",
        }
        for each in islice(found, 1)
    ]
