"""What changed between two frames, as the browser is told it."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple, TypedDict

from layout_engine.model.changes import MOST_NAMES, Move
from layout_engine.model.dataset import Dataset
from layout_engine.model.history.flows import traffic
from layout_engine.model.news import MOST_NEWS, Story, news, stories

_NAMES_TRIED = (MOST_NAMES, 2, 0)  # in a sentence; with 0 they are only counted
_Key = tuple[str, str | None]  # a kind of change, and its set


class Sentence(NamedTuple):
    """`Sentence` in assets/viewer/host/types.d.ts. Those with no wording are only counted."""

    wordings: list[str]  # the fullest first
    kind: str | None
    set: str | None  # whose colour its sign has
    changes: int


class SetEvent(TypedDict):
    """`SetEvent` in assets/viewer/changes/events.mjs."""

    kind: str
    set: str | None
    count: int
    weight: float | None
    elements: list[str]


def caption(data: Dataset, first: int, second: int) -> list[Sentence]:
    """The browser takes as many as its tile has room for."""
    if data.panels:
        return []
    sentences = [_sentence(data, story) for story in stories(data, first, second)]
    if not sentences:  # plain counts only grow and shrink, or nothing changed
        groups = sum(len(data.frames[i].all_groups()) for i in (first, second))
        sentences = [
            Sentence([n.sentence], n.kind, None, 1) for n in news(data, first, second, groups)
        ]
    omitted = sum(sentence.changes for sentence in sentences[MOST_NEWS:])
    return [*sentences[:MOST_NEWS], Sentence([], None, None, omitted)]


def events(data: Dataset, first: int, second: int) -> list[SetEvent]:
    """How many joined and left each set, for a browser that is not sent their names."""
    counts = Counter[_Key]()
    weights = dict[_Key, float]()
    for flow in () if data.panels else traffic(data.history, first, second).flows():
        move = Move.of(flow)
        if move.kind in ("appeared", "vanished"):
            keys: list[_Key] = [(move.kind, name) for name in (None, *move.left, *move.joined)]
        else:
            kinds = ("left", "joined", "missing", "known")
            keys = [(kind, name) for kind in kinds for name in getattr(move, kind)]
        for key in keys:
            counts[key] += flow.count
            if flow.weight is not None:
                weights[key] = weights.get(key, 0) + flow.weight
    return [
        {"kind": key[0], "set": key[1], "count": count, "weight": weights.get(key), "elements": []}
        for key, count in counts.most_common()
    ]


def _sentence(data: Dataset, story: Story) -> Sentence:
    move = story.move
    wordings = list(dict.fromkeys(story.sentence(data, most_names=most) for most in _NAMES_TRIED))
    return Sentence(wordings, move.kind, next(iter((*move.joined, *move.left)), None), story.count)
