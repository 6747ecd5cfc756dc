"""Sets that begin, end, or keep growing or shrinking."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from layout_engine.answers.findings.finding import Evidence, Finding
from layout_engine.model.history.columns import Codes, Floats
from layout_engine.model.history.flows import Event
from layout_engine.model.wording import counted, percent, plural, weighed

# Tuned on the examples, and on histories of subscriptions, parliaments and countries' freedom.
_LEAST_STEPS = 3  # that go a trend's way
_LEAST_DIRECTNESS = 0.55  # a trend's net change, as a share of all its ups and downs
_MOST_IN_ONE_STEP = 0.75  # of the net change; more is a jump
_LEAST_CHANGE = 0.15  # relative to the smaller end
_NOISE = 1.5  # square roots of the set's size, which the net change must exceed
_STEADY_POPULATION = 0.1  # relative change, beyond which shares are told as well
_WHOLE_STORY = 0.8  # of the greatest change: with so much, the whole life is told, and no part
_BYGONE = 0.6  # the strength of a trend that is over, against one that lasts
_TURN = 1.3  # and of one that lasts, but went the other way before
_FULL_DOUBLINGS = 3  # of a set's share, beyond which a trend gets no stronger


def beginnings_and_ends(evidence: Evidence) -> Iterator[Finding]:
    data, times = evidence.data, evidence.times
    for name, sizes in zip(data.sets, evidence.tallies[0].sizes.T.astype(np.int64), strict=True):
        if not sizes.any():
            continue
        first, last = np.flatnonzero(sizes)[[0, -1]].tolist()
        label, peak = evidence.labels[name], int(sizes.argmax())
        shares = sizes / np.maximum(1, evidence.totals)
        if first and name not in data.frames[first - 1].missing:
            count = int(sizes[first])
            sentence = f"{label} begins{evidence.at(first)}, with {counted(count, data.noun)}"
            if sizes[peak] >= (1 + _LEAST_CHANGE) * count:
                sentence += f", and reaches {sizes[peak]:,}{evidence.at(peak)}"
            strength = 0.5 * (math.sqrt(shares[first]) + math.sqrt(shares[peak])) + 0.1
            yield Finding(
                "first", times[first], name, "", count, sentence, strength, times[first - 1]
            )
        if last < len(times) - 1 and name not in data.frames[last + 1].missing:
            count = int(sizes[last])
            sentence = f"{label} is last seen{evidence.at(last)}, with {counted(count, data.noun)}"
            if count * (1 + _LEAST_CHANGE) <= sizes[peak]:
                sentence += f", down from {sizes[peak]:,}{evidence.at(peak)}"
            strength = 0.5 * (math.sqrt(shares[last]) + math.sqrt(shares[peak]))
            yield Finding("last", times[last], name, "", count, sentence, strength)


def trends(evidence: Evidence) -> Iterator[Finding]:
    """For each set the strongest: over its whole life, or to or from its highest or lowest."""
    for s, sizes in enumerate(evidence.tallies[0].sizes.T.astype(np.int64)):
        if np.count_nonzero(sizes) <= _LEAST_STEPS:
            continue
        first, last = np.flatnonzero(sizes)[[0, -1]].tolist()
        life = sizes[first : last + 1]
        turns = [first + np.flatnonzero(life == extreme) for extreme in (life.max(), life.min())]
        parts = [span for at in turns for span in ((first, int(at[0])), (int(at[-1]), last))]
        gaps = np.zeros(len(sizes) - 1)
        if (events := evidence.tallies[0].events) is not None:
            gaps = events[:, Event.KNOWN, s] - events[:, Event.MISSING, s]
        spans = [span for span in [(first, last), *parts] if _is_steady(sizes, gaps, *span)]
        changes = [abs(sizes[end] - sizes[start]) for start, end in spans]
        if spans[:1] == [(first, last)] and changes[0] >= _WHOLE_STORY * max(changes):
            spans = spans[:1]
        if found := [_trend(evidence, s, sizes, *span) for span in spans]:
            yield max(found, key=lambda finding: finding.strength)


def _is_steady(sizes: Codes, gaps: Floats, start: int, end: int) -> bool:
    """`gaps` has each step's change that comes only of missing values."""
    low, high = sorted(sizes[[start, end]].tolist())
    steps = np.diff(sizes[start : end + 1]) * np.sign(sizes[end] - sizes[start])
    return bool(
        low > 0
        and high - low > 2 * abs(gaps[start:end].sum())
        and (steps > 0).sum() >= max(_LEAST_STEPS, len(steps) / 2)
        and high - low >= max(_LEAST_CHANGE * low, _NOISE * math.sqrt((low + high) / 2))
        and high - low >= _LEAST_DIRECTNESS * np.abs(steps).sum()
        and steps.max() <= _MOST_IN_ONE_STEP * (high - low)
    )


def _trend(evidence: Evidence, s: int, sizes: Codes, start: int, end: int) -> Finding:
    data, times, name = evidence.data, evidence.times, evidence.data.sets[s]
    was, now = int(sizes[start]), int(sizes[end])
    everyone_then, everyone = evidence.totals[start], evidence.totals[end]
    its_way = int((np.diff(sizes[start : end + 1]) * (now - was) > 0).sum())
    how_often = "each" if its_way == end - start else f"{its_way:,}"
    sentence = (
        f"{evidence.labels[name]} {'grew' if now > was else 'shrank'} in {how_often} of "
        f"{end - start:,} {plural(evidence.period)}, from {counted(was, data.noun)}"
        f"{evidence.at(start)} to {now:,}{evidence.at(end)}"
    )
    if weights := evidence.tallies[1]:
        then, later = weights.sizes[[start, end], s]
        sentence += f" ({weighed(then, data.unit, bare=True)} to {weighed(later, data.unit)})"
    elif abs(everyone / everyone_then - 1) > _STEADY_POPULATION:
        sentence += f" ({percent(was, everyone_then)} to {percent(now, everyone)} of all)"
    # A set that only keeps pace with the whole has little to tell.
    before, after = (was / everyone_then, now / everyone)[:: 1 if now > was else -1]
    doublings = min(_FULL_DOUBLINGS, max(0, math.log2(after / before)))
    strength = 0.25 + 0.15 * doublings + 0.8 * math.sqrt(max(0, after - before))
    if end < len(times) - 1:
        strength *= _BYGONE
    elif sizes[:start].any():
        strength *= _TURN
    return Finding(
        "trend",
        times[end],
        name,
        "",
        now,
        sentence,
        strength,
        since=times[start],
        way="grew" if now > was else "shrank",
    )
