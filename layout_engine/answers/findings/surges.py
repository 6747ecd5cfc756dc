"""Steps in which far more joined or left a set than usually do."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from layout_engine.answers.findings.finding import Evidence, Finding, Way
from layout_engine.model.history.building import runs
from layout_engine.model.history.columns import Codes, Floats
from layout_engine.model.history.flows import Event, Traffic, traffic
from layout_engine.model.news import are_identifiers
from layout_engine.model.wording import counted, listed, weighed

LEAST_STEPS = 4  # with fewer, there is no usual one
# Tuned on subscription histories with and without planted shocks, and on the examples.
_DEVIATIONS = 5  # scaled median deviations above the set's median rate
_MAD_TO_DEVIATION = 1.4826
_LEAST_RATIO = 1.5  # to the usual step
_NEAR, _NEAR_RATIO = 2, 1.75  # steps on either side, and how far above them it must stand
_FALSE_ALARMS = 0.01  # the chance of any in one history, by the exact test
_LEAST_COUNT = 3
_SAME_EVENT = 0.6  # the share of a surge's elements that a stronger one has told of
_OF_VISITS = 0.85  # the strength of appearing and vanishing, which may come of how data is kept
_LEAST_USUAL = 3  # elements; no ratio is given to fewer
_MOST_NAMED, _NAMES_SHOWN = 12, 3

WAYS: dict[Event, Way] = {
    Event.LEFT: "left",
    Event.JOINED: "joined",
    Event.VANISHED: "vanished",
    Event.APPEARED: "appeared",
}
_VERBS = {**WAYS, Event.VANISHED: "vanished from", Event.APPEARED: "appeared in"}
_VISITS = {Event.LEFT: Event.VANISHED, Event.JOINED: Event.APPEARED}


@dataclass(frozen=True, slots=True)
class _Surge:
    step: int
    event: Event
    set: int
    count: int
    ratio: float
    p: float


def surges(evidence: Evidence) -> Iterator[Finding]:
    """One for each event, though its elements may have joined or left several sets."""
    data = evidence.data
    if not data.has_flows or len(data.frames) <= LEAST_STEPS:
        return
    by_step: dict[int, list[_Surge]] = {}
    for surge in _unusual(evidence):
        by_step.setdefault(surge.step, []).append(surge)
    for t, each in by_step.items():
        step = traffic(data.history, t, t + 1)
        events = step.events(data.sets)
        keys = events.sets * len(Event) + events.kinds
        flows = {divmod(key, len(Event)): events.flows[rows] for key, rows in runs(keys)}
        covered = np.zeros(len(step.counts), bool)
        moves = sorted((s for s in each if s.event in _VISITS), key=_rarity)
        # Newcomers in many sets are one event, and so are they and those whom they replace.
        visits = {s.event: s for s in sorted(each, key=_rarity)[::-1] if s.event not in _VISITS}
        for surge in moves:
            own = flows[surge.set, surge.event]
            if step.counts[own[covered[own]]].sum() < _SAME_EVENT * surge.count:
                covered[own] = True
                kindred = (s for s in each if (s.set, s.event) == (surge.set, _VISITS[surge.event]))
                if also := next(kindred, None):
                    visits.pop(also.event, None)
                yield _finding(evidence, step, flows, surge, also)
        if ranked := sorted(visits.values(), key=_rarity):
            yield _finding(evidence, step, flows, ranked[0], next(iter(ranked[1:]), None))


def _rarity(surge: _Surge) -> tuple[float, int]:
    return surge.p, -surge.count


def _unusual(evidence: Evidence) -> Iterator[_Surge]:
    sizes, events = evidence.tallies[0].sizes, evidence.tallies[0].events
    assert events is not None
    before, totals = sizes[:-1], np.array(evidence.totals[:-1], float)[:, None]
    # A set's beginning and its end are findings of their own.
    alive = (np.cumsum(sizes, axis=0)[:-1] > 0) & (np.cumsum(sizes[::-1], axis=0)[::-1][1:] > 0)
    exposed = {
        Event.LEFT: before,
        Event.VANISHED: before,
        Event.JOINED: totals - before,
        Event.APPEARED: np.broadcast_to(totals, before.shape),
    }
    lengths = np.array(evidence.lengths) / np.median(evidence.lengths)
    tests = sum(int((alive & (events[:, event] > 0)).sum()) for event in WAYS)
    for event, at_risk in exposed.items():
        for s in np.flatnonzero(events[:, event].max(axis=0) >= _LEAST_COUNT).tolist():
            steps = np.flatnonzero(alive[:, s] & (at_risk[:, s] > 0))
            # A short step is not expected to be calm: its changes may have gathered before it.
            exposure = at_risk[steps, s] * np.maximum(1, lengths[steps])
            counts = events[steps, event, s]
            for i, ratio, p in _outliers(counts, exposure) if len(steps) >= LEAST_STEPS else ():
                if p * tests < _FALSE_ALARMS:
                    yield _Surge(int(steps[i]), event, s, int(counts[i]), ratio, p)


def _outliers(counts: Floats, exposure: Floats) -> Iterator[tuple[int, float, float]]:
    """Each with its ratio to the other steps' rate, and the chance of so many at one rate."""
    rates = counts / exposure
    usual = np.median(rates)
    spread = _MAD_TO_DEVIATION * np.median(np.abs(rates - usual))
    high = (rates > usual + _DEVIATIONS * spread) & (rates >= _LEAST_RATIO * usual)
    high &= counts >= max(_LEAST_COUNT, _LEAST_RATIO * np.median(counts))
    for i in np.flatnonzero(high).tolist():
        near = np.median(np.r_[rates[max(0, i - _NEAR) : i], rates[i + 1 : i + 1 + _NEAR]])
        if rates[i] < _NEAR_RATIO * near:  # a high season or era, and no one step
            continue
        from scipy.special import betainc

        # Steps that are still higher do not hide this one, unless they are many.
        calm = rates < rates[i] if (rates >= rates[i]).mean() <= 1 / 4 else rates != rates[i]
        others, theirs = counts[calm].sum(), exposure[calm].sum()
        p = betainc(counts[i], others + 1, exposure[i] / (exposure[i] + theirs))  # a binomial tail
        yield i, float(rates[i] / max(near, max(1, others) / theirs)), float(p)


