"""A document with other cards: trying them, and writing the document that has them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, cast

from layout_engine.model.dataset import Dataset, Group, frame_of
from layout_engine.model.errors import InputError, VerificationError
from layout_engine.views.packing import Needs, Size
from layout_engine.views.rectangles.author.restore import restored
from layout_engine.views.rectangles.author.wishes import without_broken
from layout_engine.views.rectangles.cards import COMPACT, Card
from layout_engine.views.rectangles.cards.sizing import WRAPS, Sizing
from layout_engine.views.rectangles.document import Lettering, RectangleDocument, RectangleFrame
from layout_engine.views.rectangles.mip.bounds import Bounds, Rows
from layout_engine.views.rectangles.mip.polish import polish
from layout_engine.views.rectangles.objective import Objective
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.output import parts_json
from layout_engine.views.rectangles.packing.mentions import Mentions
from layout_engine.views.rectangles.packing.reshaping import reshaped
from layout_engine.views.rectangles.packing.timeline import Goal, Sizes, Timeline, Trial
from layout_engine.views.rectangles.part import Diagram
from layout_engine.views.rectangles.placement import cornered, slot_rows
from layout_engine.views.rectangles.verify import faults
from layout_engine.views.watch import Watch
from layout_engine.views.wishes import wishes_among

PARTS_IN_ROW = (1, 2, 3)  # that are tried for split frames
WRAP_GAIN = 0.04  # the share of a side that wrapping must save, where no room demands it


@dataclass(frozen=True, slots=True)
class Candidate:
    sizing: Sizing
    trial: Trial
    with_movers: frozenset[int] = frozenset()  # the frames that name theirs


class Repacker:
    """With `any_change`, cards have room for the gain between any two frames."""

    def __init__(self, document: RectangleDocument, needs: Needs, any_change: bool = False) -> None:
        self.document, self.needs, self._any_change = document, needs, any_change
        frames = tuple(map(frame_of, document["frames"]))  # elements' own weights are not needed
        header: RectangleDocument = {**document, "frames": []}
        self.data = data = replace(Dataset.as_drawn(header), frames=frames)
        self.options = _options(document)
        wishes, gap = wishes_among(self.options.place or (), data.sets), document["gap"]
        self.mentions, sources = Mentions(data, needs), {}
        for t, (drawn, frame) in enumerate(zip(document["frames"], frames, strict=True)):
            if frame.groups:
                layouts = restored(drawn, frame, gap, wishes).items()
                sources[t] = {slot: without_broken(layout) for slot, layout in layouts}
        wanted = sources.keys() if needs.frames is None else needs.frames
        self.drawn = sorted(sources.keys() & wanted)
        self._sources = {t: sources[t] for t in self.drawn}
        self._others = {t: diagram for t, diagram in sources.items() if t not in self.drawn}

    def fitted(self, sizing: Sizing, room: Size, movers: bool = False) -> Candidate | None:
        """With labels wrapped no more than they must be. `movers` names them where they are few."""
        named = frozenset(self._with_few_movers(sizing) if movers else ())
        if movers and not named:
            return None
        for wrapped, sizes, rows in self._variants(sizing, named):
            if trial := self.timeline.packed(sizes, rows, Goal.within(room)):
                return Candidate(wrapped, trial, named)
        return None

    def nearest(self, sizing: Sizing, goal: Goal, first_only: bool = False) -> Candidate:
        """The variant is chosen on the hardest frame, or on all if parts must be placed too."""
        variants, best, least = list(self._variants(sizing)), 0, math.inf
        for k, (_, sizes, rows) in enumerate(variants):
            trial = self.timeline.packed(sizes, rows, goal, first_only=len(self._rows) == 1)
            assert trial is not None
            if (strain := max(goal.strain(*trial.size()))) < least:
                best, least = k, strain - WRAP_GAIN * min(strain, max(trial.size()))
        wrapped, sizes, rows = variants[best]
        trial = self.timeline.packed(sizes, rows, goal, first_only=first_only, tidy=not first_only)
        assert trial is not None
        return Candidate(wrapped, trial)

    def tidied(self, candidate: Candidate, room: Size) -> Candidate:
        """With the sets as small as they get in the room. Fitting takes no care of that."""
        sizes, rows = self._sizes(candidate.sizing, candidate.with_movers), candidate.trial.rows
        trial = self.timeline.packed(sizes, rows, Goal.within(room), tidy=True)
        return candidate if trial is None else replace(candidate, trial=trial)

    def reshaped(self, candidate: Candidate, room: Size) -> Repacker:
        """With another arrangement, searched for the candidate's cards and the room."""
        other = copy(self)
        other._sources = reshaped(self._sources, self._sizes(candidate.sizing), room, self.options)
        other.timeline = Timeline(other._sources)
        return other

    def naming_movers(self, candidate: Candidate, room: Size) -> Candidate:
        """In each frame that has few of them, and the room."""
        trial, frames = candidate.trial, set(candidate.with_movers)
        sizes = self._sizes(candidate.sizing, frozenset(self.drawn))
        for t in self._with_few_movers(candidate.sizing):
            if t not in frames and (other := self.timeline.with_frame(trial, t, sizes, room)):
                trial = other
                frames.add(t)
        return Candidate(candidate.sizing, trial, frozenset(frames))

    def written(self, candidate: Candidate) -> RectangleDocument:
        """Polished and verified. Frames that are not drawn get the same cards, in any room."""
        sizing, trial = candidate.sizing, candidate.trial
        diagrams = self._polished(trial)
        if self._others:
            anywhere = Goal.within(Size(math.inf))
            others = Timeline(self._others).packed(self._sizes(sizing), self._rows[0], anywhere)
            assert others is not None
            diagrams |= self._polished(others)
        rank = {name: i for i, name in enumerate(self.data.sets)}
        frames = []
        for t, frame in enumerate(self.document["frames"]):
            parts = parts_json(diagrams.get(t, {}), rank)
            named = self.mentions.named(t, sizing, t in candidate.with_movers)
            for group in (group for part in parts for group in part["groups"] if named):
                if names := named.get(frozenset(group["sets"])):
                    group["named"] = list(names)
            frames.append(cast(RectangleFrame, _without(frame, "statistics") | {"parts": parts}))
        kept = _without(self.document, "statistics", *Lettering.__annotations__)
        kept |= {"cards": "counts" if sizing.counts else "names", "frames": frames}
        document = cast(RectangleDocument, kept | sizing.lettering())
        if sizing.counts and has_names(self.document):
            document["names_gave_way"] = True
        for fault in faults(document, self.data):
            raise VerificationError(
                f"The packed layout would misstate the data ({fault}), so it is withheld. "
                "Please report this with the data."
            )
        return document

    def _with_few_movers(self, sizing: Sizing) -> list[int]:
        return [t for t in self.drawn if sizing.counts and self.mentions.has_few_movers(t)]

    def _variants(
        self, sizing: Sizing, with_movers: frozenset[int] = frozenset()
    ) -> Iterator[tuple[Sizing, Sizes, Rows]]:
        sizes, tried = self._sizes(sizing, with_movers), list[Mapping[str, tuple[int, int]]]()
        widest = sizing.widest_label or 0
        narrower = [width for width in WRAPS if width < widest and sizing.spacing == COMPACT]
        for wrapped in (sizing, *(replace(sizing, widest_label=width) for width in narrower)):
            labels = {name: wrapped.label(name) for name in sizes.labels}
            if labels not in tried:
                tried.append(labels)
                yield from ((wrapped, replace(sizes, labels=labels), rows) for rows in self._rows)

    def _sizes(self, sizing: Sizing, with_movers: frozenset[int] = frozenset()) -> Sizes:
        named = cache(lambda t: self.mentions.named(t, sizing, t in with_movers))
        known: dict[object, list[Card]] = {}

        def cards(t: int, group: Group) -> list[Card]:
            names = tuple(named(t).get(group.sets, ()))
            change = self._change(t, group, sizing)
            key = group.sets, group.magnitude if sizing.counts else group.elements, change, names
            if key not in known:
                known[key] = sizing.cards(group, change, names)
            return known[key]

        labels = {name: sizing.label(name) for name in self._used_sets}
        return Sizes(cards, labels, sizing.spacing.gap)

    def _change(self, t: int, group: Group, sizing: Sizing) -> float | None:
        """What a card has room for. None is any change that its group has."""
        if sizing.counts is None or (sizing.few_gains and not self.mentions.is_notable(t, group)):
            return 0
        return None if self._any_change and not sizing.few_gains else self.mentions.change(t, group)

    def _polished(self, trial: Trial) -> dict[int, Diagram]:
        numbers = sorted(trial.frames)
        diagrams = [{k: p.layout() for k, p in trial.frames[t].items()} for t in numbers]
        objective = Objective.of(diagrams, self.options)
        bounds = Bounds(trial.size(), trial.rows, trial.part_gap)
        polished = polish(diagrams, objective, objective.prices(diagrams), Watch(), bounds)
        if polished is None:
            raise VerificationError("The layout could not be packed again. Please report this.")
        return {
            t: cornered(d) if self.data.panels else d
            for t, d in zip(numbers, polished, strict=True)
        }

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self._sources)

    @cached_property
    def _used_sets(self) -> list[str]:
        return self.data.ordered(frozenset().union(*(f.used_sets() for f in self.data.frames)))

    @cached_property
    def _rows(self) -> Sequence[Rows]:
        """The parts as they stand, and then with fewer or more in a row."""
        own = slot_rows([*self.timeline.sources.values(), *self._others.values()])
        slots = [slot for row in own for slot in row]
        lengths = sorted(PARTS_IN_ROW, key=lambda n: abs(n - len(own[0])))
        others = (
            [slots[k : k + n] for k in range(0, len(slots), n)] for n in lengths if n <= len(slots)
        )
        return [own, *(rows for rows in others if rows != own)]


def has_names(document: RectangleDocument) -> bool:
    """Whether its cards list names where they have the room."""
    return document.get("cards") != "counts" or document.get("names_gave_way", False)


def _options(document: RectangleDocument) -> RectangleOptions:
    """Those that a packing obeys. A file from another program may have others."""
    names = ("alpha", "set_position", "set_size", "element_position", "stillness", "seed", "place")
    try:
        return RectangleOptions.among({name: document["options"].get(name) for name in names})
    except InputError:
        return RectangleOptions()


def _without(record: Mapping[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in record.items() if key not in keys}
