"""Sets that go together or apart, or lie within each other, beyond chance and construction."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from layout_engine.answers.chance import false_discovery_rates, log_lower_tail, log_upper_tail
from layout_engine.answers.findings.finding import Evidence, Finding, Kind
from layout_engine.answers.overlaps import universe
from layout_engine.answers.pairs import shared
from layout_engine.model.base import BaseDataset
from layout_engine.model.families import families
from layout_engine.model.history.columns import Floats, Mask
from layout_engine.model.wording import counted, singular

MOST_SETS = 300  # the largest are compared
# Tuned on the examples, gene lists and subscription histories.
_MOST_Q = 0.01
_LEAST_RATIO = 1.3  # between what two sets share and what chance gives
_LEAST_CORRELATION = 0.1
_HARDLY = 0.05  # a share that is as good as none
_LEAST_SHARED = 3
_MOST_OF_A_KIND = 40  # candidates that are put into words
_MOST_TRIES = 30  # sets from which a partition is looked for
_UNCHANGING = 0.7  # the strength of what has always been so, and is hardly news
_LITTLE_CHANGE = 0.1
_THRESHOLD = re.compile(r"(\D*?)\s*(?:[<>≤≥]=?\s*\d.*|\d.*\+)")  # "life ≥ 75" or "$5 billion+"
_COLUMN = re.compile(r"""("[^"]+"|'[^']+'|[^\s<>=!()]+)\s*(?:[<>=!]|in\b|contains\b)""")


@dataclass(frozen=True, slots=True)
class _Pair:
    """Two sets at one frame. Where one lies within the other, it is `one`."""

    index: int
    one: str
    other: str
    sizes: tuple[int, int]
    both: int
    total: int
    correlation: float
    always_within: bool


def relations(evidence: Evidence) -> Iterator[Finding]:
    """At the last timestamp, or in whichever panel a relation is strongest."""
    data, history = evidence.data, evidence.data.history
    ranked = np.argsort(-evidence.tallies[0].sizes.sum(axis=0), kind="stable")
    sets = [data.sets[s] for s in np.sort(ranked[:MOST_SETS]).tolist()]
    held = history.incidence(sets).pairs(np.arange(len(history.combinations)))
    ever = shared(held, held, np.ones(len(history.combinations), np.int64), len(sets))
    open_pairs = ~_by_construction(data, sets, ever == 0)
    # If the data lists only those who are in some set, lacking one set makes the others likelier.
    selected = data.universe is None and frozenset() not in history.codes
    selected = selected and not _has_partition(ever, len(history.combinations))
    within = ever == ever.diagonal()[:, None]
    indices = range(len(data.frames)) if data.panels else [len(data.frames) - 1]
    found = [
        _finding(evidence, kind, pair)
        for index in indices
        for kind, pair in _related(data, index, sets, open_pairs, within, selected)
    ]
    # Of two sets that complement each other, as yes and no do, one says it all.
    twos = {
        name: f"{column}:"
        for column, two in families(data.sets).items()
        if len(two) == 2
        for name in two
    }
    said: set[frozenset[str] | str] = set()
    for finding in sorted(found, key=lambda f: (-round(f.strength, 6), f.kind == "apart")):
        both = frozenset(twos.get(name, name) for name in (finding.set, finding.other))
        # A set lies within many others, but the closest of them says the most.
        subject = finding.set if finding.kind == "implies" else both
        if said.isdisjoint([subject, both]):
            yield finding
        said |= {both, subject}


def _has_partition(ever: Floats, combinations: int) -> bool:
    """Whether everyone is in just one of some sets, such as continents.

    `ever` counts the combinations that have both of two sets.
    """
    ranked = np.argsort(-ever.diagonal(), kind="stable").tolist()
    for first in ranked[:_MOST_TRIES]:
        chosen = [first]
        for s in ranked:
            chosen += [] if ever[s, chosen].any() else [s]
        if ever.diagonal()[chosen].sum() == combinations:
            return True
    return False


def _by_construction(data: BaseDataset, sets: list[str], never_met: Mask) -> Mask:
    """Values of one column, thresholds on one column, and what looks like such values."""
    family = {name: column for column, names in families(data.sets).items() for name in names}
    kinds = np.array([family.get(name, "") for name in sets], object)
    related: Mask = (kinds[:, None] == kinds) & never_met
    for column in set(kinds.tolist()) - {""}:
        own = frozenset(name for name in sets if family.get(name) == column)
        if _are_alternatives(data, own):
            related |= (kinds == column)[:, None] & (kinds == column)
    rules = data.reading.get("rules") or {}
    ruled = [(s, set(_COLUMN.findall(rules[name]))) for s, name in enumerate(sets) if name in rules]
    ruled += [(s, {m[1]}) for s, name in enumerate(sets) if (m := _THRESHOLD.fullmatch(name))]
    for s, columns in ruled:
        related[s, [other for other, theirs in ruled if columns & theirs]] = True
    return related


