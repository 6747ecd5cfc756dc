"""A long track's arrangement is found on a few of its frames, and then spread over the others."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from layout_engine.views.rectangles.objective import Objective, link_frames
from layout_engine.views.rectangles.part import Diagram
from layout_engine.views.rectangles.search.track import Track

LONG = 14  # frames; a shorter track is searched whole
LEAST_STRETCHES = 4  # between key frames, however little changes
NEWS = 0.4  # the share of groups that come or go from one key frame to the next
MOST_KEYS = 0.5  # as a share of the frames; more would save nothing


def keys_of(track: Track) -> list[int]:
    """The first and last frames, and each that differs enough from the key before; or none."""
    if len(track) < LONG:
        return []
    combinations = [{group.sets for group in part.groups} for part in track.parts]
    keys, last = [0], len(track) - 1
    for i in range(1, len(track)):
        now, then = combinations[i], combinations[keys[-1]]
        is_far = i - keys[-1] >= last / LEAST_STRETCHES
        if i == last or is_far or len(now ^ then) >= NEWS * len(now | then):
            keys.append(i)
    return keys if len(keys) <= MOST_KEYS * len(track) else []


def key_track(
    track: Track, keys: Sequence[int], starts: Sequence[Diagram], objective: Objective
) -> Track:
    """The key frames, linked as if they followed one another."""
    frames = [track.frames[i] for i in keys]
    stillness, slots = objective.options.stillness, (track.slot, track.slot)
    links = [
        link_frames(starts[t], starts[u], objective.flows(t, u), stillness).get(slots)
        for t, u in pairwise(frames)
    ]
    rules = [track.rules[i] for i in keys]
    return Track.of(track.slot, frames, starts, links, rules)
