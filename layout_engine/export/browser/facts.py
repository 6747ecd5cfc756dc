"""What the browser is told of all frames together."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypedDict

from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document, Note
from layout_engine.draw.annotations import notes_of
from layout_engine.draw.colours import value_colours
from layout_engine.export import legend
from layout_engine.export.browser.marks import PaintData, paint_data
from layout_engine.export.emphasis import MOVER_TAG
from layout_engine.model.dataset import Dataset
from layout_engine.model.description import describe
from layout_engine.model.families import short_names
from layout_engine.views.registry import VIEWS

WORDS = ("title", "subtitle", "source")


class Facts(TypedDict):
    """`Facts` in assets/viewer/host/types.d.ts."""

    keys: list[int]  # the frames that the Overview shows
    keysOfColours: list[tuple[str, list[tuple[str, PaintData]]]]
    notes: list[Note]
    words: dict[str, str]  # those of `WORDS` that the layout has
    noun: str
    unit: str
    weightColumn: str
    values: list[tuple[str, str]]  # of `colour_by`, with their colours
    labels: dict[str, str]  # what the sets are called on the picture
    merged: dict[str, list[str]]
    moverColour: str
    otherSets: bool  # the data has sets that are not shown
    places: bool  # the view obeys `place`
    focus: str
    description: str


def facts_of(document: Document, data: Dataset, keys: Sequence[int]) -> Facts:
    style = document.get("style", {})
    return {
        "keys": list(keys),
        "keysOfColours": [
            (key.title, [(text, paint_data(paint)) for text, paint in key.entries])
            for key in legend.keys(document)
        ],
        "notes": notes_of(document),
        "words": {key: str(style[key]) for key in WORDS if style.get(key)},
        "noun": data.noun,
        "unit": data.unit,
        "weightColumn": data.weight_column,
        "values": list(value_colours(data.by_values).items()),
        "labels": dict(short_names(data.sets)),
        "merged": document["focus"]["merged"] if "focus" in document else {},
        "moverColour": MOVER_TAG,
        "otherSets": data.other_sets > 0,
        "places": "place" in VIEWS[document["view"]].options_type.declarations(),
        "focus": focus_line(document),
        "description": describe(data),
    }