def _finding(
    evidence: Evidence,
    step: Traffic,
    by_set: Mapping[tuple[int, int], Codes],
    surge: _Surge,
    also: _Surge | None,
) -> Finding:
    """`by_set` has the flows of each set and `Event`."""
    data, t, period = evidence.data, surge.step, evidence.period
    flows = by_set[surge.set, surge.event]
    same = [s for (s, e), own in by_set.items() if e == surge.event and np.array_equal(own, flows)]
    events, sizes = evidence.tallies[0].events, evidence.tallies[0].sizes
    assert events is not None
    # Of sets with the very same movers, the subject is one that never had as many.
    mosts = {s: int(np.delete(events[:, surge.event, s], t).max()) for s in same}
    subject = min(same, key=lambda s: (mosts[s] >= surge.count, s != surge.set, s))
    names, most = [data.sets[s] for s in (subject, *sorted(set(same) - {subject}))], mosts[subject]
    usual = float(
        np.median(events[(sizes[:-1, subject] + sizes[1:, subject]) > 0, surge.event, subject])
    )
    if usual >= _LEAST_USUAL:
        ratio = surge.count / usual
        against = f"{ratio:,.{0 if ratio >= 3 else 1}f} times its usual {period}"
    elif surge.count <= most:
        against = f"where its usual {period} has {f'{usual:g}' if usual else 'none'}"
    elif most:
        against = f"where no other {period} had more than {most:,}"
    else:
        against = f"and none in any other {period}"
    weight = "" if step.weights is None else f" ({weighed(step.weights[flows].sum(), data.unit)})"
    sentence = f"{counted(surge.count, data.noun)}{weight} {_VERBS[surge.event]} "
    sentence += f"{evidence.labels[names[0]]}{evidence.during(t)}, {against}"
    if surge.count <= _MOST_NAMED:
        who = sorted(data.history.named(step.elements_of(flows)), key=str.casefold)
        sentence += "" if not who or are_identifiers(who) else f" ({listed(who, _NAMES_SHOWN)})"
    if others := [evidence.labels[name] for name in names[1:]]:
        sentence += f"; the same {_VERBS[surge.event]} {listed(others, 2)}"
    if also and also.set == subject and also.event == _VISITS.get(surge.event):
        sentence += f"; {also.count:,} more {_VERBS[also.event]} it"
    elif also:
        sentence += f"; {also.count:,} {_VERBS[also.event]} {evidence.labels[data.sets[also.set]]}"
    share = surge.count / max(evidence.totals[t : t + 2])
    strength = 0.5 + 0.5 * min(1, math.log10(max(1, surge.ratio))) + math.sqrt(share)
    strength *= 1 if surge.event in _VISITS else _OF_VISITS
    return Finding(
        "surge",
        evidence.times[t + 1],
        names[0],
        names[1] if others else "",
        surge.count,
        sentence,
        strength,
        since=evidence.times[t],
        way=WAYS[surge.event],
    )
