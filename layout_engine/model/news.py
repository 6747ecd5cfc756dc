"""The few sentences that tell a step. One that names a set gives that set's whole number."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from layout_engine.model.base import BaseDataset
from layout_engine.model.changes import MOST_NAMES, ChangeKind, Move, MoveKind, differences
from layout_engine.model.families import short_names
from layout_engine.model.wording import counted, listed, weighed

if TYPE_CHECKING:
    from layout_engine.model.history.columns import Codes
    from layout_engine.model.history.flows import Traffic

MOST_NEWS = 8  # sentences
MOST_NAMED = 12  # elements in a sentence; more are only counted
_IDENTIFIER = re.compile(r"\S*\d{4}\S*|\d+")  # such as C0004711, which tells a reader nothing


@dataclass(frozen=True, slots=True)
class Story:
    """All who joined a set, or all who left one, or all who appeared, or all who vanished.

    Sets with the very same movers share a story. Its move names them if they are few, and
    otherwise only those who are followed.
    """

    move: Move
    count: int
    weight: float | None

    def sentence(
        self, data: BaseDataset, followed: Collection[str] = (), most_names: int = MOST_NAMES
    ) -> str:
        names = sorted(self.move.elements, key=lambda name: name not in followed)
        leading = [name for name in names if name in followed]
        weight = "" if self.weight is None else f" ({weighed(self.weight, data.unit)})"
        if len(names) == self.count and most_names and (leading or not are_identifiers(names)):
            who = listed(names, most_names) + weight
        else:
            who = counted(self.count, data.noun) + weight
            who += f", among them {listed(leading, MOST_NAMES)}," if leading else ""
        return f"{who} {self.move.predicate(self.count > 1, short_names(data.sets))}"


@dataclass(frozen=True, slots=True)
class News:
    """`kind` is None for the line that counts the rest, or says that nothing changed."""

    sentence: str
    kind: MoveKind | ChangeKind | None = None


def news(
    data: BaseDataset,
    first: int,
    second: int,
    most: int = MOST_NEWS,
    elements: Collection[str] = (),
    sets: Collection[str] = (),
    most_names: int = MOST_NAMES,
) -> list[News]:
    """At most so many sentences, and one that counts the rest. Between panels there are none.

    What concerns the given elements or sets is told first.
    """

    def is_followed(move: Move) -> bool:
        about = *move.left, *move.joined, *move.missing, *move.known
        return any(e in elements for e in move.elements) or any(name in sets for name in about)

    if data.panels:
        return []
    before, after = data.frames[first], data.frames[second]
    if data.only_counts and before.timestamp not in after.flows:
        labels, found = short_names(data.sets), differences(before, after)
        labelled = (replace(c, sets=tuple(labels[name] for name in c.sets)) for c in found[:most])
        lines = [News(c.difference(data.other_sets > 0), c.kind) for c in labelled]
        omitted = len(found[most:])
    else:
        each = sorted(stories(data, first, second, elements), key=lambda s: not is_followed(s.move))
        most += len(each) == most + 1  # a last sentence is as short as its count
        lines = [News(s.sentence(data, elements, most_names), s.move.kind) for s in each[:most]]
        omitted = sum(story.count for story in each[most:])
    rest = [News(f"and {counted(omitted, 'other change')}")] if omitted else []
    scope = " in these sets" if data.other_sets else ""
    return lines + rest or [News(f"No change{scope} since {before.timestamp}")]


def stories(
    data: BaseDataset, first: int, second: int, followed: Collection[str] = ()
) -> list[Story]:
    """The heaviest or largest first; then by their first names, and by their sets."""
    from layout_engine.model.history.flows import traffic

    history, step = data.history, traffic(data.history, first, second)
    chosen = history.mask(followed) if followed else None

    def story(move: Move, flows: Codes) -> Story:
        count, who = int(step.counts[flows].sum()), step.elements[:0]
        if count <= MOST_NAMED:
            who = step.elements_of(flows)
        elif chosen is not None:
            who = (everyone := step.elements_of(flows))[chosen[everyone]]
        names = tuple(sorted(history.named(who), key=str.casefold)) if len(who) else ()
        weight = None if step.weights is None else float(step.weights[flows].sum())
        return Story(replace(move, elements=names), count, weight)

    def rank(story: Story) -> tuple[object, ...]:
        move = story.move
        first_name = move.elements[0].casefold() if len(move.elements) == story.count else ""
        sets = move.joined, move.left, move.missing, move.known
        return -(story.weight or 0), -story.count, first_name, move.kind, sets

    return sorted((story(*each) for each in _by_set(data, step)), key=rank)


def are_identifiers(names: Sequence[str]) -> bool:
    return 2 * sum(bool(_IDENTIFIER.fullmatch(name)) for name in names) > len(names)


def _by_set(data: BaseDataset, step: Traffic) -> Iterator[tuple[Move, Codes]]:
    """Each story's move, and its flows."""
    import numpy as np

    from layout_engine.model.history.arrays import ABSENT
    from layout_engine.model.history.building import runs
    from layout_engine.model.history.flows import Event

    events, order = step.events(data.sets), (Event.LEFT, Event.JOINED, Event.MISSING, Event.KNOWN)
    alike: dict[bytes, dict[int, list[str]]] = {}
    for key, rows in runs(events.sets * len(Event) + events.kinds):
        index, kind = divmod(key, len(Event))
        if kind in order:
            same = alike.setdefault(events.flows[rows].tobytes(), {})
            same.setdefault(kind, []).append(data.sets[index])
    for flows, sets in alike.items():
        move = Move.between(*(tuple(sorted(sets.get(kind, ()))) for kind in order))
        yield move, np.frombuffer(flows, events.flows.dtype)
    for ends, others in ((step.before, step.after), (step.after, step.before)):
        if len(visitors := np.flatnonzero(ends == ABSENT)):
            held = {data.history.combinations[code] for code in others[visitors].tolist()}
            where = tuple(sorted(held.pop())) if len(held) == 1 else ()
            came, went = Move("appeared", (), (), where), Move("vanished", (), where, ())
            yield came if ends is step.before else went, visitors
