"""How many elements each row has at each timestamp, and how they flow between the rows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from layout_engine.model.dataset import Dataset
from layout_engine.model.history.arrays import ABSENT
from layout_engine.model.history.columns import Codes, Floats, Mask
from layout_engine.model.history.flows import traffic
from layout_engine.views.timeline.document import FlowRecord, RowKind, RowRecord, TimelineRecord

# The columns of a table of amounts. Those of the values of `colour_by` follow.
COUNT, WEIGHT, _WEIGHT_AFTER, _BY = range(4)
_DIGITS = 6  # after the point, so that sums in another order are the same


@dataclass(frozen=True, slots=True)
class _Moves:
    """The ways from one place to another in a step, with a row of amounts for each."""

    before: Codes
    after: Codes
    amounts: Floats


def tally(data: Dataset, kind: RowKind, rows: Sequence[RowRecord]) -> TimelineRecord:
    """The timeline with these rows. What has no row of its own counts towards the last."""
    steps = range(len(data.frames) - 1 if data.has_flows and kind != "intersections" else 0)
    if kind == "elements":
        row_of = _row_of_element(data, rows)
        bars = [_of_elements(data, t, row_of, len(rows)) for t in range(len(data.frames))]
        found = [_moves_of_elements(data, step, row_of) for step in steps]
    elif kind == "groups":
        row_of = _row_of_combination(data, rows)
        bars = [_summed(row_of[kinds], amounts, len(rows)) for kinds, amounts in groups_of(data)]
        moves = (_moves(data, step) for step in steps)
        found = [_gathered(row_of[m.before], row_of[m.after], m.amounts) for m in moves]
    else:
        cover = _cover(data, kind, rows)
        bars = [cover[kinds].T @ amounts for kinds, amounts in groups_of(data)]
        found = [_turnover(_moves(data, step), cover) for step in steps]
    table = np.round(bars, _DIGITS)
    record: TimelineRecord = {
        "of": kind,
        "rows": list(rows),
        "counts": table[..., COUNT].astype(int).tolist(),
        "flows": [flow for step, moves in enumerate(found) for flow in _flows(data, step, moves)],
    }
    if data.weighted:
        record["weights"] = table[..., WEIGHT].tolist()
    if data.by_values:
        record["by"] = table[..., _BY:].tolist()
    return record


def groups_of(data: Dataset) -> Iterator[tuple[Codes, Floats]]:
    """For each frame, its groups' combinations and amounts."""
    history = data.history
    for frame, kinds, sizes in zip(history.frames, history.kinds, history.sizes, strict=True):
        amounts = np.zeros((len(kinds), _BY + len(data.by_values)))
        amounts[:, COUNT] = sizes
        if data.weighted:
            amounts[:, WEIGHT] = [group.weight or 0 for group in frame.all_groups()]
        for column, value in enumerate(data.by_values, _BY):
            parts = (g.by_weight if data.weighted else g.by for g in frame.all_groups())
            amounts[:, column] = [part.get(value, 0) for part in parts]
        yield kinds, amounts


def _summed(places: Codes, amounts: Floats, size: int) -> Floats:
    return np.stack([np.bincount(places, column, size) for column in amounts.T], axis=1)


def _row_of_combination(data: Dataset, rows: Sequence[RowRecord]) -> Codes:
    own = {frozenset(row["sets"]): i for i, row in enumerate(rows) if "sets" in row}
    return np.array([*(own.get(sets, len(rows) - 1) for sets in data.history.combinations), ABSENT])


def _row_of_element(data: Dataset, rows: Sequence[RowRecord]) -> Codes:
    names = data.history.names
    row_of = np.full(len(names), len(rows) - 1)
    for i, row in enumerate(rows):
        if row.get("element") in names.codes:
            row_of[names.codes[row["element"]]] = i
    return row_of


def _cover(data: Dataset, kind: RowKind, rows: Sequence[RowRecord]) -> Mask:
    """Whether each combination, and last ABSENT, counts in each row. Rows may overlap."""
    holds = data.history.holds(data.sets)
    column = {name: i for i, name in enumerate(data.sets)}
    cover = np.zeros((len(holds), len(rows)), bool)
    for i, row in enumerate(rows):
        if "sets" in row:
            cover[:-1, i] = holds[:-1, [column[name] for name in row["sets"]]].all(axis=1)
        elif kind == "sets":
            named = [column[name] for other in rows for name in other.get("sets", ())]
            cover[:, i] = np.delete(holds, named, axis=1).any(axis=1)
        else:
            cover[:-1, i] = ~cover[:-1].any(axis=1)
    return cover


