"""From a whole dataset to what a view is given to draw."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

from layout_engine.draw.colours import colours_of_part
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.errors import InputError
from layout_engine.model.focus.capacity import UNLIMITED, Capacity
from layout_engine.model.focus.narrowing import key_timestamps, largest_sets, merged, within
from layout_engine.model.focus.omission import with_largest_groups
from layout_engine.model.focus.options import Focus
from layout_engine.model.options import Options
from layout_engine.model.records import FocusRecord, FrameSizes
from layout_engine.views.protocol import AnyView
from layout_engine.views.watch import Watch


@dataclass(frozen=True, slots=True)
class Focused:
    data: Dataset
    options: Options  # with the cards decided
    record: FocusRecord | None
    colours: dict[str, str]


def focused(whole: Dataset, focus: Focus, view: AnyView, options: Options, watch: Watch) -> Focused:
    """Raises TooLargeError if the view cannot draw what is left."""
    named = merged(whole, focus.merge) if focus.merge else whole
    data = _chosen(named, focus)
    capacity = view.capacity_for(data) if focus.fit or focus.cards == "auto" else view.capacity
    specks = focus.max_groups is not None or not _is_large(data, capacity)
    if focus.fit:
        if capacity.preferred_sets and focus.sets is None and focus.max_sets is None:
            data = data.select(capacity.preferred_sets)
        focus = _fitted(focus, data, capacity)
    if focus.max_sets is not None:
        data = largest_sets(data, focus.max_sets)
    if focus.max_timestamps is not None:
        data = key_timestamps(data, focus.max_timestamps)
    if focus.max_groups is not None:
        watch.doing("choosing the groups that fit together")
        room = partial(view.room, options=options, watch=watch)
        data = with_largest_groups(data, focus.max_groups, room, specks)
    view.admit(data)
    record = _record(named, data, focus) if focus.reported else None
    colours = colours_of_part(whole, data.sets, focus.merge or {})
    return Focused(data, _with_cards(options, focus.cards, data, capacity), record, colours)


def _chosen(data: Dataset, focus: Focus) -> Dataset:
    """What the user chose by name. A merged set is also chosen by the names that it replaces."""
    times, sets = focus.timestamps, focus.sets
    if focus.timestamp is not None:
        if times is not None:
            raise InputError("Both timestamp and timestamps are given. Leave one of them out.")
        times = (focus.timestamp,)
    if sets is not None and focus.merge:
        news = {old: new for new, olds in focus.merge.items() for old in olds}
        sets = tuple(name if name in data.sets else news.get(name, name) for name in sets)
    data = within(data.select(timestamps=times), focus.since, focus.until)
    return data.select(sets, focus.elements)


def _used_sets(data: Dataset) -> int:
    return len(frozenset().union(*(frame.used_sets() for frame in data.frames)))


def _is_large(data: Dataset, capacity: Capacity) -> bool:
    groups = max(len(frame.groups) for frame in data.frames)
    return _used_sets(data) > capacity.whole_sets or groups > capacity.whole_groups


def _is_crowded(data: Dataset, capacity: Capacity) -> bool:
    return max(sum(g.size for g in frame.groups) for frame in data.frames) > capacity.names


def _fitted(focus: Focus, data: Dataset, capacity: Capacity) -> Focus:
    """The focus, with the view's limits in place of those that the user left out."""
    limits = {"max_timestamps": capacity.timestamps} if focus.timestamps is None else {}
    if _is_large(data, capacity):
        most = capacity.sets if focus.sets is None else capacity.chosen_sets
        limits["max_sets"] = most if _used_sets(data) > most else UNLIMITED
        limits["max_groups"] = capacity.groups
    elif _is_crowded(data, capacity):  # loses only the groups that would split its diagram
        limits["max_groups"] = capacity.whole_groups
    chosen = {n: most for n, most in limits.items() if most < UNLIMITED and not getattr(focus, n)}
    return replace(focus, cards=focus.cards or "auto", **chosen)  # type: ignore[arg-type]


def _with_cards(options: Options, cards: str | None, data: Dataset, capacity: Capacity) -> Options:
    if cards == "counts" or data.only_counts:
        return replace(options, cards="counts")
    if cards != "auto" or data.pictures:
        return options
    if _is_crowded(data, capacity):
        return replace(options, cards="counts")
    return replace(options, all_names=True)


def _record(whole: Dataset, data: Dataset, focus: Focus) -> FocusRecord:
    frames = {frame.timestamp: frame for frame in whole.frames}
    counted = max(frame.size for frame in whole.frames)
    elements = counted if whole.only_counts else len(whole.elements)
    return {
        "sets": {"shown": len(data.sets), "total": len(whole.sets)},
        "elements": {"shown": len(focus.elements or ()) or elements, "total": elements},
        "timestamps": {"shown": len(data.frames), "total": len(whole.frames)},
        "merged": {new: list(old) for new, old in (focus.merge or {}).items() if new in data.sets},
        "frames": {f.timestamp: _sizes(frames[f.timestamp], f) for f in data.frames},
    }


def _sizes(whole: Frame, shown: Frame) -> FrameSizes:
    elsewhere = len(set(shown.outside).difference(whole.outside))
    return {
        "elements": whole.size,
        "only_in_other_sets": elsewhere + shown.outside_count - whole.outside_count,
        "omitted_groups": len(shown.omitted),
        "omitted_elements": sum(group.size for group in shown.omitted),
    }
