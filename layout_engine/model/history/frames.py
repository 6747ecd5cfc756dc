"""Who belongs to what at one timestamp."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import TypeVar

from layout_engine.model.history.columns import Members

Sets = frozenset[str]
Elements = tuple[str, ...] | Members
_N = TypeVar("_N", int, float)


class _Listed(tuple[str, ...]):
    """Names that remember their entries, so that `replace` does not lose their weights."""

    members: Members


class _LazyNames:
    """A field that may be given `Members`, and always gives a tuple of names."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._key = f"_{name}"

    def __set__(self, holder: object, elements: Elements) -> None:
        vars(holder)[self._key] = elements

    def __get__(self, holder: object, owner: type | None = None) -> tuple[str, ...]:
        if holder is None:
            return ()
        elements: Elements = vars(holder)[self._key]
        if not isinstance(elements, Members):
            return elements
        vars(holder)[self._key] = names = _Listed(elements.names())
        names.members = elements
        return names


def _unlisted(elements: Elements) -> Elements:
    return elements.members if isinstance(elements, _Listed) else elements


@dataclass(frozen=True)
class Group:
    """The elements of one frame that belong to exactly the same sets."""

    sets: Sets
    elements: _LazyNames = _LazyNames()
    count: int | None = None  # in data that has only counts, where `elements` is empty
    weight: float | None = None
    # How many of the elements have each value of the dataset's `colour_by`, and what they weigh.
    by: Mapping[str, int] = field(default_factory=dict, hash=False)
    by_weight: Mapping[str, float] = field(default_factory=dict, hash=False)

    @classmethod
    def union(cls, sets: Sets, groups: Sequence[Group]) -> Group:
        """The elements of all the groups, in their order, as a group of these sets."""
        weights = [group.weight for group in groups if group.weight is not None]
        return cls(
            sets,
            _joined([group.members for group in groups]),
            sum(group.count or 0 for group in groups) or None,
            sum(weights) if weights else None,
            _added(group.by for group in groups),
            _added(group.by_weight for group in groups),
        )

    def nameless(self) -> Group:
        """The group as a count."""
        return Group(self.sets, (), self.size, self.weight, self.by, self.by_weight)

    @property
    def members(self) -> Elements:
        """The elements, without looking up names that have not been asked for."""
        return _unlisted(vars(self)["_elements"])

    @property
    def size(self) -> int:
        return len(vars(self)["_elements"]) if self.count is None else self.count

    @property
    def magnitude(self) -> float:
        """What areas and bars stand for: the weight, or without weights the size."""
        return self.size if self.weight is None else self.weight


@dataclass(frozen=True, slots=True)
class Flow:
    """The elements that went from one combination of sets to another. None is not being there.

    They weigh what they did before the step, or after it if they appear.
    """

    source: Sets | None
    target: Sets | None
    count: int
    weight: float | None = None
    weight_after: float | None = None
    unknown: Sets = frozenset()  # sets at one end only, as a value is missing at the other


