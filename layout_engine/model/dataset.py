"""Elements, sets and timestamps: the value that every view starts from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any

from layout_engine.model.errors import InputError
from layout_engine.model.records import DatasetRecord

Attributes = Mapping[str, Mapping[str, str | float]]  # owner's name -> attribute -> value


@dataclass(frozen=True, slots=True)
class Group:
    """The elements of one frame that belong to exactly the same sets."""

    sets: frozenset[str]
    elements: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Frame:
    """Who belongs to what at one timestamp. Static data has the one timestamp ""."""

    timestamp: str
    groups: tuple[Group, ...]
    outside: tuple[str, ...] = ()

    @classmethod
    def of(cls, timestamp: str, memberships: Mapping[str, Iterable[str]]) -> Frame:
        """Group the elements of {element: its sets}, keeping their order."""
        grouped: dict[frozenset[str], list[str]] = {}
        for element, sets in memberships.items():
            grouped.setdefault(frozenset(sets), []).append(element)
        outside = tuple(grouped.pop(frozenset(), ()))
        return cls(timestamp, tuple(Group(s, tuple(e)) for s, e in grouped.items()), outside)

    def memberships(self) -> dict[str, frozenset[str]]:
        """Each element with its sets, those in no set last."""
        inside = {element: group.sets for group in self.groups for element in group.elements}
        return inside | dict.fromkeys(self.outside, frozenset())

    def used_sets(self) -> frozenset[str]:
        """The sets that have a member."""
        return frozenset().union(*(group.sets for group in self.groups))


@dataclass(frozen=True, slots=True)
class Picture:
    """What is drawn for an element: a safe `data:` URI, and its size in diagram units."""

    uri: str
    width: float
    height: float
    tooltip: str = ""


@dataclass(frozen=True, slots=True)
class Dataset:
    """A membership table. `sets` is in the source's order and `frames` in time order."""

    sets: tuple[str, ...]
    frames: tuple[Frame, ...]
    name: str = ""
    form: str = ""  # what the reader took the source for, in words
    notices: tuple[str, ...] = ()
    element_attributes: Attributes = field(default_factory=dict)
    set_attributes: Attributes = field(default_factory=dict)
    pictures: Mapping[str, Picture] = field(default_factory=dict)

    @property
    def timestamps(self) -> tuple[str, ...]:
        return tuple(frame.timestamp for frame in self.frames)

    @property
    def elements(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(e for frame in self.frames for e in frame.memberships()))

    def select(
        self,
        sets: Iterable[str] | None = None,
        elements: Iterable[str] | None = None,
        timestamps: Iterable[str] | None = None,
    ) -> Dataset:
        """Keep only the named sets, elements and timestamps. None keeps all."""
        chosen = self
        if timestamps is not None:
            times = _known(timestamps, self.timestamps, "timestamp")
            chosen = replace(self, frames=tuple(f for f in self.frames if f.timestamp in times))
        if sets is None and elements is None:
            return chosen
        keep = frozenset(self.sets) if sets is None else _known(sets, self.sets, "set")
        who = None if elements is None else _known(elements, self.elements, "element")
        frames = tuple(
            Frame.of(
                frame.timestamp,
                {e: s & keep for e, s in frame.memberships().items() if who is None or e in who},
            )
            for frame in chosen.frames
        )
        return replace(chosen, sets=tuple(s for s in self.sets if s in keep), frames=frames)

    def ordered(self, sets: Iterable[str]) -> list[str]:
        """The given sets in this dataset's order."""
        wanted = frozenset(sets)
        return [name for name in self.sets if name in wanted]

    def empty_sets(self, frame: Frame) -> list[str]:
        """The sets that have no member in the frame."""
        used = frame.used_sets()
        return [name for name in self.sets if name not in used]

    def to_dict(self) -> DatasetRecord:
        """Plain JSON values that `from_dict` turns back into an equal dataset."""
        rank = {name: i for i, name in enumerate(self.sets)}
        return {
            "name": self.name,
            "form": self.form,
            "notices": list(self.notices),
            "sets": list(self.sets),
            "frames": [
                {
                    "timestamp": frame.timestamp,
                    "outside": list(frame.outside),
                    "groups": [
                        {"sets": sorted(g.sets, key=rank.__getitem__), "elements": list(g.elements)}
                        for g in frame.groups
                    ],
                }
                for frame in self.frames
            ],
            "element_attributes": {k: dict(v) for k, v in self.element_attributes.items()},
            "set_attributes": {k: dict(v) for k, v in self.set_attributes.items()},
            "pictures": {
                name: {"uri": p.uri, "width": p.width, "height": p.height, "tooltip": p.tooltip}
                for name, p in self.pictures.items()
            },
        }

    @classmethod
    def from_dict(cls, value: Mapping[str, Any]) -> Dataset:
        """The dataset in the output of `to_dict`, or in a layout document of any view."""
        return cls(
            sets=tuple(value["sets"]),
            frames=tuple(map(_frame_from_dict, value["frames"])),
            name=value.get("name", ""),
            form=value.get("form", ""),
            notices=tuple(value.get("notices", ())),
            element_attributes=value.get("element_attributes", {}),
            set_attributes=value.get("set_attributes", {}),
            pictures={name: Picture(**p) for name, p in value.get("pictures", {}).items()},
        )


def _frame_from_dict(frame: Mapping[str, Any]) -> Frame:
    holders = frame.get("parts", [frame])
    groups = (
        Group(frozenset(g["sets"]), tuple(g["elements"])) for h in holders for g in h["groups"]
    )
    return Frame(frame["timestamp"], tuple(groups), tuple(frame.get("outside", ())))


def _known(names: Iterable[str], known: tuple[str, ...], kind: str) -> frozenset[str]:
    wanted = frozenset(names)
    if not wanted:
        raise InputError(f"No {kind} is chosen. Choose at least one.")
    for name in sorted(wanted.difference(known)):
        offered = get_close_matches(name, known[:5000], n=3) or known[:12]
        raise InputError(
            f"The data has no {kind} {name!r}. Choose one that it has, "
            f"such as {', '.join(map(repr, offered))}."
        )
    return wanted
