"""Which of the six well-formedness conditions a diagram meets, and what it took to draw it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
import shapely

from layout_engine.model.wording import counted, listed
from layout_engine.views.curves.document import Verdict
from layout_engine.views.curves.regions import Curves, Ring, zones

CONDITIONS = {
    "simple_curves": "Simple curves",
    "no_concurrency": "No concurrency",
    "no_triple_points": "No triple points",
    "true_crossings": "True crossings",
    "connected_zones": "Connected zones",
    "one_curve_per_set": "One curve for each set",
}
MOST_LISTED = 4

_Spot = tuple[float, ...]
_Pass = tuple[str, _Spot, _Spot]  # a set, and its curve's points before and after some point


def well_formedness(curves: Curves) -> dict[str, Verdict]:
    """A verdict on each condition, read from the finished curves.

    Curves have a point in common wherever they meet, so comparing points finds every meeting.
    """
    meetings = _meetings(curves)
    forks = {at: passes for at, passes in meetings.items() if len(_ways(passes)) > 2}
    pairs = [(at, a, b) for at, passes in forks.items() for a, b in combinations(passes, 2)]
    tangled = [name for name, r in curves.items() if not all(map(_is_simple, r))]
    together = [(a[0], b[0]) for passes in meetings.values() for a, b in _concurrent(passes)]
    touching = [(a[0], b[0]) for at, a, b in pairs if len(_ways([a, b])) == 4 and _touch(at, a, b)]
    triple = sum(len(passes) > 2 for passes in forks.values())
    split = [" ∩ ".join(sorted(sets)) for sets, pieces in zones(curves).items() if len(pieces) > 1]
    several = [f"{name} ({len(rings)})" for name, rings in curves.items() if len(rings) > 1]
    details = (
        _detail("Meets itself", tangled),
        _detail("Run together", [" with ".join(pair) for pair in together]),
        f"Three or more curves meet in {counted(triple, 'point')}." if triple else "",
        _detail("Touch without crossing", [" with ".join(pair) for pair in touching]),
        _detail("In several pieces", split),
        _detail("Drawn as several curves", several),
    )
    return {
        condition: {"holds": not detail, "detail": detail}
        for condition, detail in zip(CONDITIONS, details, strict=True)
    }


def remedies(report: Mapping[str, Verdict], helper_zones: Sequence[Sequence[str]]) -> list[str]:
    """Sentences that say what a frame needed beyond one plain curve for each set."""
    sentences = []
    if helper_zones:
        names = "; ".join(" ∩ ".join(sets) for sets in helper_zones)
        sentences.append(f"Added {counted(len(helper_zones), 'empty helper zone')}: {names}.")
    return sentences + [
        report[condition]["detail"]
        for condition in ("no_concurrency", "one_curve_per_set")
        if not report[condition]["holds"]
    ]


def _detail(lead: str, items: Sequence[str]) -> str:
    commonest = [item for item, _ in Counter(items).most_common()]
    return f"{lead}: {listed(commonest, MOST_LISTED)}." if items else ""


def _is_simple(ring: Ring) -> bool:
    return shapely.linearrings(np.asarray(ring)).is_simple


def _meetings(curves: Curves) -> dict[_Spot, list[_Pass]]:
    passes: dict[_Spot, list[_Pass]] = {}
    for name, rings in curves.items():
        for ring in ([tuple(point) for point in ring] for ring in rings):
            for i, after in enumerate(ring):
                passes.setdefault(ring[i - 1], []).append((name, ring[i - 2], after))
    return {at: each for at, each in passes.items() if len(each) > 1}


def _ways(passes: Sequence[_Pass]) -> set[_Spot]:
    return {way for _, *ways in passes for way in ways}


def _concurrent(passes: Sequence[_Pass]) -> list[tuple[_Pass, _Pass]]:
    return [pair for pair in combinations(passes, 2) if len(_ways(pair)) < 4]


def _touch(at: _Spot, one: _Pass, other: _Pass) -> bool:
    """Whether the other curve leaves a point on the side of the first that it came from."""
    angles = np.angle((np.array([*one[1:], *other[1:]]) - at) @ np.array([1, 1j]))
    low, high = sorted(angles[:2])
    return (low < angles[2] < high) == (low < angles[3] < high)
