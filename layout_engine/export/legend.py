"""What the colours of a layout stand for."""

from __future__ import annotations

from dataclasses import dataclass

from layout_engine.document.types import Document
from layout_engine.draw.colours import value_colours
from layout_engine.draw.labels import set_labels
from layout_engine.draw.scene import Paint, SetPaint
from layout_engine.model.families import families, short_names


@dataclass(frozen=True, slots=True)
class Key:
    """A column's name, and its values with their colours."""

    title: str
    entries: tuple[tuple[str, Paint], ...]


def keys(document: Document) -> list[Key]:
    """One for each family whose labels go without its name, and one for `colour_by`."""
    sets = document["sets"]
    short, labels = short_names(sets), set_labels(sets, most_lines=1)
    found = [
        Key(column, tuple((labels[name].text, SetPaint(name)) for name in names))
        for column, names in families(sets).items()
        if any(short[name] != name for name in names)
    ]
    if column := document.get("colour_by"):
        found.append(Key(column, tuple(value_colours(document.get("by_values", ())).items())))
    return found
