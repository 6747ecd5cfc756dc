"""Which groups are drawn when not all can be. A combination is kept or omitted over all time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from layout_engine.model.dataset import Dataset, Frame, Group

_PATIENCE = 40  # combinations in a row that do not fit before no more are tried
_WEIGHTY_SHARE = 0.1  # of a frame's members: such a group is drawn wherever there is room
_SPECK_SHARE, _ENOUGH_SHARE = 0.005, 0.9

Combination = frozenset[str]
# Whether a group can be drawn in one piece with those kept, which only grow. Groups are known by
# their index in the frame.
Room = Callable[[Sequence[int], int], bool]


@dataclass(slots=True)
class _Selection:
    """The groups kept in all frames that have the same combinations."""

    frame: Frame
    room: Room
    most: int
    index: dict[Combination, int]
    kept: list[int] = field(default_factory=list)

    @property
    def full(self) -> bool:
        return len(self.kept) >= self.most

    def admits(self, sets: Combination) -> bool:
        return not self.full and self.room(self.kept, self.index[sets])


def with_largest_groups(
    data: Dataset, most: int, room_of: Callable[[Frame], Room], specks: bool = True
) -> Dataset:
    """The data with at most so many groups in each frame, and the others `omitted`.

    Without `specks`, tiny groups are left out too once the rest hold nearly everyone: each would
    bend the whole diagram around itself.
    """
    selections: dict[frozenset[Combination], _Selection] = {}
    holders: dict[Combination, list[_Selection]] = {}
    keys = [frozenset(group.sets for group in frame.groups) for frame in data.frames]
    for key, frame in zip(keys, data.frames, strict=True):
        if key and key not in selections:
            index = {group.sets: g for g, group in enumerate(frame.groups)}
            selections[key] = _Selection(frame, room_of(frame), most, index)
            for sets in index:
                holders.setdefault(sets, []).append(selections[key])
    misfits, held = 0, 0.0
    for sets, shares in _ranked(data):
        if not specks and held >= _ENOUGH_SHARE and max(shares) < _SPECK_SHARE:
            continue
        if misfits >= _PATIENCE or any(selection.full for selection in holders[sets]):
            continue
        if all(selection.admits(sets) for selection in holders[sets]):
            misfits, held = 0, held + sum(shares) / sum(map(bool, keys))
            for selection in holders[sets]:
                selection.kept.append(selection.index[sets])
        else:
            misfits += 1
    for key, frame in zip(keys, data.frames, strict=True):
        for group in _weighty(frame):
            selection = selections[key]
            if selection.index[group.sets] not in selection.kept and selection.admits(group.sets):
                selection.kept.append(selection.index[group.sets])
    frames = (
        _divided(f, selections[k]) if k else f for k, f in zip(keys, data.frames, strict=True)
    )
    return replace(data, frames=tuple(frames))


def _shares(frame: Frame) -> Iterator[tuple[Group, float]]:
    """Of the members' weight, if they have one."""
    total = sum(group.magnitude for group in frame.groups) or 1
    return ((group, group.magnitude / total) for group in frame.groups)


def _ranked(data: Dataset) -> list[tuple[Combination, list[float]]]:
    """Combinations with their shares in the frames that have them, largest first.

    Shares are squared, so that what is large for a short time counts too.
    """
    shares: defaultdict[Combination, list[float]] = defaultdict(list)
    for frame in data.frames:
        for group, share in _shares(frame):
            shares[group.sets].append(share)
    return sorted(shares.items(), key=lambda item: (-sum(s**2 for s in item[1]), len(item[0])))


def _weighty(frame: Frame) -> list[Group]:
    """The groups without which the frame would mislead; at least the largest."""
    ranked = sorted(_shares(frame), key=lambda pair: -pair[1])
    return [group for g, (group, share) in enumerate(ranked) if g == 0 or share >= _WEIGHTY_SHARE]


def _divided(frame: Frame, selection: _Selection) -> Frame:
    kept = {selection.frame.groups[g].sets for g in selection.kept}
    omitted = sorted((g for g in frame.groups if g.sets not in kept), key=lambda g: -g.magnitude)
    groups = (group for group in frame.groups if group.sets in kept)
    return frame.with_groups([*groups, frame.outside_group], omitted)
