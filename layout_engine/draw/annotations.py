"""The author's notes on a layout: each at a timestamp, and perhaps about an element or a set."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from layout_engine.document.types import Header, Note
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.kinds import Kind, refusal
from layout_engine.model.lookup import unknown
from layout_engine.model.options import Declared, option

LONGEST_NOTE = 400  # letters
MOST_NOTES = 500
_KEYS = ("at", "about", "text")
_EXAMPLE = '{"at": "2020", "about": "United Kingdom", "text": "Brexit"}'


@dataclass(frozen=True, slots=True)
class Notes(Kind):
    """On a command line each is AT|ABOUT|TEXT or AT|TEXT, or all are one list in JSON."""

    metavar: str = "AT|ABOUT|TEXT"

    def checked(self, name: str, value: Any) -> list[Note]:
        items = [value] if isinstance(value, Mapping) else value
        if not isinstance(items, list | tuple) or len(items) > MOST_NOTES:
            raise refusal(name, value, f"a list of at most {MOST_NOTES} notes such as {_EXAMPLE}")
        return [_note(f"{name}[{i}]", item) for i, item in enumerate(items)]

    def parsed(self, flag: str, texts: Sequence[str]) -> list[object]:
        notes: list[object] = []
        for text in texts:
            if text.lstrip().startswith(("[", "{")):
                try:
                    value = json.loads(text)
                except (ValueError, RecursionError):
                    raise refusal(flag, text, f"JSON such as [{_EXAMPLE}]") from None
                notes += value if isinstance(value, list) else [value]
            else:
                *place, words = (part.strip() for part in text.split("|", 2))
                notes.append({**dict(zip(_KEYS, place, strict=False)), "text": words})
        return notes

    def written(self, value: Iterable[Note]) -> list[str]:
        return [json.dumps(list(value), ensure_ascii=False)]


@dataclass(frozen=True, kw_only=True)
class Annotations(Declared):
    """A keyword of `layout` and of `save`, whose notes replace the layout's."""

    notes: list[Note] | None = option(
        None,
        Notes(),
        "Notes",
        "Words beside a timestamp's diagram, with a line to an element or a set. Repeatable.",
        unset="none",
        other_flags=("--note",),
    )


def notes_of(document: Header) -> list[Note]:
    return Notes().checked("notes", document.get("notes", []))


def checked_notes(notes: Iterable[Note], data: Dataset) -> list[Note]:
    """Refuse a timestamp or a name that the data lacks. With one timestamp, `at` may be empty."""
    only = data.timestamps[0] if len(data.timestamps) == 1 else ""
    placed: list[Note] = [{**note, "at": note["at"] or only} for note in notes]
    for note in placed:
        if note["at"] not in data.timestamps:
            raise unknown(note["at"], data.timestamps, "timestamp", "notes")
        about = note.get("about")
        if about is not None and about not in data.sets and about not in data.elements:
            raise unknown(about, [*data.sets, *data.elements], "element or set", "notes")
    return placed


def _note(name: str, value: object) -> Note:
    if not isinstance(value, Mapping):
        raise refusal(name, value, f"a note such as {_EXAMPLE}")
    if strange := [key for key in value if key not in _KEYS]:
        raise InputError(f"{name} has the key {strange[0]!r}. A note has at, about and text.")
    at, about, text = ("" if value.get(key) is None else str(value[key]) for key in _KEYS)
    if not 0 < len(text := " ".join(text.split())) <= LONGEST_NOTE:
        raise InputError(f"{name} needs a text of 1 to {LONGEST_NOTE} letters, as in {_EXAMPLE}.")
    return {"at": at, "about": about, "text": text} if about else {"at": at, "text": text}
