"""Elements, sets and timestamps: the value that every view starts from."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, cast

from layout_engine.model.base import Attributes, BaseDataset, Keywords, Picture
from layout_engine.model.cohort import SetNames, members
from layout_engine.model.history.frames import Frame, Group
from layout_engine.model.history.recording import (
    frame_of,
    frame_record,
    frames_of,
    group_of,
    group_record,
)
from layout_engine.model.lookup import known
from layout_engine.model.records import DatasetRecord, HoldsDataset, Origin
from layout_engine.model.summary import sizes, summary_html

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = [
    "Attributes",
    "Dataset",
    "Frame",
    "Group",
    "Keywords",
    "Picture",
    "frame_of",
    "group_of",
    "group_record",
]

# Fields that a record has under the same name, unless they are at their default.
_OPTIONAL_FACTS = (
    *("noun", "universe", "unit", "weight_column", "weight_rule", "where", "panels"),
    *("colour_by", "other_sets", "source_rows", "names_left_out"),
)


class Dataset(BaseDataset):
    """A membership table. `sets` is in the source's order and `frames` in time order."""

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
        if elements is not None:
            who = known(elements, self.elements, "element")
            chosen = chosen.restricted(chosen.history.mask(who))
        names = {name: [name] if name in keep else [] for name in self.sets}
        frames = tuple(frame.renamed(names) for frame in chosen.frames)
        others = self.other_sets + len(self.sets) - len(keep)
        return replace(chosen, sets=tuple(self.ordered(keep)), frames=frames, other_sets=others)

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
            name: "groups", "changes", "members", "sets", "flows" or "spells"; or an answer:
                "turnover", "retention", "next", "overlaps" or "findings".

        Example:
            >>> import layout_engine
            >>> data = layout_engine.read({"1990": {"EU": ["Italy"]}, "1995": {"EU": ["Sweden"]}})
            >>> list(data.table("changes")["In words"])
            ['Italy vanished from EU', 'Sweden appeared in EU']
        """
        from layout_engine.answers.catalogue import data_frame

        return data_frame(self, name)

    def _repr_html_(self) -> str:
        return summary_html(self)

    def __repr__(self) -> str:
        return f"<Dataset{f' {self.name!r}' if self.name else ''}: {sizes(self)}>"

    def to_dict(self) -> DatasetRecord:
        """Plain JSON values that `from_dict` turns back into an equal dataset."""
        rank = {name: i for i, name in enumerate(self.sets)}
        record: DatasetRecord = {
            "name": self.name,
            "form": self.form,
            "notices": list(self.notices),
            "sets": list(self.sets),
            "frames": [frame_record(frame, rank) for frame in self.frames],
            "element_attributes": {k: dict(v) for k, v in self.element_attributes.items()},
            "set_attributes": {k: dict(v) for k, v in self.set_attributes.items()},
            "pictures": {
                name: {"uri": p.uri, "width": p.width, "height": p.height, "tooltip": p.tooltip}
                for name, p in self.pictures.items()
            },
        }
        if self.reading or self.sentence:
            record["reading"], record["sentence"] = dict(self.reading), self.sentence
        if self.by_values:
            record["by_values"] = list(self.by_values)
        if self.origin:
            record["origin"] = self.origin
        facts = {name: getattr(self, name) for name in _OPTIONAL_FACTS}
        stated = {name: fact for name, fact in facts.items() if fact != getattr(BaseDataset, name)}
        return cast(DatasetRecord, {**record, **stated})

    @classmethod
    def from_dict(cls, value: HoldsDataset) -> Dataset:
        """The dataset in the output of `to_dict`, or in a layout document of any view."""
        data = cls.as_drawn(value)
        return replace(data, frames=tuple(frame.whole() for frame in data.frames))

    @classmethod
    def as_drawn(cls, value: HoldsDataset) -> Dataset:
        """The same, with the groups that a layout does not draw kept apart, in `omitted`."""
        facts: dict[str, Any] = {k: fact for k, fact in value.items() if k in _OPTIONAL_FACTS}
        origin = _origin(value)
        if origin and "focus" in origin:  # which is all that older layouts have
            facts.setdefault(
                "other_sets", origin["focus"]["sets"]["total"] - origin["focus"]["sets"]["shown"]
            )
        return cls(
            sets=tuple(value["sets"]),
            frames=frames_of(value["frames"]),
            name=value.get("name", ""),
            form=value.get("form", ""),
            notices=tuple(value.get("notices", ())),
            element_attributes=value.get("element_attributes", {}),
            set_attributes=value.get("set_attributes", {}),
            pictures={name: Picture(**p) for name, p in value.get("pictures", {}).items()},
            reading=value.get("reading", {}),
            sentence=value.get("sentence", ""),
            by_values=tuple(value.get("by_values", ())),
            origin=origin,
            **facts,
        )


def _origin(value: HoldsDataset) -> Origin | None:
    """What a layout knows of its data, and the data alone does not."""
    if "colours" not in value:
        return value.get("origin")
    return cast(Origin, {key: held for key, held in value.items() if key in ("colours", "focus")})
