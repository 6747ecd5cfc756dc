"""Gene Matrix Transposed: each line is a set's name, its description and its members."""

from __future__ import annotations

import io
import re

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.collect import Collector
from layout_engine.readers.limits import check_extent
from layout_engine.readers.text.cells import clean, quote

_START = re.compile(r"[^\t\r\n]+\t(?:https?://[^\t\r\n]+|na)\t[^\t\r\n]")
_WEIGHTED = re.compile(r"(.*[^\d,].*),-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")  # as Enrichr writes
_SAMPLE_LETTERS = 1_000_000


def looks_like_gmt(text: str) -> bool:
    """By its descriptions, which are links or missing, or by the weights of its members."""
    if _START.match(text):
        return True
    if "\t" not in text[:1000]:
        return False
    lines = [line.rstrip().split("\t") for line in text[:_SAMPLE_LETTERS].splitlines()[:20] if line]
    if all(
        len(line) > 2 and all(map(_WEIGHTED.fullmatch, line[2:-1] or line[2:])) for line in lines
    ):
        return True
    ragged = len(set(map(len, lines))) > 1 and min(map(len, lines)) >= 3
    undescribed = ragged and all(line[0] and line[1] in ("", "NA", line[0]) for line in lines)
    return undescribed and all(
        all(line[2:]) and len(set(line[2:])) == len(line[2:]) for line in lines
    )


def read_gmt(text: str) -> Dataset:
    collector = Collector()
    lines: dict[str, int] = {}
    descriptions = {}
    repeats, weighted = 0, False
    for line, content in enumerate(io.StringIO(text, newline=None), 1):
        if not content.strip():
            continue
        check_extent(len(lines) + 1)
        name, *rest = map(_unquoted, content.split("\t"))
        if not name or not rest:
            raise InputError(
                f"Line {line} ({quote(content.strip())}) is not GMT. Give the set's name, a "
                "description and the members, with tabs between them."
            )
        if lines.setdefault(name, line) != line:
            raise InputError(
                f"Lines {lines[name]} and {line} both define {quote(name)}. Merge or rename them."
            )
        collector.sets.setdefault(name)
        if rest[0].lower() not in ("", "na"):
            descriptions[name] = {"description": rest[0]}
        members = list(filter(None, rest[1:]))
        if all(found := [_WEIGHTED.fullmatch(member) for member in members]) and members:
            members, weighted = [match[1].strip() for match in found if match], True
        repeats += sum(not collector.add(member, name) for member in members)
    if not lines:
        raise InputError("It is empty. Give a line for each set.")
    if weighted:
        collector.notices.append("The weights after the members' names are not drawn.")
    if repeats:
        collector.notices.append(f"Members that a set lists twice are merged: {repeats:,}.")
    return collector.dataset("GMT gene sets", set_attributes=descriptions)


def _unquoted(field: str) -> str:
    """A spreadsheet that saves the file puts some fields in quotation marks."""
    field = clean(field)
    quoted = len(field) > 1 and field[0] == field[-1] == '"'
    return clean(field[1:-1].replace('""', '"')) if quoted else field
