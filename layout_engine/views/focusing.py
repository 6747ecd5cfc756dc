"""From a whole dataset to what a view is given to draw."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise

from layout_engine.answers.key_frames import MOST_IN_OVERVIEW, key_indices
from layout_engine.document.focus import left_out
from layout_engine.draw.colours import colours_of_part
from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.model.errors import InputError
from layout_engine.model.focus.capacity import UNLIMITED, Capacity
from layout_engine.model.focus.narrowing import largest_sets, merged, within
from layout_engine.model.focus.omission import with_largest_groups
from layout_engine.model.focus.options import Focus
from layout_engine.model.focus.summarising import as_counts, has_too_many_names, pared, with_flows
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
    named: Dataset  # `data`, with its names even if they are too many for a layout


@dataclass(frozen=True, slots=True)
class _Cut:
    whole: Dataset  # merged, and in panels
    data: Dataset
    focus: Focus  # with what `fit` filled in
    capacity: Capacity
    specks: bool
    at: str  # the timestamp that was divided into panels


def focused(whole: Dataset, focus: Focus, view: AnyView, options: Options, watch: Watch) -> Focused:
    """Raises TooLargeError if the view cannot draw what is left."""
    cut = _narrowed(whole, focus, view)
    data, focus = cut.data, cut.focus
    if focus.max_groups is not None:
        watch.doing("choosing the groups that fit together")
        data = with_largest_groups(data, focus.max_groups, view.rooms(options, watch), cut.specks)
    view.admit(data)
    shown = _nameless(data) if has_too_many_names(data) else data
    options = _with_cards(options, focus.cards, shown, cut.capacity)
    return Focused(shown, options, _record(cut, data), _colours(whole, data, focus), data)


def narrowed(whole: Dataset, focus: Focus, view: AnyView) -> tuple[Dataset, str]:
    """What a layout would hold, with no group omitted, and the line on what that leaves out."""
    cut = _narrowed(whole, focus, view)
    return cut.data, left_out(cut.data, _record(cut, cut.data))


def _narrowed(whole: Dataset, focus: Focus, view: AnyView) -> _Cut:
    named = merged(whole, focus.merge) if focus.merge else whole
    if focus.colour_by is not None:
        from layout_engine.model.focus.attributes import coloured

        named = coloured(named, focus.colour_by)
    data, at = _at_times(named, focus), ""
    if focus.panels not in (None, named.panels):
        from layout_engine.model.focus.attributes import panelled

        at = data.timestamps[-1]
        named = data = panelled(data, focus.panels)
    data = pared(_chosen(data, focus), focus.weighted)
    capacity = view.capacity_for(data) if focus.fit or focus.cards == "auto" else view.capacity
    specks = focus.max_groups is not None or not _is_large(data, capacity)
    if focus.fit:
        if capacity.preferred_sets and focus.sets is None and focus.max_sets is None:
            data = data.select(capacity.preferred_sets)
        focus = _fitted(focus, data, capacity)
    if focus.max_sets is not None:
        data = largest_sets(data, focus.max_sets)
    if focus.max_timestamps is not None:
        indices = key_indices(data, focus.max_timestamps)
        data = replace(data, frames=tuple(data.frames[index] for index in indices))
    return _Cut(named, data, focus, capacity, specks, at)


def _nameless(data: Dataset) -> Dataset:
    """The Overview tells what changed between its key timestamps, so those flows are kept too."""
    counts = as_counts(data)
    return with_flows(counts, data, pairwise(key_indices(counts, MOST_IN_OVERVIEW)))


def _at_times(data: Dataset, focus: Focus) -> Dataset:
    times = focus.timestamps
    if focus.timestamp is not None:
        if times is not None:
            raise InputError("Both timestamp and timestamps are given. Leave one of them out.")
        times = (focus.timestamp,)
    return within(data.select(timestamps=times), focus.since, focus.until)


def _chosen(data: Dataset, focus: Focus) -> Dataset:
    """What the user chose by name. A merged set is also chosen by the names that it replaces."""
    sets = focus.sets
    if sets is not None and focus.merge:
        news = {old: new for new, olds in focus.merge.items() for old in olds}
        sets = tuple(name if name in data.sets else news.get(name, name) for name in sets)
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
    if _is_crowded(data, capacity) or data.weighted:  # a list of names cannot show a weight
        return replace(options, cards="counts")
    return replace(options, all_names=True)


def _colours(whole: Dataset, data: Dataset, focus: Focus) -> dict[str, str]:
    """The data of a saved layout keeps that layout's colours."""
    merges = focus.merge or {}
    colours = colours_of_part(whole, data.sets, merges)
    earlier = whole.origin["colours"] if whole.origin else {}
    return {name: earlier.get(merges.get(name, [name])[0], own) for name, own in colours.items()}


def _record(cut: _Cut, data: Dataset) -> FocusRecord | None:
    """If the data is that of a saved layout, what that left out is still left out."""
    whole, focus = cut.whole, cut.focus
    earlier = whole.origin.get("focus") if whole.origin else None
    if not (focus.reported or earlier):
        return None
    frames, elements = {frame.timestamp: frame for frame in whole.frames}, whole.element_count
    record: FocusRecord = {
        "sets": {"shown": len(data.sets), "total": len(whole.sets)},
        "elements": {"shown": elements, "total": elements},
        "timestamps": {"shown": len(data.frames), "total": len(whole.frames)},
        "merged": {new: list(old) for new, old in (focus.merge or {}).items() if new in data.sets},
        "frames": {f.timestamp: _sizes(frames[f.timestamp], f) for f in data.frames},
    }
    if focus.elements:
        record["elements"]["shown"] = data.element_count if cut.at else len(focus.elements)
    if cut.at:
        record["at"] = cut.at
    return _on_top_of(earlier, record, bool(focus.elements)) if earlier else record


def _sizes(whole: Frame, shown: Frame) -> FrameSizes:
    outside, nowhere = shown.outside_group, whole.outside_group
    if shown.whole().size < whole.size:  # some elements were chosen, so they are few
        nowhere = Group(frozenset(), tuple(set(shown.outside).intersection(whole.outside)))
    sizes: FrameSizes = {
        "elements": whole.size,
        "only_in_other_sets": outside.size - nowhere.size,
        "omitted_groups": len(shown.omitted),
        "omitted_elements": sum(group.size for group in shown.omitted),
    }
    if shown.whole().size == whole.size and any(g.weight is not None for g in shown.all_groups()):
        sizes["weight"] = whole.magnitude
        sizes["weight_in_other_sets"] = max(0, outside.magnitude - nowhere.magnitude)
    return sizes


def _on_top_of(earlier: FocusRecord, record: FocusRecord, chose_elements: bool) -> FocusRecord:
    for key in ("sets", "timestamps") if "at" not in record else ("sets",):
        record[key]["total"] += earlier[key]["total"] - earlier[key]["shown"]
    shown = record["elements"] if chose_elements else earlier["elements"]
    record["elements"] = {"shown": shown["shown"], "total": earlier["elements"]["total"]}
    record["merged"] = earlier["merged"] | record["merged"]
    if "at" in earlier:
        record["at"] = earlier["at"]
    for timestamp, sizes in record["frames"].items():
        if (before := earlier["frames"].get(timestamp)) and not chose_elements:
            sizes["elements"] = before["elements"]
            sizes["only_in_other_sets"] += before["only_in_other_sets"]
            if "weight_in_other_sets" in sizes:
                sizes["weight_in_other_sets"] += before.get("weight_in_other_sets", 0)
    return record
