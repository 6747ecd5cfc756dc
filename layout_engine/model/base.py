"""What a dataset holds. Tables, cohorts and answers are functions of this."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Self

from layout_engine.model.errors import InputError
from layout_engine.model.history.columns import Mask, Members
from layout_engine.model.history.frames import Frame
from layout_engine.model.records import Origin
from layout_engine.model.wording import ELEMENT, counted

if TYPE_CHECKING:
    from layout_engine.model.history.arrays import History

Attributes = Mapping[str, Mapping[str, str | float]]  # owner's name -> attribute -> value
Keywords = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Picture:
    """What is drawn for an element: a safe `data:` URI, and its size in diagram units."""

    uri: str
    width: float
    height: float
    tooltip: str = ""


@dataclass(frozen=True, repr=False)
class BaseDataset:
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
    noun: str = field(default=ELEMENT, compare=False)  # as `counted` takes it
    universe: int | None = None  # how many elements there could have been
    unit: str = ""  # of the weights
    weight_column: str = ""
    weight_rule: str = ""  # "once" or "sum"
    where: str = ""  # the rule that the rows were filtered by
    panels: str = ""  # if the frames are not times: what they differ in, such as "segment"
    colour_by: str = ""  # the attribute by which groups are divided,
    by_values: tuple[str, ...] = ()  # and its values
    other_sets: int = field(default=0, compare=False)  # that the source has, and this has not
    source_rows: int = field(default=0, compare=False)  # of a table that is large
    names_left_out: bool = False  # counts and flows stand in for too many names
    origin: Origin | None = field(default=None, compare=False)  # if it comes from a layout

    def __post_init__(self) -> None:
        if self.universe is None:
            return
        for frame in self.frames:
            if (size := frame.whole().size) > self.universe:
                when = f" at {frame.timestamp!r}" if frame.timestamp else ""
                raise InputError(
                    f"universe is {self.universe:,}, but the data has {counted(size, self.noun)}"
                    f"{when}. Give the number that there could have been, at least {size:,}."
                )

    @cached_property
    def history(self) -> History:
        from layout_engine.model.history.arrays import History

        return History(self.frames)

    @cached_property
    def only_counts(self) -> bool:
        """Whether the data says how many are in each group, but not who."""
        return any(group.count for frame in self.frames for group in frame.all_groups())

    @property
    def has_flows(self) -> bool:
        """Whether the data says who went where. Plain counts do not, and panels are not time."""
        recorded = (a.timestamp in b.flows for a, b in pairwise(self.frames))
        return not self.panels and (not self.only_counts or all(recorded))

    @cached_property
    def weighted(self) -> bool:
        return any(g.weight is not None for frame in self.frames for g in frame.all_groups())

    @property
    def timestamps(self) -> tuple[str, ...]:
        return tuple(frame.timestamp for frame in self.frames)

    @property
    def elements(self) -> tuple[str, ...]:
        return tuple(self.history.named(self.history.elements))

    @property
    def element_count(self) -> int:
        """Of data that has only counts, the most that a timestamp has."""
        if self.only_counts:
            return max(frame.whole().size for frame in self.frames)
        return len(self.history.elements)

    @property
    def attribute_names(self) -> tuple[str, ...]:
        """What is known of the elements besides their sets: at each timestamp, or for all."""
        firsts = (group.members for frame in self.frames for group in frame.all_groups()[:1])
        timed = (name for m in firsts if isinstance(m, Members) for name in m.columns.attributes)
        fixed = (name for values in self.element_attributes.values() for name in values)
        return tuple(dict.fromkeys([*timed, *fixed]))

    def restricted(self, chosen: Mask) -> Self:
        """The data of some elements alone. `chosen` has a value for each of `history.names`.

        They were not drawn from the universe by chance, so it no longer holds.
        """
        history = self.history
        keeps = chosen[history.columns.elements].__getitem__
        frames = (history.kept(t, keeps, self.colour_by) for t in range(len(self.frames)))
        return replace(self, frames=tuple(frames), universe=None)

    def ordered(self, sets: Iterable[str]) -> list[str]:
        """The given sets in this dataset's order."""
        wanted = frozenset(sets)
        return [name for name in self.sets if name in wanted]

    def empty_sets(self, frame: Frame) -> list[str]:
        """The sets that have no member in the frame."""
        used = frame.whole().used_sets()
        return [name for name in self.sets if name not in used]