def _values(data: Dataset, index: int) -> Codes:
    """For each element of a frame, the place of its value among `by_values`."""
    history = data.history
    attribute = history.columns.attributes[data.colour_by]
    place: dict[object, int] = {value: i for i, value in enumerate(data.by_values)}
    places = np.array([place.get(level, len(place) - 1) for level in attribute.levels])
    return places[attribute.codes[history.snapshots[index].entries]]


def _amounts(
    data: Dataset, places: Codes, size: int, weights: Sequence[Floats | None], values: Codes | None
) -> Floats:
    """The amounts of each place. The arguments have an item for each element."""
    amounts = np.zeros((size, _BY + len(data.by_values)))
    amounts[:, COUNT] = np.bincount(places, minlength=size)
    for column, each in enumerate(weights, WEIGHT):
        if each is not None:
            amounts[:, column] = np.bincount(places, each, size)
    if values is not None:
        parts = len(data.by_values)
        divided = np.bincount(places * parts + values, weights[0], size * parts)
        amounts[:, _BY:] = divided.reshape(size, parts)
    return amounts


def _of_elements(data: Dataset, index: int, row_of: Codes, rows: int) -> Floats:
    snapshot = data.history.snapshots[index]
    values = _values(data, index) if data.by_values else None
    return _amounts(data, row_of[snapshot.elements], rows, [snapshot.weights], values)


def _values_in_step(data: Dataset, step: int, elements: Codes) -> Codes | None:
    """As with weights, the value before the step counts, or after it of those who appear."""
    if not data.by_values or data.only_counts:
        return None
    values = np.zeros(len(data.history.names), np.int8)
    for end in (step + 1, step):
        values[data.history.snapshots[end].elements] = _values(data, end)
    return values[elements]


def _moves(data: Dataset, step: int) -> _Moves:
    """Between combinations."""
    flows = traffic(data.history, step, step + 1)
    amounts = np.zeros((len(flows.counts), _BY + len(data.by_values)))
    if (values := _values_in_step(data, step, flows.elements)) is not None:
        weights = data.history.step(step, step + 1).weights if data.weighted else None
        amounts = _amounts(data, flows.numbers, len(amounts), [weights], values)
    for column, each in enumerate((flows.counts, flows.weights, flows.weights_after)):
        amounts[:, column] = 0 if each is None else each
    return _Moves(flows.before, flows.after, amounts)


def _moves_of_elements(data: Dataset, index: int, row_of: Codes) -> _Moves:
    """An element keeps its row, so it can only appear, stay or vanish."""
    step, rows = data.history.step(index, index + 1), np.arange(row_of.max(initial=0) + 1)
    way = np.where(step.before == ABSENT, 0, np.where(step.after == ABSENT, 1, 2))
    weights, values = (
        [step.weights, step.weights_after],
        _values_in_step(data, index, step.elements),
    )
    places = way * len(rows) + row_of[step.elements]
    return _of_rows(rows, _amounts(data, places, 3 * len(rows), weights, values))


def _of_rows(rows: Codes, amounts: Floats) -> _Moves:
    """The amounts are those that come to each row, then those that go, then those that stay."""
    outside = np.full_like(rows, ABSENT)
    before, after = np.concatenate([outside, rows, rows]), np.concatenate([rows, outside, rows])
    return _Moves(before, after, amounts)


def _gathered(before: Codes, after: Codes, amounts: Floats) -> _Moves:
    keys = (before + 1) * (after.max(initial=0) + 2) + after + 1
    _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
    return _Moves(before[firsts], after[firsts], _summed(numbers, amounts, len(firsts)))


def _turnover(moves: _Moves, cover: Mask) -> _Moves:
    """Those who joined, left and stayed in each of the overlapping rows."""
    was, now, amounts = cover[moves.before], cover[moves.after], moves.amounts[:, :_BY]
    joined, left, stayed = (each.T @ amounts for each in (now & ~was, was & ~now, was & now))
    joined[:, WEIGHT] = joined[:, _WEIGHT_AFTER]  # as with those who appear
    return _of_rows(np.arange(cover.shape[1]), np.concatenate([joined, left, stayed]))


def _flows(data: Dataset, step: int, moves: _Moves) -> Iterator[FlowRecord]:
    order = np.lexsort((moves.after, moves.before))
    order = order[moves.amounts[order, COUNT] > 0]
    ends = zip(moves.before[order].tolist(), moves.after[order].tolist(), strict=True)
    amounts = moves.amounts[order].round(_DIGITS).tolist()
    for (source, target), (count, weight, after, *parts) in zip(ends, amounts, strict=True):
        flow: FlowRecord = {
            "step": step,
            "from": None if source == ABSENT else source,
            "to": None if target == ABSENT else target,
            "count": int(count),
        }
        if data.weighted:
            flow["weight"], flow["weight_after"] = weight, after
        if any(parts):
            flow["by"] = parts
        yield flow
