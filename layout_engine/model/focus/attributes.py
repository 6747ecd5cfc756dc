"""Dividing the elements by an attribute: into the parts of each group, or into panels."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

import numpy as np

from layout_engine.model.base import BaseDataset
from layout_engine.model.errors import InputError
from layout_engine.model.history.building import attribute_of
from layout_engine.model.history.columns import Attribute, Codes, Floats, Value
from layout_engine.model.lookup import nearest
from layout_engine.model.wording import plural, weighed

MOST_COLOURS, MOST_PANELS = 8, 36  # values, besides OTHER
OTHER, NO_VALUE = "other", "no value"
_D = TypeVar("_D", bound=BaseDataset)


def coloured(data: _D, column: str) -> _D:
    """The data with each group divided by the column's values."""
    if data.colour_by == column:
        return data
    values, history = _classes(data, column, "colour_by", MOST_COLOURS), data.history
    columns = replace(history.columns, attributes={**history.columns.attributes, column: values})
    frames = history.moved_to(columns, column)
    return replace(data, frames=frames, colour_by=column, by_values=tuple(map(str, values.levels)))


def divided(data: _D, column: str) -> dict[str, _D]:
    """For each value, the data of those who have it, at the timestamps at which they do."""
    values, history = _classes(data, column, "colour_by", MOST_COLOURS), data.history

    def having(code: int) -> _D:
        chosen, indices = values.codes == code, range(len(data.frames))
        frames = (history.kept(t, chosen.__getitem__, data.colour_by) for t in indices)
        return replace(data, frames=tuple(frames), universe=None)

    return {str(value): having(code) for code, value in enumerate(values.levels)}


def panelled(data: _D, column: str) -> _D:
    """The last frame, divided into a frame for each value."""
    if data.panels == column:
        return data
    data = replace(data, frames=data.frames[-1:])
    values = _classes(data, column, "panels", MOST_PANELS)
    frames = (
        data.history.kept(0, (values.codes == code).__getitem__, data.colour_by)
        for code in range(len(values.levels))
    )
    named = (replace(f, timestamp=str(v)) for f, v in zip(frames, values.levels, strict=True))
    filled = tuple(frame for frame in named if frame.size)
    return replace(data, frames=filled, panels=column, universe=None)


def _classes(data: BaseDataset, column: str, option: str, most: int) -> Attribute:
    """The commonest values and OTHER, or the quartiles of many numbers."""
    given = _attribute(data, column, option)
    if column == data.colour_by:
        codes = {value: code for code, value in enumerate(data.by_values)}
        if codes.keys() >= set(given.levels):
            return Attribute(_recoded(given, codes), data.by_values)
    counts = np.zeros(len(given.levels), np.int64)
    for snapshot in data.history.snapshots:
        counts += np.bincount(given.codes[snapshot.entries], minlength=len(counts))
    numbers = _numbers(given.levels)
    if numbers is not None and len(np.unique(numbers[(counts > 0) & np.isfinite(numbers)])) > most:
        return _quartiles(given.codes, numbers, counts)
    labels = list(map(_label, given.levels))
    totals: dict[str, int] = {}
    for label, count in zip(labels, counts.tolist(), strict=True):
        if count:
            totals[label] = totals.get(label, 0) + count
    ranked = sorted(totals.keys() - {OTHER, NO_VALUE}, key=lambda label: (-totals[label], label))
    kept = ranked[:most] if numbers is None else sorted(ranked, key=float)
    rest = [OTHER] if len(ranked) > most or OTHER in totals else [NO_VALUE] * (NO_VALUE in totals)
    codes = {label: code for code, label in enumerate(kept)}
    return Attribute(_recoded(Attribute(given.codes, labels), codes), [*kept, *rest])


def _attribute(data: BaseDataset, column: str, option: str) -> Attribute:
    if data.only_counts:
        raise InputError(
            f"{option} is {column!r}, but the data has only counts, and knows nothing of single "
            f"{plural(data.noun)}. Leave it out."
        )
    history = data.history
    if column in history.columns.attributes:
        return history.columns.attributes[column]
    if column not in (names := data.attribute_names):
        offered = ", ".join(map(repr, nearest(column, names)))
        remedy = f"Choose one that it has, such as {offered}" if offered else "Leave it out"
        raise InputError(
            f"{option}: the data has no attribute {column!r}. Attributes are the columns that "
            f"the reading does not use. {remedy}."
        )
    known = (data.element_attributes.get(name, {}) for name in history.names.array.tolist())
    fixed = attribute_of(values.get(column, "") for values in known)
    return Attribute(fixed.codes[history.columns.elements], fixed.levels)


def _recoded(given: Attribute, codes: Mapping[str, int]) -> Codes:
    """A value that has no code gets the one after the last."""
    return np.array([codes.get(str(v), len(codes)) for v in given.levels], np.int8)[given.codes]


def _label(value: Value) -> str:
    if isinstance(value, str | bool):
        return str(value) or NO_VALUE
    return NO_VALUE if np.isnan(value) else f"{value:.15g}"


def _numbers(levels: Sequence[Value] | Floats) -> Floats | None:
    """None unless all that are not missing are numbers."""
    if isinstance(levels, np.ndarray):
        return levels
    try:
        numbers = np.array([np.nan if level == "" else float(level) for level in levels])
    except ValueError:
        return None
    return None if any(isinstance(level, bool) for level in levels) else numbers


def _quartiles(codes: Codes, numbers: Floats, counts: Codes) -> Attribute:
    """Each is named by its least and its greatest number. Equal numbers stay together."""
    used = (counts > 0) & np.isfinite(numbers)
    shares = [0.25, 0.5, 0.75, 1]
    tops = np.unique(
        np.quantile(numbers[used], shares, weights=counts[used], method="inverted_cdf")
    )
    classes = np.where(np.isfinite(numbers), np.searchsorted(tops, numbers), len(tops))
    ends = [
        float(f(numbers[used & (classes == c)])) for c in range(len(tops)) for f in (np.min, np.max)
    ]
    texts = _distinct_texts(ends)
    labels = [a if a == b else f"{a} to {b}" for a, b in zip(texts[::2], texts[1::2], strict=True)]
    lacking = bool(counts[~np.isfinite(numbers)].any())
    return Attribute(classes.astype(np.int8)[codes], [*labels, *[NO_VALUE] * lacking])


def _distinct_texts(ends: Sequence[float]) -> list[str]:
    """As short as they can be while each class's two ends differ from the next one's."""
    texts = [
        f"{end:.0f}" if end.is_integer() and abs(end) < 10_000 else weighed(end) for end in ends
    ]
    ranges = list(zip(texts[::2], texts[1::2], strict=True))
    return texts if all(a != b for a, b in pairwise(ranges)) else [f"{end:.15g}" for end in ends]
