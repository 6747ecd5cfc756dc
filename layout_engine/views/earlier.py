"""Extending an earlier layout: what carries over from it, whatever the view."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from layout_engine.document.types import Document
from layout_engine.draw.colours import PALETTE
from layout_engine.model.dataset import Dataset, Frame, frame_of
from layout_engine.model.errors import InputError
from layout_engine.model.focus.options import Focus
from layout_engine.model.kinds import Kind, refusal
from layout_engine.model.options import Declared, Option, option
from layout_engine.model.wording import listed

_OF_ONE_RUN = ("time_limit", "max_iterations", "split_time")  # options that do not carry over
_OF_EVERY_BOX = ("cards", "font")  # and those that cannot change
_MOST_LISTED = 5


@dataclass(frozen=True, slots=True)
class EarlierLayout(Kind):
    metavar: str = "LAYOUT.json"

    def checked(self, name: str, value: Any) -> Any:
        if isinstance(value, str | os.PathLike):
            return os.fspath(value)
        if not (isinstance(value, Mapping) or hasattr(value, "to_dict")):
            raise refusal(name, value, "a Layout, or the path of one that was saved as JSON")
        return value


@dataclass(frozen=True, kw_only=True)
class Extension(Declared):
    extend: object = option(
        None,
        EarlierLayout(),
        "Extend",
        "An earlier layout. Its timestamps keep every box and colour, and new ones suit them.",
    )


def inherited(
    values: Mapping[str, object], declared: Mapping[str, Option], earlier: Document
) -> dict[str, object]:
    """The keywords, with the earlier layout's in place of those that are at their default."""
    theirs = {
        **{name: value for name, value in earlier["options"].items() if name not in _OF_ONE_RUN},
        "view": earlier["view"],
        "notes": earlier.get("notes"),
        "colour_by": earlier.get("colour_by"),
        "merge": earlier["focus"]["merged"] or None if "focus" in earlier else None,
    }
    for name in ("view", *_OF_EVERY_BOX):
        same = (declared[name].default, theirs.get(name), earlier.get(name))
        if values[name] not in same and values[name] != "auto":
            raise InputError(
                f"{name} is {values[name]!r}, but the layout to extend was made with another, "
                f"and its boxes could not stay. Leave out either {name} or extend."
            )
    unset = (name for name, own in declared.items() if values[name] == own.checked(None))
    return {**values, **{name: theirs[name] for name in unset if name in theirs}}


def as_fitted_before(focus: Focus, whole: Dataset, earlier: Document) -> Focus:
    """More data must not make `fit` choose other sets and timestamps."""
    if not focus.fit or "focus" not in earlier:
        return focus
    sets, times = earlier["focus"]["sets"], earlier["focus"]["timestamps"]
    if focus.sets is None and focus.max_sets is None and sets["shown"] < sets["total"]:
        known = {*whole.sets, *(focus.merge or ())}
        focus = replace(focus, sets=tuple(n for n in earlier["sets"] if n in known) or None)
    chosen = (focus.timestamp, focus.timestamps, focus.max_timestamps, focus.panels)
    old = {frame["timestamp"] for frame in earlier["frames"]}
    shared = [k for k, timestamp in enumerate(whole.timestamps) if timestamp in old]
    if shared and chosen == (None,) * len(chosen):
        skipped = range(shared[0], shared[-1]) if times["shown"] < times["total"] else ()
        kept = (t for k, t in enumerate(whole.timestamps) if t in old or k not in skipped)
        focus = replace(focus, timestamps=tuple(kept))
    return focus


def check_related(data: Dataset, earlier: Document) -> None:
    timestamps = [frame["timestamp"] for frame in earlier["frames"]]
    for kind, ours, theirs in (
        ("set", data.sets, earlier["sets"]),
        ("timestamp", data.timestamps, timestamps),
    ):
        if set(ours).isdisjoint(theirs):
            has = listed([repr(name) for name in theirs if name], _MOST_LISTED) or "none"
            raise InputError(
                f"extend: the earlier layout has no {kind} in common with this data: it has "
                f"{has}. Give data that holds its rows and the new ones, or leave extend out."
            )


def as_drawn_before(data: Dataset, earlier: Document) -> Dataset:
    """Frames whose combinations have not changed draw and omit the same ones."""
    before = {frame["timestamp"]: frame_of(frame) for frame in earlier["frames"]}

    def divided(frame: Frame) -> Frame:
        old = before.get(frame.timestamp)
        if old is None or not (old.omitted or frame.omitted):
            return frame
        groups = {group.sets: group for group in frame.all_groups()}
        if groups.keys() != {group.sets for group in old.all_groups()}:
            return frame
        omitted = [groups.pop(group.sets) for group in old.omitted]
        return frame.with_groups(groups.values(), omitted)

    return replace(data, frames=tuple(map(divided, data.frames)))


def kept_colours(colours: Mapping[str, str], earlier: Document) -> dict[str, str]:
    """A new set gets a colour that no other has, while there is one."""
    kept = {name: earlier["colours"][name] for name in colours if name in earlier["colours"]}
    for name, colour in colours.items():
        if name not in kept:
            kept[name] = next((c for c in (colour, *PALETTE) if c not in kept.values()), colour)
    return {name: kept[name] for name in colours}
