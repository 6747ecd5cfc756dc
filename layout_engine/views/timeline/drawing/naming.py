"""What a timeline calls its sets and its rows."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from layout_engine.draw.labels import set_labels
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.model.dataset import Dataset
from layout_engine.model.families import short_names
from layout_engine.model.wording import counted, listed, plural, singular
from layout_engine.views.timeline.document import RowKind, RowRecord

LONGEST_NAME = 200  # diagram units
_LEAST_PREFIX, _LEAST_SHARING, _LONG = 5, 4, 28  # letters; names; letters


def row_name(row: RowRecord, kind: RowKind, data: Dataset) -> str:
    if "other" not in row:
        names = short_names(data.sets)
        sets = [names[name] for name in row.get("sets", ())]
        return row["element"] if "element" in row else listed(sets) or "None of these"
    if kind == "intersections":
        return "In none of these rows"
    noun = data.noun if kind == "elements" else kind.removesuffix("s")
    return counted(row["other"], f"other {singular(noun)}/other {plural(noun)}")


@lru_cache(maxsize=8)
def shared_prefix(sets: tuple[str, ...]) -> str:
    """Whole words that all of some long names begin with, such as "HALLMARK_"."""
    names = list(short_names(sets).values())
    if len(names) < _LEAST_SHARING or max(map(len, names)) <= _LONG:
        return ""
    shared = os.path.commonprefix([name[:-1] for name in names])  # noqa: RUF071 (not paths)
    words = re.match(r".*[\W_]", shared)
    return words[0] if words and len(words[0]) >= _LEAST_PREFIX else ""


def set_names(data: Dataset, widest: float = LONGEST_NAME) -> Mapping[str, str]:
    """Each set's name on one line, and no two alike."""
    prefix, short = shared_prefix(data.sets), short_names(data.sets)
    names = [short[name].removeprefix(prefix) for name in data.sets] if prefix else data.sets
    labels = set_labels(names, widest, 1, bold=False)
    return {name: labels[own].text for name, own in zip(data.sets, names, strict=True)}


def in_words(sets: Sequence[str], data: Dataset, room: float) -> str:
    """Such as "EU & NATO", or "EU & NATO & 3 more". Empty if not even the first has room."""
    names = set_names(data)
    for shown in range(min(len(sets), int(room // TEXT_SIZE)), 0, -1):
        more = [f"{len(sets) - shown} more"] if shown < len(sets) else []
        text = " & ".join([*(names[name] for name in sets[:shown]), *more])
        if text_width(text, TEXT_SIZE) <= room:
            return text
    return ""