@dataclass(frozen=True)
class Frame:
    """Who belongs to what at one timestamp. Static data has the one timestamp "".

    Only a view is given frames with `omitted` groups. It draws the rest, and the methods below
    speak of the rest; `whole` puts them together again.
    """

    timestamp: str
    groups: tuple[Group, ...]
    outside: _LazyNames = _LazyNames()
    outside_count: int = 0  # in data that has only counts
    omitted: tuple[Group, ...] = ()
    outside_weight: float | None = None
    outside_by: Mapping[str, int] = field(default_factory=dict, hash=False)
    outside_by_weight: Mapping[str, float] = field(default_factory=dict, hash=False)
    # For a set, those who are no members because the value that its rule asks for is missing.
    missing: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    # Where counts stand in for too many names: the flows from earlier frames, by their timestamps.
    flows: Mapping[str, tuple[Flow, ...]] = field(default_factory=dict, hash=False)

    @classmethod
    def of(cls, timestamp: str, memberships: Mapping[str, Iterable[str]]) -> Frame:
        """Group the elements of {element: its sets}, keeping their order."""
        grouped: dict[Sets, list[str]] = {}
        for element, sets in memberships.items():
            grouped.setdefault(frozenset(sets), []).append(element)
        outside = tuple(grouped.pop(frozenset(), ()))
        return cls(timestamp, tuple(Group(s, tuple(e)) for s, e in grouped.items()), outside)

    def with_groups(self, groups: Iterable[Group], omitted: Iterable[Group] = ()) -> Frame:
        """The frame with these groups in place of all its own. One with no sets is the outside."""
        groups = tuple(groups)
        outside = next((group for group in groups if not group.sets), Group(frozenset()))
        return Frame(
            self.timestamp,
            tuple(group for group in groups if group.sets),
            outside.members,
            outside.count or 0,
            tuple(omitted),
            outside.weight,
            outside.by,
            outside.by_weight,
            self.missing,
            self.flows,
        )

    def mapped(self, change: Callable[[Group], Group]) -> Frame:
        """The frame with each of `all_groups` changed, in their order."""
        groups = [change(group) for group in self.all_groups()]
        first, last = len(self.groups), len(self.groups) + len(self.omitted)
        return self.with_groups(groups[:first] + groups[last:], groups[first:last])

    @property
    def outside_group(self) -> Group:
        """Those in no set, who may be none."""
        return Group(
            frozenset(),
            vars(self)["_outside"],
            self.outside_count or None,
            self.outside_weight,
            self.outside_by,
            self.outside_by_weight,
        )

    def all_groups(self) -> tuple[Group, ...]:
        """The groups, the omitted ones, and as one more those in no set, if there are any."""
        return (*self.groups, *self.omitted, *([self.outside_group] if self.outside_size else ()))

    def memberships(self) -> dict[str, Sets]:
        """Each element with its sets, those in no set last."""
        inside = {element: group.sets for group in self.groups for element in group.elements}
        return inside | dict.fromkeys(self.outside, frozenset())

    def used_sets(self) -> Sets:
        """The sets that have a member."""
        return frozenset().union(*(group.sets for group in self.groups))

    def set_sizes(self) -> Counter[str]:
        """The number of members of each set."""
        sizes: Counter[str] = Counter()
        for group in self.groups:
            sizes.update(dict.fromkeys(group.sets, group.size))
        return sizes

    def set_magnitudes(self) -> dict[str, float]:
        """The weight of each set's members, or without weights their number."""
        return _added(dict.fromkeys(group.sets, group.magnitude) for group in self.groups)

    @property
    def outside_size(self) -> int:
        return len(vars(self)["_outside"]) + self.outside_count

    @property
    def size(self) -> int:
        """The number of elements, with those in no set."""
        return sum(group.size for group in self.groups) + self.outside_size

    @property
    def magnitude(self) -> float:
        return sum(group.magnitude for group in self.groups) + self.outside_group.magnitude

    def whole(self) -> Frame:
        return self.with_groups(self.all_groups()) if self.omitted else self

    def renamed(self, names: Mapping[str, Iterable[str]]) -> Frame:
        """The frame with each set replaced by the sets that it maps to, which may be none."""

        def new(sets: Sets) -> Sets:
            return frozenset(name for old in sets for name in names[old])

        def rerouted(flow: Flow) -> Flow:
            source, target = flow.source and new(flow.source), flow.target and new(flow.target)
            unknown = new(flow.unknown) & ((source or frozenset()) ^ (target or frozenset()))
            return replace(flow, source=source, target=target, unknown=unknown)

        alike: dict[Sets, list[Group]] = {}
        for group in self.all_groups():
            alike.setdefault(new(group.sets), []).append(group)
        missing: dict[str, tuple[str, ...]] = {}
        for old, elements in self.missing.items():
            for name in names[old]:
                missing[name] = tuple(dict.fromkeys(missing.get(name, ()) + elements))
        flows = {since: tuple(gathered(map(rerouted, each))) for since, each in self.flows.items()}
        frame = Frame(self.timestamp, (), missing=missing, flows=flows)
        return frame.with_groups(Group.union(sets, groups) for sets, groups in alike.items())


def gathered(flows: Iterable[Flow]) -> list[Flow]:
    """Those that go the same way as one, the largest first."""

    def plus(one: float | None, other: float | None) -> float | None:
        return None if one is None or other is None else one + other

    ways: dict[tuple[Sets | None, Sets | None, Sets], Flow] = {}
    for flow in flows:
        way = flow.source, flow.target, flow.unknown
        if same := ways.get(way):
            weights = plus(same.weight, flow.weight), plus(same.weight_after, flow.weight_after)
            flow = Flow(flow.source, flow.target, same.count + flow.count, *weights, flow.unknown)
        ways[way] = flow
    return sorted(ways.values(), key=lambda flow: -flow.count)


def _joined(parts: Sequence[Elements]) -> Elements:
    if len(parts) == 1:
        return parts[0]
    held = [part for part in parts if isinstance(part, Members)]
    if len(held) == len(parts) and len({part.columns for part in held}) == 1:
        import numpy as np

        return Members(held[0].columns, np.concatenate([part.entries for part in held]))
    return tuple(chain.from_iterable(p.names() if isinstance(p, Members) else p for p in parts))


def _added(tallies: Iterable[Mapping[str, _N]]) -> dict[str, _N]:
    total: dict[str, _N] = {}
    for tally in tallies:
        for key, number in tally.items():
            total[key] = total.get(key, 0) + number
    return total
