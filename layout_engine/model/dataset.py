"""Elements, sets and timestamps: the value that every view starts from."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, cast

from layout_engine.model.cohort import SetNames, members
from layout_engine.model.lookup import known
from layout_engine.model.records import (
    DatasetRecord,
    DividedFrame,
    FrameFacts,
    FrameRecord,
    Grouped,
    GroupRecord,
    HoldsDataset,
)

if TYPE_CHECKING:
    from pandas import DataFrame

Attributes = Mapping[str, Mapping[str, str | float]]  # owner's name -> attribute -> value
Keywords = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Group:
    """The elements of one frame that belong to exactly the same sets."""

    sets: frozenset[str]
    elements: tuple[str, ...]
    count: int | None = None  # in data that has only counts, where `elements` is empty

    @property
    def size(self) -> int:
        return len(self.elements) if self.count is None else self.count


@dataclass(frozen=True, slots=True)
class Frame:
    """Who belongs to what at one timestamp. Static data has the one timestamp "".

    Only a view is given frames with `omitted` groups. It draws the rest, and the methods below
    speak of the rest; `whole` puts them together again.
    """

    timestamp: str
    groups: tuple[Group, ...]
    outside: tuple[str, ...] = ()
    outside_count: int = 0  # in data that has only counts
    omitted: tuple[Group, ...] = ()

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

    def set_sizes(self) -> Counter[str]:
        """The number of members of each set."""
        sizes: Counter[str] = Counter()
        for group in self.groups:
            sizes.update(dict.fromkeys(group.sets, group.size))
        return sizes

    @property
    def outside_size(self) -> int:
        return len(self.outside) + self.outside_count

    @property
    def size(self) -> int:
        """The number of elements, with those in no set."""
        return sum(group.size for group in self.groups) + self.outside_size

    def whole(self) -> Frame:
        return replace(self, groups=self.groups + self.omitted, omitted=())

    def renamed(self, names: Mapping[str, Iterable[str]]) -> Frame:
        """The frame with each set replaced by the sets that it maps to, which may be none."""
        new = {g.sets: frozenset(n for old in g.sets for n in names[old]) for g in self.groups}
        counts: Counter[frozenset[str]] = Counter()
        for group in self.groups:
            counts[new[group.sets]] += group.count or 0
        if not counts.total() + self.outside_count:
            members = {e: new[group.sets] for group in self.groups for e in group.elements}
            return Frame.of(self.timestamp, members | dict.fromkeys(self.outside, frozenset()))
        outside = self.outside_count + counts.pop(frozenset(), 0)
        return Frame(self.timestamp, tuple(Group(s, (), n) for s, n in counts.items()), (), outside)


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
    # The keywords of `read` that give this dataset again, those of the other plausible readings,
    # and what was understood.
    reading: Keywords = field(default_factory=dict, compare=False)
    readings: Sequence[Keywords] = field(default_factory=list, compare=False)
    sentence: str = field(default="", compare=False)

    @property
    def only_counts(self) -> bool:
        """Whether the data says how many are in each group, but not who."""
        return any(f.outside_count or any(g.count for g in f.whole().groups) for f in self.frames)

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
        """Keep only the named sets, elements and timestamps. None keeps all.

        Example:
            >>> import layout_engine
            >>> layout_engine.read("europe").select(sets=["EU", "NATO"]).sets
            ('EU', 'NATO')
        """
        chosen = self
        if timestamps is not None:
            times = known(timestamps, self.timestamps, "timestamp")
            chosen = replace(self, frames=tuple(f for f in self.frames if f.timestamp in times))
        if sets is None and elements is None:
            return chosen
        keep = frozenset(self.sets) if sets is None else known(sets, self.sets, "set")
        frames = chosen.frames
        if elements is not None:
            who = known(elements, self.elements, "element")
            frames = tuple(
                Frame.of(f.timestamp, {e: s for e, s in f.memberships().items() if e in who})
                for f in frames
            )
        names = {name: [name] if name in keep else [] for name in self.sets}
        frames = tuple(frame.renamed(names) for frame in frames)
        return replace(chosen, sets=tuple(s for s in self.sets if s in keep), frames=frames)

    def members(
        self, within: SetNames = None, without: SetNames = None, at: str | int | None = None
    ) -> list[str]:
        """The names of those in all the sets `within` and in none of the sets `without`.

        Args:
            at: a timestamp. Without it, those for whom both hold together at any timestamp.

        Example:
            >>> import layout_engine
            >>> data = layout_engine.read({"1995": {"EU": ["Italy", "Sweden"], "NATO": ["Italy"]}})
            >>> data.members(within=["EU"], without=["NATO"], at="1995")
            ['Sweden']
        """
        return members(self, within, without, at)

    def table(self, name: str = "groups") -> DataFrame:
        """The data as a pandas DataFrame.

        Args:
            name: "groups", "changes", "members", "sets", "flows" or "spells".

        Example:
            >>> import layout_engine
            >>> data = layout_engine.read({"1990": {"EU": ["Italy"]}, "1995": {"EU": ["Sweden"]}})
            >>> list(data.table("changes")["In words"])
            ['Italy vanished from EU', 'Sweden appeared in EU']
        """
        from layout_engine.model.tables import data_frame

        return data_frame(self, name)

    def _repr_html_(self) -> str:
        from layout_engine.model.summary import summary_html

        return summary_html(self)

    def __repr__(self) -> str:
        from layout_engine.model.summary import sizes

        return f"<Dataset{f' {self.name!r}' if self.name else ''}: {sizes(self)}>"

    def ordered(self, sets: Iterable[str]) -> list[str]:
        """The given sets in this dataset's order."""
        wanted = frozenset(sets)
        return [name for name in self.sets if name in wanted]

    def empty_sets(self, frame: Frame) -> list[str]:
        """The sets that have no member in the frame."""
        used = frame.whole().used_sets()
        return [name for name in self.sets if name not in used]

    def to_dict(self) -> DatasetRecord:
        """Plain JSON values that `from_dict` turns back into an equal dataset."""
        rank = {name: i for i, name in enumerate(self.sets)}
        record: DatasetRecord = {
            "name": self.name,
            "form": self.form,
            "notices": list(self.notices),
            "sets": list(self.sets),
            "frames": [_frame_record(frame, rank) for frame in self.frames],
            "element_attributes": {k: dict(v) for k, v in self.element_attributes.items()},
            "set_attributes": {k: dict(v) for k, v in self.set_attributes.items()},
            "pictures": {
                name: {"uri": p.uri, "width": p.width, "height": p.height, "tooltip": p.tooltip}
                for name, p in self.pictures.items()
            },
        }
        if self.reading or self.sentence:
            record["reading"], record["sentence"] = dict(self.reading), self.sentence
        return record

    @classmethod
    def from_dict(cls, value: HoldsDataset) -> Dataset:
        """The dataset in the output of `to_dict`, or in a layout document of any view."""
        data = cls.as_drawn(value)
        return replace(data, frames=tuple(frame.whole() for frame in data.frames))

    @classmethod
    def as_drawn(cls, value: HoldsDataset) -> Dataset:
        """The same, with the groups that a layout does not draw kept apart, in `omitted`."""
        return cls(
            sets=tuple(value["sets"]),
            frames=tuple(map(frame_of, value["frames"])),
            name=value.get("name", ""),
            form=value.get("form", ""),
            notices=tuple(value.get("notices", ())),
            element_attributes=value.get("element_attributes", {}),
            set_attributes=value.get("set_attributes", {}),
            pictures={name: Picture(**p) for name, p in value.get("pictures", {}).items()},
            reading=value.get("reading", {}),
            sentence=value.get("sentence", ""),
        )