def _are_alternatives(data: BaseDataset, sets: frozenset[str]) -> bool:
    """Whether hardly anyone has two of them, as one who changed party within a term would."""
    groups = data.frames[-1].all_groups()
    degrees = [(len(group.sets & sets), group.size) for group in groups]
    return sum(size for n, size in degrees if n > 1) <= _HARDLY * sum(
        size for n, size in degrees if n
    )


def _related(
    data: BaseDataset,
    index: int,
    sets: list[str],
    open_pairs: Mask,
    always_within: Mask,
    selected: bool,
) -> Iterator[tuple[Kind, _Pair]]:
    history, total = data.history, universe(data, index)
    held = history.incidence(sets).pairs(history.kinds[index])
    matrix = shared(held, held, history.sizes[index], len(sets))
    ones, others = np.triu_indices(len(sets), 1)
    swap = (matrix[ones, others] == matrix[others, others]) & (
        matrix[ones, ones] > matrix[ones, others]
    )
    ones, others = np.where(swap, others, ones), np.where(swap, ones, others)
    both, a, b = matrix[ones, others], matrix[ones, ones], matrix[others, others]
    expected = a * b / max(1, total)
    correlation = (both * total - a * b) / np.sqrt(np.maximum(1, a * b * (total - a) * (total - b)))
    more, fewer = (
        open_pairs[ones, others]
        & (false_discovery_rates(np.exp(tail(both, a, b, total))) <= _MOST_Q)
        for tail in (log_upper_tail, log_lower_tail)
    )
    more &= both >= _LEAST_SHARED
    groups = {group.sets for group in data.frames[index].all_groups()}
    alone = np.array([selected and frozenset([name]) in groups for name in sets], bool)
    fewer &= ~alone[ones] & ~alone[others] & (correlation <= -_LEAST_CORRELATION)
    # Sets of no known family that hardly meet are likely the values of one column, with a slip.
    in_family = np.isin(sets, [name for each in families(data.sets).values() for name in each])
    fewer &= in_family[ones] | in_family[others] | (both > _HARDLY * expected)
    close = (both >= _LEAST_RATIO * expected) & (correlation >= _LEAST_CORRELATION)
    chosen: dict[Kind, Mask] = {
        "implies": more & (both == a),
        "together": more & (both < a) & close,
        "apart": fewer & (both * _LEAST_RATIO <= expected),
    }
    for kind, mask in chosen.items():
        rows = np.flatnonzero(mask)
        for i in rows[np.argsort(-np.abs(correlation[rows]), kind="stable")][:_MOST_OF_A_KIND]:
            names, sizes = (sets[ones[i]], sets[others[i]]), (int(a[i]), int(b[i]))
            always = bool(always_within[ones[i], others[i]])
            yield kind, _Pair(index, *names, sizes, int(both[i]), total, correlation[i], always)


def _finding(evidence: Evidence, kind: Kind, pair: _Pair) -> Finding:
    data, one, other = evidence.data, evidence.labels[pair.one], evidence.labels[pair.other]
    when = evidence.at(pair.index) if len(data.frames) > 1 else ""
    expected = pair.sizes[0] * pair.sizes[1] / pair.total
    chance = (
        f"{expected:,.0f}"
        if expected >= 2
        else f"{expected:.1f}"
        if expected >= 0.1
        else "under 0.1"
    )
    against = f"where chance gives {chance} (of {pair.total:,})"
    if kind == "implies" and pair.sizes[0] == pair.sizes[1]:
        sentence = f"{one} and {other} have the same {counted(pair.both, data.noun)}{when}"
    elif kind == "implies" and pair.always_within and when and not data.panels:
        sentence = f"Every {singular(data.noun)} in {one} is also in {other}, throughout"
        sentence += f" ({pair.both:,}{when})"
    elif kind == "implies":
        sentence = f"All {counted(pair.both, data.noun)} in {one} are also in {other}{when}"
        sentence += f", {against}"
    elif pair.both:
        amount = f"{'only ' * (kind == 'apart')}{counted(pair.both, data.noun)}"
        sentence = f"{one} and {other} share {amount}{when}, {against}"
    else:
        sentence = f"No {singular(data.noun)} is in both {one} and {other}{when}, {against}"
    # A relation among a handful says less than the same among many.
    support = min(1, math.log(1 + abs(pair.both - expected), 20))
    strength = (0.3 + 0.9 * abs(pair.correlation)) * math.sqrt(support)
    if _is_unchanging(data, pair):
        strength *= _UNCHANGING
    timestamp = evidence.times[pair.index]
    return Finding(kind, timestamp, pair.one, pair.other, pair.both, sentence, strength)


def _is_unchanging(data: BaseDataset, pair: _Pair) -> bool:
    if data.panels or len(data.frames) < 2:
        return False
    both = {pair.one, pair.other}
    first = sum(group.size for group in data.frames[0].all_groups() if both <= group.sets)
    return abs(pair.both - first) <= _LITTLE_CHANGE * pair.both