def group_record(group: Group, rank: Mapping[str, int]) -> GroupRecord:
    """`rank` is the order of the sets."""
    sets = sorted(group.sets, key=rank.__getitem__)
    record: GroupRecord = {"sets": sets, "elements": list(group.elements)}
    if group.count is not None:
        record["count"] = group.count
    return record


def _frame_record(frame: Frame, rank: Mapping[str, int]) -> FrameRecord:
    record: FrameRecord = {
        "timestamp": frame.timestamp,
        "outside": list(frame.outside),
        "groups": [group_record(group, rank) for group in frame.groups],
    }
    if frame.outside_count:
        record["outside_count"] = frame.outside_count
    if frame.omitted:
        record["omitted"] = [group_record(group, rank) for group in frame.omitted]
    return record


def group_of(record: GroupRecord) -> Group:
    return Group(frozenset(record["sets"]), tuple(record["elements"]), record.get("count"))


def frame_of(record: FrameFacts) -> Frame:
    frame = cast(DividedFrame, record)
    holders: Sequence[Grouped] = frame.get("parts", [frame])
    return Frame(
        frame["timestamp"],
        tuple(group_of(g) for holder in holders for g in holder["groups"]),
        tuple(frame.get("outside", ())),
        frame.get("outside_count", 0),
        tuple(map(group_of, frame.get("omitted", ()))),
    )
